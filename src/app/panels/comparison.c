#include "app/panels/panels.h"

#include <glib/gi18n.h>

#include "app/edit/number.h"
#include "app/widgets/parts.h"
#include "draw/paint.h"
#include "model/verify.h"

#define PADDING 8

struct _DcComparison {
  DcPanel parent;
  GtkDrawingArea *greedy, *simultaneous;
  GtkLabel *greedy_figures, *simultaneous_figures, *gain;
};

G_DEFINE_FINAL_TYPE(DcComparison, dc_comparison, DC_TYPE_PANEL)

static gboolean has_greedy(const DcPlan *plan) {
  return plan && plan->greedy && plan->greedy->len > 0;
}

char *dc_comparison_gain(const DcPlan *plan) {
  if (!has_greedy(plan))
    return NULL;
  double gain = dc_diamonds_value(plan->diamonds, plan->problem) /
                    dc_diamonds_value(plan->greedy, plan->problem) -
                1;
  g_autofree char *percent = dc_measure_percent(fabs(gain));
  return g_strconcat(gain < -DC_FIT_TOLERANCE ? "−" : "+", percent, NULL);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  DcComparison *self = data;
  const DcPlan *plan = dc_session_get_plan(dc_panel_session(self));
  if (!has_greedy(plan))
    return;
  DcPalette palette = dc_appearance_palette();
  DcView view = dc_view_padded(plan->problem->stone->bounds, width, height, PADDING);
  dc_paint_stone(cr, &view, &palette, plan->problem->stone);
  dc_paint_diamonds(cr, &view, &palette, area == self->greedy ? plan->greedy : plan->diamonds,
                    plan->problem, 0);
}

static char *describe(const GArray *diamonds, const DcProblem *problem, DcUnit unit) {
  double area = dc_diamonds_area(diamonds, problem);
  g_autofree char *total = dc_measure_area(area, unit);
  g_autofree char *yield = dc_measure_percent(area / problem->stone->area);
  g_autofree char *value = dc_number_format(dc_diamonds_value(diamonds, problem), 0);
  if (dc_diamonds_value(diamonds, problem) != area)
    /* Translators: an area, its part of the stone as a percentage, and a number in no currency. */
    return g_strdup_printf(_("%s, a yield of %s, worth %s"), total, yield, value);
  /* Translators: an area, and its part of the stone as a percentage. */
  return g_strdup_printf(_("%s, a yield of %s"), total, yield);
}

static void refresh(DcPanel *panel) {
  DcComparison *self = DC_COMPARISON(panel);
  const DcPlan *plan = dc_session_get_plan(dc_panel_session(self));
  g_autofree char *gain = dc_comparison_gain(plan);
  if (!gain || plan->problem->rough)
    return;
  DcUnit unit = dc_draft_unit(dc_panel_project(self));
  dc_label_take(self->greedy_figures, describe(plan->greedy, plan->problem, unit));
  dc_label_take(self->simultaneous_figures, describe(plan->diamonds, plan->problem, unit));
  /* Translators: %s is a percentage with its sign. */
  dc_label_take(self->gain, g_strdup_printf(_("%s from placing them together"), gain));
  gtk_widget_queue_draw(GTK_WIDGET(self->greedy));
  gtk_widget_queue_draw(GTK_WIDGET(self->simultaneous));
}

static void dc_comparison_class_init(DcComparisonClass *class) {
  DC_PANEL_CLASS(class)->refresh = refresh;
  DC_SET_TEMPLATE("comparison.ui");
  DC_BIND_CHILD(DcComparison, greedy);
  DC_BIND_CHILD(DcComparison, simultaneous);
  DC_BIND_CHILD(DcComparison, greedy_figures);
  DC_BIND_CHILD(DcComparison, simultaneous_figures);
  DC_BIND_CHILD(DcComparison, gain);
}

static void dc_comparison_init(DcComparison *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  GtkDrawingArea *areas[] = {self->greedy, self->simultaneous};
  for (guint i = 0; i < G_N_ELEMENTS(areas); i++) {
    gtk_drawing_area_set_draw_func(areas[i], draw, self, NULL);
    dc_appearance_follow(GTK_WIDGET(areas[i]));
  }
}
