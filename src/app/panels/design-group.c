#include "app/panels/panels.h"

#include <glib/gi18n.h>

#include "app/edit/number.h"
#include "app/widgets/number-row.h"
#include "app/widgets/parts.h"

struct _DcDesignGroup {
  DcPanel parent;
  AdwComboRow *stock; /* any size; the usual ones; and the design's own, if it is none of them */
  DcNumberRow *ratio, *sides, *length, *width, *price, *most, *table, *crown, *pavilion, *girdle;
};

G_DEFINE_FINAL_TYPE(DcDesignGroup, dc_design_group, DC_TYPE_PANEL)

static guint index_of(DcDesignGroup *self) {
  return dc_panel_editor(self)->design;
}

/* Its id is NULL unless this version's library has the shape. */
static DcLibraryShape current_shape(DcDesignGroup *self) {
  DcLibraryShape shape = dc_draft_library_shape(dc_panel_project(self), index_of(self));
  shape.id = dc_library_title(shape.id) ? shape.id : NULL;
  return shape;
}

static void set_shape(DcDesignGroup *self, DcLibraryShape shape, gconstpointer key) {
  DcProject *draft = dc_document_draft(dc_panel_document(self));
  dc_library_set_size(&shape, (DcPoint){shape.length, shape.width});
  if (shape.id)
    dc_draft_set_library_design(draft, index_of(self), &shape);
  else
    dc_draft_set_stock_size(draft, index_of(self), shape.length);
  dc_document_commit_merged(dc_panel_document(self), draft, key);
  dc_editor_set_design(dc_panel_editor(self), index_of(self));
}

static void on_shape_edited(DcDesignGroup *self, DcNumberRow *row) {
  DcLibraryShape shape = current_shape(self);
  double value = dc_number_row_get(row);
  if (row == self->ratio)
    shape.ratio = value;
  else if (row == self->sides)
    shape.sides = (guint)value;
  else if (row == self->width)
    shape = (DcLibraryShape){shape.id, shape.ratio, shape.sides, fmax(shape.length, value), value};
  else
    shape.length = value;
  set_shape(self, shape, row);
}

static void on_proportion_edited(DcDesignGroup *self, DcNumberRow *row) {
  DcProject *draft = dc_document_draft(dc_panel_document(self));
  DcProjectDesign *design = dc_draft_design(draft, index_of(self));
  DcProportions *own = &design->proportions;
  *(row == self->table      ? &own->table
    : row == self->crown    ? &own->crown
    : row == self->pavilion ? &own->pavilion
                            : &own->girdle) = dc_number_row_get(row);
  if (dc_project_cut_gem(design, NULL))
    dc_document_commit_merged(dc_panel_document(self), draft, row);
  else
    dc_project_free(draft);
  dc_panel_queue_refresh(self);
}

static void on_stock_chosen(DcDesignGroup *self) {
  if (!dc_panel_editor(self) || dc_panel_is_refreshing(self))
    return;
  DcLibraryShape shape = current_shape(self);
  guint chosen = adw_combo_row_get_selected(self->stock);
  DcPoint size = chosen > 0 ? dc_library_stock_sizes(shape.id)[chosen - 1] : (DcPoint){0, 0};
  shape.length = size.x;
  shape.width = size.y;
  if (chosen == 0 || size.x > 0)
    set_shape(self, shape, NULL);
}

static void on_terms_edited(DcDesignGroup *self, DcNumberRow *row) {
  DcProject *draft = dc_document_draft(dc_panel_document(self));
  if (row == self->price)
    dc_draft_design(draft, index_of(self))->price = dc_number_row_get(row);
  else
    dc_draft_design(draft, index_of(self))->most = (guint)dc_number_row_get(row);
  dc_draft_give_least_size(draft);
  dc_document_commit_merged(dc_panel_document(self), draft, row);
}

