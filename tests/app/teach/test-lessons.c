/* Each lesson's scene must go on showing its idea as the solvers change. */
#include <pango/pango.h>

#include "app/teach/lesson-state.h"
#include "app/teach/lessons/all.h"
#include "support/shapes.h"
#include "wording/caption.h"

static void settle(DcLessonState *state) {
  const DcLessonScene *scene = dc_lesson_state_get_scene(state);
  DcPlayer *player = dc_lesson_state_get_player(state);
  while (player ? !dc_player_get_recording(player) || !dc_player_get_recording(player)->plan
                : dc_lesson_state_get_lesson(state)->compute &&
                      (!scene->findings || scene->findings->problem != scene->problem))
    g_main_context_iteration(NULL, TRUE);
}

static DcLessonState *open_state(const DcLesson *lesson) {
  DcLessonState *state = dc_lesson_state_new(lesson);
  dc_lesson_state_set_active(state, TRUE);
  settle(state);
  return state;
}

static void expect_caption(DcLessonState *state, const char *part) {
  g_autofree char *text =
      dc_lesson_state_get_lesson(state)->caption(dc_lesson_state_get_scene(state));
  if (!strstr(text, part))
    g_assert_cmpstr(text, ==, part);
}

static double scale_of(DcLessonState *state, guint plan) {
  return dc_plan_diamond(dc_scene_plan(dc_lesson_state_get_scene(state), plan), 0)->pose.scale;
}

static guint count_steps(DcLessonState *state, DcAction action) {
  const DcRecording *recording = dc_player_get_recording(dc_lesson_state_get_player(state));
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
  g_autoptr(DcLessonState) state = open_state(&dc_lesson_half_planes);
  expect_caption(state, "describe it exactly");
  g_autoptr(DcShape) stone =
      DC_TEST_SHAPE({0, 50}, {40, 20}, {90, 20}, {99, 50}, {90, 80}, {40, 80});
  dc_lesson_state_set_shapes(state, stone, NULL);
  dc_lesson_state_set_dial(state, 0, 1);
  expect_caption(state, "−0.60 x − 0.80 y ≤ −40.0");
}

static void test_notch(void) {
  g_autoptr(DcLessonState) state = open_state(&dc_lesson_notch);
  g_assert_cmpfloat(scale_of(state, 0), <, 0.7 * scale_of(state, 1));
  g_autoptr(DcShape) hook = dc_test_hook();
  dc_lesson_state_set_shapes(state, hook, NULL);
  settle(state);
  expect_caption(state, "No point lies in every half-plane");
}

static void test_angle(void) {
  g_autoptr(DcLessonState) state = open_state(&dc_lesson_angle);
  expect_caption(state, "a trap");
  dc_lesson_state_set_dial(state, 0, 115);
  expect_caption(state, "gets stuck at 122°");
}

/* tan θ = (1 - α) / α, and f² = α² + (1 - α)². */
static void test_average(void) {
  g_autoptr(DcLessonState) state = open_state(&dc_lesson_average);
  dc_lesson_state_set_dial(state, 0, 0.8);
  expect_caption(state, "θ = 14.0°, at f = 0.825");
  dc_lesson_state_set_dial(state, 0, 0.5);
  dc_lesson_state_set_dial(state, 1, 120);
  expect_caption(state, "θ = 60.0°, at f = 0.500");
}

static void test_breakpoints(void) {
  g_autoptr(DcLessonState) state = open_state(&dc_lesson_breakpoints);
  const DcLessonScene *scene = dc_lesson_state_get_scene(state);
  double best = scale_of(state, 0), worst = best;
  for (guint i = 1; i < scene->findings->plans->len; i++) {
    g_assert_cmpfloat(dc_scene_plan(scene, i)->z_low, <=, best * best * (1 + 1e-6));
    g_assert_cmpfloat(dc_scene_plan(scene, i)->z, >=, best * best);
    worst = fmin(worst, scale_of(state, i));
  }
  g_assert_cmpfloat(worst, <, 0.99 * best);
  dc_lesson_state_set_dial(state, 0, 3.1);
  g_assert_cmpfloat(scene->options.breakpoint_width, ==, 3);
}

