#include "solve/solid/stone.h"

#include "solve/solid/touch.h"

#define REGION 0.22 /* of the gem's radius: a patch this small gives one hold at most */
#define LEVEL 1e-7  /* a neighbour that falls less steeply than this does not fall */
#define VAGUE 0.15  /* of its height above the first hold, by which another may be missed */
#define BOLD 0.75   /* of its radius: a patch seldom reaches further towards the gem */
#define SMALL 5     /* times the tolerance: in a patch of less radius, only vertices are tried */
#define MAX_FAN 64

DcStone *dc_stone_new(const DcMesh *mesh, double margin) {
  DcStone *stone = g_new(DcStone, 1);
  *stone = (DcStone){dc_tree_new(mesh), margin, g_new0(guint32, mesh->n_vertices + 1),
                     g_new(guint32, (gsize)3 * mesh->n_faces)};
  for (guint side = 0; side < 3 * mesh->n_faces; side++)
    stone->fan_ends[mesh->faces[side / 3].corners[side % 3] + 1]++;
  for (guint i = 0; i < mesh->n_vertices; i++)
    stone->fan_ends[i + 1] += stone->fan_ends[i];
  for (guint side = 0; side < 3 * mesh->n_faces; side++)
    stone->fans[stone->fan_ends[mesh->faces[side / 3].corners[side % 3]]++] = side / 3;
  return stone;
}

void dc_stone_free(DcStone *stone) {
  dc_tree_free(stone->tree);
  g_free(stone->fan_ends);
  g_free(stone->fans);
  g_free(stone);
}

typedef struct {
  const DcStone *stone;
  const DcGem *gem;
  DcMatrix turn;
  DcVector centre;
  DcSurvey *survey;

  /* The first touch in the region that is being searched. */
  DcTouch touch;
  guint face;
} Walk;

static inline DcVector to_gem(const Walk *walk, DcVector point) {
  return dc_matrix_unapply(&walk->turn, dc_vector_sub(point, walk->centre));
}

static inline double cutoff(const Walk *walk) {
  const DcSurvey *survey = walk->survey;
  double open = MIN(survey->limit, survey->scale + survey->band);
  if (walk->face == G_MAXUINT)
    return survey->n > 0 && survey->band == 0 ? open - survey->tolerance : open;
  double own = walk->touch.scale;
  return MIN(open, own - survey->tolerance - VAGUE * (own - survey->scale));
}

/* A scale below which the gem keeps clear of a patch. */
static inline double find_clearance(const Walk *walk, const DcPatch *patch) {
  DcVector centre = to_gem(walk, patch->centre);
  double margin = walk->stone->margin, enough = cutoff(walk);
  double least = dc_vector_length(centre) - patch->radius - margin;
  if (least >= enough || least <= 0)
    return least > 0 ? least : least / walk->gem->inner;
  gboolean hasty = walk->survey->hasty;
  least = MAX(least, dc_gem_guess_gauge(
                         walk->gem, centre,
                         patch->radius * (hasty && walk->survey->band == 0 ? BOLD : 1) + margin));
  if (least < enough && !hasty)
    least = fmax(least, dc_gem_gauge(walk->gem, centre, patch->radius + margin));
  if (least >= enough || patch->thickness > patch->radius / 2)
    return least;
  DcVector normal = dc_matrix_unapply(&walk->turn, patch->normal);
  double height = dc_vector_dot(normal, centre);
  double room = fabs(height) - patch->thickness - margin;
  normal = dc_vector_scale(normal, copysign(1, height));
  double flat = room / dc_gem_guess_reach(walk->gem, normal);
  if (!hasty && flat > least)
    flat = room / dc_gem_reach(walk->gem, normal);
  return flat > least ? flat : least;
}

