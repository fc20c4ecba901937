/* Each lesson's scene must go on showing its idea as the solvers change. */
#include <pango/pango.h>

#include "app/teach/lessons/all.h"
#include "app/teach/study.h"
#include "support/shapes.h"

static void settle(DcStudy *study) {
  const DcScene *scene = dc_study_get_scene(study);
  DcPlayer *player = dc_study_get_player(study);
  while (player ? !dc_player_get_recording(player) || !dc_player_get_recording(player)->plan
                : dc_study_get_lesson(study)->compute &&
                      (!scene->findings || scene->findings->problem != scene->problem))
    g_main_context_iteration(NULL, TRUE);
}

static DcStudy *open_study(const DcLesson *lesson) {
  DcStudy *study = dc_study_new(lesson);
  dc_study_set_active(study, TRUE);
  settle(study);
  return study;
}

static void expect_caption(DcStudy *study, const char *part) {
  g_autofree char *text = dc_study_get_lesson(study)->caption(dc_study_get_scene(study));
  if (!strstr(text, part))
    g_assert_cmpstr(text, ==, part);
}

static double scale_of(DcStudy *study, guint plan) {
  return dc_plan_diamond(dc_scene_plan(dc_study_get_scene(study), plan), 0)->pose.scale;
}

static guint count_steps(DcStudy *study, DcAction action) {
  const DcRecording *recording = dc_player_get_recording(dc_study_get_player(study));
  guint n = 0;
  for (guint i = 0; i < recording->steps->len; i++)
    n += (dc_recording_step(recording, i)->iterate->actions & action) != 0;
  return n;
}

static void test_markup(void) {
  for (guint i = 0; i < dc_lesson_count(); i++)
    g_assert_true(pango_parse_markup(dc_lesson_get(i)->text, -1, 0, NULL, NULL, NULL, NULL));
}

static void test_half_planes(void) {
  g_autoptr(DcStudy) study = open_study(&dc_lesson_half_planes);
  expect_caption(study, "describe it exactly");
  g_autoptr(DcShape) stone =
      DC_TEST_SHAPE({0, 50}, {40, 20}, {90, 20}, {99, 50}, {90, 80}, {40, 80});
  dc_study_set_shapes(study, stone, NULL);
  dc_study_set_dial(study, 0, 1);
  expect_caption(study, "−0.60 x − 0.80 y ≤ −40.0");
}

static void test_notch(void) {
  g_autoptr(DcStudy) study = open_study(&dc_lesson_notch);
  g_assert_cmpfloat(scale_of(study, 0), <, 0.7 * scale_of(study, 1));
  g_autoptr(DcShape) hook = dc_test_hook();
  dc_study_set_shapes(study, hook, NULL);
  settle(study);
  expect_caption(study, "No point lies in every half-plane");
}

static void test_angle(void) {
  g_autoptr(DcStudy) study = open_study(&dc_lesson_angle);
  expect_caption(study, "a trap");
  dc_study_set_dial(study, 0, 115);
  expect_caption(study, "gets stuck at 122°");
}

/* tan θ = (1 - α) / α, and f² = α² + (1 - α)². */
static void test_average(void) {
  g_autoptr(DcStudy) study = open_study(&dc_lesson_average);
  dc_study_set_dial(study, 0, 0.8);
  expect_caption(study, "θ = 14.0°, at f = 0.825");
  dc_study_set_dial(study, 0, 0.5);
  dc_study_set_dial(study, 1, 120);
  expect_caption(study, "θ = 60.0°, at f = 0.500");
}

static void test_breakpoints(void) {
  g_autoptr(DcStudy) study = open_study(&dc_lesson_breakpoints);
  const DcScene *scene = dc_study_get_scene(study);
  double best = scale_of(study, 0), worst = best;
  for (guint i = 1; i < scene->findings->plans->len; i++) {
    g_assert_cmpfloat(dc_scene_plan(scene, i)->z_low, <=, best * best * (1 + 1e-6));
    g_assert_cmpfloat(dc_scene_plan(scene, i)->z, >=, best * best);
    worst = fmin(worst, scale_of(study, i));
  }
  g_assert_cmpfloat(worst, <, 0.99 * best);
  dc_study_set_dial(study, 0, 3.1);
  g_assert_cmpfloat(scene->options.breakpoint_width, ==, 3);
}

static void test_addition(void) {
  g_autoptr(DcStudy) study = open_study(&dc_lesson_addition);
  guint n = dc_recording_total(dc_player_get_recording(dc_study_get_player(study)));
  g_assert_cmpuint(n, >=, 9);
  g_assert_cmpuint(n, <=, 15);
  g_assert_cmpuint(count_steps(study, DC_ACTION_ADDED_VERTEX), >=, n - 4);
}

static void test_greedy(void) {
  g_autoptr(DcStudy) study = open_study(&dc_lesson_greedy);
  dc_study_set_dial(study, 0, 3);
  settle(study);
  g_assert_cmpuint(dc_recording_total(dc_player_get_recording(dc_study_get_player(study))), ==, 4);
}

static void test_pair(void) {
  g_autoptr(DcStudy) study = open_study(&dc_lesson_pair);
  g_assert_cmpuint(count_steps(study, DC_ACTION_PARTED_PAIR), >, 0);
  g_assert_cmpuint(count_steps(study, DC_ACTION_IMPROVED_FIT), >, 0);
}

static void test_comparison(void) {
  g_autoptr(DcStudy) study = open_study(&dc_lesson_comparison);
  const DcPlan *plan = dc_scene_plan(dc_study_get_scene(study), 0);
  g_assert_cmpfloat(dc_plan_area(plan), >, 1.05 * dc_diamonds_area(plan->greedy, plan->problem));
}

static void test_newest_edit_wins(void) {
  g_autoptr(DcStudy) study = open_study(&dc_lesson_notch);
  g_autoptr(DcShape) square = dc_test_rectangle(0, 0, 10, 10);
  for (int side = 20; side <= 60; side++) {
    g_autoptr(DcShape) stone = dc_test_rectangle(0, 0, side, side);
    dc_study_set_shapes(study, stone, square);
    g_main_context_iteration(NULL, FALSE);
  }
  settle(study);
  g_assert_cmpfloat_with_epsilon(scale_of(study, 0), 6, 1e-4);
  dc_study_reset(study);
  settle(study);
  expect_caption(study, "keep only");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/lessons/markup", test_markup);
  g_test_add_func("/lessons/half-planes", test_half_planes);
  g_test_add_func("/lessons/notch", test_notch);
  g_test_add_func("/lessons/angle", test_angle);
  g_test_add_func("/lessons/average", test_average);
  g_test_add_func("/lessons/breakpoints", test_breakpoints);
  g_test_add_func("/lessons/addition", test_addition);
  g_test_add_func("/lessons/greedy", test_greedy);
  g_test_add_func("/lessons/comparison", test_comparison);
  g_test_add_func("/lessons/newest-edit-wins", test_newest_edit_wins);
  g_test_add_func("/lessons/pair", test_pair);
  return g_test_run();
}
