#include "app/dialogs/dialogs.h"

#include <glib/gi18n.h>

#include "app/alert.h"
#include "app/dialogs/photo-view.h"
#include "app/widgets/number-row.h"
#include "app/widgets/parts.h"

/* As listed in photo-dialog.ui. */
enum {
  GROUND_A4,
  GROUND_LETTER,
  GROUND_OTHER,
  GROUND_PLAIN,
};

static const DcPoint sheets[] = {[GROUND_A4] = DC_SHEET_A4, [GROUND_LETTER] = DC_SHEET_LETTER};

struct _DcPhotoDialog {
  AdwWindow parent;
  DcTracing *tracing;
  DcTracedFunc accepted;
  DcUnit unit;
  gboolean refreshing, other; /* the user is typing a sheet's size */
  GtkWidget *waiting;         /* the button that was pressed while a trace was running */

  AdwWindowTitle *title;
  DcPhotoView *view;
  GtkWidget *accept, *by_hand, *spinner, *message_box, *message_icon, *brush_row;
  GtkToggleButton *corners, *pick, *add, *erase;
  GtkRange *brush;
  GtkLabel *message, *hint, *size;
  AdwComboRow *ground;
  DcNumberRow *sheet_length, *sheet_width, *thickness, *dpi, *width;
};

G_DEFINE_FINAL_TYPE(DcPhotoDialog, dc_photo_dialog, ADW_TYPE_WINDOW)

static gboolean is_sized(const DcTrace *trace) {
  return trace->on_sheet || trace->options.dpi > 0 || trace->picture->dpi > 0;
}

static DcPoint upright(DcPoint size) {
  return (DcPoint){fmin(size.x, size.y), fmax(size.x, size.y)};
}

static guint find_ground(DcPhotoDialog *self, const DcTrace *trace, const DcTraceOptions *options) {
  if (options->ground == DC_GROUND_PLAIN ||
      (options->ground == DC_GROUND_EITHER && !trace->on_sheet))
    return GROUND_PLAIN;
  guint ground = self->other ? GROUND_OTHER : GROUND_A4;
  while (ground < GROUND_OTHER &&
         !dc_point_equal(upright(options->sheet.x > 0 ? options->sheet : trace->sheet),
                         sheets[ground]))
    ground++;
  return ground;
}

static void on_tool_changed(DcPhotoDialog *self) {
  GtkToggleButton *buttons[] = {self->corners, self->pick, self->add, self->erase};
  const char *hints[] = {
      [DC_PHOTO_CORNERS] = _("Drag each ring onto a corner of the sheet. A slow drag, or the arrow "
                             "keys, move it finely."),
      [DC_PHOTO_PICK] = _("Click on the stone if it was missed, or on a hole or a dashed patch to "
                          "switch it off or on."),
      [DC_PHOTO_ADD] = _("Brush over stone that was left out. The wheel zooms."),
      [DC_PHOTO_ERASE] = _("Brush over a shadow, or over a flaw in the stone. The wheel zooms.")};
  for (DcPhotoTool tool = 0; self->tracing && tool < DC_N_PHOTO_TOOLS; tool++)
    if (gtk_toggle_button_get_active(buttons[tool])) {
      dc_photo_view_set_tool(self->view, tool, gtk_range_get_value(self->brush));
      gtk_label_set_label(self->hint, hints[tool]);
      gtk_widget_set_visible(self->brush_row, tool >= DC_PHOTO_ADD);
    }
}

static void show_messages(DcPhotoDialog *self, const DcTrace *trace) {
  g_autoptr(GPtrArray) lines = g_ptr_array_new_null_terminated(0, g_free, TRUE);
  if (trace->failure)
    g_ptr_array_add(lines, dc_alert_sentence(trace->failure));
  else if (!is_sized(trace))
    g_ptr_array_add(lines, g_strdup(_("With no sheet the size is unknown. Type the stone’s width "
                                      "or the scan’s resolution.")));
  else if (!trace->on_sheet && trace->options.dpi == 0)
    g_ptr_array_add(
        lines,
        g_strdup(_(
            "The size rests on the resolution that the picture names. Check the stone’s width.")));
  g_autoptr(GPtrArray) unused = dc_tracing_list_flaws(self->tracing, FALSE);
  if (unused->len > 0)
    g_ptr_array_add(lines,
                    g_strdup(_("Dashed patches count as stone. Click on any that is a hole.")));
  for (guint i = 0; i < trace->doubts->len; i++)
    g_ptr_array_add(lines, dc_alert_sentence(trace->doubts->pdata[i]));
  gtk_widget_set_visible(self->message_box, lines->len > 0);
  dc_label_take(self->message, lines->len > 0 ? g_strjoinv("\n", (char **)lines->pdata) : NULL);
  gtk_widget_set_css_classes(self->message_icon,
                             (const char *[]){trace->failure ? "error" : "warning", NULL});
}

