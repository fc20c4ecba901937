#include "app/edit/draft.h"

#include <glib/gi18n.h>

#include "geometry/crack.h"
#include "model/verify.h"

#define FILL_SIZE_PART 0.2 /* of the stone's size: where "as many as fit" starts */
#define BALL_PART 0.02     /* of the stone's length: the first inclusion's radius */
#define NO_POINTS ((DcRing){NULL, 0})

DcProject *dc_draft_new(void) {
  DcProject *draft = dc_project_new();
  draft->options = dc_options_default(DC_METHOD_VERTEX_ADDITION);
  dc_draft_set_library_design(draft, 0, &(DcLibraryShape){.id = "profile"});
  return draft;
}

static void replace_points(GArray **slot, GArray *points) {
  g_clear_pointer(slot, g_array_unref);
  *slot = points;
}

DcProject *dc_draft_copy(const DcProject *project) {
  DcProject *copy = dc_project_new();
  replace_points(&copy->stone, g_array_ref(project->stone));
  for (guint i = 0; i < project->flaws->len; i++)
    g_ptr_array_add(copy->flaws, g_array_ref(project->flaws->pdata[i]));
  for (guint i = 0; i < project->designs->len; i++)
    dc_project_designs_append(copy->designs, dc_draft_design(project, i));
  for (guint i = 0; i < project->shelf->len; i++)
    dc_project_designs_append(copy->shelf, &g_array_index(project->shelf, DcProjectDesign, i));
  copy->unfinished_stone =
      project->unfinished_stone ? g_array_ref(project->unfinished_stone) : NULL;
  copy->unfinished_flaw = project->unfinished_flaw ? g_array_ref(project->unfinished_flaw) : NULL;
  g_array_append_vals(copy->pinned, project->pinned->data, project->pinned->len);
  copy->rules = project->rules;
  copy->options = project->options;
  copy->inches = project->inches;
  copy->photo = project->photo;
  if (copy->photo.image)
    g_bytes_ref(copy->photo.image);
  GArray *balls =
      g_array_append_vals(copy->scan.balls, project->scan.balls->data, project->scan.balls->len);
  copy->scan = project->scan;
  copy->scan.balls = balls;
  if (copy->scan.mesh)
    dc_mesh_ref(copy->scan.mesh);
  copy->plan = project->plan ? dc_plan_ref(project->plan) : NULL;
  return copy;
}

static gboolean same_ring(DcRing one, DcRing other) {
  for (guint i = 0; one.n == other.n && one.points != other.points && i < one.n; i++)
    if (!dc_point_equal(one.points[i], other.points[i]))
      return FALSE;
  return one.n == other.n;
}

static gboolean same_subject(const DcProject *a, const DcProject *b, DcSubject subject) {
  if (dc_draft_n_rings(a, subject) != dc_draft_n_rings(b, subject))
    return FALSE;
  for (guint r = 0; r < dc_draft_n_rings(a, subject); r++)
    if (!same_ring(dc_draft_ring(a, subject, r), dc_draft_ring(b, subject, r)))
      return FALSE;
  return TRUE;
}

static gboolean same_rules(const DcRules *a, const DcRules *b) {
  return a->mirror == b->mirror && a->angle_min == b->angle_min && a->angle_max == b->angle_max &&
         a->count == b->count && a->fill == b->fill && a->placement == b->placement &&
         a->equal == b->equal && a->saw == b->saw && a->kerf == b->kerf && a->margin == b->margin &&
         a->min_size == b->min_size && a->max_size == b->max_size &&
         a->value_exponent == b->value_exponent;
}

gboolean dc_draft_same_scan(const DcProject *a, const DcProject *b) {
  const DcProjectScan *one = &a->scan, *other = &b->scan;
  gboolean same = one->mesh == other->mesh && one->unit == other->unit &&
                  one->density == other->density && one->balls->len == other->balls->len;
  for (guint i = 0; same && i < one->balls->len; i++) {
    DcBall first = g_array_index(one->balls, DcBall, i),
           second = g_array_index(other->balls, DcBall, i);
    same = first.radius == second.radius && dc_vector_distance(first.centre, second.centre) == 0;
  }
  return same;
}

