#include "app/edit/session.h"

#include "app/background.h"
#include "app/worker.h"
#include "model/contacts.h"
#include "model/verify-solid.h"

/* Plans whose values differ by less than this part are as good as each other. */
#define SAME_VALUE 1e-6
#define SLOW_AFTER_SECONDS 3
#define CLOCK_MS 500
#define MAX_PAST_SOLVES 6 /* whose steps come back with their plans, on undo */
/* Time limits of the live fit, in seconds: within a gesture, and otherwise. */
#define BRIEF_FIT 0.1
#define FULL_FIT 3.0

typedef enum {
  STATE_IDLE,
  STATE_FIT_DUE, /* an edit has left the document without a full answer */
  STATE_FITTING,
  STATE_FITTING_BRIEFLY,   /* within a gesture; an edit lets it finish */
  STATE_FITTING_OVERTAKEN, /* and such an edit has come */
  STATE_SOLVE_DUE,         /* waits for the document's check */
  STATE_SOLVING,
} State;

/* How the last solve went, or is going. An edit forgets it. */
typedef struct {
  gboolean suggests_search;
  char *refusal;
  DcIterate *newest;
  DcPlan *lesser;
} Outcome;

struct _DcSession {
  GObject parent;
  DcDocument *document;
  DcPlayer *player;
  GPtrArray *past; /* DcPlayer, oldest first */
  guint shown;     /* the number of the step being replayed; 0 for none */
  DcChecker *checker;
  gboolean live;

  State state;
  DcWorker *worker; /* while fitting or solving */
  DcMethod method;  /* the last solve's */
  gint64 started;
  guint clock;
  Outcome outcome;

  DcPlan *latest;   /* the newest plan seen, current or not */
  GArray *contacts; /* of `latest` */
};

G_DEFINE_FINAL_TYPE(DcSession, dc_session, G_TYPE_OBJECT)

static void announce(DcSession *self) {
  g_signal_emit_by_name(self, "changed");
}

/* Ends whatever was running, and forgets the last outcome. */
static void enter(DcSession *self, State state) {
  g_clear_pointer(&self->worker, dc_worker_drop);
  g_clear_handle_id(&self->clock, g_source_remove);
  g_clear_pointer(&self->outcome.newest, dc_iterate_unref);
  g_clear_pointer(&self->outcome.lesser, dc_plan_unref);
  g_free(self->outcome.refusal);
  self->outcome = (Outcome){0};
  self->state = state;
}

typedef struct {
  DcPlan *plan;
  GArray *contacts;
} ContactSearch;

static void free_contact_search(gpointer data) {
  ContactSearch *search = data;
  dc_plan_unref(search->plan);
  g_array_unref(search->contacts);
  g_free(search);
}

static void find_contacts(gpointer data, GError **error) {
  ContactSearch *search = data;
  const DcProblem *problem = search->plan->problem;
  search->contacts =
      (problem->rough ? dc_gems_find_contacts : dc_contacts_find)(search->plan->diamonds, problem);
}

static void on_contacts_found(gpointer owner, gpointer data, const GError *error) {
  DcSession *self = owner;
  ContactSearch *search = data;
  if (search->plan == self->latest && !self->contacts) {
    self->contacts = g_array_ref(search->contacts);
    announce(self);
  }
}

static void set_latest(DcSession *self, const DcPlan *plan) {
  if (plan == self->latest)
    return;
  g_clear_pointer(&self->latest, dc_plan_unref);
  g_clear_pointer(&self->contacts, g_array_unref);
  self->latest = plan ? dc_plan_ref(plan) : NULL;
  if (plan && plan == dc_document_get(self->document)->plan) {
    ContactSearch *search = g_new0(ContactSearch, 1);
    search->plan = dc_plan_ref(plan);
    dc_background_start(self, find_contacts, on_contacts_found, search, free_contact_search);
  }
}

static gboolean is_better(const DcPlan *plan, const DcPlan *other) {
  double value = dc_diamonds_value(plan->diamonds, plan->problem);
  return dc_diamonds_outrank(plan->diamonds, other->diamonds, plan->problem) &&
         (plan->diamonds->len != other->diamonds->len ||
          value > dc_diamonds_value(other->diamonds, plan->problem) * (1 + SAME_VALUE));
}

/* A plan is no undo step, so solving again must cost neither the earlier diamonds nor what was
 * proved. Returns `earlier` itself if `plan` adds nothing to it. */
