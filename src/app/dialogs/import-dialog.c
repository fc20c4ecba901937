#include "app/dialogs/dialogs.h"

#include <glib/gi18n.h>

#include "app/alert.h"
#include "app/background.h"
#include "app/widgets/number-row.h"
#include "app/widgets/parts.h"
#include "app/widgets/row-list.h"

static const char decimal_marks[] = {0, '.', ','}; /* as listed in import-dialog.ui */

enum {
  CELL_NUMBER,
  CELL_TEXT,
  CELL_ROLE
};

struct _DcImportDialog {
  AdwWindow parent;
  DcImportFunc accepted;
  DcUnit unit;
  DcImporter *shown;  /* has run */
  DcImporter *wanted; /* the choices as they stand */
  gboolean running, refreshing;
  gboolean behind;      /* the choices have changed since the running importer began */
  gboolean accept_next; /* the user accepted while an importer was running */

  AdwWindowTitle *title;
  GtkDrawingArea *preview;
  GtkWidget *accept, *size_group, *outline_group, *list_group, *repair_row, *dpi_button,
      *message_box;
  GtkImage *message_icon;
  GtkLabel *message;
  GtkListView *table;
  DcRowList *rows;
  AdwComboRow *purpose, *decimal_mark;
  DcNumberRow *width, *height, *x_column, *y_column;
  GtkSwitch *repair, *y_up;
};

G_DEFINE_FINAL_TYPE(DcImportDialog, dc_import_dialog, ADW_TYPE_WINDOW)

/* The size of the chosen outline in the file; 0 by 0 without one. */
static DcPoint own_size(const DcImporter *importer) {
  int stone = importer->drawing ? dc_importer_stone(importer) : -1;
  DcBox bounds = stone >= 0 ? importer->drawing->outlines[stone].bounds : (DcBox){0};
  return dc_point_sub(bounds.max, bounds.min);
}

static gboolean needs_repair(const DcImporter *importer) {
  return importer->repair ||
         g_error_matches(importer->error, DC_IMPORT_ERROR, DC_IMPORT_ERROR_CROSSING) ||
         g_error_matches(importer->error, DC_IMPORT_ERROR, DC_IMPORT_ERROR_OPEN);
}

static void show_messages(DcImportDialog *self) {
  const DcImporter *importer = self->shown;
  g_autofree char *prefix = g_strconcat(importer->name, ": ", NULL);
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < (importer->error ? 1 : importer->warnings->len); i++) {
    const char *line = importer->error ? importer->error->message : importer->warnings->pdata[i];
    g_autofree char *sentence =
        dc_alert_sentence(g_str_has_prefix(line, prefix) ? line + strlen(prefix) : line);
    g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "", sentence);
  }
  gtk_label_set_label(self->message, text->str);
  gtk_widget_set_visible(self->message_box, text->len > 0);
  gtk_image_set_from_icon_name(self->message_icon, importer->error ? "dialog-warning-symbolic"
                                                                   : "dialog-information-symbolic");
  gtk_widget_set_css_classes(GTK_WIDGET(self->message_icon),
                             (const char *[]){importer->error ? "error" : "accent", NULL});
}