static void refresh(DcPhotoDialog *self) {
  const DcTrace *trace = dc_tracing_get_trace(self->tracing);
  DcTraceOptions options = dc_tracing_get_options(self->tracing);
  gboolean busy = dc_tracing_is_busy(self->tracing);
  gtk_widget_set_visible(self->spinner, busy);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "photo.undo", dc_tracing_can_undo(self->tracing));
  if (busy)
    return;
  guint ground = find_ground(self, trace, &options);
  DcPoint sheet = upright(options.sheet.x > 0 ? options.sheet : trace->sheet);
  DcBox box = trace->outline ? trace->outline->bounds : (DcBox){0};
  self->refreshing = TRUE;
  adw_combo_row_set_selected(self->ground, ground);
  self->refreshing = FALSE;
  dc_number_row_show(self->sheet_length, sheet.y, self->unit);
  dc_number_row_show(self->sheet_width, sheet.x, self->unit);
  dc_number_row_show(self->thickness, options.thickness, self->unit);
  dc_number_row_show(self->dpi, trace->dpi, self->unit);
  dc_number_row_show(self->width, dc_box_width(box), self->unit);
  gtk_widget_set_visible(GTK_WIDGET(self->sheet_length), ground == GROUND_OTHER);
  gtk_widget_set_visible(GTK_WIDGET(self->sheet_width), ground == GROUND_OTHER);
  gtk_widget_set_visible(GTK_WIDGET(self->thickness), ground != GROUND_PLAIN);
  gtk_widget_set_visible(GTK_WIDGET(self->dpi), ground == GROUND_PLAIN);
  gtk_widget_set_visible(GTK_WIDGET(self->width), ground == GROUND_PLAIN && trace->outline);
  dc_label_take(self->size, trace->outline
                                ? dc_measure_size(dc_box_width(box), dc_box_height(box), self->unit)
                                : NULL);
  gtk_widget_set_sensitive(self->accept, trace->outline != NULL);
  GtkWidget *straight[] = {self->by_hand, GTK_WIDGET(self->pick), GTK_WIDGET(self->add),
                           GTK_WIDGET(self->erase)};
  for (guint i = 0; i < G_N_ELEMENTS(straight); i++)
    gtk_widget_set_sensitive(straight[i], trace->straight != NULL);
  if (!trace->straight)
    gtk_toggle_button_set_active(self->corners, TRUE);
  show_messages(self, trace);
  if (self->waiting)
    gtk_widget_activate(g_steal_pointer(&self->waiting));
}

static void on_ground_changed(DcPhotoDialog *self) {
  if (self->refreshing)
    return;
  guint ground = adw_combo_row_get_selected(self->ground);
  DcTraceOptions options = dc_tracing_get_options(self->tracing);
  DcPoint typed = {dc_number_row_get(self->sheet_width), dc_number_row_get(self->sheet_length)};
  self->other = ground == GROUND_OTHER;
  options.ground = ground == GROUND_PLAIN ? DC_GROUND_PLAIN : DC_GROUND_SHEET;
  options.sheet = ground < GROUND_OTHER        ? sheets[ground]
                  : typed.x > 0 && typed.y > 0 ? typed
                                               : sheets[GROUND_A4];
  /* Another size is no reason to lose the sheet that was found. */
  const DcTrace *trace = dc_tracing_get_trace(self->tracing);
  if (trace->on_sheet && !options.has_corners)
    memcpy(options.corners, trace->corners, sizeof options.corners);
  options.has_corners |= trace->on_sheet;
  if (ground == GROUND_PLAIN)
    gtk_toggle_button_set_active(self->pick, TRUE);
  dc_tracing_set_options(self->tracing, options);
}

static void on_number_edited(DcPhotoDialog *self, DcNumberRow *row) {
  const DcTrace *trace = dc_tracing_get_trace(self->tracing);
  DcTraceOptions options = dc_tracing_get_options(self->tracing);
  double value = dc_number_row_get(row);
  if (row == self->thickness)
    options.thickness = value;
  else if (row == self->dpi)
    options.dpi = value;
  else if (trace->outline)
    options.dpi = trace->dpi * dc_box_width(trace->outline->bounds) / value;
  dc_tracing_set_options(self->tracing, options);
}

