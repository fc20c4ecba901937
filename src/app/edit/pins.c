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

static gboolean is_pinned(const DcProject *project, guint index) {
  return g_array_index(dc_pins_diamonds(project), DcDiamond, index).pinned;
}

/* Where a diamond is, or would be, among the project's pinned ones. */
static guint pins_before(const DcProject *project, guint index) {
  guint n = 0;
  while (index-- > 0)
    n += is_pinned(project, index);
  return n;
}

static gboolean has_plan(const DcProject *project) {
  return dc_pins_diamonds(project) != project->pinned;
}

guint dc_pins_number(const DcProject *project, guint index) {
  return is_pinned(project, index)
             ? g_array_index(project->pinned, DcDiamond, pins_before(project, index)).number
             : index + 1;
}

guint dc_pins_index(const DcProject *project, guint number) {
  for (guint i = 0, pin = 0; i < dc_pins_diamonds(project)->len; i++)
    if (is_pinned(project, i) && g_array_index(project->pinned, DcDiamond, pin++).number == number)
      return i;
  return DC_NO_DIAMOND;
}

static DcProject *draft_with_pin(DcDocument *document, guint index) {
  const DcProject *project = dc_document_get(document);
  DcProject *draft = dc_document_draft(document);
  if (!is_pinned(project, index)) {
    DcDiamond diamond = g_array_index(dc_pins_diamonds(project), DcDiamond, index);
    diamond.pinned = TRUE;
    diamond.number = index + 1;
    g_array_insert_val(draft->pinned, pins_before(project, index), diamond);
  }
  return draft;
}

void dc_pins_toggle(DcDocument *document, guint index) {
  const DcProject *project = dc_document_get(document);
  DcProject *draft = draft_with_pin(document, index);
  if (is_pinned(project, index))
    g_array_remove_index(draft->pinned, pins_before(project, index));
  if (has_plan(project)) {
    DcProblem *problem = dc_problem_copy(project->plan->problem);
    g_array_append_vals(g_array_set_size(problem->pinned, 0), draft->pinned->data,
                        draft->pinned->len);
    g_autoptr(DcPlan) plan = dc_plan_copy(project->plan);
    dc_problem_unref(plan->problem);
    plan->problem = problem;
    dc_plan_drop_claims(plan);
    DcDiamond *diamond = &g_array_index(plan->diamonds, DcDiamond, index);
    diamond->pinned = !diamond->pinned;
    diamond->number = diamond->pinned ? index + 1 : 0;
    if (dc_diamonds_obey_rules(plan->diamonds, problem, NULL) &&
        (problem->rules.fill ||
         plan->diamonds->len <= MAX(problem->rules.count, problem->pinned->len)))
      draft->plan = g_steal_pointer(&plan);
  }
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
  index = pins_before(dc_document_get(document), index);
  double stock =
      dc_draft_design(draft, g_array_index(draft->pinned, DcDiamond, index).design)->size;
  put(draft, index, place,
      stock > 0 ? stock
      : shrink  ? fitting_size(draft, index, place)
                : place.size);
  return draft;
}
