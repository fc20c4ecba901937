#include "app/edit/fault.h"

#include <glib/gi18n.h>

#include "geometry/validity.h"
#include "model/verify.h"

static gboolean check_sheet(const DcProject *project, DcSheet sheet, DcFault *fault) {
  g_autoptr(DcShape) shape = dc_draft_shape(project, sheet);
  g_autoptr(GError) error = NULL;
  fault->sheet = sheet;
  if (!shape) {
    fault->kind = DC_FAULT_UNFINISHED;
    fault->message = g_strdup(sheet == DC_SHEET_STONE ? _("draw a stone, or open one")
                                                      : _("draw a diamond, or pick a shape"));
  } else if (!dc_shape_validate(shape, &fault->place, &error)) {
    fault->kind = DC_FAULT_OUTLINE;
    fault->message = g_strdup(error->message);
  }
  return fault->kind == DC_FAULT_NONE;
}

DcProblem *dc_fault_check(const DcProject *project, DcFault *fault) {
  g_autoptr(GError) error = NULL;
  DcProblem *problem = dc_project_to_problem(project, &error);
  if (problem &&
      (problem->pinned->len == 0 || dc_diamonds_verify(problem->pinned, problem, &error)))
    return problem;
  for (DcSheet sheet = DC_SHEET_STONE; !problem && sheet < (DcSheet)project->cuts->len; sheet++)
    if (!check_sheet(project, sheet, fault))
      return NULL;
  fault->kind = problem ? DC_FAULT_PINS : DC_FAULT_RULES;
  fault->message = g_strdup(error->message);
  return problem;
}

void dc_fault_clear(DcFault *fault) {
  g_free(fault->message);
  *fault = (DcFault){0};
}
