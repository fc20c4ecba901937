#include "replay/playhead.h"
#include "support/recordings.h"

#define LONG_RUN 50000
#define IMPROVES_EVERY 1000

static DcRecording *empty_recording(void) {
  g_autoptr(DcProblem) problem = dc_test_slotted_problem();
  DcOptions options = dc_options_default(DC_METHOD_VERTEX_ADDITION);
  return dc_recording_new(problem, &options);
}

static DcRecording *long_recording(guint n) {
  DcRecording *recording = empty_recording();
  for (guint i = 1; i <= n; i++) {
    g_autoptr(DcIterate) iterate = dc_test_relaxed(
        dc_test_diamond(1, 0, 0), i % IMPROVES_EVERY == 7 ? DC_ACTION_IMPROVED_FIT : 0);
    dc_recording_add(recording, iterate);
    g_assert_cmpuint(recording->steps->len, <, DC_RECORDING_MAX_STEPS);
    g_assert_cmpuint(dc_recording_total(recording), ==, i);
  }
  return recording;
}

static void test_thinning(void) {
  g_autoptr(DcRecording) recording = long_recording(LONG_RUN);
  guint improvements = 0;
  for (guint i = 0, before = 0; i < recording->steps->len; i++) {
    const DcStep *step = dc_recording_step(recording, i);
    if (i < DC_RECORDING_HEAD)
      g_assert_cmpuint(step->number, ==, i + 1);
    g_assert_cmpuint(step->number, >, before);
    g_assert_cmpuint(step->number - before, <=, LONG_RUN / 200);
    g_assert_cmpuint(dc_recording_find(recording, step->number), ==, i);
    improvements += step->iterate->actions != 0;
    before = step->number;
  }
  g_assert_cmpuint(improvements, ==, LONG_RUN / IMPROVES_EVERY);
}

static void test_large_models(void) {
  g_autoptr(DcRecording) recording = empty_recording();
  g_autoptr(DcMilp) milp = dc_milp_new();
  gsize size = 1 << 20;
  g_array_set_size(milp->terms, size / sizeof(DcMilpTerm));
  for (guint i = 0; i < 500; i++) {
    g_autoptr(DcIterate) iterate = dc_test_relaxed(dc_test_diamond(1, 0, 0), 0);
    iterate->milp = dc_milp_ref(milp);
    dc_recording_add(recording, iterate);
    g_assert_cmpuint(recording->steps->len * size, <=, DC_RECORDING_MAX_BYTES);
  }
}

static void test_excerpt(void) {
  for (guint n = 1; n < 3000; n = n * 3 / 2 + 1) {
    g_autoptr(DcRecording) recording = long_recording(n);
    g_autoptr(DcRecording) excerpt = dc_recording_excerpt(recording, 40);
    g_assert_cmpuint(excerpt->steps->len, ==, MIN(n, 40));
    g_assert_cmpuint(dc_recording_total(excerpt), ==, n);
    for (guint i = 0; i < MIN(n, 12); i++)
      g_assert_cmpuint(dc_recording_step(excerpt, i)->number, ==, i + 1);
    for (guint i = 1; i < excerpt->steps->len; i++)
      g_assert_cmpuint(dc_recording_step(excerpt, i)->number, >,
                       dc_recording_step(excerpt, i - 1)->number);
  }
}

static void test_single_stage_is_left_out(void) {
  g_autoptr(DcRecording) recording = empty_recording();
  g_autoptr(DcIterate) stage = dc_iterate_new(DC_ITERATE_STAGE);
  dc_recording_add(recording, stage);
  g_assert_cmpuint(recording->steps->len, ==, 0);
}

static void test_pace(void) {
  static const guint lengths[] = {13, 40, 300, LONG_RUN};
  for (guint k = 0; k < G_N_ELEMENTS(lengths); k++) {
    g_autoptr(DcRecording) recording = long_recording(lengths[k]);
    DcPlayhead playhead = {0};
    dc_playhead_advance(&playhead, recording, 12);
    g_assert_cmpfloat(playhead.position, <=, 12);
    dc_playhead_advance(&playhead, recording, 18);
    g_assert_cmpfloat(playhead.position, ==, recording->steps->len - 1);
  }
}

static void test_rest_then_glide(void) {
  g_autoptr(DcRecording) recording = long_recording(3);
  DcPlayhead playhead = {0};
  dc_playhead_advance(&playhead, recording, 0.8);
  g_assert_cmpfloat(playhead.position, ==, 0);
  for (int frame = 0; frame < 300; frame++) {
    double before = playhead.position;
    dc_playhead_advance(&playhead, recording, 1.0 / 60);
    g_assert_cmpfloat(playhead.position, >=, before);
    g_assert_cmpfloat(playhead.position, <, before + 0.05);
  }
  g_assert_cmpfloat(playhead.position, ==, 2);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/recording/thinning", test_thinning);
  g_test_add_func("/recording/large-models", test_large_models);
  g_test_add_func("/recording/excerpt", test_excerpt);
  g_test_add_func("/recording/single-stage", test_single_stage_is_left_out);
  g_test_add_func("/recording/pace", test_pace);
  g_test_add_func("/recording/rest-then-glide", test_rest_then_glide);
  return g_test_run();
}