static gboolean same_gem(const DcMesh *a, const DcMesh *b) {
  gboolean same = a && b ? a->n_vertices == b->n_vertices : a == b;
  for (guint i = 0; same && a != b && i < a->n_vertices; i++)
    same = dc_vector_distance(a->vertices[i], b->vertices[i]) == 0;
  return same;
}

gboolean dc_draft_same_problem(const DcProject *a, const DcProject *b) {
  if (a->designs->len != b->designs->len || a->pinned->len != b->pinned->len ||
      !same_rules(&a->rules, &b->rules) || !same_subject(a, b, DC_SUBJECT_STONE) ||
      !dc_draft_same_scan(a, b))
    return FALSE;
  for (guint i = 0; i < a->designs->len; i++) {
    const DcProjectDesign *one = dc_draft_design(a, i), *other = dc_draft_design(b, i);
    if (one->price != other->price || one->size != other->size || one->most != other->most ||
        g_strcmp0(one->name, other->name) != 0 || !same_subject(a, b, (DcSubject)i) ||
        !same_gem(one->solid, other->solid))
      return FALSE;
  }
  for (guint i = 0; i < a->pinned->len; i++)
    if (!dc_diamond_equal(&g_array_index(a->pinned, DcDiamond, i),
                          &g_array_index(b->pinned, DcDiamond, i)))
      return FALSE;
  return TRUE;
}

static gboolean same_options(const DcOptions *a, const DcOptions *b) {
  return a->method == b->method && a->gap == b->gap && a->breakpoint_width == b->breakpoint_width &&
         a->time_limit == b->time_limit && a->effort == b->effort && a->seed == b->seed &&
         a->threads == b->threads;
}

static gboolean same_photo(const DcPhoto *a, const DcPhoto *b) {
  return a->image == b->image && a->opacity == b->opacity &&
         dc_diamond_equal(&(DcDiamond){.pose = a->place}, &(DcDiamond){.pose = b->place});
}

static gboolean same_unfinished(const DcProject *a, const DcProject *b) {
  for (DcSubject subject = DC_SUBJECT_STONE; subject < (DcSubject)a->designs->len; subject++)
    if (!same_ring(dc_draft_unfinished(a, subject, FALSE), dc_draft_unfinished(b, subject, FALSE)))
      return FALSE;
  return same_ring(dc_points_ring(a->unfinished_flaw), dc_points_ring(b->unfinished_flaw));
}

gboolean dc_draft_equal(const DcProject *a, const DcProject *b) {
  return a->inches == b->inches && a->scan.sized == b->scan.sized &&
         same_options(&a->options, &b->options) && a->shelf->len == b->shelf->len &&
         same_photo(&a->photo, &b->photo) && dc_draft_same_problem(a, b) && same_unfinished(a, b);
}

GArray *dc_points_new(DcRing ring) {
  return g_array_append_vals(g_array_sized_new(FALSE, FALSE, sizeof(DcPoint), ring.n), ring.points,
                             ring.n);
}

guint dc_draft_n_rings(const DcProject *project, DcSubject subject) {
  return subject == DC_SUBJECT_STONE ? 1 + project->flaws->len : 1;
}

DcRing dc_draft_ring(const DcProject *project, DcSubject subject, guint index) {
  if (subject != DC_SUBJECT_STONE)
    return dc_points_ring(dc_draft_design(project, subject)->outline);
  return dc_points_ring(index == 0 ? project->stone : project->flaws->pdata[index - 1]);
}

guint dc_draft_n_vertices(const DcProject *project, DcSubject subject) {
  guint total = 0;
  for (guint r = 0; r < dc_draft_n_rings(project, subject); r++)
    total += dc_draft_ring(project, subject, r).n;
  return total;
}

DcShape *dc_draft_shape(const DcProject *project, DcSubject subject) {
  guint n = dc_draft_n_rings(project, subject);
  g_autofree DcRing *rings = g_new0(DcRing, n);
  for (guint r = 0; r < n; r++)
    rings[r] = dc_draft_ring(project, subject, r);
  return rings[0].n > 0 ? dc_shape_new(rings, n) : NULL;
}

