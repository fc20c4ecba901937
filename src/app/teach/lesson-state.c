#include "app/teach/lesson-state.h"

#include "app/background.h"
#include "app/worker.h"

/* For this long after an edit, old findings stay and a running computation may finish, so that
 * quick lessons follow the pointer without flicker. A timeline waits as long before it solves. */
#define GRACE_MS 150
#define READING_SPEED 0.5 /* leaves time for each caption */

typedef struct {
  const DcLesson *lesson;
  DcOptions options;
  GCancellable *cancellable;
  DcFindings *findings;
} Request;

struct _DcLessonState {
  GObject parent;
  const DcLesson *lesson;
  DcLessonScene scene;
  gboolean active;
  guint grace_timer;
  Request *computing; /* the worker's, or NULL */
  DcPlayer *player;
  DcWorker *worker;
  int stop;               /* the one last gone to, or -1 */
  GPtrArray *undo, *redo; /* DcProblem, the nearest last */
};

G_DEFINE_FINAL_TYPE(DcLessonState, dc_lesson_state, G_TYPE_OBJECT)

static void refresh(DcLessonState *self);

static gboolean has_current_findings(DcLessonState *self) {
  return self->scene.findings && self->scene.findings->problem == self->scene.problem;
}

/* The iterates of a greedy stage, as against those of diamonds that move together. */
static gboolean is_within_stage(const DcIterate *iterate) {
  return iterate->kind != DC_ITERATE_STAGE && iterate->relaxed->len < 2 && iterate->best->len < 2;
}

static void on_iterates(GPtrArray *iterates, gpointer data) {
  DcLessonState *self = data;
  g_autoptr(GPtrArray) shown = g_ptr_array_new_with_free_func((GDestroyNotify)dc_iterate_unref);
  for (guint i = 0; i < iterates->len; i++)
    if (!self->lesson->stages_only || !is_within_stage(iterates->pdata[i]))
      g_ptr_array_add(shown, dc_iterate_ref(iterates->pdata[i]));
  dc_player_add(self->player, shown);
}

static void on_solved(DcPlan *plan, const GError *error, gpointer data) {
  DcLessonState *self = data;
  g_autoptr(DcPlan) none = dc_plan_new(self->scene.problem, self->scene.options.method);
  dc_player_finish(self->player, plan ? plan : none);
  g_clear_pointer(&self->worker, dc_worker_drop);
}

static void start_solving(DcLessonState *self) {
  dc_player_begin(self->player, self->scene.problem, &self->scene.options);
  self->worker =
      dc_worker_start(self->scene.problem, &self->scene.options, on_iterates, on_solved, self);
}

static gboolean on_grace_over(gpointer data) {
  DcLessonState *self = data;
  self->grace_timer = 0;
  if (self->player) {
    start_solving(self);
    return G_SOURCE_REMOVE;
  }
  if (self->computing && self->computing->findings->problem != self->scene.problem)
    g_cancellable_cancel(self->computing->cancellable);
  g_clear_pointer(&self->scene.findings, dc_findings_free);
  g_signal_emit_by_name(self, "changed");
  return G_SOURCE_REMOVE;
}

static void begin_grace(DcLessonState *self) {
  if (!self->grace_timer)
    self->grace_timer = g_timeout_add(GRACE_MS, on_grace_over, self);
}

static void free_request(gpointer data) {
  Request *request = data;
  g_clear_pointer(&request->findings, dc_findings_free);
  g_object_unref(request->cancellable);
  g_free(request);
}

static void work(gpointer data, GError **error) {
  Request *request = data;
  request->lesson->compute(request->findings, &request->options, request->cancellable);
}

static void on_computed(gpointer owner, gpointer data, const GError *error) {
  DcLessonState *self = owner;
  Request *request = data;
  self->computing = NULL;
  if (!g_cancellable_is_cancelled(request->cancellable)) {
    g_clear_pointer(&self->scene.findings, dc_findings_free);
    self->scene.findings = g_steal_pointer(&request->findings);
    g_clear_handle_id(&self->grace_timer, g_source_remove);
  }
  refresh(self);
}

static void start_computing(DcLessonState *self) {
  self->computing = g_new(Request, 1);
  *self->computing = (Request){self->lesson, self->scene.options, g_cancellable_new(),
                               dc_findings_new(self->scene.problem)};
  dc_background_start(self, work, on_computed, self->computing, free_request);
}

static void stop_playing(DcLessonState *self) {
  g_clear_handle_id(&self->grace_timer, g_source_remove);
  g_clear_pointer(&self->worker, dc_worker_drop);
  if (self->player)
    dc_player_clear(self->player);
}

/* Brings what is computed up to date with the scene. */
static void refresh(DcLessonState *self) {
  if (self->active && self->player) {
    stop_playing(self);
    begin_grace(self);
  } else if (self->active && self->lesson->compute && !has_current_findings(self)) {
    begin_grace(self);
    if (!self->computing)
      start_computing(self);
  }
  g_signal_emit_by_name(self, "changed");
}