/* Settings are sold in millimetres everywhere. */
static void refresh_stock(DcDesignGroup *self, const DcLibraryShape *shape) {
  g_autoptr(GPtrArray) labels = g_ptr_array_new_null_terminated(0, g_free, TRUE);
  guint chosen = 0;
  g_ptr_array_add(labels, g_strdup(C_("size", "Any")));
  for (const DcPoint *size = dc_library_stock_sizes(shape->id); size->x > 0; size++) {
    chosen = size->x == shape->length && (size->y == shape->width || shape->ratio == 0)
                 ? labels->len
                 : chosen;
    g_ptr_array_add(labels, dc_number_format_size(size->x, size->y, DC_UNIT_MM));
  }
  if (chosen == 0 && shape->length > 0) {
    chosen = labels->len;
    g_ptr_array_add(labels, g_strdup(C_("size", "Other")));
  }
  GtkStringList *list = GTK_STRING_LIST(adw_combo_row_get_model(self->stock));
  guint same = 0, n = g_list_model_get_n_items(G_LIST_MODEL(list));
  while (same < MIN(n, labels->len) &&
         g_str_equal(gtk_string_list_get_string(list, same), labels->pdata[same]))
    same++;
  gtk_string_list_splice(list, same, n - same, (const char **)labels->pdata + same);
  adw_combo_row_set_selected(self->stock, chosen);
}

static void show_row(DcNumberRow *row, gboolean visible, double value, DcUnit unit) {
  dc_number_row_show(row, value, unit);
  gtk_widget_set_visible(GTK_WIDGET(row), visible);
}

static void refresh(DcPanel *panel) {
  DcDesignGroup *self = DC_DESIGN_GROUP(panel);
  const DcProject *project = dc_panel_project(self);
  const DcProjectDesign *design = dc_draft_design(project, index_of(self));
  DcLibraryShape shape = current_shape(self);
  DcUnit unit = dc_draft_unit(project);
  gboolean sized = design->size > 0, choice = project->designs->len > 1;
  refresh_stock(self, &shape);
  gtk_widget_set_visible(GTK_WIDGET(self->stock), shape.id != NULL);
  show_row(self->ratio, design->ratio > 0 && !sized, design->ratio, unit);
  show_row(self->sides, design->sides > 0, design->sides, unit);
  DcProportions proportions = dc_gem_proportions(shape.id, design->proportions);
  gboolean faceted = project->scan.mesh && shape.id;
  show_row(self->table, faceted, proportions.table, unit);
  show_row(self->crown, faceted, proportions.crown, unit);
  show_row(self->pavilion, faceted, proportions.pavilion, unit);
  show_row(self->girdle, faceted, proportions.girdle, unit);
  show_row(self->length, sized || !shape.id, design->size, unit);
  show_row(self->width, sized && shape.id && shape.ratio > 0, shape.width, unit);
  show_row(self->price, choice || sized || design->price != 1, design->price, unit);
  show_row(self->most, choice || sized || design->most > 0, design->most, unit);
}

static void dc_design_group_class_init(DcDesignGroupClass *class) {
  DC_PANEL_CLASS(class)->refresh = refresh;
  g_type_ensure(DC_TYPE_NUMBER_ROW);
  DC_SET_TEMPLATE("design-group.ui");
  DC_BIND_CHILD(DcDesignGroup, stock);
  DC_BIND_CHILD(DcDesignGroup, ratio);
  DC_BIND_CHILD(DcDesignGroup, sides);
  DC_BIND_CHILD(DcDesignGroup, length);
  DC_BIND_CHILD(DcDesignGroup, width);
  DC_BIND_CHILD(DcDesignGroup, price);
  DC_BIND_CHILD(DcDesignGroup, most);
  DC_BIND_CHILD(DcDesignGroup, table);
  DC_BIND_CHILD(DcDesignGroup, crown);
  DC_BIND_CHILD(DcDesignGroup, pavilion);
  DC_BIND_CHILD(DcDesignGroup, girdle);
  DC_BIND_CALLBACK(on_proportion_edited);
  DC_BIND_CALLBACK(on_shape_edited);
  DC_BIND_CALLBACK(on_stock_chosen);
  DC_BIND_CALLBACK(on_terms_edited);
}

static void dc_design_group_init(DcDesignGroup *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