static void name_design(DcProjectDesign *design, const char *name, const DcLibraryShape *shape) {
  char *id = g_strdup(shape->id);
  g_free(design->name);
  g_free(design->library_id);
  design->name = g_strdup(name);
  design->library_id = id;
  design->ratio = shape->ratio;
  design->sides = shape->sides;
}

void dc_draft_set_ring(DcProject *draft, DcSubject subject, guint index, DcRing ring) {
  if (subject != DC_SUBJECT_STONE) {
    DcProjectDesign *design = dc_draft_design(draft, subject);
    replace_points(&design->outline, dc_points_new(ring));
    if (design->library_id)
      /* Translators: the name of a diamond shape that the user drew or changed. */
      name_design(design, _("Custom"), &(DcLibraryShape){0});
  } else if (index == 0)
    replace_points(&draft->stone, dc_points_new(ring));
  else if (ring.n == 0)
    g_ptr_array_remove_index(draft->flaws, index - 1);
  else
    replace_points((GArray **)&draft->flaws->pdata[index - 1], dc_points_new(ring));
}

static GArray *const *unfinished_slot(const DcProject *project, DcSubject subject, gboolean flaw) {
  if (subject != DC_SUBJECT_STONE)
    return &dc_draft_design(project, subject)->unfinished;
  return flaw ? &project->unfinished_flaw : &project->unfinished_stone;
}

DcRing dc_draft_unfinished(const DcProject *project, DcSubject subject, gboolean flaw) {
  return dc_points_ring(*unfinished_slot(project, subject, flaw));
}

void dc_draft_set_unfinished(DcProject *draft, DcSubject subject, gboolean flaw, DcRing ring) {
  replace_points((GArray **)unfinished_slot(draft, subject, flaw),
                 ring.n > 0 ? dc_points_new(ring) : NULL);
}

void dc_draft_add_crack(DcProject *draft, DcRing line) {
  g_autoptr(DcProblem) problem = dc_project_to_problem(draft, NULL);
  g_autoptr(DcShape) stone =
      problem ? dc_shape_ref(problem->stone) : dc_draft_shape(draft, DC_SUBJECT_STONE);
  g_autoptr(GPtrArray) flaws = dc_crack_widen(line, stone);
  for (guint i = 0; i < flaws->len; i++)
    dc_project_add_flaw(draft, ((const DcShape *)flaws->pdata[i])->rings[0]);
}

guint dc_draft_find_on_shelf(const DcProject *project, guint index) {
  guint place = 0;
  while (place < project->shelf->len &&
         !same_ring(dc_draft_ring(project, (DcSubject)index, 0),
                    dc_points_ring(g_array_index(project->shelf, DcProjectDesign, place).outline)))
    place++;
  return place;
}

static void shelve(DcProject *draft, guint index) {
  DcProjectDesign design = *dc_draft_design(draft, index);
  guint place = dc_draft_find_on_shelf(draft, index);
  design.unfinished = NULL;
  design.most = 0;
  if (place < draft->shelf->len)
    g_array_index(draft->shelf, DcProjectDesign, place).size = design.size;
  else if (!design.library_id && design.outline->len >= 3)
    dc_project_designs_append(draft->shelf, &design);
}

void dc_draft_take_from_shelf(DcProject *draft, guint index, guint place) {
  DcProjectDesign taken = g_array_index(draft->shelf, DcProjectDesign, place);
  dc_draft_set_outline(draft, (DcSubject)index, dc_points_ring(taken.outline));
  name_design(dc_draft_design(draft, index), taken.name, &(DcLibraryShape){0});
  dc_draft_set_stock_size(draft, index, taken.size);
}

static void drop_pins(DcProject *draft, DcSubject subject) {
  for (guint i = draft->pinned->len; i-- > 0;)
    if (subject == DC_SUBJECT_STONE ||
        g_array_index(draft->pinned, DcDiamond, i).design == (guint)subject)
      g_array_remove_index(draft->pinned, i);
}

