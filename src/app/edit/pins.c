#include "app/edit/pins.h"

#include "model/verify.h"

#define SHRINK_STEPS 12
#define LEAST_SHRUNK 0.1 /* of the size asked for */

const GArray *dc_pins_diamonds(const DcProject *project) {
  return project->plan && project->plan->diamonds->len > 0 ? project->plan->diamonds
                                                           : project->pinned;
}

DcShape *dc_pins_outline(const DcProject *project, const DcDiamond *diamond) {
  g_autoptr(DcShape) design = dc_draft_shape(project, (DcSubject)diamond->design);
  return design ? dc_shape_place(design, &diamond->pose) : NULL;
}

guint dc_pins_find(const DcProject *project, DcPoint inside) {
  const GArray *diamonds = dc_pins_diamonds(project);
  for (guint i = 0; i < diamonds->len; i++) {
    const DcDiamond *diamond = &g_array_index(diamonds, DcDiamond, i);
    if (dc_ring_contains(dc_draft_ring(project, (DcSubject)diamond->design, 0),
                         dc_pose_unapply(&diamond->pose, inside)))
      return i;
  }
  return DC_NO_DIAMOND;
}

guint dc_pins_pinned_index(const DcProject *project, guint index) {
  return MIN(index, project->pinned->len);
}

static DcProject *draft_with_pin(DcDocument *document, guint index) {
  DcProject *draft = dc_document_draft(document);
  if (index >= draft->pinned->len) {
    DcDiamond diamond =
        g_array_index(dc_pins_diamonds(dc_document_get(document)), DcDiamond, index);
    diamond.pinned = TRUE;
    g_array_append_val(draft->pinned, diamond);
  }
  return draft;
}

void dc_pins_pin(DcDocument *document, guint index) {
  const DcProject *project = dc_document_get(document);
  if (index < project->pinned->len)
    return;
  DcProject *draft = draft_with_pin(document, index);
  g_autoptr(DcProblem) problem = dc_problem_copy(project->plan->problem);
  g_array_append_val(problem->pinned,
                     g_array_index(draft->pinned, DcDiamond, project->pinned->len));

  g_autoptr(DcPlan) plan = dc_plan_new(problem, project->plan->method);
  plan->status = DC_STATUS_FEASIBLE;
  plan->ending = project->plan->ending;
  plan->scale_bound = project->plan->scale_bound;
  plan->value_bound = INFINITY;
  plan->seconds = project->plan->seconds;
  g_array_append_vals(plan->diamonds, draft->pinned->data, draft->pinned->len);
  for (guint i = project->pinned->len; i < project->plan->diamonds->len; i++)
    if (i != index)
      g_array_append_vals(plan->diamonds, dc_plan_diamond(project->plan, i), 1);
  if (dc_diamonds_verify(plan->diamonds, problem, NULL))
    draft->plan = g_steal_pointer(&plan);
  dc_document_commit(document, draft);
}

void dc_pins_unpin(DcDocument *document, guint index) {
  DcProject *draft = dc_document_draft(document);
  if (index < draft->pinned->len)
    g_array_remove_index(draft->pinned, index);
  dc_document_commit(document, draft);
}

static DcBox design_bounds(const DcProject *project, const DcDiamond *diamond) {
  return dc_ring_bounds(dc_draft_ring(project, (DcSubject)diamond->design, 0));
}

DcPlace dc_pins_get_place(const DcProject *project, const DcDiamond *diamond) {
  DcBox bounds = design_bounds(project, diamond);
  return (DcPlace){dc_pose_apply(&diamond->pose, dc_box_centre(bounds)),
                   dc_box_size(bounds) * diamond->pose.scale, diamond->pose.angle};
}

static void put(DcProject *draft, guint index, DcPlace place, double size) {
  DcDiamond *diamond = &g_array_index(draft->pinned, DcDiamond, index);
  DcBox bounds = design_bounds(draft, diamond);
  if (dc_box_size(bounds) > 0) /* the design may be in mid-edit */
    diamond->pose = dc_pose_anchored(size / dc_box_size(bounds), place.angle,
                                     diamond->pose.mirrored, dc_box_centre(bounds), place.centre);
}

static gboolean fits(DcProject *draft, const DcProblem *problem, guint index, DcPlace place,
                     double size) {
  put(draft, index, place, size);
  return dc_diamonds_verify(draft->pinned, problem, NULL);
}

static double fitting_size(DcProject *draft, guint index, DcPlace place) {
  g_autoptr(DcProblem) problem = dc_project_to_problem(draft, NULL);
  double low = fmax(draft->rules.min_size, place.size * LEAST_SHRUNK), high = place.size;
  if (!problem || low >= high || fits(draft, problem, index, place, high) ||
      !fits(draft, problem, index, place, low))
    return high;
  for (int step = 0; step < SHRINK_STEPS; step++) {
    double middle = (low + high) / 2;
    if (fits(draft, problem, index, place, middle))
      low = middle;
    else
      high = middle;
  }
  return low;
}

DcProject *dc_pins_place(DcDocument *document, guint index, DcPlace place, gboolean shrink) {
  DcProject *draft = draft_with_pin(document, index);
  index = dc_pins_pinned_index(dc_document_get(document), index);
  put(draft, index, place, shrink ? fitting_size(draft, index, place) : place.size);
  return draft;
}
