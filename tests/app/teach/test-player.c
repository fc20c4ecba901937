#include "app/teach/player.h"
#include "support/recordings.h"

static void add_steps(DcPlayer *player, guint n) {
  g_autoptr(GPtrArray) batch = g_ptr_array_new_with_free_func((GDestroyNotify)dc_iterate_unref);
  for (guint i = 0; i < n; i++)
    g_ptr_array_add(batch, dc_test_relaxed(dc_test_diamond(1, 0, 0), 0));
  dc_player_add(player, batch);
}

static DcPlayer *player_with(guint n) {
  g_autoptr(DcProblem) problem = dc_test_slotted_problem();
  DcOptions options = dc_options_default(DC_METHOD_VERTEX_ADDITION);
  DcPlayer *player = dc_player_new();
  g_assert_true(dc_player_is_empty(player));
  dc_player_begin(player, problem, &options);
  add_steps(player, n);
  return player;
}

static void finish(DcPlayer *player, DcEnding ending) {
  g_autoptr(DcPlan) plan =
      dc_plan_new(dc_player_get_recording(player)->problem, DC_METHOD_VERTEX_ADDITION);
  plan->ending = ending;
  dc_player_finish(player, plan);
}

static void glide_to(DcPlayer *player, double position) {
  while (dc_player_get_position(player) != position)
    g_main_context_iteration(NULL, TRUE);
}

static void test_plays_to_the_plan(void) {
  g_autoptr(DcPlayer) player = player_with(3);
  finish(player, DC_ENDING_FINISHED);
  g_assert_false(dc_player_is_at_plan(player));
  dc_player_set_speed(player, 8);
  glide_to(player, 3);
  g_assert_true(dc_player_is_at_plan(player));
  g_assert_false(dc_player_get_playing(player));
  dc_player_set_playing(player, TRUE);
  g_assert_cmpfloat(dc_player_get_position(player), ==, 0);
}

static void test_skip_shows_the_plan(void) {
  g_autoptr(DcPlayer) player = player_with(30);
  finish(player, DC_ENDING_STOPPED);
  dc_player_skip(player);
  g_assert_true(dc_player_is_at_plan(player));
  dc_player_clear(player);
  g_assert_false(dc_player_is_at_plan(player));
  g_assert_null(dc_player_get_recording(player));
}

static void test_steps_add_up(void) {
  g_autoptr(DcPlayer) player = player_with(5);
  dc_player_step(player, -1);
  for (int i = 0; i < 3; i++)
    dc_player_step(player, 1);
  g_assert_false(dc_player_get_playing(player));
  glide_to(player, 3);
  dc_player_step(player, 10);
  glide_to(player, 4);
}

static void test_skip_follows_the_solve(void) {
  g_autoptr(DcPlayer) player = player_with(5);
  dc_player_skip(player);
  add_steps(player, 4);
  g_assert_cmpfloat(dc_player_get_position(player), ==, 8);
  finish(player, DC_ENDING_FINISHED);
  g_assert_true(dc_player_is_at_plan(player));
}

static void test_thinning_keeps_the_place(void) {
  g_autoptr(DcPlayer) player = player_with(1500);
  dc_player_seek(player, 999);
  add_steps(player, 10000);
  const DcStep *step =
      dc_recording_step(dc_player_get_recording(player), (guint)dc_player_get_position(player));
  g_assert_cmpuint(step->number, <=, 1000);
  g_assert_cmpuint(step->number, >, 980);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/player/plays-to-the-plan", test_plays_to_the_plan);
  g_test_add_func("/player/skip-shows-the-plan", test_skip_shows_the_plan);
  g_test_add_func("/player/steps-add-up", test_steps_add_up);
  g_test_add_func("/player/skip-follows-the-solve", test_skip_follows_the_solve);
  g_test_add_func("/player/thinning-keeps-the-place", test_thinning_keeps_the_place);
  return g_test_run();
}