/* A number that was still being typed is worked in first. */
static void on_accept(DcPhotoDialog *self, GtkWidget *button) {
  gtk_widget_grab_focus(button);
  const DcTrace *trace = dc_tracing_get_trace(self->tracing);
  self->waiting = dc_tracing_is_busy(self->tracing) ? button : NULL;
  if (self->waiting || !trace->straight)
    return;
  g_autoptr(DcShape) stone = button == self->accept ? dc_tracing_build(self->tracing) : NULL;
  if (!stone && button == self->accept)
    return;
  DcTraced traced = {adw_window_title_get_subtitle(self->title), stone, dc_trace_photo(trace, 1),
                     is_sized(trace)};
  self->accepted(gtk_window_get_transient_for(GTK_WINDOW(self)), &traced);
  g_clear_pointer(&traced.photo.image, g_bytes_unref);
  gtk_window_close(GTK_WINDOW(self));
}

static void on_undo(GtkWidget *widget, const char *action, GVariant *parameter) {
  dc_tracing_undo(DC_PHOTO_DIALOG(widget)->tracing);
}

void dc_photo_dialog_open(GtkWindow *parent, DcTracing *tracing, const char *name, DcUnit unit,
                          DcTracedFunc accepted) {
  DcPhotoDialog *self = g_object_new(DC_TYPE_PHOTO_DIALOG, "transient-for", parent, NULL);
  self->tracing = g_object_ref(tracing);
  self->accepted = accepted;
  self->unit = unit;
  adw_window_title_set_subtitle(self->title, name);
  dc_photo_view_bind(self->view, tracing);
  g_signal_connect_object(tracing, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
  on_tool_changed(self);
  refresh(self);
  gtk_window_present(GTK_WINDOW(self));
  gtk_widget_grab_focus(self->accept);
}

static void dc_photo_dialog_dispose(GObject *object) {
  DcPhotoDialog *self = DC_PHOTO_DIALOG(object);
  if (self->tracing)
    g_signal_handlers_disconnect_by_data(self->tracing, self);
  G_OBJECT_CLASS(dc_photo_dialog_parent_class)->dispose(object);
}

static void dc_photo_dialog_finalize(GObject *object) {
  g_object_unref(DC_PHOTO_DIALOG(object)->tracing);
  G_OBJECT_CLASS(dc_photo_dialog_parent_class)->finalize(object);
}

static void dc_photo_dialog_class_init(DcPhotoDialogClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dc_photo_dialog_dispose;
  G_OBJECT_CLASS(class)->finalize = dc_photo_dialog_finalize;
  gtk_widget_class_install_action(widget_class, "photo.undo", NULL, on_undo);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "photo.undo",
                                      NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  g_type_ensure(DC_TYPE_NUMBER_ROW);
  g_type_ensure(DC_TYPE_PHOTO_VIEW);
  DC_SET_TEMPLATE("photo-dialog.ui");
  DC_BIND_CHILD(DcPhotoDialog, title);
  DC_BIND_CHILD(DcPhotoDialog, view);
  DC_BIND_CHILD(DcPhotoDialog, accept);
  DC_BIND_CHILD(DcPhotoDialog, by_hand);
  DC_BIND_CHILD(DcPhotoDialog, spinner);
  DC_BIND_CHILD(DcPhotoDialog, message_box);
  DC_BIND_CHILD(DcPhotoDialog, message_icon);
  DC_BIND_CHILD(DcPhotoDialog, message);
  DC_BIND_CHILD(DcPhotoDialog, hint);
  DC_BIND_CHILD(DcPhotoDialog, size);
  DC_BIND_CHILD(DcPhotoDialog, corners);
  DC_BIND_CHILD(DcPhotoDialog, pick);
  DC_BIND_CHILD(DcPhotoDialog, add);
  DC_BIND_CHILD(DcPhotoDialog, erase);
  DC_BIND_CHILD(DcPhotoDialog, brush_row);
  DC_BIND_CHILD(DcPhotoDialog, brush);
  DC_BIND_CHILD(DcPhotoDialog, ground);
  DC_BIND_CHILD(DcPhotoDialog, sheet_length);
  DC_BIND_CHILD(DcPhotoDialog, sheet_width);
  DC_BIND_CHILD(DcPhotoDialog, thickness);
  DC_BIND_CHILD(DcPhotoDialog, dpi);
  DC_BIND_CHILD(DcPhotoDialog, width);
  DC_BIND_CALLBACK(on_accept);
  DC_BIND_CALLBACK(on_tool_changed);
  DC_BIND_CALLBACK(on_ground_changed);
  DC_BIND_CALLBACK(on_number_edited);
}

static void dc_photo_dialog_init(DcPhotoDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  dc_widget_name_controls(GTK_WIDGET(self));
}
