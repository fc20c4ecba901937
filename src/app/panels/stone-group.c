#include "app/panels/panels.h"

#include "app/widgets/number-row.h"
#include "app/widgets/parts.h"

#define PERCENT 100

struct _DcStoneGroup {
  DcPanel parent;
  DcNumberRow *width, *height, *opacity;
  GtkWidget *size_rows, *photo_rows;
};

G_DEFINE_FINAL_TYPE(DcStoneGroup, dc_stone_group, DC_TYPE_PANEL)

static DcBox stone_bounds(DcStoneGroup *self) {
  return dc_ring_bounds(dc_points_ring(dc_panel_project(self)->stone));
}

/* The photo keeps its place under the stone. */
static void on_size_edited(DcStoneGroup *self, DcNumberRow *row) {
  DcBox bounds = stone_bounds(self);
  double factor =
      dc_number_row_get(row) / (row == self->width ? dc_box_width(bounds) : dc_box_height(bounds));
  if (!(factor > 0 && isfinite(factor)))
    return;
  DcProject *draft = dc_document_draft(dc_panel_document(self));
  dc_draft_scale_stone(draft, bounds.min, factor);
  dc_draft_scale_photo(draft, bounds.min, factor);
  dc_document_commit_merged(dc_panel_document(self), draft, row);
}

static void on_opacity_edited(DcStoneGroup *self, DcNumberRow *row) {
  DcProject *draft = dc_document_draft(dc_panel_document(self));
  draft->photo.opacity = dc_number_row_get(row) / PERCENT;
  dc_document_commit_merged(dc_panel_document(self), draft, row);
}

static void on_remove_photo(DcStoneGroup *self) {
  DcProject *draft = dc_document_draft(dc_panel_document(self));
  g_clear_pointer(&draft->photo.image, g_bytes_unref);
  dc_document_commit(dc_panel_document(self), draft);
  if (dc_panel_editor(self)->tool == DC_TOOL_RULER)
    dc_editor_set_tool(dc_panel_editor(self), DC_TOOL_VERTICES);
}

static void refresh(DcPanel *panel) {
  DcStoneGroup *self = DC_STONE_GROUP(panel);
  const DcProject *project = dc_panel_project(self);
  DcBox bounds = stone_bounds(self);
  dc_number_row_show(self->width, fmax(0, dc_box_width(bounds)), dc_draft_unit(project));
  dc_number_row_show(self->height, fmax(0, dc_box_height(bounds)), dc_draft_unit(project));
  gtk_widget_set_sensitive(self->size_rows, project->stone->len > 0);
  dc_number_row_show(self->opacity, project->photo.opacity * PERCENT, DC_UNIT_MM);
  gtk_widget_set_visible(self->photo_rows, project->photo.image != NULL);
}

static void dc_stone_group_class_init(DcStoneGroupClass *class) {
  DC_PANEL_CLASS(class)->refresh = refresh;
  DC_SET_TEMPLATE("stone-group.ui");
  DC_BIND_CHILD(DcStoneGroup, width);
  DC_BIND_CHILD(DcStoneGroup, height);
  DC_BIND_CHILD(DcStoneGroup, opacity);
  DC_BIND_CHILD(DcStoneGroup, size_rows);
  DC_BIND_CHILD(DcStoneGroup, photo_rows);
  DC_BIND_CALLBACK(on_size_edited);
  DC_BIND_CALLBACK(on_opacity_edited);
  DC_BIND_CALLBACK(on_remove_photo);
}

static void dc_stone_group_init(DcStoneGroup *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