static DcPlan *combine(const DcPlan *earlier, const DcPlan *plan) {
  if (!earlier || (earlier->diamonds->len == 0 &&
                   (earlier->ending != DC_ENDING_FINISHED || plan->diamonds->len > 0)))
    return dc_plan_ref(plan);
  gboolean gains = is_better(plan, earlier);
  gboolean confirms = plan->ending == DC_ENDING_FINISHED && !is_better(earlier, plan) &&
                      (earlier->ending != DC_ENDING_FINISHED || plan->z > 0);
  if (!gains && !confirms &&
      (plan->diamonds->len == 0 || plan->value_bound >= earlier->value_bound))
    return dc_plan_ref(earlier);
  DcPlan *both = dc_plan_copy(gains ? plan : earlier);
  if (!gains && plan->ending == DC_ENDING_FINISHED && !is_better(earlier, plan)) {
    both->method = plan->method;
    both->ending = plan->ending;
    both->seconds = plan->seconds;
    both->z = plan->z;
    both->z_low = plan->z_low;
  }
  both->scale_bound = fmin(plan->scale_bound, earlier->scale_bound);
  both->value_bound = fmin(plan->value_bound, earlier->value_bound);
  const DcPlan *other = gains ? earlier : plan;
  if (other->status == DC_STATUS_OPTIMAL && dc_plan_gap(both) <= dc_plan_gap(other) + SAME_VALUE) {
    both->status = DC_STATUS_OPTIMAL;
    both->ending = DC_ENDING_FINISHED;
  }
  return both;
}

static void on_fitted(DcPlan *plan, const GError *error, gpointer data);

static void start_fit(DcSession *self) {
  const DcProject *project = dc_document_get(self->document);
  gboolean brief = dc_document_in_gesture(self->document);
  if (self->state != STATE_FIT_DUE || !self->live || (brief && project->plan))
    return;
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  options.seed = project->options.seed;
  options.effort = project->options.effort;
  options.time_limit = brief ? BRIEF_FIT : fmin(FULL_FIT, project->options.time_limit);
  self->state = brief ? STATE_FITTING_BRIEFLY : STATE_FITTING;
  if (!dc_checker_is_current(self->checker))
    self->state = STATE_FITTING_OVERTAKEN;
  self->worker =
      dc_worker_start(dc_checker_get_problem(self->checker), &options, NULL, on_fitted, self);
}

static void start_solve(DcSession *self);

/* Starts what is due, once the document has been checked, and announces the change. All of it waits
 * for a brief fit to end, so a drag makes one request at a time, always for the newest state. */
static void catch_up(DcSession *self) {
  if (!self->worker && dc_checker_update(self->checker)) {
    if (dc_checker_get_fault(self->checker)->kind == DC_FAULT_NONE)
      (self->state == STATE_SOLVE_DUE ? start_solve : start_fit)(self);
    else if (self->state == STATE_SOLVE_DUE)
      self->state = STATE_IDLE;
  }
  announce(self);
}

/* In a drag, every slow check is overtaken. Its problem still gives a stale fit to show. */
static void on_checked(DcSession *self) {
  if (dc_document_in_gesture(self->document) && dc_checker_get_problem(self->checker) &&
      dc_checker_get_fault(self->checker)->kind == DC_FAULT_NONE)
    start_fit(self);
  catch_up(self);
}

static void on_fitted(DcPlan *plan, const GError *error, gpointer data) {
  DcSession *self = data;
  if (self->state == STATE_FITTING_OVERTAKEN) {
    enter(self, STATE_FIT_DUE);
    set_latest(self, plan ? plan : self->latest);
    catch_up(self);
  } else if (plan) {
    gboolean partial = self->state == STATE_FITTING_BRIEFLY && plan->ending != DC_ENDING_FINISHED;
    g_autoptr(DcPlan) best = combine(dc_document_get(self->document)->plan, plan);
    enter(self, partial ? STATE_FIT_DUE : STATE_IDLE);
    dc_document_set_plan(self->document, best);
  } else {
    enter(self, STATE_IDLE);
    self->outcome.refusal = g_strdup(error->message);
    announce(self);
  }
}

static const DcPlan *recorded_plan(DcPlayer *player) {
  return dc_player_get_recording(player) ? dc_player_get_recording(player)->plan : NULL;
}

