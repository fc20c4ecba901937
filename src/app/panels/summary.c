#include "app/panels/panels.h"

#include <glib/gi18n.h>

#include "app/edit/number.h"
#include "app/widgets/parts.h"

struct _DcSummary {
  DcPanel parent;
  GtkImage *icon;
  GtkWidget *spinner, *figures;
  GtkLabel *verdict, *detail;
  GtkLabel *size_title, *size, *angle_title, *angle, *area, *yield, *contacts_title, *contacts;
};

G_DEFINE_FINAL_TYPE(DcSummary, dc_summary, DC_TYPE_PANEL)

/* With no icon, the spinner shows. */
static void show_heading(DcSummary *self, const char *icon, const char *style, const char *verdict,
                         const char *detail) {
  gtk_widget_set_visible(self->spinner, !icon);
  gtk_widget_set_visible(GTK_WIDGET(self->icon), icon != NULL);
  if (icon && g_strcmp0(icon, gtk_image_get_icon_name(self->icon)) != 0)
    gtk_image_set_from_icon_name(self->icon, icon);
  if (style && !gtk_widget_has_css_class(GTK_WIDGET(self->icon), style))
    gtk_widget_set_css_classes(GTK_WIDGET(self->icon), (const char *[]){style, NULL});
  gtk_label_set_label(self->verdict, verdict);
  gtk_label_set_label(self->detail, detail);
}

static const char *method_title(DcMethod method) {
  return method == DC_METHOD_SEARCH ? _("Fast search") : _("Vertex addition on Cbc");
}

static char *describe_run(const DcPlan *plan) {
  g_autofree char *seconds =
      dc_number_format(fmax(plan->seconds, 0.001), plan->seconds < 0.1 ? 3 : 2);
  const char *method = method_title(plan->method);
  if (plan->ending == DC_ENDING_STOPPED)
    /* Translators: the method, and a number of seconds. */
    return g_strdup_printf(_("%s, stopped after %s s"), method, seconds);
  if (plan->ending == DC_ENDING_ABANDONED)
    return g_strdup(_("It could not be proved that nothing fits"));
  if (plan->ending == DC_ENDING_TIME_LIMIT)
    /* Translators: the method, and a number of seconds. */
    return g_strdup_printf(_("%s, out of time after %s s"), method, seconds);
  /* Translators: the method, and a number of seconds. */
  return g_strdup_printf(_("%s, in %s s"), method, seconds);
}

static void show_verdict(DcSummary *self, const DcPlan *plan) {
  g_autofree char *verdict = dc_measure_verdict(plan);
  g_autofree char *shortfall = dc_measure_shortfall(plan);
  g_autofree char *run = describe_run(plan);
  if (shortfall || plan->status == DC_STATUS_NO_FIT)
    show_heading(self, "dialog-warning-symbolic", "warning", verdict, shortfall ? shortfall : run);
  else if (plan->status == DC_STATUS_OPTIMAL)
    show_heading(self, "dc-proved-symbolic", "success", verdict, run);
  else
    show_heading(self, "dc-diamond-symbolic", "accent", verdict, run);
}

static void show_status(DcSummary *self) {
  DcSession *session = dc_panel_session(self);
  DcFaultKind fault = dc_session_get_fault(session)->kind;
  DcActivity activity = dc_session_get_activity(session);
  if (activity == DC_ACTIVITY_SOLVING)
    show_heading(self, NULL, NULL, _("Solving…"), _("Stop keeps the best fit so far"));
  else if (fault == DC_FAULT_UNFINISHED)
    show_heading(self, "document-edit-symbolic", "dim-label", _("Nothing to solve yet"),
                 _("Draw an outline, or open one"));
  else if (fault != DC_FAULT_NONE || dc_session_get_refusal(session))
    show_heading(self, "dialog-warning-symbolic", "error", _("Cannot be solved yet"),
                 _("The note on the canvas says why"));
  else if (activity == DC_ACTIVITY_FITTING || dc_session_get_plan(session))
    show_heading(self, "content-loading-symbolic", "dim-label", _("Fitting…"),
                 _("Dashed diamonds are out of date"));
  else
    show_heading(self, "dc-diamond-symbolic", "dim-label", _("Ready to solve"),
                 _("Press Solve to find the largest fit"));
}