static void refresh(DcImportDialog *self) {
  const DcImporter *importer = self->shown;
  guint n = importer->drawing ? importer->drawing->n_outlines : 0;
  gboolean stone = importer->purpose == DC_PURPOSE_STONE;
  DcPoint size = dc_point_scale(own_size(importer), importer->factor);
  double dpi = importer->drawing ? importer->drawing->likely_dpi : 0;
  self->refreshing = TRUE;
  const char *title = stone ? _("Import Stone") : _("Import Diamond");
  gtk_window_set_title(GTK_WINDOW(self), title);
  adw_window_title_set_title(self->title, title);
  adw_window_title_set_subtitle(self->title, importer->name);
  adw_combo_row_set_selected(self->purpose, importer->purpose);
  dc_number_row_show(self->width, size.x, self->unit);
  dc_number_row_show(self->height, size.y, self->unit);
  dc_number_row_show(self->x_column, importer->list.x_column, self->unit);
  dc_number_row_show(self->y_column, importer->list.y_column, self->unit);
  g_autofree char *offer =
      dpi == 1 ? g_strdup(_("Assume Inches")) : g_strdup_printf(_("Assume %g dpi"), dpi);
  gtk_button_set_label(GTK_BUTTON(self->dpi_button), offer);
  gtk_widget_set_visible(self->dpi_button, dpi > 0 && importer->factor == 1);
  gtk_widget_set_visible(self->size_group, stone && size.x > 0 && size.y > 0);
  gtk_widget_set_visible(self->outline_group, n > 1);
  gtk_widget_set_visible(self->list_group, dc_importer_is_list(importer));
  gtk_widget_set_visible(self->repair_row, needs_repair(importer));
  gtk_widget_set_sensitive(self->accept, importer->shape != NULL);
  dc_row_list_refresh(self->rows, n);
  show_messages(self);
  gtk_widget_queue_draw(GTK_WIDGET(self->preview));
  self->refreshing = FALSE;
}

static void run_importer(gpointer data, GError **error) {
  dc_importer_run(*(DcImporter **)data);
}

static void free_importer_slot(gpointer data) {
  g_clear_pointer((DcImporter **)data, dc_importer_free);
  g_free(data);
}

static void rerun(DcImportDialog *self);

static void on_importer_done(gpointer owner, gpointer data, const GError *error) {
  DcImportDialog *self = owner;
  self->running = FALSE;
  if (self->behind) {
    rerun(self);
    return;
  }
  dc_importer_free(self->shown);
  dc_importer_free(self->wanted);
  self->shown = g_steal_pointer((DcImporter **)data);
  self->wanted = dc_importer_copy(self->shown);
  refresh(self);
  if (self->accept_next)
    gtk_widget_activate(self->accept);
  self->accept_next = FALSE;
}

static void rerun(DcImportDialog *self) {
  self->behind = self->running;
  if (self->running)
    return;
  self->running = TRUE;
  DcImporter *importer = dc_importer_copy(self->wanted);
  dc_background_start(self, run_importer, on_importer_done, g_memdup2(&importer, sizeof importer),
                      free_importer_slot);
}

static void on_size_edited(DcImportDialog *self, DcNumberRow *row) {
  DcPoint size = own_size(self->shown);
  self->wanted->factor = dc_number_row_get(row) / (row == self->width ? size.x : size.y);
  rerun(self);
}

static void on_dpi_clicked(DcImportDialog *self) {
  self->wanted->factor = self->shown->drawing->dpi / self->shown->drawing->likely_dpi;
  rerun(self);
}

static void on_choice_changed(DcImportDialog *self) {
  if (self->refreshing)
    return;
  DcImporter *importer = self->wanted;
  importer->purpose = adw_combo_row_get_selected(self->purpose);
  importer->repair = gtk_switch_get_active(self->repair);
  if (importer->repair && importer->drawing && dc_importer_stone(importer) < 0)
    importer->stone = 0; /* an open outline is closed only once it is chosen */
  rerun(self);
}

static void on_list_changed(DcImportDialog *self) {
  DcImporter *importer =
      dc_importer_new(self->shown->bytes, self->shown->name, self->wanted->purpose);
  importer->repair = self->wanted->repair;
  importer->list = (DcReadOptions){decimal_marks[adw_combo_row_get_selected(self->decimal_mark)],
                                   (guint)dc_number_row_get(self->x_column),
                                   (guint)dc_number_row_get(self->y_column),
                                   .y_up = gtk_switch_get_active(self->y_up)};
  dc_importer_free(self->wanted);
  self->wanted = importer;
  rerun(self);
}