/* Sets the steps of a finished solve aside, and brings back those that led to `plan`. */
static void exchange_steps(DcSession *self, const DcPlan *plan) {
  if (recorded_plan(self->player)) {
    if (self->past->len == MAX_PAST_SOLVES)
      g_ptr_array_remove_index(self->past, 0);
    g_ptr_array_add(self->past, dc_player_new());
    dc_player_swap(self->player, self->past->pdata[self->past->len - 1]);
  }
  dc_player_clear(self->player);
  for (guint i = self->past->len; plan && i-- > 0;)
    if (recorded_plan(self->past->pdata[i]) == plan) {
      dc_player_swap(self->player, self->past->pdata[i]);
      g_ptr_array_remove_index(self->past, i);
      return;
    }
}

static void on_played(DcSession *self) {
  const DcRecording *recording = dc_player_get_recording(self->player);
  guint shown =
      recording && dc_session_is_replaying(self)
          ? dc_recording_step(recording,
                              dc_recording_nearest(recording, dc_player_get_position(self->player)))
                ->number
          : 0;
  if (shown != self->shown) {
    self->shown = shown;
    announce(self);
  }
}

static void on_document_changed(DcSession *self, DcChange change) {
  const DcPlan *plan = dc_document_get(self->document)->plan;
  if (change & DC_CHANGE_PROBLEM) {
    dc_checker_invalidate(self->checker);
    gboolean brief = self->state == STATE_FITTING_BRIEFLY || self->state == STATE_FITTING_OVERTAKEN;
    if ((plan && !(change & DC_CHANGE_UNPINNED)) || change & DC_CHANGE_FRESH)
      enter(self, STATE_IDLE);
    else if (brief && dc_document_in_gesture(self->document))
      self->state = STATE_FITTING_OVERTAKEN;
    else
      enter(self, STATE_FIT_DUE);
    exchange_steps(self, plan);
  }
  if (plan || change & DC_CHANGE_FRESH)
    set_latest(self, plan);
  catch_up(self);
}

