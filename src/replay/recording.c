#include "replay/recording.h"

#define MAX_STRIDE (1u << 20)

static void clear_step(gpointer data) {
  dc_iterate_unref(((DcStep *)data)->iterate);
}

static GArray *step_array_new(void) {
  GArray *steps = g_array_new(FALSE, FALSE, sizeof(DcStep));
  g_array_set_clear_func(steps, clear_step);
  return steps;
}

static gsize array_bytes(GArray *array) {
  return (gsize)array->len * g_array_get_element_size(array);
}

static gsize iterate_bytes(const DcIterate *iterate) {
  gsize bytes = array_bytes(iterate->settled) + array_bytes(iterate->relaxed) +
                array_bytes(iterate->best) + array_bytes(iterate->crossings) +
                array_bytes(iterate->added) + array_bytes(iterate->carried);
  if (iterate->milp)
    bytes += array_bytes(iterate->milp->columns) + array_bytes(iterate->milp->rows) +
             array_bytes(iterate->milp->terms);
  return bytes;
}

/* How much a step tells; 0 for routine ones. */
static int weight(const DcStep *step) {
  if (step->iterate->kind == DC_ITERATE_STAGE)
    return 2;
  return (step->iterate->actions & (DC_ACTION_IMPROVED_FIT | DC_ACTION_FINISHED)) != 0;
}

static void keep(GArray *steps, const DcStep *step) {
  g_array_append_vals(steps, step, 1);
  dc_iterate_ref(step->iterate);
}

/* Keeps `head` steps, the last, and the most telling of each of `middle` even runs between. */
static GArray *pick_steps(const DcRecording *recording, guint head, guint middle) {
  GArray *picked = step_array_new();
  guint last = recording->steps->len - 1, between = last - head;
  for (guint i = 0; i < head; i++)
    keep(picked, dc_recording_step(recording, i));
  for (guint run = 0; run < middle; run++) {
    guint from = head + between * run / middle, to = head + between * (run + 1) / middle;
    const DcStep *choice = dc_recording_step(recording, from);
    for (guint i = from + 1; i < to; i++)
      if (weight(dc_recording_step(recording, i)) >= weight(choice))
        choice = dc_recording_step(recording, i);
    keep(picked, choice);
  }
  keep(picked, dc_recording_step(recording, last));
  return picked;
}

static void thin(DcRecording *recording) {
  GArray *picked =
      pick_steps(recording, DC_RECORDING_HEAD, (recording->steps->len - 1 - DC_RECORDING_HEAD) / 2);
  g_array_unref(recording->steps);
  recording->steps = picked;
  recording->stride = MIN(recording->stride * 2, MAX_STRIDE);
  recording->bytes = 0;
  for (guint i = 0; i < picked->len; i++)
    recording->bytes += iterate_bytes(dc_recording_step(recording, i)->iterate);
}

/* The newest step is held only until the next one comes, unless it is on the stride or telling. */
static void drop_passing_step(DcRecording *recording) {
  if (recording->steps->len <= DC_RECORDING_HEAD)
    return;
  const DcStep *newest = dc_recording_step(recording, recording->steps->len - 1);
  if (weight(newest) > 0 || newest->rank % recording->stride == 0)
    return;
  recording->bytes -= iterate_bytes(newest->iterate);
  g_array_remove_index(recording->steps, recording->steps->len - 1);
}

DcRecording *dc_recording_new(const DcProblem *problem, const DcOptions *options) {
  DcRecording *recording = g_new0(DcRecording, 1);
  recording->problem = dc_problem_ref(problem);
  recording->options = *options;
  recording->steps = step_array_new();
  recording->stride = 1;
  return recording;
}

void dc_recording_free(DcRecording *recording) {
  dc_problem_unref(recording->problem);
  g_array_unref(recording->steps);
  g_clear_pointer(&recording->plan, dc_plan_unref);
  g_free(recording);
}

void dc_recording_add(DcRecording *recording, const DcIterate *iterate) {
  g_return_if_fail(recording->plan == NULL);
  if (iterate->kind == DC_ITERATE_STAGE && !dc_recording_has_several(recording))
    return;
  guint number = dc_recording_total(recording) + 1;
  drop_passing_step(recording);
  DcStep step = {dc_iterate_ref(iterate), number, recording->seen[iterate->kind]++, FALSE};
  g_array_append_val(recording->steps, step);
  recording->bytes += iterate_bytes(iterate);
  if (recording->steps->len >= DC_RECORDING_MAX_STEPS ||
      (recording->bytes > DC_RECORDING_MAX_BYTES && recording->steps->len > DC_RECORDING_HEAD + 1))
    thin(recording);
}

void dc_recording_finish(DcRecording *recording, const DcPlan *plan) {
  g_return_if_fail(recording->plan == NULL);
  DcStep step = {dc_iterate_new(DC_ITERATE_STAGE), dc_recording_total(recording) + 1,
                 recording->seen[DC_ITERATE_STAGE], TRUE};
  step.iterate->bound = plan->scale_bound;
  g_array_append_vals(step.iterate->settled, plan->diamonds->data, plan->diamonds->len);
  g_array_append_val(recording->steps, step);
  recording->plan = dc_plan_ref(plan);
}

DcRecording *dc_recording_excerpt(const DcRecording *recording, guint limit) {
  DcRecording *excerpt = dc_recording_new(recording->problem, &recording->options);
  excerpt->plan = recording->plan ? dc_plan_ref(recording->plan) : NULL;
  if (recording->steps->len > limit) {
    guint head = MIN(DC_RECORDING_HEAD, limit / 2);
    g_array_unref(excerpt->steps);
    excerpt->steps = pick_steps(recording, head, limit - head - 1);
    return excerpt;
  }
  for (guint i = 0; i < recording->steps->len; i++)
    keep(excerpt->steps, dc_recording_step(recording, i));
  return excerpt;
}

guint dc_recording_nearest(const DcRecording *recording, double position) {
  return (guint)fmin(fmax(round(position), 0), recording->steps->len - 1);
}

guint dc_recording_find(const DcRecording *recording, guint number) {
  guint index = recording->steps->len - 1;
  while (index > 0 && dc_recording_step(recording, index)->number > number)
    index--;
  return index;
}

guint dc_recording_total(const DcRecording *recording) {
  guint n = recording->steps->len;
  return n > 0 ? dc_recording_step(recording, n - 1)->number : 0;
}
