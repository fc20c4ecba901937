#include "app/teach/lessons/all.h"

#define ROOM 0.1 /* round the stone, as a part of its size */
/* An edit can make a scene hard; a lesson then shows the best that it has by this time. */
#define TIME_LIMIT_SECONDS 20

const DcPoint dc_lesson_gem[] = {{-3, -4}, {3, -4}, {5, -1.8}, {0, 4.2}, {-5, -1.8}};
const DcPoint dc_lesson_notched_stone[] = {{2, 6},   {119, 11}, {102, 75},
                                           {80, 91}, {67, 42},  {35, 77}};

static const DcLesson *const lessons[] = {
    &dc_lesson_half_planes, &dc_lesson_angle, &dc_lesson_average,
    &dc_lesson_breakpoints, &dc_lesson_notch, &dc_lesson_addition,
    &dc_lesson_greedy,      &dc_lesson_pair,  &dc_lesson_comparison,
};

guint dc_lesson_count(void) {
  return G_N_ELEMENTS(lessons);
}

const DcLesson *dc_lesson_get(guint index) {
  return lessons[index];
}

DcBox dc_lesson_bounds(const DcLesson *lesson) {
  if (dc_box_size(lesson->page) > 0)
    return lesson->page;
  DcBox bounds = dc_ring_bounds(lesson->stone);
  return dc_box_grow(bounds, ROOM * dc_box_size(bounds));
}

DcKey dc_lesson_key(const DcLesson *lesson) {
  DcKey key = lesson->key;
  for (DcKeyEntry *entry = key.entries; entry->text; entry++)
    entry->text = _(entry->text);
  return key;
}

DcBox dc_pane_area(DcBox page, DcBox area, guint n, guint index) {
  DcPoint beside = {dc_box_width(area) / n, dc_box_height(area)},
          stacked = {dc_box_width(area), dc_box_height(area) / n};
  gboolean stacks = dc_view_fit(page, (DcBox){.max = stacked}).zoom >
                    dc_view_fit(page, (DcBox){.max = beside}).zoom;
  DcPoint corner = dc_point_add(area.min, stacks ? (DcPoint){0, index * stacked.y}
                                                 : (DcPoint){index * beside.x, 0});
  return (DcBox){corner, dc_point_add(corner, stacks ? stacked : beside)};
}

char *dc_dial_format(const DcDial *dial, double value) {
  return g_strdup_printf("%.*f%s", dial->decimals, value, dial->unit ? dial->unit : "");
}

DcLessonScene dc_scene_make(const DcLesson *lesson) {
  DcLessonScene scene = {0};
  g_autoptr(DcShape) stone = dc_shape_new(&lesson->stone, 1);
  g_autoptr(DcShape) diamond = dc_shape_new(&lesson->diamond, 1);
  for (guint i = 0; i < DC_LESSON_MAX_DIALS; i++)
    scene.dials[i] = lesson->dials[i].initial;
  dc_scene_pose(&scene, lesson, stone, diamond);
  return scene;
}

void dc_scene_pose(DcLessonScene *scene, const DcLesson *lesson, const DcShape *stone,
                   const DcShape *diamond) {
  DcProblem *problem = dc_problem_new(stone);
  dc_problem_add_design(problem, _("Diamond"), diamond, 1);
  scene->options = dc_options_default(DC_METHOD_SEARCH);
  scene->options.time_limit = TIME_LIMIT_SECONDS;
  if (lesson->prepare)
    lesson->prepare(&problem->rules, &scene->options, scene->dials);
  g_clear_pointer(&scene->problem, dc_problem_unref);
  scene->problem = problem;
}

void dc_scene_clear(DcLessonScene *scene) {
  g_clear_pointer(&scene->problem, dc_problem_unref);
  g_clear_pointer(&scene->findings, dc_findings_free);
}

gboolean dc_scene_set_dial(DcLessonScene *scene, const DcLesson *lesson, guint index,
                           double value) {
  DcRules rules = scene->problem->rules;
  scene->dials[index] = value;
  if (lesson->dials[index].computes)
    dc_scene_pose(scene, lesson, scene->problem->stone, dc_scene_diamond(scene));
  else if (lesson->prepare)
    lesson->prepare(&rules, &scene->options, scene->dials);
  return lesson->dials[index].computes;
}

guint dc_scene_stops(const DcLessonScene *scene, const DcLesson *lesson,
                     double stops[DC_LESSON_MAX_STOPS]) {
  guint n = lesson->find_stops && scene->findings ? lesson->find_stops(scene, stops) : 0;
  if (n == 0)
    memcpy(stops, lesson->stops, sizeof lesson->stops);
  return n > 0 ? n : lesson->n_stops;
}

const DcPlan *dc_scene_plan(const DcLessonScene *scene, guint index) {
  if (!scene->findings || index >= scene->findings->plans->len)
    return NULL;
  const DcPlan *plan = scene->findings->plans->pdata[index];
  return plan->diamonds->len > 0 ? plan : NULL;
}

DcFindings *dc_findings_new(const DcProblem *problem) {
  DcFindings *findings = g_new0(DcFindings, 1);
  findings->problem = dc_problem_ref(problem);
  findings->plans = g_ptr_array_new_with_free_func((GDestroyNotify)dc_plan_unref);
  return findings;
}

void dc_findings_free(DcFindings *findings) {
  dc_problem_unref(findings->problem);
  g_ptr_array_unref(findings->plans);
  g_clear_pointer(&findings->poses, g_array_unref);
  g_free(findings);
}

void dc_findings_solve(DcFindings *findings, const DcProblem *problem, const DcOptions *options,
                       GCancellable *cancellable) {
  DcPlan *plan = NULL;
  if (!g_cancellable_is_cancelled(cancellable))
    plan = dc_solve(problem, options, cancellable, NULL, NULL, NULL);
  g_ptr_array_add(findings->plans, plan ? plan : dc_plan_new(problem, options->method));
}

void dc_pane_draw_stone(const DcPane *pane, const DcLessonScene *scene) {
  dc_paint_stone(pane->cr, &pane->view, pane->palette, scene->problem->stone);
}

void dc_pane_draw_plan(const DcPane *pane, const DcPlan *plan) {
  if (plan)
    dc_paint_diamonds(pane->cr, &pane->view, pane->palette, plan->diamonds, plan->problem, 0);
}

void dc_pane_draw_line(const DcPane *pane, DcPoint from, DcPoint to, DcMark mark) {
  dc_view_add_chain(&pane->view, pane->cr, (DcRing){(DcPoint[]){from, to}, 2});
  dc_mark_path(pane->cr, pane->palette, mark, 1);
}

void dc_pane_draw_label(const DcPane *pane, const char *text, DcPoint place, DcColor color) {
  dc_label_paint(pane->cr, pane->palette, text, place, color,
                 &(DcLabelStyle){{0.5, 0.5}, 1.1, .bold = TRUE, .halo = TRUE});
}
