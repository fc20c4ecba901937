#include <glib/gi18n.h>

#include "app/alert.h"
#include "app/solid/solid.h"
#include "app/widgets/number-row.h"
#include "app/widgets/parts.h"

struct _DcRoughGroup {
  DcPanel parent;
  AdwComboRow *material; /* the known ones, and then any other */
  DcNumberRow *weight, *length, *density, *number, *x, *y, *z, *diameter;
  GtkWidget *ball_rows, *remove;
  GtkLabel *found;
  guint chosen, n_balls;
  gboolean other; /* the user has asked to type a density */
};

G_DEFINE_FINAL_TYPE(DcRoughGroup, dc_rough_group, DC_TYPE_PANEL)

static double weigh(const DcProjectScan *scan) {
  return dc_carats(scan->mesh->whole_volume * pow(scan->unit, 3), scan->density);
}

static void on_size_edited(DcRoughGroup *self, DcNumberRow *row) {
  DcProject *draft = dc_document_draft(dc_panel_document(self));
  DcProjectScan *scan = &draft->scan;
  double value = dc_number_row_get(row);
  if (scan->mesh && row == self->density) {
    dc_project_set_density(scan, value);
  } else if (scan->mesh && value > 0) {
    scan->unit =
        row == self->weight ? scan->unit * cbrt(value / weigh(scan)) : value / scan->length;
    scan->sized = TRUE;
    scan->weighed = row == self->weight;
  }
  dc_document_commit_merged(dc_panel_document(self), draft, row);
  dc_panel_queue_refresh(self);
}

static void on_material_chosen(DcRoughGroup *self) {
  if (!dc_panel_editor(self) || dc_panel_is_refreshing(self))
    return;
  const DcMaterial *material = &dc_materials()[adw_combo_row_get_selected(self->material)];
  DcProject *draft = dc_document_draft(dc_panel_document(self));
  self->other = !material->id;
  if (material->id)
    dc_project_set_density(&draft->scan, material->density);
  dc_document_commit(dc_panel_document(self), draft);
  dc_panel_queue_refresh(self);
}

static void on_add_clicked(DcRoughGroup *self) {
  DcProject *draft = dc_document_draft(dc_panel_document(self));
  if (draft->scan.mesh)
    dc_draft_add_ball(draft, draft->scan.mesh->centroid);
  dc_document_commit(dc_panel_document(self), draft);
}

static void on_remove_clicked(DcRoughGroup *self) {
  DcProject *draft = dc_document_draft(dc_panel_document(self));
  if (self->chosen < draft->scan.balls->len)
    g_array_remove_index(draft->scan.balls, self->chosen);
  dc_document_commit(dc_panel_document(self), draft);
}

static void on_number_edited(DcRoughGroup *self) {
  self->chosen = (guint)dc_number_row_get(self->number) - 1;
  dc_panel_queue_refresh(self);
}

static void on_ball_edited(DcRoughGroup *self, DcNumberRow *row) {
  DcProject *draft = dc_document_draft(dc_panel_document(self));
  if (self->chosen < draft->scan.balls->len) {
    DcBall *ball = &g_array_index(draft->scan.balls, DcBall, self->chosen);
    double *member = row == self->x   ? &ball->centre.x
                     : row == self->y ? &ball->centre.y
                     : row == self->z ? &ball->centre.z
                                      : &ball->radius;
    *member = dc_number_row_get(row) / draft->scan.unit / (row == self->diameter ? 2 : 1);
  }
  /* A project with an impossible ball could be saved, but not opened. */
  g_autoptr(GError) error = NULL;
  if (draft->scan.mesh && dc_project_check_scan(&draft->scan, &error)) {
    dc_document_commit_merged(dc_panel_document(self), draft, row);
    return;
  }
  dc_project_free(draft);
  g_autofree char *why = error ? dc_alert_sentence(error->message) : NULL;
  if (why)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.toast", "s", why);
  dc_panel_queue_refresh(self);
}