static const DcDiamond *largest(const DcPlan *plan) {
  const DcDiamond *found = dc_plan_diamond(plan, 0);
  for (guint i = 1; i < plan->diamonds->len; i++)
    if (dc_diamond_area(dc_plan_diamond(plan, i), plan->problem) >
        dc_diamond_area(found, plan->problem))
      found = dc_plan_diamond(plan, i);
  return found;
}

static char *describe_turn(const DcPlan *plan) {
  const DcDiamond *diamond = dc_plan_diamond(plan, 0);
  g_autofree char *angle = dc_measure_turn(diamond, plan->problem);
  /* Translators: the angle of a diamond that is a mirror image; keep it short. */
  return angle && diamond->pose.mirrored ? g_strdup_printf(_("%s, mirrored"), angle)
                                         : g_steal_pointer(&angle);
}

static void show_figures(DcSummary *self, const DcPlan *plan) {
  guint n = plan ? plan->diamonds->len : 0;
  DcUnit unit = dc_draft_unit(dc_panel_project(self));
  const GArray *contacts = dc_session_get_contacts(dc_panel_session(self));
  gtk_label_set_label(self->size_title, n > 1 ? _("Largest") : _("Size"));
  dc_label_take(self->size, n ? dc_measure_diamond(largest(plan), plan->problem, unit) : NULL);
  gtk_label_set_label(self->angle_title, n > 1 ? _("Count") : _("Angle"));
  dc_label_take(self->angle, n > 1    ? g_strdup_printf("%u", n)
                             : n == 1 ? describe_turn(plan)
                                      : NULL);
  dc_label_take(self->area, n ? dc_measure_area(dc_plan_area(plan), unit) : NULL);
  dc_label_take(self->yield, n ? dc_measure_percent(dc_plan_yield(plan)) : NULL);
  char *gain = dc_comparison_gain(plan);
  gtk_label_set_label(self->contacts_title, gain ? _("Over Greedy") : _("Contacts"));
  dc_label_take(self->contacts,
                gain || !n || !contacts ? gain : g_strdup_printf("%u", contacts->len));
}

static void refresh(DcPanel *panel) {
  DcSummary *self = DC_SUMMARY(panel);
  const DcPlan *plan = dc_session_get_plan(dc_panel_session(self));
  gboolean settled = plan && !dc_document_in_gesture(dc_panel_document(self));
  if (settled)
    show_verdict(self, plan);
  else
    show_status(self);
  show_figures(self, plan ? plan : dc_session_get_stale_plan(dc_panel_session(self)));
  gtk_widget_set_sensitive(self->figures, settled);
}

static void dc_summary_class_init(DcSummaryClass *class) {
  DC_PANEL_CLASS(class)->refresh = refresh;
  DC_SET_TEMPLATE("summary.ui");
  DC_BIND_CHILD(DcSummary, icon);
  DC_BIND_CHILD(DcSummary, spinner);
  DC_BIND_CHILD(DcSummary, figures);
  DC_BIND_CHILD(DcSummary, verdict);
  DC_BIND_CHILD(DcSummary, detail);
  DC_BIND_CHILD(DcSummary, size_title);
  DC_BIND_CHILD(DcSummary, size);
  DC_BIND_CHILD(DcSummary, angle_title);
  DC_BIND_CHILD(DcSummary, angle);
  DC_BIND_CHILD(DcSummary, area);
  DC_BIND_CHILD(DcSummary, yield);
  DC_BIND_CHILD(DcSummary, contacts_title);
  DC_BIND_CHILD(DcSummary, contacts);
}

static void dc_summary_init(DcSummary *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
