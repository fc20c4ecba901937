#include "app/edit/document.h"

#include <glib/gi18n.h>

#define MAX_UNDO_STEPS 1000
#define MERGE_INTERVAL (700 * G_TIME_SPAN_MILLISECOND)
#define NO_REVISION 0
/* Seconds. A quicker plan is solved again sooner than it is saved, or given a file. */
#define WORTH_SAVING 5.0
#define WORTH_A_FILE 30.0

typedef struct {
  DcProject *project;
  guint64 revision;
  char *name; /* the document's, for as long as it has no file */
} Step;

struct _DcDocument {
  GObject parent;
  GArray *steps; /* Step, oldest first */
  guint now;     /* the steps after this one were undone */
  guint64 last_revision, loaded_revision, saved_revision;
  char *name, *path, *stamp;

  gboolean in_gesture, gesture_has_step;
  gconstpointer merge_key;
  gint64 merge_deadline;
};

G_DEFINE_FINAL_TYPE(DcDocument, dc_document, G_TYPE_OBJECT)

static Step *current(DcDocument *self) {
  return &g_array_index(self->steps, Step, self->now);
}

static void announce(DcDocument *self, DcChange change) {
  g_signal_emit_by_name(self, "changed", change);
}

static void clear_step(gpointer data) {
  Step *step = data;
  dc_project_free(step->project);
  g_free(step->name);
}

/* The new step follows the first `kept` ones. */
static void push_step(DcDocument *self, guint kept, DcProject *project, const char *name) {
  Step step = {project, ++self->last_revision, g_strdup(name)};
  g_array_set_size(self->steps, kept);
  g_array_append_val(self->steps, step);
  if (self->steps->len > MAX_UNDO_STEPS + 1)
    g_array_remove_index(self->steps, 0);
  self->now = self->steps->len - 1;
}

static void replace_text(char **slot, const char *text) {
  char *copy = g_strdup(text);
  g_free(*slot);
  *slot = copy;
}

DcDocument *dc_document_new(void) {
  DcDocument *self = g_object_new(DC_TYPE_DOCUMENT, NULL);
  dc_document_load(self, dc_draft_new(), _("Untitled"), NULL);
  return self;
}

void dc_document_load(DcDocument *self, DcProject *project, const char *name, const char *path) {
  if (project->designs->len == 0)
    dc_project_add_design(project, _("Custom"), (DcRing){NULL, 0}, 1);
  for (guint i = 0, last = 0; i < project->pinned->len; i++) {
    DcDiamond *pin = &g_array_index(project->pinned, DcDiamond, i);
    pin->pinned = TRUE;
    last = pin->number = MAX(MIN(pin->number, DC_MAX_COUNT), last + 1);
  }
  push_step(self, 0, project, name);
  self->saved_revision = self->loaded_revision = self->last_revision;
  self->in_gesture = FALSE;
  self->merge_key = NULL;
  replace_text(&self->name, name);
  replace_text(&self->path, path);
  replace_text(&self->stamp, NULL);
  announce(self, DC_CHANGE_PROBLEM | DC_CHANGE_CONTENT | DC_CHANGE_FRESH);
}

const DcProject *dc_document_get(DcDocument *self) {
  return current(self)->project;
}

DcProject *dc_document_draft(DcDocument *self) {
  DcProject *draft = dc_draft_copy(dc_document_get(self));
  g_clear_pointer(&draft->plan, dc_plan_unref);
  return draft;
}

static DcChange change_between(const DcProject *a, const DcProject *b) {
  return DC_CHANGE_CONTENT | (dc_draft_same_problem(a, b) ? 0 : DC_CHANGE_PROBLEM);
}

/* Only an import has a `name`. */
static void commit(DcDocument *self, DcProject *draft, gconstpointer key, const char *name) {
  const DcProject *before = dc_document_get(self);
  if (dc_draft_equal(before, draft)) {
    dc_project_free(draft);
    return;
  }
  DcChange change = change_between(before, draft) | (name ? DC_CHANGE_FRESH : 0);
  if (draft->plan && draft->pinned->len < before->pinned->len)
    change |= DC_CHANGE_UNPINNED;
  if (!(change & DC_CHANGE_PROBLEM) && before->plan && !draft->plan)
    draft->plan = dc_plan_ref(before->plan);

  gint64 time = g_get_monotonic_time();
  gboolean merge = self->in_gesture ? self->gesture_has_step
                                    : key && key == self->merge_key && time < self->merge_deadline;
  self->gesture_has_step = TRUE;
  self->merge_key = key;
  self->merge_deadline = time + MERGE_INTERVAL;
  push_step(self, self->now + !merge, draft, name ? name : current(self)->name);
  announce(self, change);
}