static void refresh_balls(DcRoughGroup *self, const DcProjectScan *scan, DcUnit unit) {
  guint n = scan->balls->len, own = scan->mesh->n_shells - 1;
  self->chosen = n > self->n_balls || self->chosen >= n ? n - 1 : self->chosen;
  self->n_balls = n;
  dc_label_take(self->found,
                own > 0 ? g_strdup_printf(ngettext("%u in the scan", "%u in the scan", own), own)
                        : g_strdup(""));
  gtk_widget_set_visible(self->ball_rows, n > 0);
  gtk_widget_set_visible(self->remove, n > 0);
  if (n == 0)
    return;
  DcBall ball = g_array_index(scan->balls, DcBall, self->chosen);
  gtk_widget_set_visible(GTK_WIDGET(self->number), n > 1);
  dc_number_row_show(self->number, self->chosen + 1, unit);
  dc_number_row_show(self->x, ball.centre.x * scan->unit, unit);
  dc_number_row_show(self->y, ball.centre.y * scan->unit, unit);
  dc_number_row_show(self->z, ball.centre.z * scan->unit, unit);
  dc_number_row_show(self->diameter, 2 * ball.radius * scan->unit, unit);
}

static void refresh(DcPanel *panel) {
  DcRoughGroup *self = DC_ROUGH_GROUP(panel);
  const DcProjectScan *scan = &dc_panel_project(self)->scan;
  DcUnit unit = dc_draft_unit(dc_panel_project(self));
  if (!scan->mesh)
    return;
  guint index = 0;
  while (dc_materials()[index].id &&
         (self->other || dc_materials()[index].density != scan->density))
    index++;
  adw_combo_row_set_selected(self->material, index);
  gtk_widget_set_visible(GTK_WIDGET(self->density), !dc_materials()[index].id);
  dc_number_row_show(self->density, scan->density, unit);
  dc_number_row_show(self->weight, scan->sized ? weigh(scan) : 0, unit);
  dc_number_row_show(self->length, scan->length * scan->unit, unit);
  refresh_balls(self, scan, unit);
}

static void dc_rough_group_class_init(DcRoughGroupClass *class) {
  DC_PANEL_CLASS(class)->refresh = refresh;
  g_type_ensure(DC_TYPE_NUMBER_ROW);
  DC_SET_TEMPLATE("rough-group.ui");
  DC_BIND_CHILD(DcRoughGroup, material);
  DC_BIND_CHILD(DcRoughGroup, weight);
  DC_BIND_CHILD(DcRoughGroup, length);
  DC_BIND_CHILD(DcRoughGroup, density);
  DC_BIND_CHILD(DcRoughGroup, number);
  DC_BIND_CHILD(DcRoughGroup, x);
  DC_BIND_CHILD(DcRoughGroup, y);
  DC_BIND_CHILD(DcRoughGroup, z);
  DC_BIND_CHILD(DcRoughGroup, diameter);
  DC_BIND_CHILD(DcRoughGroup, ball_rows);
  DC_BIND_CHILD(DcRoughGroup, remove);
  DC_BIND_CHILD(DcRoughGroup, found);
  DC_BIND_CALLBACK(on_size_edited);
  DC_BIND_CALLBACK(on_material_chosen);
  DC_BIND_CALLBACK(on_add_clicked);
  DC_BIND_CALLBACK(on_remove_clicked);
  DC_BIND_CALLBACK(on_number_edited);
  DC_BIND_CALLBACK(on_ball_edited);
}

static void dc_rough_group_init(DcRoughGroup *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
  for (const DcMaterial *material = dc_materials(); material->id; material++)
    gtk_string_list_append(names, g_dpgettext2(NULL, "material", material->title));
  gtk_string_list_append(names, C_("material", "Other"));
  adw_combo_row_set_model(self->material, G_LIST_MODEL(names));
}