void dc_draft_set_stock_size(DcProject *draft, guint index, double size) {
  if (size > 0)
    drop_pins(draft, (DcSubject)index);
  dc_draft_design(draft, index)->size = size;
  dc_draft_give_least_size(draft);
}

void dc_draft_set_outline(DcProject *draft, DcSubject subject, DcRing ring) {
  if (subject != DC_SUBJECT_STONE)
    shelve(draft, subject);
  drop_pins(draft, subject);
  for (guint r = dc_draft_n_rings(draft, subject); r-- > 1;) {
    DcRing flaw = dc_draft_ring(draft, subject, r);
    if (flaw.n == 0 || !dc_ring_contains(ring, flaw.points[0]))
      dc_draft_set_ring(draft, subject, r, NO_POINTS);
  }
  dc_draft_set_ring(draft, subject, 0, ring);
}

void dc_draft_set_shape(DcProject *draft, DcSubject subject, const DcShape *shape,
                        const char *name) {
  dc_draft_set_outline(draft, subject, shape->rings[0]);
  if (subject != DC_SUBJECT_STONE) {
    name_design(dc_draft_design(draft, subject), name, &(DcLibraryShape){0});
    dc_draft_set_stock_size(draft, (guint)subject, 0);
    return;
  }
  g_ptr_array_set_size(draft->flaws, 0);
  for (guint r = 1; r < shape->n_rings; r++)
    dc_project_add_flaw(draft, shape->rings[r]);
}

void dc_draft_set_library_design(DcProject *draft, guint index, const DcLibraryShape *shape) {
  g_autoptr(DcShape) outline = dc_library_build(shape);
  g_autofree char *name = dc_library_name(shape);
  if (index == draft->designs->len)
    dc_project_add_design(draft, name, outline->rings[0], 1);
  else
    dc_draft_set_outline(draft, (DcSubject)index, outline->rings[0]);
  DcProjectDesign *design = dc_draft_design(draft, index);
  if (g_strcmp0(design->library_id, shape->id) != 0)
    design->proportions = (DcProportions){0};
  name_design(design, name, shape);
  dc_draft_set_stock_size(draft, index, shape->length);
  if (draft->scan.mesh && !dc_project_cut_gem(design, NULL))
    g_clear_pointer(&design->solid, dc_mesh_unref);
}

void dc_draft_set_gem(DcProject *draft, guint index, const DcMesh *gem, const char *name) {
  DcProjectDesign *design = dc_draft_design(draft, index);
  dc_draft_set_ring(draft, (DcSubject)index, 0, NO_POINTS);
  name_design(design, name, &(DcLibraryShape){0});
  dc_draft_set_stock_size(draft, index, 0);
  g_clear_pointer(&design->solid, dc_mesh_unref);
  design->solid = dc_mesh_ref(gem);
  design->proportions = (DcProportions){0};
}

void dc_draft_add_ball(DcProject *draft, DcVector centre) {
  GArray *balls = draft->scan.balls;
  DcBall ball = {centre, balls->len > 0 ? g_array_index(balls, DcBall, balls->len - 1).radius
                                        : BALL_PART * draft->scan.length};
  if (balls->len < DC_MAX_BALLS)
    g_array_append_val(balls, ball);
}

DcLibraryShape dc_draft_library_shape(const DcProject *project, guint index) {
  const DcProjectDesign *design = dc_draft_design(project, index);
  DcLibraryShape shape = {design->library_id, design->ratio, design->sides, .length = design->size},
                 named;
  DcBox box = dc_ring_bounds(dc_points_ring(design->outline));
  if (shape.id && dc_library_parse(design->name, &named, NULL) && named.length == shape.length)
    shape.width = named.width;
  else if (dc_box_size(box) > 0)
    shape.width = shape.length * fmin(dc_box_width(box), dc_box_height(box)) / dc_box_size(box);
  return shape;
}

void dc_draft_give_least_size(DcProject *draft) {
  double size = draft->scan.mesh ? draft->scan.length * draft->scan.unit
                                 : dc_box_size(dc_ring_bounds(dc_points_ring(draft->stone)));
  for (guint i = 0; i < draft->designs->len; i++)
    if (draft->rules.fill && draft->rules.min_size == 0 && size > 0 &&
        dc_draft_design(draft, i)->size == 0 && dc_draft_design(draft, i)->most == 0)
      draft->rules.min_size = dc_measure_round_length(size * FILL_SIZE_PART, dc_draft_unit(draft));
}

