#include "app/widgets/panel.h"

typedef struct {
  DcEditor *editor;
  DcSession *session;
  gboolean queued, refreshing;
} DcPanelPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(DcPanel, dc_panel, ADW_TYPE_BIN)

static DcPanelPrivate *state_of(gpointer self) {
  return dc_panel_get_instance_private(DC_PANEL(self));
}

static void refresh(DcPanel *self) {
  DcPanelPrivate *state = state_of(self);
  state->refreshing = TRUE;
  DC_PANEL_GET_CLASS(self)->refresh(self);
  state->refreshing = FALSE;
}

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
  state_of(widget)->queued = FALSE;
  if (gtk_widget_get_mapped(widget))
    refresh(DC_PANEL(widget));
  return G_SOURCE_REMOVE;
}

void dc_panel_queue_refresh(gpointer self) {
  if (state_of(self)->queued || !gtk_widget_get_mapped(self))
    return;
  state_of(self)->queued = TRUE;
  gtk_widget_add_tick_callback(self, on_tick, NULL, NULL);
}

/* A panel that is out of sight is out of date, so screen readers must not find it either. */
static void on_mapped_changed(GtkWidget *self) {
  gtk_accessible_update_state(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_STATE_HIDDEN,
                              !gtk_widget_get_mapped(self), -1);
  dc_panel_queue_refresh(self);
}

void dc_panel_bind_all(GtkWidget *root, DcEditor *editor, DcSession *session) {
  for (GtkWidget *child = gtk_widget_get_first_child(root); child;
       child = gtk_widget_get_next_sibling(child))
    dc_panel_bind_all(child, editor, session);
  if (!DC_IS_PANEL(root))
    return;
  state_of(root)->editor = g_object_ref(editor);
  state_of(root)->session = g_object_ref(session);
  GCallback queue = G_CALLBACK(dc_panel_queue_refresh);
  g_signal_connect_object(editor, "changed", queue, root, G_CONNECT_SWAPPED);
  g_signal_connect_object(session, "changed", queue, root, G_CONNECT_SWAPPED);
  g_signal_connect(root, "map", G_CALLBACK(on_mapped_changed), NULL);
  g_signal_connect(root, "unmap", G_CALLBACK(on_mapped_changed), NULL);
  on_mapped_changed(root);
  if (DC_PANEL_GET_CLASS(root)->bound)
    DC_PANEL_GET_CLASS(root)->bound(DC_PANEL(root));
}

DcEditor *dc_panel_editor(gpointer self) {
  return state_of(self)->editor;
}

DcSession *dc_panel_session(gpointer self) {
  return state_of(self)->session;
}

DcDocument *dc_panel_document(gpointer self) {
  return state_of(self)->editor->document;
}

const DcProject *dc_panel_project(gpointer self) {
  return dc_editor_project(state_of(self)->editor);
}

gboolean dc_panel_is_refreshing(gpointer self) {
  return state_of(self)->refreshing;
}

static void dc_panel_finalize(GObject *object) {
  g_clear_object(&state_of(object)->editor);
  g_clear_object(&state_of(object)->session);
  G_OBJECT_CLASS(dc_panel_parent_class)->finalize(object);
}

static void dc_panel_class_init(DcPanelClass *class) {
  G_OBJECT_CLASS(class)->finalize = dc_panel_finalize;
}

static void dc_panel_init(DcPanel *self) {
}