DcSession *dc_session_new(DcDocument *document) {
  DcSession *self = g_object_new(DC_TYPE_SESSION, NULL);
  self->document = g_object_ref(document);
  self->player = dc_player_new();
  self->past = g_ptr_array_new_with_free_func(g_object_unref);
  self->checker = dc_checker_new(document);
  g_signal_connect_object(self->player, "changed", G_CALLBACK(on_played), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(self->checker, "checked", G_CALLBACK(on_checked), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "changed", G_CALLBACK(on_document_changed), self,
                          G_CONNECT_SWAPPED);
  on_document_changed(self, DC_CHANGE_FRESH);
  return self;
}

DcPlayer *dc_session_get_player(DcSession *self) {
  return self->player;
}

gboolean dc_session_is_replaying(DcSession *self) {
  return !dc_player_is_empty(self->player) && !dc_player_is_at_plan(self->player);
}

void dc_session_set_live(DcSession *self, gboolean live) {
  self->live = live;
  if (!live && self->worker && self->state != STATE_SOLVING)
    enter(self, STATE_FIT_DUE);
  catch_up(self);
}

static void on_iterates(GPtrArray *iterates, gpointer data) {
  DcSession *self = data;
  for (guint i = 0; i < iterates->len; i++)
    if (((const DcIterate *)iterates->pdata[i])->account != DC_ACCOUNT_WINNER) {
      g_clear_pointer(&self->outcome.newest, dc_iterate_unref);
      self->outcome.newest = dc_iterate_ref(iterates->pdata[i]);
    }
  dc_player_add(self->player, iterates);
}

static gboolean is_on_cbc(DcSession *self) {
  return self->method == DC_METHOD_VERTEX_ADDITION &&
         (!self->outcome.newest || self->outcome.newest->kind == DC_ITERATE_RELAXED);
}

static void on_solved(DcPlan *plan, const GError *error, gpointer data) {
  DcSession *self = data;
  gboolean on_cbc = is_on_cbc(self);
  enter(self, STATE_IDLE);
  self->outcome.suggests_search = on_cbc && (!plan || plan->ending == DC_ENDING_TIME_LIMIT);
  if (!plan) {
    self->outcome.refusal = g_strdup(error->message);
    dc_player_clear(self->player);
    announce(self);
    return;
  }
  const DcPlan *earlier = dc_document_get(self->document)->plan;
  g_autoptr(DcPlan) best = combine(earlier, plan);
  if (best == earlier || (earlier && is_better(earlier, plan)))
    self->outcome.lesser = dc_plan_ref(plan);
  if (best != earlier)
    dc_document_set_plan(self->document, best);
  dc_player_finish(self->player, best);
  if (plan->ending == DC_ENDING_STOPPED || plan->problem->rough)
    dc_player_skip(self->player);
  announce(self);
}

static gboolean on_clock(gpointer data) {
  DcSession *self = data;
  self->outcome.suggests_search =
      is_on_cbc(self) && dc_session_get_seconds(self) > SLOW_AFTER_SECONDS;
  announce(self);
  return G_SOURCE_CONTINUE;
}

static void start_solve(DcSession *self) {
  const DcProblem *problem = dc_checker_get_problem(self->checker);
  DcOptions options = dc_document_get(self->document)->options;
  options.retrace = TRUE;
  self->state = STATE_SOLVING;
  self->method = options.method;
  self->started = g_get_monotonic_time();
  self->worker = dc_worker_start(problem, &options, on_iterates, on_solved, self);
  self->clock = g_timeout_add(CLOCK_MS, on_clock, self);
  dc_player_begin(self->player, problem, &options);
  if (problem->rough)
    dc_player_skip(self->player);
}

void dc_session_solve(DcSession *self) {
  enter(self, STATE_SOLVE_DUE);
  catch_up(self);
}

void dc_session_stop(DcSession *self) {
  if (self->worker)
    dc_worker_stop(self->worker);
  else if (self->state == STATE_SOLVE_DUE)
    self->state = STATE_IDLE;
  announce(self);
}

DcActivity dc_session_get_activity(DcSession *self) {
  if (self->state == STATE_SOLVE_DUE || self->state == STATE_SOLVING)
    return DC_ACTIVITY_SOLVING;
  gboolean fit_waits =
      self->live && self->state == STATE_FIT_DUE && !dc_checker_is_current(self->checker);
  return self->worker || fit_waits ? DC_ACTIVITY_FITTING : DC_ACTIVITY_IDLE;
}

const DcPlan *dc_session_get_plan(DcSession *self) {
  return dc_session_get_activity(self) == DC_ACTIVITY_SOLVING
             ? NULL
             : dc_document_get(self->document)->plan;
}

const GArray *dc_session_get_contacts(DcSession *self) {
  return dc_session_get_plan(self) ? self->contacts : NULL;
}

const DcPlan *dc_session_get_stale_plan(DcSession *self) {
  gboolean fitting = dc_session_get_activity(self) == DC_ACTIVITY_FITTING;
  return fitting && !dc_session_get_plan(self) && dc_session_get_fault(self)->kind == DC_FAULT_NONE
             ? self->latest
             : NULL;
}

const DcProblem *dc_session_get_problem(DcSession *self) {
  const DcPlan *plan = dc_document_get(self->document)->plan;
  if (plan)
    return plan->problem;
  return dc_checker_update(self->checker) ? dc_checker_get_problem(self->checker) : NULL;
}

const DcFault *dc_session_get_fault(DcSession *self) {
  return dc_checker_get_fault(self->checker);
}

const char *dc_session_get_refusal(DcSession *self) {
  return self->outcome.refusal;
}

gboolean dc_session_suggests_search(DcSession *self) {
  return self->outcome.suggests_search;
}

const DcPlan *dc_session_get_lesser_plan(DcSession *self) {
  return self->outcome.lesser;
}

double dc_session_get_seconds(DcSession *self) {
  return self->state == STATE_SOLVING
             ? (double)(g_get_monotonic_time() - self->started) / G_USEC_PER_SEC
             : 0;
}

const DcIterate *dc_session_get_newest(DcSession *self) {
  return self->outcome.newest;
}

static void dc_session_dispose(GObject *object) {
  DcSession *self = DC_SESSION(object);
  enter(self, STATE_IDLE);
  g_signal_handlers_disconnect_by_data(self->checker, self);
  g_signal_handlers_disconnect_by_data(self->player, self);
  set_latest(self, NULL);
  dc_player_clear(self->player);
  G_OBJECT_CLASS(dc_session_parent_class)->dispose(object);
}

static void dc_session_finalize(GObject *object) {
  DcSession *self = DC_SESSION(object);
  g_object_unref(self->checker);
  g_object_unref(self->player);
  g_ptr_array_unref(self->past);
  g_object_unref(self->document);
  G_OBJECT_CLASS(dc_session_parent_class)->finalize(object);
}

static void dc_session_class_init(DcSessionClass *class) {
  G_OBJECT_CLASS(class)->dispose = dc_session_dispose;
  G_OBJECT_CLASS(class)->finalize = dc_session_finalize;
  g_signal_new("changed", DC_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void dc_session_init(DcSession *self) {
}