static void dc_lesson_state_finalize(GObject *object) {
  DcLessonState *self = DC_LESSON_STATE(object);
  dc_lesson_state_set_active(self, FALSE);
  g_clear_object(&self->player);
  dc_scene_clear(&self->scene);
  g_ptr_array_unref(self->undo);
  g_ptr_array_unref(self->redo);
  G_OBJECT_CLASS(dc_lesson_state_parent_class)->finalize(object);
}

static void dc_lesson_state_class_init(DcLessonStateClass *class) {
  G_OBJECT_CLASS(class)->finalize = dc_lesson_state_finalize;
  g_signal_new("changed", DC_TYPE_LESSON_STATE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               0);
}

static void dc_lesson_state_init(DcLessonState *self) {
  self->stop = -1;
  self->undo = g_ptr_array_new_with_free_func((GDestroyNotify)dc_problem_unref);
  self->redo = g_ptr_array_new_with_free_func((GDestroyNotify)dc_problem_unref);
}

DcLessonState *dc_lesson_state_new(const DcLesson *lesson) {
  DcLessonState *self = g_object_new(DC_TYPE_LESSON_STATE, NULL);
  self->lesson = lesson;
  self->scene = dc_scene_make(lesson);
  if (!lesson->draw) {
    self->player = dc_player_new();
    dc_player_set_speed(self->player, READING_SPEED);
  }
  return self;
}

void dc_lesson_state_set_active(DcLessonState *self, gboolean active) {
  self->active = active;
  if (active) {
    refresh(self);
    return;
  }
  stop_playing(self);
  if (self->computing)
    g_cancellable_cancel(self->computing->cancellable);
}

const DcLesson *dc_lesson_state_get_lesson(DcLessonState *self) {
  return self->lesson;
}

const DcLessonScene *dc_lesson_state_get_scene(DcLessonState *self) {
  return &self->scene;
}

DcPlayer *dc_lesson_state_get_player(DcLessonState *self) {
  return self->player;
}

gboolean dc_lesson_state_is_ready(DcLessonState *self) {
  return !self->lesson->compute || self->scene.findings;
}

void dc_lesson_state_set_shapes(DcLessonState *self, const DcShape *stone, const DcShape *diamond) {
  DcLessonScene *scene = &self->scene;
  dc_scene_pose(scene, self->lesson, stone ? stone : scene->problem->stone,
                diamond ? diamond : dc_scene_diamond(scene));
  refresh(self);
}

void dc_lesson_state_set_dial(DcLessonState *self, guint index, double value) {
  const DcDial *dial = &self->lesson->dials[index];
  value = CLAMP(round(value / dial->step) * dial->step, dial->min, dial->max);
  if (value == self->scene.dials[index])
    return;
  if (dc_scene_set_dial(&self->scene, self->lesson, index, value))
    refresh(self);
  else
    g_signal_emit_by_name(self, "changed");
}

gboolean dc_lesson_state_step(DcLessonState *self, int way) {
  double stops[DC_LESSON_MAX_STOPS];
  int n = (int)dc_scene_stops(&self->scene, self->lesson, stops), next = MIN(self->stop, n) + way;
  if (next < 0 || next >= n)
    return FALSE;
  self->stop = next;
  dc_lesson_state_set_dial(self, 0, stops[next]);
  return TRUE;
}

/* Stops that are yet to be computed are gone through from the scene as it stands. */
void dc_lesson_state_enter(DcLessonState *self, int way) {
  self->stop = way > 0 ? -1 : DC_LESSON_MAX_STOPS;
  if (!self->lesson->find_stops || self->scene.findings)
    dc_lesson_state_step(self, way);
}

void dc_lesson_state_remember(DcLessonState *self) {
  g_ptr_array_add(self->undo, dc_problem_ref(self->scene.problem));
  g_ptr_array_set_size(self->redo, 0);
}

gboolean dc_lesson_state_can_travel(DcLessonState *self, int way) {
  return (way < 0 ? self->undo : self->redo)->len > 0;
}

void dc_lesson_state_travel(DcLessonState *self, int way) {
  GPtrArray *from = way < 0 ? self->undo : self->redo;
  g_autoptr(DcProblem) problem = g_ptr_array_steal_index(from, from->len - 1);
  g_ptr_array_add(way < 0 ? self->redo : self->undo, dc_problem_ref(self->scene.problem));
  dc_lesson_state_set_shapes(self, problem->stone, dc_problem_design(problem, 0)->shape);
}

void dc_lesson_state_reset(DcLessonState *self) {
  dc_lesson_state_remember(self);
  dc_scene_clear(&self->scene);
  self->scene = dc_scene_make(self->lesson);
  refresh(self);
}
