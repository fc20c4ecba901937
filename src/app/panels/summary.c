#include "app/panels/panels.h"

#include <glib/gi18n.h>

#include "app/edit/number.h"
#include "app/widgets/parts.h"
#include "wording/solid.h"

#define CLOCK_FROM_SECONDS 1

struct _DcSummary {
  DcPanel parent;
  GtkImage *icon;
  GtkWidget *spinner, *figures, *column;
  GtkProgressBar *clock;
  gboolean compact;
  GtkLabel *verdict, *detail;
  GtkLabel *size_title, *size, *angle_title, *angle, *area_title, *area, *yield, *contacts_title,
      *contacts;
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

static const char *method_title(const DcPlan *plan) {
  if (plan->method == DC_METHOD_SEARCH)
    return _("Fast search");
  const DcRules *rules = &plan->problem->rules;
  return rules->placement == DC_PLACEMENT_SIMULTANEOUS && plan->diamonds->len > 2
             ? _("Greedy vertex addition, then moved together")
             : _("Vertex addition on Cbc");
}

static char *describe_run(const DcPlan *plan) {
  g_autofree char *seconds =
      dc_number_format(fmax(plan->seconds, 0.001), plan->seconds < 0.1 ? 3 : 2);
  const char *method = method_title(plan);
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
  const DcPlan *lesser = dc_session_get_lesser_plan(dc_panel_session(self));
  g_autofree char *own = describe_run(plan);
  g_autofree char *again = NULL;
  if (lesser && lesser->ending == DC_ENDING_FINISHED)
    /* Translators: %s is a method. */
    again =
        g_strdup_printf(_("%s: nothing better"),
                        lesser->method == plan->method ? _("Solved again") : method_title(lesser));
  if (plan->problem->rough && plan->diamonds->len > 0) {
    g_autofree char *weight = dc_measure_weight(plan->diamonds, plan->problem), *plain = verdict;
    /* Translators: a weight, and then a verdict such as "Proved best within 1%". */
    verdict = g_strdup_printf(C_("verdict", "%s · %s"), weight, plain);
    again = again ? again : dc_measure_ceiling(plan);
  }
  g_autofree char *run = g_strjoin(self->compact ? ". " : "\n", own, again, NULL);
  if (shortfall || plan->status == DC_STATUS_NO_FIT)
    show_heading(self, "dialog-warning-symbolic", "warning", verdict, shortfall ? shortfall : run);
  else if (plan->status == DC_STATUS_OPTIMAL)
    show_heading(self, "dc-proved-symbolic", "success", verdict, run);
  else
    show_heading(self, "dc-diamond-symbolic", "accent", verdict, run);
}

static char *describe_phase(const DcIterate *newest, const DcProblem *problem) {
  if (newest && (newest->best->len > 1 || newest->relaxed->len > 1))
    return g_strdup(_("Moving them together…"));
  if (!newest || (problem->rules.count == 1 && !problem->rules.fill))
    return g_strdup(_("Solving…"));
  guint next = newest->settled->len + 1;
  if (problem->rules.fill)
    return g_strdup_printf(_("Placing diamond %u…"), next);
  return next > problem->rules.count
             ? g_strdup(problem->rules.placement == DC_PLACEMENT_GREEDY
                            ? _("Solving…")
                            : _("Moving them together…"))
             : g_strdup_printf(_("Placing diamond %u of %u…"), next, problem->rules.count);
}

/* The plan from before the solve stays unless it is beaten. */
static double yield_on_stopping(DcSummary *self, const DcIterate *newest,
                                const DcProblem *problem) {
  const DcPlan *earlier = dc_panel_project(self)->plan;
  if (!earlier && !newest)
    return 0;
  g_autoptr(GArray) found = newest ? g_array_copy(newest->settled) : dc_diamond_array_new();
  if (newest && newest->kind != DC_ITERATE_STAGE)
    g_array_append_vals(found, newest->best->data, newest->best->len);
  return dc_diamonds_yield(earlier && !dc_diamonds_outrank(found, earlier->diamonds, problem)
                               ? earlier->diamonds
                               : found,
                           problem);
}

static void show_solving(DcSummary *self) {
  DcSession *session = dc_panel_session(self);
  const DcIterate *newest = dc_session_get_newest(session);
  const DcProblem *problem = dc_session_get_problem(session);
  double seconds = dc_session_get_seconds(session),
         limit = dc_panel_project(self)->options.time_limit;
  double yield = yield_on_stopping(self, newest, problem);
  g_autofree char *phase = describe_phase(newest, problem);
  g_autofree char *most = dc_number_format(limit, 1);
  g_autofree char *time = g_strdup_printf(_("%.0f s of at most %s s"), floor(seconds), most);
  /* Translators: a time, then a percentage. */
  g_autofree char *detail = yield > 0 ? g_strdup_printf(_("%s. Stop now to keep a yield of %s."),
                                                        time, dc_numeral_percent(yield).text)
                                      : g_strdup(time);
  g_autofree char *whole =
      g_strjoin(self->compact ? " " : "\n", detail,
                yield > 0 && !dc_panel_project(self)->scan.mesh && dc_session_is_replaying(session)
                    ? _("The figures are for the best fit at this step")
                    : NULL,
                NULL);
  show_heading(self, NULL, NULL, phase, whole);
  gtk_progress_bar_set_fraction(self->clock, fmin(1, seconds / limit));
}

static void show_status(DcSummary *self) {
  DcSession *session = dc_panel_session(self);
  DcFaultKind fault = dc_session_get_fault(session)->kind;
  DcActivity activity = dc_session_get_activity(session);
  if (activity == DC_ACTIVITY_SOLVING)
    show_solving(self);
  else if (dc_session_is_replaying(session))
    show_heading(self, "media-playback-start-symbolic", "accent", _("Replaying the solve"),
                 _("The figures are for the best fit at this step"));
  else if (fault == DC_FAULT_UNFINISHED)
    show_heading(self, "document-edit-symbolic", "dim-label", _("Nothing to solve yet"),
                 _("Draw an outline, or open one"));
  else if (fault != DC_FAULT_NONE || dc_session_get_refusal(session))
    show_heading(self, "dialog-warning-symbolic", "error", _("Cannot be solved yet"),
                 _("The note on the canvas says why"));
  else if (activity == DC_ACTIVITY_FITTING || dc_session_get_plan(session))
    show_heading(self, "content-loading-symbolic", "dim-label", _("Fitting…"),
                 dc_panel_project(self)->scan.mesh ? _("Faint gems are out of date")
                                                   : _("Dashed diamonds are out of date"));
  else
    show_heading(self, "dc-diamond-symbolic", "dim-label", _("Ready to solve"),
                 _("Press Solve to find the largest fit"));
}

static const DcDiamond *largest(const GArray *diamonds, const DcProblem *problem) {
  const DcDiamond *all = (const DcDiamond *)diamonds->data, *found = all;
  for (guint i = 1; i < diamonds->len; i++)
    if (dc_diamond_yield(&all[i], problem) > dc_diamond_yield(found, problem))
      found = &all[i];
  return found;
}

/* `diamonds` may be NULL. */
static void show_figures(DcSummary *self, const GArray *diamonds, const DcProblem *problem) {
  guint n = diamonds ? diamonds->len : 0;
  DcUnit unit = dc_draft_unit(dc_panel_project(self));
  const DcDiamond *first = n ? largest(diamonds, problem) : NULL;
  gboolean solid = dc_panel_project(self)->scan.mesh != NULL;
  double yield = n ? dc_diamonds_yield(diamonds, problem) : 0;
  gtk_label_set_label(self->area_title, solid ? _("Volume") : _("Area"));
  dc_label_take(self->yield, n ? dc_measure_percent(yield) : NULL);
  gtk_label_set_label(self->size_title, n > 1 ? _("Largest") : _("Size"));
  if (n ? problem->rough != NULL : solid) {
    dc_label_take(self->size, n ? dc_measure_gem(first, problem, unit) : NULL);
    gtk_label_set_label(self->angle_title, _("Weight"));
    dc_label_take(self->angle, n ? dc_measure_weight(diamonds, problem) : NULL);
    dc_label_take(self->area, n ? dc_measure_volume(yield * problem->rough->volume, unit) : NULL);
    return;
  }
  dc_label_take(self->size, n ? dc_measure_diamond(first, problem, unit) : NULL);
  gtk_label_set_label(self->angle_title, n > 1                           ? _("Count")
                                         : first && first->pose.mirrored ? _("Mirrored, at")
                                                                         : _("Angle"));
  dc_label_take(self->angle, n > 1    ? g_strdup_printf("%u", n)
                             : n == 1 ? dc_measure_turn(first, problem)
                                      : NULL);
  dc_label_take(self->area, n ? dc_measure_area(dc_diamonds_area(diamonds, problem), unit) : NULL);
}

static void show_step_figures(DcSummary *self, DcPlayer *player) {
  const DcRecording *recording = dc_player_get_recording(player);
  const DcIterate *iterate =
      dc_recording_step(recording, dc_recording_nearest(recording, dc_player_get_position(player)))
          ->iterate;
  g_autoptr(GArray) diamonds = g_array_copy(iterate->settled);
  if (iterate->kind != DC_ITERATE_STAGE)
    g_array_append_vals(diamonds, iterate->best->data, iterate->best->len);
  show_figures(self, diamonds, recording->problem);
}

static void refresh(DcPanel *panel) {
  DcSummary *self = DC_SUMMARY(panel);
  DcSession *session = dc_panel_session(self);
  gboolean replaying = dc_session_is_replaying(session);
  const DcPlan *plan = replaying ? NULL : dc_session_get_plan(session);
  gboolean settled = plan && !dc_editor_is_reshaping(dc_panel_editor(self));
  if (settled)
    show_verdict(self, plan);
  else
    show_status(self);
  gtk_widget_set_visible(GTK_WIDGET(self->clock),
                         !self->compact && dc_session_get_seconds(session) > CLOCK_FROM_SECONDS);
  const GArray *contacts =
      plan && plan->diamonds->len > 0 ? dc_session_get_contacts(session) : NULL;
  plan = plan ? plan : dc_session_get_stale_plan(session);
  if (replaying && dc_player_get_recording(dc_session_get_player(session)))
    show_step_figures(self, dc_session_get_player(session));
  else
    show_figures(self, plan ? plan->diamonds : NULL, plan ? plan->problem : NULL);
  char *gain = dc_comparison_gain(plan);
  gtk_label_set_label(self->contacts_title, gain ? _("Over Greedy") : _("Contacts"));
  dc_label_take(self->contacts, gain || !contacts ? gain : g_strdup_printf("%u", contacts->len));
  gtk_widget_set_sensitive(self->figures, settled || replaying);
}

static void move_figure(DcSummary *self, GtkLabel *value) {
  g_autoptr(GtkWidget) cell = g_object_ref(gtk_widget_get_parent(GTK_WIDGET(value)));
  gtk_grid_remove(GTK_GRID(self->figures), cell);
  gtk_grid_attach_next_to(GTK_GRID(self->figures), cell, NULL, GTK_POS_RIGHT, 1, 1);
}

void dc_summary_make_compact(DcSummary *self) {
  self->compact = TRUE;
  gtk_widget_add_css_class(GTK_WIDGET(self), "compact");
  g_object_set(self->column, "orientation", GTK_ORIENTATION_HORIZONTAL, NULL);
  g_object_set(self->figures, "column-homogeneous", FALSE, "column-spacing", 18, "row-spacing", 0,
               "valign", GTK_ALIGN_CENTER, NULL);
  g_object_set(self->detail, "wrap", FALSE, "single-line-mode", TRUE, "ellipsize",
               PANGO_ELLIPSIZE_END, NULL);
  gtk_widget_hide(gtk_widget_get_parent(GTK_WIDGET(self->area)));
  gtk_widget_hide(gtk_widget_get_parent(GTK_WIDGET(self->contacts)));
  move_figure(self, self->yield);
}

static void dc_summary_class_init(DcSummaryClass *class) {
  DC_PANEL_CLASS(class)->refresh = refresh;
  DC_SET_TEMPLATE("summary.ui");
  DC_BIND_CHILD(DcSummary, icon);
  DC_BIND_CHILD(DcSummary, spinner);
  DC_BIND_CHILD(DcSummary, figures);
  DC_BIND_CHILD(DcSummary, column);
  DC_BIND_CHILD(DcSummary, clock);
  DC_BIND_CHILD(DcSummary, verdict);
  DC_BIND_CHILD(DcSummary, detail);
  DC_BIND_CHILD(DcSummary, size_title);
  DC_BIND_CHILD(DcSummary, size);
  DC_BIND_CHILD(DcSummary, angle_title);
  DC_BIND_CHILD(DcSummary, angle);
  DC_BIND_CHILD(DcSummary, area_title);
  DC_BIND_CHILD(DcSummary, area);
  DC_BIND_CHILD(DcSummary, yield);
  DC_BIND_CHILD(DcSummary, contacts_title);
  DC_BIND_CHILD(DcSummary, contacts);
}

static void dc_summary_init(DcSummary *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