void dc_document_commit(DcDocument *self, DcProject *draft) {
  commit(self, draft, NULL, NULL);
}

void dc_document_commit_merged(DcDocument *self, DcProject *draft, gconstpointer key) {
  commit(self, draft, key, NULL);
}

void dc_document_commit_import(DcDocument *self, DcProject *draft, const char *name) {
  commit(self, draft, NULL, name);
}

static void go_to(DcDocument *self, guint step, DcChange change) {
  const DcProject *before = dc_document_get(self);
  self->now = step;
  self->merge_key = NULL;
  DcProject *after = current(self)->project;
  change |= change_between(before, after);
  if (!(change & DC_CHANGE_PROBLEM) && before->plan) {
    g_clear_pointer(&after->plan, dc_plan_unref);
    after->plan = dc_plan_ref(before->plan);
  }
  if (change & DC_CHANGE_GESTURE_ENDED)
    g_array_set_size(self->steps, step + 1);
  announce(self, change);
}

void dc_document_begin_gesture(DcDocument *self) {
  if (self->in_gesture)
    return;
  self->in_gesture = TRUE;
  self->gesture_has_step = FALSE;
}

void dc_document_end_gesture(DcDocument *self) {
  if (!self->in_gesture)
    return;
  self->in_gesture = FALSE;
  announce(self, DC_CHANGE_GESTURE_ENDED);
}

void dc_document_cancel_gesture(DcDocument *self) {
  if (self->in_gesture && self->gesture_has_step) {
    self->in_gesture = FALSE;
    go_to(self, self->now - 1, DC_CHANGE_GESTURE_ENDED);
  } else
    dc_document_end_gesture(self);
}

gboolean dc_document_in_gesture(DcDocument *self) {
  return self->in_gesture;
}

gboolean dc_document_can_undo(DcDocument *self) {
  return !self->in_gesture && self->now > 0;
}

gboolean dc_document_can_redo(DcDocument *self) {
  return !self->in_gesture && self->now + 1 < self->steps->len;
}

void dc_document_undo(DcDocument *self) {
  if (dc_document_can_undo(self))
    go_to(self, self->now - 1, 0);
}

void dc_document_redo(DcDocument *self) {
  if (dc_document_can_redo(self))
    go_to(self, self->now + 1, 0);
}

void dc_document_set_plan(DcDocument *self, const DcPlan *plan) {
  Step *step = current(self);
  DcPlan *kept = dc_plan_ref(plan);
  g_clear_pointer(&step->project->plan, dc_plan_unref);
  step->project->plan = kept;
  if (plan->seconds > (self->path ? WORTH_SAVING : WORTH_A_FILE))
    step->revision = ++self->last_revision;
  announce(self, DC_CHANGE_CONTENT);
}

const char *dc_document_get_name(DcDocument *self) {
  return self->path ? self->name : current(self)->name;
}

const char *dc_document_get_path(DcDocument *self) {
  return self->path;
}

gboolean dc_document_is_modified(DcDocument *self) {
  return current(self)->revision != self->saved_revision;
}

guint64 dc_document_get_revision(DcDocument *self) {
  return current(self)->revision;
}

void dc_document_mark_saved(DcDocument *self, guint64 revision, const char *name,
                            const char *path) {
  if (revision < self->loaded_revision)
    return; /* another project was loaded in the meantime */
  self->saved_revision = revision;
  self->merge_key = NULL;
  replace_text(&self->name, name);
  replace_text(&self->path, path);
  announce(self, 0);
}

void dc_document_mark_unsaved(DcDocument *self) {
  self->saved_revision = NO_REVISION;
  announce(self, DC_CHANGE_CONTENT);
}

const char *dc_document_get_stamp(DcDocument *self) {
  return self->stamp;
}

void dc_document_set_stamp(DcDocument *self, const char *stamp) {
  replace_text(&self->stamp, stamp);
}

static void dc_document_finalize(GObject *object) {
  DcDocument *self = DC_DOCUMENT(object);
  g_array_unref(self->steps);
  g_free(self->name);
  g_free(self->path);
  g_free(self->stamp);
  G_OBJECT_CLASS(dc_document_parent_class)->finalize(object);
}

static void dc_document_class_init(DcDocumentClass *class) {
  G_OBJECT_CLASS(class)->finalize = dc_document_finalize;
  g_signal_new("changed", DC_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
               G_TYPE_UINT);
}

static void dc_document_init(DcDocument *self) {
  self->steps = g_array_new(FALSE, FALSE, sizeof(Step));
  g_array_set_clear_func(self->steps, clear_step);
}