void dc_draft_remove_design(DcProject *draft, guint index) {
  dc_draft_set_outline(draft, (DcSubject)index, NO_POINTS);
  g_array_remove_index(draft->designs, index);
  for (guint i = 0; i < draft->pinned->len; i++) {
    DcDiamond *diamond = &g_array_index(draft->pinned, DcDiamond, i);
    diamond->design -= diamond->design > index;
  }
}

static GArray *place_points(DcRing ring, const DcPose *pose) {
  GArray *points = dc_points_new(ring);
  for (guint i = 0; i < ring.n; i++)
    g_array_index(points, DcPoint, i) = dc_pose_apply(pose, ring.points[i]);
  return points;
}

static void transform_unfinished(DcProject *draft, DcSubject subject, const DcPose *pose) {
  for (int flaw = 0; flaw <= (subject == DC_SUBJECT_STONE); flaw++) {
    g_autoptr(GArray) points = place_points(dc_draft_unfinished(draft, subject, flaw), pose);
    dc_draft_set_unfinished(draft, subject, flaw, dc_points_ring(points));
  }
}

static void transform_diamonds(GArray *diamonds, const DcPose *pose) {
  for (guint i = 0; i < diamonds->len; i++) {
    DcPose *own = &g_array_index(diamonds, DcDiamond, i).pose;
    *own = dc_pose_compose(pose, own);
  }
}

void dc_draft_transform(DcProject *draft, DcSubject subject, const DcPose *pose) {
  for (guint r = dc_draft_n_rings(draft, subject); r-- > 0;) {
    g_autoptr(GArray) points = place_points(dc_draft_ring(draft, subject, r), pose);
    dc_draft_set_ring(draft, subject, r, dc_points_ring(points));
  }
  if (subject != DC_SUBJECT_STONE || !draft->photo.image)
    transform_unfinished(draft, subject, pose);
  if (subject == DC_SUBJECT_STONE)
    transform_diamonds(draft->pinned, pose);
}

static void transform_photo(DcProject *draft, const DcPose *pose) {
  if (!draft->photo.image)
    return;
  draft->photo.place = dc_pose_compose(pose, &draft->photo.place);
  transform_unfinished(draft, DC_SUBJECT_STONE, pose);
}

void dc_draft_carry(DcProject *draft, const DcPlan *before, const DcPose *pose) {
  transform_photo(draft, pose);
  DcProblem *problem =
      before && before->diamonds->len > 0 ? dc_project_to_problem(draft, NULL) : NULL;
  if (!problem)
    return;
  g_autoptr(DcPlan) plan = dc_plan_copy(before);
  dc_problem_unref(plan->problem);
  plan->problem = problem;
  transform_diamonds(plan->diamonds, pose);
  if (plan->greedy)
    transform_diamonds(plan->greedy, pose);
  if (problem->rules.angle_max - problem->rules.angle_min < 360)
    dc_plan_drop_claims(plan);
  if ((!pose->mirrored || problem->rules.mirror) &&
      dc_diamonds_verify(plan->diamonds, problem, NULL))
    draft->plan = g_steal_pointer(&plan);
}

void dc_draft_scale_stone(DcProject *draft, DcPoint centre, double factor) {
  DcPose pose = dc_pose_anchored(factor, 0, FALSE, centre, centre);
  dc_draft_transform(draft, DC_SUBJECT_STONE, &pose);
}

void dc_draft_scale_photo(DcProject *draft, DcPoint centre, double factor) {
  DcPose pose = dc_pose_anchored(factor, 0, FALSE, centre, centre);
  transform_photo(draft, &pose);
}

void dc_draft_set_method(DcProject *draft, DcMethod method) {
  draft->options.method = method;
  if (method != DC_METHOD_VERTEX_ADDITION)
    draft->options.breakpoint_width = 0;
}