static void set_role(DcImportDialog *self, guint index, DcRole role) {
  if (self->shown->drawing && self->wanted->drawing == self->shown->drawing &&
      index < self->shown->drawing->n_outlines) {
    dc_importer_set_role(self->wanted, self->shown, index, role);
    rerun(self);
  }
}

static void on_role_selected(GtkDropDown *menu, GParamSpec *spec, DcImportDialog *self) {
  guint index = dc_row_index(GTK_WIDGET(menu));
  if (!self->refreshing)
    set_role(self, index, gtk_drop_down_get_selected(menu));
}

/* A click turns a flaw or a crack off or on, and makes any other outline the stone. */
static void on_preview_pressed(DcImportDialog *self, int clicks, double x, double y) {
  const DcImporter *importer = self->shown;
  if (!importer->drawing)
    return;
  DcView view = dc_import_preview_view(importer, gtk_widget_get_width(GTK_WIDGET(self->preview)),
                                       gtk_widget_get_height(GTK_WIDGET(self->preview)));
  int index = dc_import_preview_pick(importer, &view, (DcPoint){x, y});
  if (index < 0)
    return;
  DcRole role = DC_ROLE_STONE;
  if (dc_importer_role(importer, index) == DC_ROLE_FLAW)
    role = DC_ROLE_LEFT_OUT;
  else if (importer->purpose == DC_PURPOSE_STONE &&
           (dc_reason_role(importer->reasons[index]) == DC_ROLE_FLAW ||
            dc_importer_is_crack(importer, index)))
    role = DC_ROLE_FLAW;
  set_role(self, index, role);
  dc_row_list_scroll_to(self->rows, index);
}

/* A size that was still being typed is worked in first. */
static void on_accept(DcImportDialog *self) {
  gtk_widget_grab_focus(self->accept);
  self->accept_next = self->running;
  if (self->running || !self->shown->shape)
    return;
  self->accepted(gtk_window_get_transient_for(GTK_WINDOW(self)), self->shown);
  gtk_window_close(GTK_WINDOW(self));
}

static GtkWidget *make_row(gpointer self) {
  const char *roles[] = {
      [DC_ROLE_LEFT_OUT] = _("Left Out"),
      /* Translators: the outline that is imported, as the stone or the diamond. */
      [DC_ROLE_STONE] = _("Outline"),
      [DC_ROLE_FLAW] = _("Flaw"),
      NULL};
  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *menu = gtk_drop_down_new_from_strings(roles);
  gtk_widget_set_valign(menu, GTK_ALIGN_CENTER);
  g_signal_connect(menu, "notify::selected", G_CALLBACK(on_role_selected), self);
  gtk_box_append(GTK_BOX(row), dc_row_number_new());
  gtk_box_append(GTK_BOX(row), dc_two_lines_new(0));
  gtk_box_append(GTK_BOX(row), menu);
  return row;
}

static void fill_row(gpointer owner, GtkWidget *row, guint index) {
  DcImportDialog *self = owner;
  const DcImporter *importer = self->shown;
  const DcOutline *outline = &importer->drawing->outlines[index];
  GtkWidget *text = dc_row_cell(row, CELL_TEXT), *menu = dc_row_cell(row, CELL_ROLE);
  DcRole role = dc_importer_role(importer, index);

  g_autofree char *size =
      dc_measure_size(dc_box_width(outline->bounds) * importer->factor,
                      dc_box_height(outline->bounds) * importer->factor, self->unit);
  g_autofree char *name = g_strdup_printf(_("Role of Outline %u"), index + 1);
  dc_label_take(dc_row_cell(text, 0), g_strdup(outline->name ? outline->name : size));
  gtk_label_set_label(dc_row_cell(text, 1),
                      role == DC_ROLE_FLAW && dc_importer_is_crack(importer, index)
                          ? _("a crack")
                          : dc_reason_describe(importer->reasons[index]));
  dc_label_take(dc_row_cell(row, CELL_NUMBER), g_strdup_printf("%u", index + 1));
  dc_widget_set_name(gtk_widget_get_first_child(menu), name);
  g_signal_handlers_block_by_func(menu, on_role_selected, self);
  gtk_drop_down_set_selected(GTK_DROP_DOWN(menu), role);
  g_signal_handlers_unblock_by_func(menu, on_role_selected, self);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  const DcImporter *importer = DC_IMPORT_DIALOG(data)->shown;
  dc_color_set(cr, dc_appearance_palette().background);
  cairo_paint(cr);
  if (importer->drawing) {
    DcView view = dc_import_preview_view(importer, width, height);
    dc_import_preview_paint(importer, cr, &view);
  }
}

