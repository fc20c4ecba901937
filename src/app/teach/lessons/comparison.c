/* The lesson that sets simultaneous placement beside greedy placement. */
#include "app/teach/lessons/all.h"

#define LEAST_GAIN 5e-4
#define HEADING_DISTANCE 26 /* pixels above the stone, at a scale of 1 */

static void prepare(DcRules *rules, DcOptions *options, const double *dials) {
  rules->count = (guint)lround(dials[0]);
  rules->placement = DC_PLACEMENT_SIMULTANEOUS;
}

static void compute(DcFindings *findings, const DcOptions *options, GCancellable *cancellable) {
  dc_findings_solve(findings, findings->problem, options, cancellable);
}

static const GArray *greedy_of(const DcPlan *plan) {
  return plan->greedy ? plan->greedy : plan->diamonds;
}

static void draw(const DcLessonScene *scene, const DcPane *pane) {
  const DcPlan *plan = dc_scene_plan(scene, 0);
  const DcPalette *palette = pane->palette;
  const char *name = pane->index == 0 ? _("Greedy") : _("Simultaneous");
  g_autofree char *heading = NULL;
  dc_pane_draw_stone(pane, scene);
  if (plan) {
    const GArray *diamonds = pane->index == 0 ? greedy_of(plan) : plan->diamonds;
    double yield = dc_diamonds_area(diamonds, plan->problem) / plan->problem->stone->area;
    /* Translators: a kind of placement, and a percentage. */
    heading = g_strdup_printf(_("%s: a yield of %s"), name, dc_numeral_percent(yield).text);
    dc_paint_diamonds(pane->cr, &pane->view, palette, diamonds, plan->problem, 0);
  }
  double top = dc_view_map(&pane->view, scene->problem->stone->bounds.min).y;
  DcPoint place = {dc_box_centre(pane->area).x,
                   fmax(top - HEADING_DISTANCE * palette->scale, pane->area.min.y)};
  dc_label_paint(pane->cr, palette, heading ? heading : name, place, palette->text,
                 &(DcLabelStyle){{0.5, 0}, 1.2, .bold = TRUE, .halo = TRUE});
}

static char *describe(const DcLessonScene *scene) {
  const DcPlan *plan = dc_scene_plan(scene, 0);
  if (!plan)
    return g_strdup(_("No diamond fits in this stone."));
  double gain = dc_plan_area(plan) / dc_diamonds_area(greedy_of(plan), plan->problem) - 1;
  if (gain < LEAST_GAIN)
    return g_strdup(
        _("Here moving the diamonds together finds nothing better than greedy placement."));
  return g_strdup_printf(_("Placed together, the diamonds have %s more area than when placed one "
                           "after another."),
                         dc_numeral_percent(gain).text);
}

static const DcPoint stone[] = {{7, 11}, {26, 10}, {88, 15}, {102, 31}, {86, 59}, {20, 54}};

const DcLesson dc_lesson_comparison = {
    .title = N_("Simultaneous Against Greedy"),
    .source = N_("Section 4"),
    .text =
        N_("Greedy placement takes the best seat and leaves scraps. Placed together, the first "
           "diamond gives up a little, so that the others gain more.\n\n"
           "The paper says that this is always better. Strictly it is never <i>worse</i>, and "
           "only when it starts from the greedy plan, as it does here. The simultaneous plan is "
           "the best found, not a proved one."),
    .task =
        N_("Drag a corner until greedy placement is just as good. Then look for the stone where "
           "it loses most."),
    .stone = DC_LESSON_RING(stone),
    .diamond = DC_LESSON_RING(dc_lesson_gem),
    .page = {{5, 3}, {104, 60}},
    .two_panes = TRUE,
    .dials = {{N_("Diamonds"), 2, 4, 1, 2, .computes = TRUE}},
    .stops = {2, 3, 4},
    .n_stops = 3,
    .prepare = prepare,
    .compute = compute,
    .draw = draw,
    .caption = describe,
};
