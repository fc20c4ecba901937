#include "app/teach/transport.h"

#include <glib/gi18n.h>

#include "app/teach/style.h"

struct _DcTransport {
  GtkBox parent;
  GSignalGroup *signals;
  GtkWidget *play;
};

G_DEFINE_FINAL_TYPE(DcTransport, dc_transport, GTK_TYPE_BOX)

gboolean dc_transport_press_key(DcPlayer *player, guint key) {
  switch (key) {
  case GDK_KEY_space:
    dc_player_set_playing(player, !dc_player_get_playing(player));
    return TRUE;
  case GDK_KEY_Left:
  case GDK_KEY_Page_Up:
  case GDK_KEY_comma:
    dc_player_step(player, -1);
    return TRUE;
  case GDK_KEY_Right:
  case GDK_KEY_Page_Down:
  case GDK_KEY_period:
    dc_player_step(player, 1);
    return TRUE;
  case GDK_KEY_Home:
    dc_player_seek(player, 0);
    return TRUE;
  case GDK_KEY_End:
    dc_player_skip(player);
    return TRUE;
  default:
    return FALSE;
  }
}

static void on_clicked(GtkWidget *button, gpointer key) {
  DcTransport *self = DC_TRANSPORT(gtk_widget_get_parent(button));
  g_autoptr(DcPlayer) player = g_signal_group_dup_target(self->signals);
  if (player)
    dc_transport_press_key(player, GPOINTER_TO_UINT(key));
}

static void update(DcTransport *self, DcPlayer *player) {
  gboolean playing = player && dc_player_get_playing(player);
  const char *icon = playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic";
  if (g_strcmp0(gtk_button_get_icon_name(GTK_BUTTON(self->play)), icon) != 0)
    gtk_button_set_icon_name(GTK_BUTTON(self->play), icon);
  dc_teach_name(self->play, playing ? _("Pause") : _("Play"));
}

static GtkWidget *add_button(DcTransport *self, const char *icon, const char *name, guint key) {
  GtkWidget *button = gtk_button_new_from_icon_name(icon);
  dc_teach_name(button, name);
  gtk_widget_add_css_class(button, "circular");
  if (key != GDK_KEY_space)
    gtk_widget_add_css_class(button, "flat");
  gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
  g_signal_connect(button, "clicked", G_CALLBACK(on_clicked), GUINT_TO_POINTER(key));
  gtk_box_append(GTK_BOX(self), button);
  return button;
}

static void dc_transport_dispose(GObject *object) {
  g_clear_object(&DC_TRANSPORT(object)->signals);
  G_OBJECT_CLASS(dc_transport_parent_class)->dispose(object);
}

static void dc_transport_class_init(DcTransportClass *class) {
  G_OBJECT_CLASS(class)->dispose = dc_transport_dispose;
  dc_teach_load_style();
}

static void dc_transport_init(DcTransport *self) {
  self->signals = g_signal_group_new(DC_TYPE_PLAYER);
  g_signal_group_connect_object(self->signals, "changed", G_CALLBACK(update), self,
                                G_CONNECT_SWAPPED);
  add_button(self, "media-skip-backward-symbolic", _("First Step"), GDK_KEY_Home);
  add_button(self, "go-previous-symbolic", _("Previous Step"), GDK_KEY_Left);
  self->play = add_button(self, "media-playback-start-symbolic", _("Play"), GDK_KEY_space);
  add_button(self, "go-next-symbolic", _("Next Step"), GDK_KEY_Right);
  add_button(self, "media-skip-forward-symbolic", _("Last Step"), GDK_KEY_End);
}

void dc_transport_set_player(DcTransport *self, DcPlayer *player) {
  g_signal_group_set_target(self->signals, player);
  update(self, player);
}
