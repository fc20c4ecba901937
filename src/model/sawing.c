#include "model/sawing.h"

#include "geometry/overlay.h"
#include "geometry/parting.h"
#include "model/verify.h"

/* A cut may take nearly all the tolerance from the diamonds on both its sides. */
#define SLACK (1.9 * DC_FIT_TOLERANCE)
/* A cut among more diamonds than this has little room to turn. */
#define MOST_WIDENED 64

typedef struct {
  DcHull **hulls;
  double slack;
  gboolean roomy;
  GArray *cuts;
} Search;

static DcShape *hull_of(const DcShape *shape) {
  DcShape *hull = dc_shape_hull(shape);
  return hull ? hull : dc_shape_ref(shape);
}

static GArray *whole_piece(const DcProblem *problem) {
  g_autoptr(DcShape) hull = hull_of(problem->stone);
  return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(DcPoint)), hull->rings[0].points,
                             hull->rings[0].n);
}

static GArray *side_of(const GArray *piece, const DcSawCut *cut, gboolean below, DcPoint *ends) {
  double sign = below ? 1 : -1;
  return dc_ring_clip(dc_ring_of_array(piece), dc_point_scale(cut->normal, sign),
                      cut->distance * sign, ends);
}

static gboolean saw(Search *search, guint first, guint end, DcPoint normal, const GArray *piece) {
  DcParting parting = {.normal = normal};
  guint n = end - first;
  if (n < 2)
    return TRUE;
  if (!dc_hulls_part(search->hulls + first, n, search->slack, &parting, &(guint64){0}))
    return FALSE;
  if (search->roomy && n <= MOST_WIDENED)
    dc_hulls_widen(search->hulls + first, n, &parting);
  DcSawCut cut = {parting.normal, parting.distance, first, first + parting.below, .end = end};
  g_autoptr(GArray) below = side_of(piece, &cut, TRUE, cut.ends);
  g_autoptr(GArray) above = side_of(piece, &cut, FALSE, NULL);
  g_array_append_val(search->cuts, cut);
  return saw(search, first, cut.middle, cut.normal, below) &&
         saw(search, cut.middle, end, cut.normal, above);
}

DcSawing *dc_sawing_find(const GArray *diamonds, const DcProblem *problem, gboolean roomy) {
  g_autoptr(GPtrArray) outlines = dc_shape_array_new();
  for (guint i = 0; i < problem->designs->len; i++)
    g_ptr_array_add(outlines, hull_of(dc_problem_design(problem, i)->shape));
  guint n = diamonds->len;
  g_autofree DcHull *hulls = g_new(DcHull, n);
  g_autofree DcHull **order = g_new(DcHull *, n);
  for (guint i = 0; i < n; i++) {
    const DcDiamond *diamond = &g_array_index(diamonds, DcDiamond, i);
    const DcPose *pose = &diamond->pose;
    hulls[i] = (DcHull){((const DcShape *)outlines->pdata[diamond->design])->rings[0],
                        pose->offset,
                        dc_point_polar(pose->scale, dc_radians(pose->angle)),
                        pose->mirrored,
                        problem->rules.kerf / 2,
                        .id = i};
    order[i] = &hulls[i];
  }
  g_autoptr(DcSawing) sawing = g_new(DcSawing, 1);
  *sawing = (DcSawing){g_array_new(FALSE, FALSE, sizeof(DcSawCut)), g_new(guint, n)};
  g_autoptr(GArray) piece = whole_piece(problem);
  DcBox box = problem->stone->bounds;
  Search search = {order, SLACK * dc_box_size(box), roomy, sawing->cuts};
  /* Given the choice, the first cut is the shorter one. */
  gboolean wide = dc_box_width(box) >= dc_box_height(box);
  if (!saw(&search, 0, n, (DcPoint){wide, !wide}, piece))
    return NULL;
  for (guint i = 0; i < n; i++)
    sawing->diamonds[i] = order[i]->id;
  return g_steal_pointer(&sawing);
}

void dc_sawing_free(DcSawing *sawing) {
  g_array_unref(sawing->cuts);
  g_free(sawing->diamonds);
  g_free(sawing);
}

GArray *dc_sawing_piece(const DcSawing *sawing, const DcProblem *problem, guint index) {
  GArray *piece = whole_piece(problem);
  guint first = dc_sawing_cut(sawing, index)->first;
  for (guint i = 0; i < index; i++) {
    const DcSawCut *cut = dc_sawing_cut(sawing, i);
    if (cut->first <= first && first < cut->end) {
      g_autoptr(GArray) whole = piece;
      piece = side_of(whole, cut, first < cut->middle, NULL);
    }
  }
  return piece;
}
