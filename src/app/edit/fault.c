#include "app/edit/fault.h"

#include <glib/gi18n.h>

#include "geometry/validity.h"
#include "model/verify.h"

/* Finds the first ring that is missing or is no proper outline. */
static DcFaultKind locate(const DcProject *project, DcFault *fault) {
  for (fault->sheet = DC_SHEET_STONE; fault->sheet < (DcSheet)project->cuts->len; fault->sheet++)
    for (guint r = 0; r < dc_draft_n_rings(project, fault->sheet); r++) {
      DcRing ring = dc_draft_ring(project, fault->sheet, r);
      if (r == 0 && ring.n == 0)
        return DC_FAULT_UNFINISHED;
      g_autoptr(DcShape) shape = dc_shape_new(&ring, 1);
      if (!dc_shape_validate(shape, &fault->place, NULL))
        return DC_FAULT_OUTLINE;
    }
  return DC_FAULT_OTHER;
}

DcProblem *dc_fault_check(const DcProject *project, DcFault *fault) {
  g_autoptr(GError) error = NULL;
  DcProblem *problem = dc_project_to_problem(project, &error);
  if (problem &&
      (problem->pinned->len == 0 || dc_diamonds_verify(problem->pinned, problem, &error)))
    return problem;
  fault->kind = problem ? DC_FAULT_PINS : locate(project, fault);
  if (fault->kind != DC_FAULT_UNFINISHED)
    fault->message = g_strdup(error->message);
  else if (fault->sheet == DC_SHEET_STONE)
    fault->message = g_strdup(_("draw a stone, or open one"));
  else
    fault->message = g_strdup(_("draw a diamond, or pick a shape"));
  return problem;
}

void dc_fault_clear(DcFault *fault) {
  g_free(fault->message);
  *fault = (DcFault){0};
}
