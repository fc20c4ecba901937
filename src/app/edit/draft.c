#include "app/edit/draft.h"

#include <glib/gi18n.h>

#define NO_POINTS ((DcRing){NULL, 0})

DcProject *dc_draft_new(void) {
  DcProject *draft = dc_project_new();
  draft->options = dc_options_default(DC_METHOD_VERTEX_ADDITION);
  dc_draft_set_library_cut(draft, 0, &(DcLibraryShape){.id = "profile"});
  return draft;
}

static void replace_points(GArray **slot, GArray *points) {
  g_array_unref(*slot);
  *slot = points;
}

DcProject *dc_draft_copy(const DcProject *project) {
  DcProject *copy = dc_project_new();
  replace_points(&copy->stone, g_array_ref(project->stone));
  for (guint i = 0; i < project->flaws->len; i++)
    g_ptr_array_add(copy->flaws, g_array_ref(project->flaws->pdata[i]));
  for (guint i = 0; i < project->cuts->len; i++) {
    DcProjectCut cut = *dc_draft_cut(project, i);
    cut.name = g_strdup(cut.name);
    cut.library_id = g_strdup(cut.library_id);
    g_array_ref(cut.outline);
    g_array_append_val(copy->cuts, cut);
  }
  g_array_append_vals(copy->pinned, project->pinned->data, project->pinned->len);
  copy->rules = project->rules;
  copy->options = project->options;
  copy->inches = project->inches;
  copy->photo = project->photo;
  if (copy->photo.image)
    g_bytes_ref(copy->photo.image);
  copy->plan = project->plan ? dc_plan_ref(project->plan) : NULL;
  return copy;
}

static gboolean same_sheet(const DcProject *a, const DcProject *b, DcSheet sheet) {
  if (dc_draft_n_rings(a, sheet) != dc_draft_n_rings(b, sheet))
    return FALSE;
  for (guint r = 0; r < dc_draft_n_rings(a, sheet); r++) {
    DcRing one = dc_draft_ring(a, sheet, r), other = dc_draft_ring(b, sheet, r);
    if (one.n != other.n)
      return FALSE;
    for (guint i = 0; one.points != other.points && i < one.n; i++)
      if (!dc_point_equal(one.points[i], other.points[i]))
        return FALSE;
  }
  return TRUE;
}

static gboolean same_rules(const DcRules *a, const DcRules *b) {
  return a->mirror == b->mirror && a->angle_min == b->angle_min && a->angle_max == b->angle_max &&
         a->count == b->count && a->fill == b->fill && a->placement == b->placement &&
         a->equal == b->equal && a->kerf == b->kerf && a->margin == b->margin &&
         a->min_size == b->min_size && a->max_size == b->max_size &&
         a->value_exponent == b->value_exponent;
}

static gboolean same_diamond(const DcDiamond *a, const DcDiamond *b) {
  return a->cut == b->cut && a->pose.scale == b->pose.scale && a->pose.angle == b->pose.angle &&
         a->pose.mirrored == b->pose.mirrored && dc_point_equal(a->pose.offset, b->pose.offset);
}

gboolean dc_draft_same_problem(const DcProject *a, const DcProject *b) {
  if (a->cuts->len != b->cuts->len || a->pinned->len != b->pinned->len ||
      !same_rules(&a->rules, &b->rules) || !same_sheet(a, b, DC_SHEET_STONE))
    return FALSE;
  for (guint i = 0; i < a->cuts->len; i++) {
    const DcProjectCut *one = dc_draft_cut(a, i), *other = dc_draft_cut(b, i);
    if (one->price != other->price || g_strcmp0(one->name, other->name) != 0 ||
        !same_sheet(a, b, (DcSheet)i))
      return FALSE;
  }
  for (guint i = 0; i < a->pinned->len; i++)
    if (!same_diamond(&g_array_index(a->pinned, DcDiamond, i),
                      &g_array_index(b->pinned, DcDiamond, i)))
      return FALSE;
  return TRUE;
}

static gboolean same_options(const DcOptions *a, const DcOptions *b) {
  return a->method == b->method && a->gap == b->gap && a->breakpoint_width == b->breakpoint_width &&
         a->time_limit == b->time_limit && a->seed == b->seed && a->threads == b->threads;
}

static gboolean same_photo(const DcProjectPhoto *a, const DcProjectPhoto *b) {
  return a->image == b->image && dc_point_equal(a->origin, b->origin) &&
         a->mm_per_pixel == b->mm_per_pixel && a->opacity == b->opacity;
}

gboolean dc_draft_equal(const DcProject *a, const DcProject *b) {
  return a->inches == b->inches && same_options(&a->options, &b->options) &&
         same_photo(&a->photo, &b->photo) && dc_draft_same_problem(a, b);
}

GArray *dc_points_new(DcRing ring) {
  return g_array_append_vals(g_array_sized_new(FALSE, FALSE, sizeof(DcPoint), ring.n), ring.points,
                             ring.n);
}

guint dc_draft_n_rings(const DcProject *project, DcSheet sheet) {
  return sheet == DC_SHEET_STONE ? 1 + project->flaws->len : 1;
}

DcRing dc_draft_ring(const DcProject *project, DcSheet sheet, guint index) {
  if (sheet != DC_SHEET_STONE)
    return dc_points_ring(dc_draft_cut(project, sheet)->outline);
  return dc_points_ring(index == 0 ? project->stone : project->flaws->pdata[index - 1]);
}

