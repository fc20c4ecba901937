#include "app/edit/session.h"

#include "app/background.h"
#include "app/worker.h"
#include "model/contacts.h"

/* Plans whose values differ by less than this part are as good as each other. */
#define SAME_VALUE 1e-6
#define SLOW_AFTER_MS 3000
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
  gboolean suggests_search, kept_earlier;
  char *refusal;
} Outcome;

struct _DcSession {
  GObject parent;
  DcDocument *document;
  DcPlayer *player;
  DcChecker *checker;
  gboolean live;

  State state;
  DcWorker *worker; /* while fitting or solving */
  DcMethod method;  /* the last solve's */
  guint slow_timer;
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
  g_clear_handle_id(&self->slow_timer, g_source_remove);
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
  search->contacts = dc_contacts_find(search->plan->diamonds, search->plan->problem);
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
    enter(self, partial ? STATE_FIT_DUE : STATE_IDLE);
    dc_document_set_plan(self->document, plan);
  } else {
    enter(self, STATE_IDLE);
    self->outcome.refusal = g_strdup(error->message);
    announce(self);
  }
}

static void on_document_changed(DcSession *self, DcChange change) {
  const DcPlan *plan = dc_document_get(self->document)->plan;
  if (change & DC_CHANGE_PROBLEM) {
    dc_checker_invalidate(self->checker);
    gboolean brief = self->state == STATE_FITTING_BRIEFLY || self->state == STATE_FITTING_OVERTAKEN;
    if (plan || change & DC_CHANGE_FRESH)
      enter(self, STATE_IDLE);
    else if (brief && dc_document_in_gesture(self->document))
      self->state = STATE_FITTING_OVERTAKEN;
    else
      enter(self, STATE_FIT_DUE);
    dc_player_clear(self->player);
  }
  if (plan || change & DC_CHANGE_FRESH)
    set_latest(self, plan);
  catch_up(self);
}

DcSession *dc_session_new(DcDocument *document) {
  DcSession *self = g_object_new(DC_TYPE_SESSION, NULL);
  self->document = g_object_ref(document);
  self->player = dc_player_new();
  self->checker = dc_checker_new(document);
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
  dc_player_add(DC_SESSION(data)->player, iterates);
}

/* A plan is no undo step, so a solve that was cut short must not cost one as good. */
static gboolean falls_short(const DcPlan *plan, const DcPlan *earlier) {
  if (plan->ending == DC_ENDING_FINISHED || !earlier || earlier->diamonds->len == 0)
    return FALSE;
  return earlier->status == DC_STATUS_OPTIMAL ||
         dc_diamonds_value(earlier->diamonds, earlier->problem) * (1 + SAME_VALUE) >
             dc_diamonds_value(plan->diamonds, plan->problem);
}

static void on_solved(DcPlan *plan, const GError *error, gpointer data) {
  DcSession *self = data;
  enter(self, STATE_IDLE);
  self->outcome.suggests_search =
      self->method == DC_METHOD_VERTEX_ADDITION && (!plan || plan->ending == DC_ENDING_TIME_LIMIT);
  const DcPlan *earlier = dc_document_get(self->document)->plan;
  if (plan) {
    self->outcome.kept_earlier = falls_short(plan, earlier);
    dc_player_finish(self->player, plan);
  } else {
    self->outcome.refusal = g_strdup(error->message);
    dc_player_clear(self->player);
  }
  if (plan && !self->outcome.kept_earlier)
    dc_document_set_plan(self->document, plan);
  else
    announce(self);
}

static void on_slow(gpointer data) {
  DcSession *self = data;
  self->slow_timer = 0;
  self->outcome.suggests_search = TRUE;
  announce(self);
}

static void start_solve(DcSession *self) {
  const DcProblem *problem = dc_checker_get_problem(self->checker);
  const DcOptions *options = &dc_document_get(self->document)->options;
  self->state = STATE_SOLVING;
  self->method = options->method;
  self->worker = dc_worker_start(problem, options, on_iterates, on_solved, self);
  if (self->method == DC_METHOD_VERTEX_ADDITION)
    self->slow_timer = g_timeout_add_once(SLOW_AFTER_MS, on_slow, self);
  dc_player_begin(self->player, problem, options);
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

gboolean dc_session_kept_earlier_plan(DcSession *self) {
  return self->outcome.kept_earlier;
}

static void dc_session_dispose(GObject *object) {
  DcSession *self = DC_SESSION(object);
  enter(self, STATE_IDLE);
  g_signal_handlers_disconnect_by_data(self->checker, self);
  set_latest(self, NULL);
  dc_player_clear(self->player);
  G_OBJECT_CLASS(dc_session_parent_class)->dispose(object);
}

static void dc_session_finalize(GObject *object) {
  DcSession *self = DC_SESSION(object);
  g_object_unref(self->checker);
  g_object_unref(self->player);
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