void dc_import_dialog_open(GtkWindow *parent, DcImporter *importer, DcUnit unit,
                           DcImportFunc accepted) {
  DcImportDialog *self = g_object_new(DC_TYPE_IMPORT_DIALOG, "transient-for", parent, NULL);
  self->accepted = accepted;
  self->unit = unit;
  self->shown = importer;
  self->wanted = dc_importer_copy(importer);
  refresh(self);
  gtk_window_present(GTK_WINDOW(self));
  gtk_widget_grab_focus(self->accept);
}

static void dc_import_dialog_finalize(GObject *object) {
  dc_importer_free(DC_IMPORT_DIALOG(object)->shown);
  dc_importer_free(DC_IMPORT_DIALOG(object)->wanted);
  G_OBJECT_CLASS(dc_import_dialog_parent_class)->finalize(object);
}

static void dc_import_dialog_class_init(DcImportDialogClass *class) {
  G_OBJECT_CLASS(class)->finalize = dc_import_dialog_finalize;
  gtk_widget_class_add_binding_action(GTK_WIDGET_CLASS(class), GDK_KEY_Escape, 0, "window.close",
                                      NULL);
  g_type_ensure(DC_TYPE_NUMBER_ROW);
  DC_SET_TEMPLATE("import-dialog.ui");
  DC_BIND_CHILD(DcImportDialog, title);
  DC_BIND_CHILD(DcImportDialog, preview);
  DC_BIND_CHILD(DcImportDialog, accept);
  DC_BIND_CHILD(DcImportDialog, size_group);
  DC_BIND_CHILD(DcImportDialog, outline_group);
  DC_BIND_CHILD(DcImportDialog, list_group);
  DC_BIND_CHILD(DcImportDialog, repair_row);
  DC_BIND_CHILD(DcImportDialog, dpi_button);
  DC_BIND_CHILD(DcImportDialog, message_box);
  DC_BIND_CHILD(DcImportDialog, message_icon);
  DC_BIND_CHILD(DcImportDialog, message);
  DC_BIND_CHILD(DcImportDialog, table);
  DC_BIND_CHILD(DcImportDialog, purpose);
  DC_BIND_CHILD(DcImportDialog, decimal_mark);
  DC_BIND_CHILD(DcImportDialog, width);
  DC_BIND_CHILD(DcImportDialog, height);
  DC_BIND_CHILD(DcImportDialog, x_column);
  DC_BIND_CHILD(DcImportDialog, y_column);
  DC_BIND_CHILD(DcImportDialog, repair);
  DC_BIND_CHILD(DcImportDialog, y_up);
  DC_BIND_CALLBACK(on_accept);
  DC_BIND_CALLBACK(on_size_edited);
  DC_BIND_CALLBACK(on_dpi_clicked);
  DC_BIND_CALLBACK(on_choice_changed);
  DC_BIND_CALLBACK(on_list_changed);
  DC_BIND_CALLBACK(on_preview_pressed);
}

static void dc_import_dialog_init(DcImportDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  dc_widget_name_controls(GTK_WIDGET(self));
  self->rows = dc_row_list_new(self->table, make_row, fill_row, self);
  gtk_drawing_area_set_draw_func(self->preview, draw, self, NULL);
  dc_appearance_follow(GTK_WIDGET(self->preview));
}
