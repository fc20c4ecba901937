#include "app/alert.h"

#include <glib/gi18n.h>

#include "app/widgets/parts.h"

char *dc_alert_sentence(const char *message) {
  GString *sentence = g_string_new(NULL);
  if (*message) {
    g_string_append_unichar(sentence, g_unichar_totitle(g_utf8_get_char(message)));
    g_string_append(sentence, g_utf8_next_char(message));
    if (!strchr(".?!", sentence->str[sentence->len - 1]))
      g_string_append_c(sentence, '.');
  }
  return g_string_free(sentence, FALSE);
}

/* A response may close the parent, which the dialog would still touch afterwards. */
static void leave_parent(GtkWindow *dialog) {
  gtk_window_set_transient_for(dialog, NULL);
}

AdwMessageDialog *dc_alert_new(GtkWidget *widget, const char *heading, const char *body) {
  g_autofree char *text = g_utf8_make_valid(body, -1);
  GtkWidget *dialog =
      adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(widget)), heading, text);
  gtk_window_set_title(GTK_WINDOW(dialog), heading);
  g_signal_connect(dialog, "show", G_CALLBACK(dc_widget_name_controls), NULL);
  g_signal_connect(dialog, "response", G_CALLBACK(leave_parent), NULL);
  return ADW_MESSAGE_DIALOG(dialog);
}

void dc_alert_show(GtkWidget *widget, const char *heading, const char *body) {
  AdwMessageDialog *dialog = dc_alert_new(widget, heading, body);
  adw_message_dialog_add_response(dialog, "close", _("_Close"));
  adw_message_dialog_set_default_response(dialog, "close");
  gtk_window_present(GTK_WINDOW(dialog));
}