static inline double find_parting(const DcGem *gem, const DcTriangle *face, double margin) {
  DcLanes most = DC_ALL(-INFINITY);
  for (guint i = 0; i < gem->facets.n; i += DC_LANES) {
    DcLanes a = DC_COLUMNS_DOT(&gem->facets, i, face->corners[0]),
            b = DC_COLUMNS_DOT(&gem->facets, i, face->corners[1]),
            c = DC_COLUMNS_DOT(&gem->facets, i, face->corners[2]);
    a = DC_MIN(a, b);
    a = DC_MIN(a, c) - DC_LOAD(gem->inverses, i) * margin;
    most = DC_MAX(a, most);
  }
  return dc_lanes_most(&most);
}

static inline double guess_parting(const DcGem *gem, const DcTriangle *face, double margin) {
  guint facet = gem->compass[dc_compass_cell(dc_triangle_centre(face))].facet;
  double least = INFINITY;
  for (int k = 0; k < 3; k++)
    least = MIN(least, dc_vector_dot(dc_columns_get(&gem->facets, facet), face->corners[k]));
  return least - gem->inverses[facet] * margin;
}

/* A face that is small beside the tolerance is as deep as its deepest corner. */
static inline DcTouch guess_touch(const DcGem *gem, const DcTriangle *face, double margin) {
  DcTouch touch = {INFINITY, dc_triangle_normal(face), .corners = 7};
  for (int k = 0; k < 3; k++) {
    double scale = dc_gem_guess_gauge(gem, face->corners[k], margin);
    touch.point = scale < touch.scale ? face->corners[k] : touch.point;
    touch.scale = MIN(scale, touch.scale);
  }
  touch.normal = dc_vector_unit(touch.normal);
  return touch;
}

static inline void try_face(Walk *walk, const DcPatch *patch, guint index) {
  DcTriangle face = dc_tree_triangle(walk->stone->tree, index);
  for (int k = 0; k < 3; k++)
    face.corners[k] = to_gem(walk, face.corners[k]);
  const DcSurvey *survey = walk->survey;
  double enough = cutoff(walk), margin = walk->stone->margin;
  gboolean small = survey->hasty && survey->band == 0 && patch->radius < SMALL * survey->tolerance;
  if (enough > 0 && (guess_parting(walk->gem, &face, margin) >= enough ||
                     (!small && find_parting(walk->gem, &face, margin) >= enough)))
    return;
  DcTouch touch = small ? guess_touch(walk->gem, &face, margin)
                        : dc_touch_find(walk->gem, &face, margin, enough);
  if (touch.scale >= enough)
    return;
  walk->touch = touch;
  walk->face = walk->stone->tree->order[index];
  walk->survey->scale = MIN(walk->survey->scale, touch.scale);
}

/* A touch on a face's rim holds nothing if a face beside it comes closer: the gem would slide on.
 */
static gboolean is_ghost(const Walk *walk, const DcHold *hold) {
  const DcMesh *mesh = walk->stone->tree->mesh;
  const guint32 *own = mesh->faces[walk->face].corners;
  guint bits = walk->touch.corners;
  guint32 first = own[g_bit_nth_lsf(bits, -1)], last = own[g_bit_nth_msf(bits, -1)];
  guint start = dc_stone_fan_start(walk->stone, first);
  for (guint i = start; bits != 7 && i < MIN(walk->stone->fan_ends[first], start + MAX_FAN); i++) {
    const guint32 *other = mesh->faces[walk->stone->fans[i]].corners;
    for (int k = 0; k < 3 && (other[0] == last || other[1] == last || other[2] == last); k++) {
      DcVector along = dc_vector_sub(mesh->vertices[other[k]], hold->point);
      if (dc_vector_dot(along, hold->normal) < -LEVEL * dc_vector_length(along) - 1e-10)
        return TRUE;
    }
  }
  return FALSE;
}

