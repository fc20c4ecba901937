#include <glib/gi18n.h>

#include "app/solid/solid.h"
#include "app/widgets/parts.h"
#include "wording/solid.h"

struct _DcGemsPage {
  DcPanel parent;
  GtkListBox *gems, *cuts;
  GtkWidget *empty;
  DcPlan *shown;
  DcUnit unit;
};

G_DEFINE_FINAL_TYPE(DcGemsPage, dc_gems_page, DC_TYPE_PANEL)

static AdwActionRow *add_row(GtkListBox *list, const char *title) {
  AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", title, NULL);
  gtk_list_box_append(list, GTK_WIDGET(row));
  return row;
}

static void add_gem(DcGemsPage *self, guint index) {
  const DcProblem *problem = self->shown->problem;
  const DcDiamond *gem = dc_plan_diamond(self->shown, index);
  g_autofree char *label = dc_library_label(dc_problem_design(problem, gem->design)->name),
                  *title = g_strdup_printf("%u  %s", index + 1, label),
                  *size = dc_measure_gem(gem, problem, self->unit),
                  *weight = dc_measure_cut_weight(dc_diamond_volume(gem, problem), problem);
  AdwActionRow *row = add_row(self->gems, title);
  adw_action_row_set_subtitle(row, size);
  adw_action_row_add_suffix(row, dc_label_new(weight, 1, "heading"));
}

static void on_cut_activated(DcGemsPage *self, GtkListBoxRow *row) {
  guint number = (guint)gtk_list_box_row_get_index(row) + 1;
  dc_editor_show_cut(dc_panel_editor(self), dc_panel_editor(self)->saw_step == number ? 0 : number);
}

static void start_list(GtkListBox *list, guint n) {
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(list, 0));)
    gtk_list_box_remove(list, GTK_WIDGET(row));
  gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(list)), n > 0);
}

static void refresh(DcPanel *panel) {
  DcGemsPage *self = DC_GEMS_PAGE(panel);
  const DcPlan *plan = dc_session_get_plan(dc_panel_session(self));
  DcUnit unit = dc_draft_unit(dc_panel_project(self));
  plan = plan && plan->problem->rough ? plan : NULL;
  if (plan && plan == self->shown && unit == self->unit)
    return;
  g_clear_pointer(&self->shown, dc_plan_unref);
  self->shown = plan ? dc_plan_ref(plan) : NULL;
  self->unit = unit;
  guint n_gems = plan ? plan->diamonds->len : 0, n_cuts = plan ? dc_plan_count_cuts(plan) : 0;
  gtk_widget_set_visible(self->empty, !plan && dc_session_get_activity(dc_panel_session(self)) ==
                                                   DC_ACTIVITY_IDLE);
  start_list(self->gems, n_gems);
  start_list(self->cuts, n_cuts);
  for (guint i = 0; i < n_gems; i++)
    add_gem(self, i);
  for (guint k = 0; k < n_cuts; k++) {
    g_autofree char *title = dc_measure_saw_plane(plan, k);
    gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(add_row(self->cuts, title)), TRUE);
  }
}

static void dc_gems_page_finalize(GObject *object) {
  g_clear_pointer(&DC_GEMS_PAGE(object)->shown, dc_plan_unref);
  G_OBJECT_CLASS(dc_gems_page_parent_class)->finalize(object);
}

static void dc_gems_page_class_init(DcGemsPageClass *class) {
  G_OBJECT_CLASS(class)->finalize = dc_gems_page_finalize;
  DC_PANEL_CLASS(class)->refresh = refresh;
  DC_SET_TEMPLATE("gems-page.ui");
  DC_BIND_CHILD(DcGemsPage, gems);
  DC_BIND_CHILD(DcGemsPage, cuts);
  DC_BIND_CHILD(DcGemsPage, empty);
  DC_BIND_CALLBACK(on_cut_activated);
}

static void dc_gems_page_init(DcGemsPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