static void test_addition(void) {
  g_autoptr(DcLessonState) state = open_state(&dc_lesson_addition);
  guint n = dc_recording_total(dc_player_get_recording(dc_lesson_state_get_player(state)));
  g_assert_cmpuint(n, >=, 9);
  g_assert_cmpuint(n, <=, 15);
  g_assert_cmpuint(count_steps(state, DC_ACTION_ADDED_VERTEX), >=, n - 4);
}

static void test_greedy(void) {
  g_autoptr(DcLessonState) state = open_state(&dc_lesson_greedy);
  dc_lesson_state_set_dial(state, 0, 3);
  settle(state);
  g_assert_cmpuint(dc_recording_total(dc_player_get_recording(dc_lesson_state_get_player(state))),
                   ==, 4);
}

/* Added vertices push the pair apart before it is any good, and no step repeats the one before. */
static void test_pair(void) {
  g_autoptr(DcLessonState) state = open_state(&dc_lesson_pair);
  const DcRecording *recording = dc_player_get_recording(dc_lesson_state_get_player(state));
  const DcIterate *first = dc_recording_step(recording, 2)->iterate; /* after greedy's two */
  double area = INFINITY;
  guint added = 0;
  for (guint i = 2; i + 1 < recording->steps->len; i++) {
    const DcIterate *iterate = dc_recording_step(recording, i)->iterate;
    g_autofree char *caption = dc_caption_sentence(recording, i);
    g_autofree char *next = dc_caption_sentence(recording, i + 1);
    g_assert_cmpstr(caption, !=, next);
    g_assert_cmpuint(iterate->relaxed->len, ==, 2);
    for (guint k = 0; k < 2; k++) {
      DcPoint was = g_array_index(first->relaxed, DcDiamond, k).pose.offset;
      DcPoint is = g_array_index(iterate->relaxed, DcDiamond, k).pose.offset;
      g_assert_cmpfloat(dc_point_distance(was, is), <, 15);
    }
    g_assert_cmpfloat(dc_diamonds_area(iterate->relaxed, recording->problem), <, area * 1.001);
    area = dc_diamonds_area(iterate->relaxed, recording->problem);
    g_assert_true(added >= 3 || !(iterate->actions & DC_ACTION_IMPROVED_FIT));
    added += iterate->added->len;
  }
  g_assert_cmpuint(added, >=, 3);
  const DcPlan *plan = recording->plan;
  g_assert_cmpfloat(dc_plan_area(plan), >, 1.03 * dc_diamonds_area(plan->greedy, plan->problem));
}

static void test_comparison(void) {
  g_autoptr(DcLessonState) state = open_state(&dc_lesson_comparison);
  const DcPlan *plan = dc_scene_plan(dc_lesson_state_get_scene(state), 0);
  g_assert_cmpfloat(dc_plan_area(plan), >, 1.05 * dc_diamonds_area(plan->greedy, plan->problem));
}

static void test_newest_edit_wins(void) {
  g_autoptr(DcLessonState) state = open_state(&dc_lesson_notch);
  g_autoptr(DcShape) square = dc_test_rectangle(0, 0, 10, 10);
  for (int side = 20; side <= 60; side++) {
    g_autoptr(DcShape) stone = dc_test_rectangle(0, 0, side, side);
    dc_lesson_state_set_shapes(state, stone, square);
    g_main_context_iteration(NULL, FALSE);
  }
  settle(state);
  g_assert_cmpfloat_with_epsilon(scale_of(state, 0), 6, 1e-4);
  dc_lesson_state_reset(state);
  settle(state);
  expect_caption(state, "keep only");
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
