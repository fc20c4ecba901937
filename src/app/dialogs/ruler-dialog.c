#include "app/dialogs/dialogs.h"

#include "app/widgets/number-row.h"
#include "app/widgets/parts.h"

static void on_response(AdwMessageDialog *dialog, const char *response, DcEditor *editor) {
  DcRing ends = dc_points_ring(editor->ends);
  gtk_window_set_focus(GTK_WINDOW(dialog), NULL); /* which takes in the text being typed */
  GtkWidget *row = g_object_get_data(G_OBJECT(dialog), "length");
  gboolean apply = g_str_equal(response, "apply") && ends.n == 2;
  if (apply && gtk_widget_has_css_class(row, "error")) {
    GtkWindow *parent = gtk_window_get_transient_for(GTK_WINDOW(dialog));
    gtk_widget_activate_action(GTK_WIDGET(parent), "win.toast", "s",
                               adw_action_row_get_subtitle(ADW_ACTION_ROW(row)));
    dc_ruler_dialog_open(parent, editor);
  } else if (apply) {
    double length = dc_number_row_get(DC_NUMBER_ROW(row));
    double factor = length / dc_point_distance(ends.points[0], ends.points[1]);
    DcProject *draft = dc_document_draft(editor->document);
    dc_draft_scale_photo(draft, ends.points[0], factor);
    if (gtk_switch_get_active(g_object_get_data(G_OBJECT(dialog), "outlines")))
      dc_draft_scale_stone(draft, ends.points[0], factor);
    dc_editor_set_tool(editor, DC_TOOL_VERTICES);
    dc_document_commit(editor->document, draft);
  } else
    dc_editor_set_tool(editor, DC_TOOL_VERTICES);
}

void dc_ruler_dialog_open(GtkWindow *parent, DcEditor *editor) {
  g_type_ensure(DC_TYPE_NUMBER_ROW);
  g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(DC_UI_RESOURCE("ruler-dialog.ui"));
  GtkWindow *dialog = GTK_WINDOW(gtk_builder_get_object(builder, "dialog"));
  GtkWidget *length = GTK_WIDGET(gtk_builder_get_object(builder, "length"));
  DcRing ends = dc_points_ring(editor->ends);
  dc_number_row_show(DC_NUMBER_ROW(length), dc_point_distance(ends.points[0], ends.points[1]),
                     dc_draft_unit(dc_editor_project(editor)));
  g_object_set_data(G_OBJECT(dialog), "length", length);
  g_object_set_data(G_OBJECT(dialog), "outlines", gtk_builder_get_object(builder, "outlines"));
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_response), editor, 0);
  dc_widget_name_controls(GTK_WIDGET(dialog));
  gtk_window_set_transient_for(dialog, parent);
  gtk_window_present(dialog);
  gtk_widget_child_focus(length, GTK_DIR_TAB_FORWARD);
}
