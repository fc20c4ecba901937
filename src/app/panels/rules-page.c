#include "app/panels/panels.h"

#include <glib/gi18n.h>

#include "app/widgets/number-row.h"
#include "app/widgets/parts.h"

#define PERCENT 100

typedef enum {
  KIND_NUMBER,  /* a double, in a DcNumberRow */
  KIND_PERCENT, /* the same, shown as a percentage */
  KIND_COUNT,   /* a guint, in a DcNumberRow */
  KIND_SWITCH,  /* a gboolean, in a GtkSwitch */
  KIND_CHOICE,  /* an enum, in an AdwComboRow */
} Kind;

typedef struct {
  const char *id; /* in rules-page.ui */
  Kind kind;
  size_t offset; /* in a DcProject */
} Field;

static const Field fields[] = {
    {"count", KIND_COUNT, offsetof(DcProject, rules.count)},
    {"fill", KIND_SWITCH, offsetof(DcProject, rules.fill)},
    {"placement", KIND_CHOICE, offsetof(DcProject, rules.placement)},
    {"equal", KIND_SWITCH, offsetof(DcProject, rules.equal)},
    {"saw", KIND_SWITCH, offsetof(DcProject, rules.saw)},
    {"kerf", KIND_NUMBER, offsetof(DcProject, rules.kerf)},
    {"margin", KIND_NUMBER, offsetof(DcProject, rules.margin)},
    {"min_size", KIND_NUMBER, offsetof(DcProject, rules.min_size)},
    {"max_size", KIND_NUMBER, offsetof(DcProject, rules.max_size)},
    {"value_exponent", KIND_NUMBER, offsetof(DcProject, rules.value_exponent)},
    {"mirror", KIND_SWITCH, offsetof(DcProject, rules.mirror)},
    {"angle_min", KIND_NUMBER, offsetof(DcProject, rules.angle_min)},
    {"angle_max", KIND_NUMBER, offsetof(DcProject, rules.angle_max)},
    {"method", KIND_CHOICE, offsetof(DcProject, options.method)},
    {"gap", KIND_PERCENT, offsetof(DcProject, options.gap)},
    {"time_limit", KIND_NUMBER, offsetof(DcProject, options.time_limit)},
    {"breakpoint_width", KIND_NUMBER, offsetof(DcProject, options.breakpoint_width)},
    {"effort", KIND_NUMBER, offsetof(DcProject, options.effort)},
    {"seed", KIND_COUNT, offsetof(DcProject, options.seed)},
};

struct _DcRulesPage {
  DcPanel parent;
};

G_DEFINE_FINAL_TYPE(DcRulesPage, dc_rules_page, DC_TYPE_PANEL)

static gpointer control(DcRulesPage *self, const char *id) {
  return gtk_widget_get_template_child(GTK_WIDGET(self), DC_TYPE_RULES_PAGE, id);
}

static void read_control(gpointer widget, const Field *field, DcProject *draft) {
  void *value = G_STRUCT_MEMBER_P(draft, field->offset);
  if (field->kind == KIND_SWITCH)
    *(gboolean *)value = gtk_switch_get_active(widget);
  else if (field->kind == KIND_CHOICE)
    *(guint *)value = adw_combo_row_get_selected(widget);
  else if (field->kind == KIND_COUNT)
    *(guint *)value = (guint)dc_number_row_get(widget);
  else
    *(double *)value = dc_number_row_get(widget) / (field->kind == KIND_PERCENT ? PERCENT : 1);
}

static void show_control(gpointer widget, const Field *field, const DcProject *project) {
  const void *value = (const char *)project + field->offset;
  if (field->kind == KIND_SWITCH)
    gtk_switch_set_active(widget, *(const gboolean *)value);
  else if (field->kind == KIND_CHOICE)
    adw_combo_row_set_selected(widget, *(const guint *)value);
  else if (field->kind == KIND_COUNT)
    dc_number_row_show(widget, *(const guint *)value, DC_UNIT_MM);
  else
    dc_number_row_show(widget, *(const double *)value * (field->kind == KIND_PERCENT ? PERCENT : 1),
                       dc_draft_unit(project));
}

static void on_control_changed(GtkWidget *widget) {
  DcRulesPage *self = DC_RULES_PAGE(gtk_widget_get_ancestor(widget, DC_TYPE_RULES_PAGE));
  if (!self || dc_panel_is_refreshing(self))
    return;
  DcProject *draft = dc_document_draft(dc_panel_document(self));
  for (guint i = 0; i < G_N_ELEMENTS(fields); i++)
    if (control(self, fields[i].id) == widget)
      read_control(widget, &fields[i], draft);
  dc_draft_set_method(draft, draft->options.method);
  if (widget == control(self, "fill"))
    dc_draft_give_least_size(draft);
  dc_document_commit_merged(dc_panel_document(self), draft,
                            DC_IS_NUMBER_ROW(widget) ? widget : NULL);
}

static void enable(DcRulesPage *self, const char *id, gboolean enabled) {
  gtk_widget_set_sensitive(gtk_widget_get_ancestor(control(self, id), GTK_TYPE_LIST_BOX_ROW),
                           enabled);
}

static void refresh(DcPanel *panel) {
  DcRulesPage *self = DC_RULES_PAGE(panel);
  const DcProject *project = dc_panel_project(self);
  for (guint i = 0; i < G_N_ELEMENTS(fields); i++)
    show_control(control(self, fields[i].id), &fields[i], project);
  gboolean several = project->rules.count > 1 || project->rules.fill;
  gboolean solid = project->scan.mesh != NULL;
  static const char *const flat[] = {"saw", "method", "breakpoint_width"};
  for (guint i = 0; i < G_N_ELEMENTS(flat); i++)
    gtk_widget_set_visible(gtk_widget_get_ancestor(control(self, flat[i]), GTK_TYPE_LIST_BOX_ROW),
                           !solid);
  gtk_widget_set_visible(
      gtk_widget_get_parent(gtk_widget_get_ancestor(control(self, "mirror"), GTK_TYPE_LIST_BOX)),
      !solid);
  enable(self, "count", !project->rules.fill);
  enable(self, "placement", several);
  enable(self, "equal", several);
  adw_action_row_set_subtitle(control(self, "kerf"), project->rules.saw || solid
                                                         ? _("The blade’s width")
                                                         : _("Between diamonds"));
  enable(self, "effort", several);
  enable(self, "seed", several);
  enable(self, "breakpoint_width", project->options.method == DC_METHOD_VERTEX_ADDITION);
}

static void bound(DcPanel *panel) {
  for (guint i = 0; i < G_N_ELEMENTS(fields); i++) {
    const char *signal = fields[i].kind == KIND_SWITCH   ? "notify::active"
                         : fields[i].kind == KIND_CHOICE ? "notify::selected"
                                                         : "edited";
    g_signal_connect(control(DC_RULES_PAGE(panel), fields[i].id), signal,
                     G_CALLBACK(on_control_changed), NULL);
  }
}

static void dc_rules_page_class_init(DcRulesPageClass *class) {
  DC_PANEL_CLASS(class)->bound = bound;
  DC_PANEL_CLASS(class)->refresh = refresh;
  g_type_ensure(DC_TYPE_NUMBER_ROW);
  DC_SET_TEMPLATE("rules-page.ui");
  for (guint i = 0; i < G_N_ELEMENTS(fields); i++)
    gtk_widget_class_bind_template_child_full(GTK_WIDGET_CLASS(class), fields[i].id, FALSE, 0);
}

static void dc_rules_page_init(DcRulesPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
