#include "app/edit/checker.h"

#include <glib/gi18n.h>

#include "app/background.h"
#include "geometry/validity.h"
#include "model/verify.h"

#define FEW_VERTICES 2000 /* are checked in well under a frame */

typedef struct {
  DcProject *project;
  guint64 edition; /* of the document's problem */
  DcProblem *problem;
  DcFault fault;
} Check;

struct _DcChecker {
  GObject parent;
  DcDocument *document;
  guint64 edition;
  gboolean running;
  Check last;
};

G_DEFINE_FINAL_TYPE(DcChecker, dc_checker, G_TYPE_OBJECT)

/* Finds the first ring that is missing or is no proper outline. */
static DcFaultKind locate(const DcProject *project, DcFault *fault) {
  for (fault->subject = DC_SUBJECT_STONE; fault->subject < (DcSubject)project->designs->len;
       fault->subject++)
    for (guint r = 0; r < dc_draft_n_rings(project, fault->subject); r++) {
      DcRing ring = dc_draft_ring(project, fault->subject, r);
      if (r == 0 && ring.n == 0)
        return DC_FAULT_UNFINISHED;
      g_autoptr(DcShape) shape = dc_shape_new(&ring, 1);
      if (!dc_shape_validate(shape, &fault->place, NULL))
        return DC_FAULT_OUTLINE;
    }
  return DC_FAULT_OTHER;
}

static DcProblem *examine(const DcProject *project, DcFault *fault) {
  g_autoptr(GError) error = NULL;
  DcProblem *problem = dc_project_to_problem(project, &error);
  if (problem &&
      (problem->pinned->len == 0 || dc_diamonds_verify(problem->pinned, problem, &error)))
    return problem;
  fault->kind = problem              ? DC_FAULT_PINS
                : project->scan.mesh ? DC_FAULT_OTHER
                                     : locate(project, fault);
  if (fault->kind != DC_FAULT_UNFINISHED)
    fault->message = g_strdup(error->message);
  else if (fault->subject == DC_SUBJECT_STONE)
    fault->message = g_strdup(_("draw a stone, or open one"));
  else
    fault->message = g_strdup(_("draw a diamond, or pick a shape"));
  return problem;
}

static void run_check(gpointer data, GError **error) {
  Check *check = data;
  check->problem = examine(check->project, &check->fault);
  g_clear_pointer(&check->project, dc_project_free);
}

static void clear_check(Check *check) {
  g_clear_pointer(&check->problem, dc_problem_unref);
  g_free(check->fault.message);
}

static void free_check(gpointer check) {
  clear_check(check);
  g_free(check);
}

static void adopt(DcChecker *self, Check *check) {
  clear_check(&self->last);
  self->last = *check;
  *check = (Check){0};
}

static void on_check_done(gpointer owner, gpointer data, const GError *error) {
  DcChecker *self = owner;
  Check *check = data;
  self->running = FALSE;
  if (check->edition > self->last.edition)
    adopt(self, check);
  g_signal_emit_by_name(self, "checked");
}

DcChecker *dc_checker_new(DcDocument *document) {
  DcChecker *self = g_object_new(DC_TYPE_CHECKER, NULL);
  self->document = g_object_ref(document);
  return self;
}

void dc_checker_invalidate(DcChecker *self) {
  self->edition++;
  /* Within a gesture the last fault is still a fair guide; otherwise it may be another stone's. */
  if (!dc_document_in_gesture(self->document))
    adopt(self, &(Check){.edition = self->edition - 1});
}

gboolean dc_checker_is_current(DcChecker *self) {
  return self->last.edition == self->edition;
}

static guint count_vertices(const DcProject *project) {
  guint total = project->scan.mesh ? project->scan.mesh->n_vertices : 0;
  for (DcSubject subject = DC_SUBJECT_STONE; subject < (DcSubject)project->designs->len; subject++)
    total += dc_draft_n_vertices(project, subject);
  return total;
}

gboolean dc_checker_update(DcChecker *self) {
  if (dc_checker_is_current(self))
    return TRUE;
  gboolean small = count_vertices(dc_document_get(self->document)) <= FEW_VERTICES;
  if (!small && self->running)
    return FALSE;
  Check check = {.project = dc_document_draft(self->document), .edition = self->edition};
  if (small) {
    run_check(&check, NULL);
    adopt(self, &check);
  } else {
    self->running = TRUE;
    dc_background_start(self, run_check, on_check_done, g_memdup2(&check, sizeof check),
                        free_check);
  }
  return small;
}

const DcProblem *dc_checker_get_problem(DcChecker *self) {
  return self->last.problem;
}

const DcFault *dc_checker_get_fault(DcChecker *self) {
  return &self->last.fault;
}

static void dc_checker_finalize(GObject *object) {
  clear_check(&DC_CHECKER(object)->last);
  g_object_unref(DC_CHECKER(object)->document);
  G_OBJECT_CLASS(dc_checker_parent_class)->finalize(object);
}

static void dc_checker_class_init(DcCheckerClass *class) {
  G_OBJECT_CLASS(class)->finalize = dc_checker_finalize;
  g_signal_new("checked", DC_TYPE_CHECKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void dc_checker_init(DcChecker *self) {
  self->edition = 1;
}