static void add_hold(DcSurvey *survey, const DcHold *hold) {
  guint last = 0;
  if (survey->band == 0)
    survey->n = 0;
  for (guint i = 0; survey->n == DC_MAX_HOLDS && i < DC_MAX_HOLDS; i++)
    last = survey->holds[i].scale > survey->holds[last].scale ? i : last;
  if (survey->n < DC_MAX_HOLDS)
    survey->holds[survey->n++] = *hold;
  else if (hold->scale < survey->holds[last].scale)
    survey->holds[last] = *hold;
}

/* A large face may hold several corners of the gem. */
static void add_corners(Walk *walk, const DcHold *first) {
  DcTriangle face = dc_mesh_triangle(walk->stone->tree->mesh, walk->face);
  for (guint i = 0; i < walk->gem->corners.n && walk->gem->spacings[i] > walk->survey->band / 2;
       i++) {
    DcVector corner = dc_columns_get(&walk->gem->corners, i);
    DcHold hold = {.normal = first->normal, .reach = dc_vector_dot(corner, walk->touch.normal)};
    hold.scale = first->scale * first->reach / hold.reach;
    if (hold.reach <= 0 || hold.reach == first->reach ||
        hold.scale >= walk->survey->scale + walk->survey->band)
      continue;
    DcVector at = dc_vector_step(walk->centre, dc_matrix_apply(&walk->turn, corner), hold.scale);
    hold.point = dc_vector_step(at, hold.normal, walk->stone->margin);
    if (dc_vector_distance(dc_triangle_nearest(&face, hold.point), hold.point) < LEVEL)
      add_hold(walk->survey, &hold);
  }
}

static void end_region(Walk *walk, gboolean large) {
  if (walk->face == G_MAXUINT)
    return;
  const DcTouch *touch = &walk->touch;
  DcHold hold = {
      touch->scale, dc_vector_add(walk->centre, dc_matrix_apply(&walk->turn, touch->point)),
      dc_matrix_apply(&walk->turn, touch->normal), dc_gem_reach(walk->gem, touch->normal)};
  if (walk->survey->band == 0 || hold.scale <= 0 || !is_ghost(walk, &hold)) {
    add_hold(walk->survey, &hold);
    if (large && touch->corners == 7 && walk->survey->band > 0 && hold.scale > 0)
      add_corners(walk, &hold);
  }
  walk->face = G_MAXUINT;
}

typedef struct {
  const DcPatch *patch;
  double clearance;
} Entry;

DC_VECTORISED void dc_stone_survey(const DcStone *stone, const DcGem *gem, const DcMotion *motion,
                                   DcSurvey *survey) {
  Walk walk = {stone, gem, dc_turn_matrix(motion->turn), motion->offset, survey, .face = G_MAXUINT};
  survey->scale = survey->limit;
  survey->n = 0;
  Entry stack[DC_TREE_DEPTH];
  stack[0] = (Entry){&stone->tree->patches[DC_TREE_ROOT], -INFINITY};
  /* While a region is searched, `base` is how many entries below it belong to others. */
  for (guint top = 1, base = G_MAXUINT; top > 0;) {
    Entry entry = stack[--top];
    const DcPatch *patch = entry.patch;
    if (entry.clearance < cutoff(&walk)) {
      if (base == G_MAXUINT && patch->radius < REGION * fabs(survey->scale))
        base = top;
      for (guint i = 0; i < patch->n; i++) {
        try_face(&walk, patch, patch->first + i);
        if (base == G_MAXUINT)
          end_region(&walk, TRUE);
      }
      if (patch->n == 0) {
        const DcPatch *children = &stone->tree->patches[patch->first];
        Entry both[] = {{children, find_clearance(&walk, children)},
                        {children + 1, find_clearance(&walk, children + 1)}};
        stack[top++] = both[both[1].clearance >= both[0].clearance];
        stack[top++] = both[both[1].clearance < both[0].clearance];
      }
    }
    if (top == base) {
      end_region(&walk, FALSE);
      base = G_MAXUINT;
    }
  }
}