guint dc_draft_n_vertices(const DcProject *project, DcSheet sheet) {
  guint total = 0;
  for (guint r = 0; r < dc_draft_n_rings(project, sheet); r++)
    total += dc_draft_ring(project, sheet, r).n;
  return total;
}

DcShape *dc_draft_shape(const DcProject *project, DcSheet sheet) {
  guint n = dc_draft_n_rings(project, sheet);
  g_autofree DcRing *rings = g_new0(DcRing, n);
  for (guint r = 0; r < n; r++)
    rings[r] = dc_draft_ring(project, sheet, r);
  return rings[0].n > 0 ? dc_shape_new(rings, n) : NULL;
}

static void name_cut(DcProjectCut *cut, const char *name, const DcLibraryShape *shape) {
  g_free(cut->name);
  g_free(cut->library_id);
  cut->name = g_strdup(name);
  cut->library_id = g_strdup(shape->id);
  cut->ratio = shape->ratio;
  cut->sides = shape->sides;
}

void dc_draft_set_ring(DcProject *draft, DcSheet sheet, guint index, DcRing ring) {
  if (sheet != DC_SHEET_STONE) {
    DcProjectCut *cut = dc_draft_cut(draft, sheet);
    replace_points(&cut->outline, dc_points_new(ring));
    if (cut->library_id)
      /* Translators: the name of a diamond shape that the user drew or changed. */
      name_cut(cut, _("Custom"), &(DcLibraryShape){0});
  } else if (index == 0)
    replace_points(&draft->stone, dc_points_new(ring));
  else if (ring.n == 0)
    g_ptr_array_remove_index(draft->flaws, index - 1);
  else
    replace_points((GArray **)&draft->flaws->pdata[index - 1], dc_points_new(ring));
}

void dc_draft_set_outline(DcProject *draft, DcSheet sheet, DcRing ring) {
  for (guint i = draft->pinned->len; i-- > 0;)
    if (sheet == DC_SHEET_STONE || g_array_index(draft->pinned, DcDiamond, i).cut == (guint)sheet)
      g_array_remove_index(draft->pinned, i);
  for (guint r = dc_draft_n_rings(draft, sheet); r-- > 1;) {
    DcRing flaw = dc_draft_ring(draft, sheet, r);
    if (flaw.n == 0 || !dc_ring_contains(ring, flaw.points[0]))
      dc_draft_set_ring(draft, sheet, r, NO_POINTS);
  }
  dc_draft_set_ring(draft, sheet, 0, ring);
}

void dc_draft_set_shape(DcProject *draft, DcSheet sheet, const DcShape *shape, const char *name) {
  dc_draft_set_outline(draft, sheet, shape->rings[0]);
  if (sheet != DC_SHEET_STONE) {
    name_cut(dc_draft_cut(draft, sheet), name, &(DcLibraryShape){0});
    return;
  }
  g_ptr_array_set_size(draft->flaws, 0);
  for (guint r = 1; r < shape->n_rings; r++)
    dc_project_add_flaw(draft, shape->rings[r]);
}

void dc_draft_set_library_cut(DcProject *draft, guint index, const DcLibraryShape *shape) {
  g_autoptr(DcShape) outline = dc_library_build(shape);
  g_autofree char *name = dc_library_name(shape);
  if (index == draft->cuts->len)
    dc_project_add_cut(draft, name, outline->rings[0], 1);
  else
    dc_draft_set_outline(draft, (DcSheet)index, outline->rings[0]);
  name_cut(dc_draft_cut(draft, index), name, shape);
}

void dc_draft_remove_cut(DcProject *draft, guint index) {
  dc_draft_set_outline(draft, (DcSheet)index, NO_POINTS);
  g_array_remove_index(draft->cuts, index);
  for (guint i = 0; i < draft->pinned->len; i++) {
    DcDiamond *diamond = &g_array_index(draft->pinned, DcDiamond, i);
    diamond->cut -= diamond->cut > index;
  }
}

void dc_draft_scale_stone(DcProject *draft, DcPoint centre, double factor) {
  for (guint r = dc_draft_n_rings(draft, DC_SHEET_STONE); r-- > 0;) {
    g_autoptr(GArray) points = dc_points_new(dc_draft_ring(draft, DC_SHEET_STONE, r));
    for (guint i = 0; i < points->len; i++) {
      DcPoint *point = &g_array_index(points, DcPoint, i);
      *point = dc_point_lerp(centre, *point, factor);
    }
    dc_draft_set_ring(draft, DC_SHEET_STONE, r, dc_points_ring(points));
  }
  for (guint i = 0; i < draft->pinned->len; i++) {
    DcPose *pose = &g_array_index(draft->pinned, DcDiamond, i).pose;
    pose->offset = dc_point_lerp(centre, pose->offset, factor);
    pose->scale *= factor;
  }
}

void dc_draft_scale_photo(DcProject *draft, DcPoint centre, double factor) {
  if (!draft->photo.image)
    return;
  draft->photo.origin = dc_point_lerp(centre, draft->photo.origin, factor);
  draft->photo.mm_per_pixel *= factor;
}

void dc_draft_set_method(DcProject *draft, DcMethod method) {
  draft->options.method = method;
  if (method != DC_METHOD_VERTEX_ADDITION)
    draft->options.breakpoint_width = 0;
}
