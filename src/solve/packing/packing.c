#include "solve/packing/packing.h"

#include "geometry/overlay.h"

/* The part of the coarseness by which walls may stray. */
#define WALL_SHARE 0.6
/* A cover of more pieces than this has a concave curve, and is better simplified as a whole. */
#define MANY_PIECES 12
/* The cosine of the bluntest tip; and the number of walls from which tips need watching. */
#define SHARP 0.25
#define MANY_WALLS 24
/* Diamonds stay above this part of the stone's size, where the rules set no smallest size. */
#define SMALLEST_SIZE 2e-4
/* Sizes that differ by a smaller part than this count as one. */
#define SAME_SIZE 1e-7
/* A wall is still solid with a vertex this far behind it. */
#define STRAIGHT 1e-12
/* Finding solid walls takes quadratic time, and gains little where walls are short. */
#define MAX_SOLID_WALLS 512

/* The caller fills in the points, and measures it. */
static DcTile blank_tile(guint n) {
  DcPoint *points = g_new(DcPoint, 2 * (gsize)n);
  return (DcTile){.points = points, .normals = points + n, .n = n};
}

/* The cover's pieces, less whatever adds no more than `tolerance` to them. */
static void make_tiles(DcForm *form, const DcCover *cover, double tolerance) {
  DcPose to_form = {.scale = form->radius};
  g_autoptr(DcCover) simpler = NULL;
  if (tolerance > 0 && cover->n_pieces > MANY_PIECES) {
    g_autoptr(DcShape) outline = dc_shape_simplify(cover->outline, tolerance / 2);
    simpler = dc_cover_new(outline);
    cover = simpler;
    to_form = (DcPose){.scale = form->radius * cover->radius,
                       .offset = dc_point_scale(cover->centre, form->radius)};
  }
  form->tiles = g_new(DcTile, cover->n_pieces);
  for (guint i = 0; i < cover->n_pieces; i++) {
    const DcPiece *piece = &cover->pieces[i];
    const DcConvex *hull = dc_piece_level(piece, tolerance);
    if (piece->novelty <= tolerance)
      continue;
    DcTile *tile = &form->tiles[form->n_tiles++];
    *tile = blank_tile(hull->n);
    for (guint j = 0; j < hull->n; j++)
      tile->points[j] = dc_pose_apply(&to_form, dc_convex_vertex(hull, j));
    dc_tile_measure(tile);
    form->n_points += hull->n;
  }
}

static void find_tips(DcForm *form, DcRing ring) {
  for (guint i = 0; i < ring.n && form->n_tips < DC_MAX_TIPS; i++) {
    DcPoint back = dc_point_unit(dc_point_sub(dc_ring_previous(ring, i), ring.points[i]));
    DcPoint ahead = dc_point_unit(dc_point_sub(dc_ring_next(ring, i), ring.points[i]));
    if (dc_point_dot(back, ahead) > SHARP && dc_point_cross(ahead, back) >= 0)
      form->tips[form->n_tips++] = dc_point_scale(ring.points[i], form->radius);
  }
}

static void limit_size(DcPacking *self, DcForm *form, guint design) {
  double least = dc_problem_min_size(self->problem, design) / self->unit;
  form->max_size = fmin(dc_problem_max_size(self->problem, design) / self->unit, G_SQRT2);
  form->min_size = least > 0 ? least : MIN(SMALLEST_SIZE, form->max_size / 2);
  if (form->max_size < form->min_size * (1 + SAME_SIZE))
    form->max_size = form->min_size;
  if (dc_problem_design(self->problem, design)->price > 0 && !dc_form_has_one_size(form))
    self->fixed_sizes = FALSE;
}

static void make_form(DcPacking *self, guint index, double coarseness) {
  const DcDesign *design = dc_problem_design(self->problem, index / 2);
  const DcCover *cover = self->covers->pdata[index];
  DcForm *form = &self->forms[index];
  limit_size(self, form, index / 2);
  form->anchor = cover->centre;
  form->radius = cover->radius / dc_design_size(design);
  form->inradius = cover->inradius * form->radius;
  form->worth =
      design->price * pow(sqrt(design->shape->area) / dc_design_size(design), self->power);
  g_autoptr(DcShape) hull = dc_shape_hull(cover->outline);
  DcRing ring = (hull ? hull : cover->outline)->rings[0];
  form->hull = blank_tile(ring.n);
  for (guint i = 0; i < ring.n; i++)
    form->hull.points[i] = dc_point_scale(ring.points[i], form->radius);
  dc_tile_measure(&form->hull);
  if (self->n_walls > MANY_WALLS)
    find_tips(form, cover->outline->rings[0]);
  make_tiles(form, cover, coarseness * sqrt(cover->outline->area));
}

static gboolean is_solid(const DcPacking *self, const DcWall *wall) {
  for (guint i = 0; i < self->n_walls; i++)
    if (dc_point_dot(dc_point_sub(self->walls[i].points[0], wall->points[0]), wall->normals[0]) <
        -STRAIGHT)
      return FALSE;
  return TRUE;
}

/* Walls are the coarsest chords that stray by at most `tolerance`. */
static void add_walls(DcPacking *self, guint index, double tolerance) {
  const DcChord *chord = &self->border->chords[index];
  if (chord->group || chord->radius > tolerance) {
    add_walls(self, chord->child[0], tolerance);
    add_walls(self, chord->child[1], tolerance);
    return;
  }
  DcWall *wall = &self->walls[self->n_walls++];
  *wall = (DcWall){.tile = {.points = wall->points, .normals = wall->normals, .n = 2},
                   .points = {chord->b, chord->a}};
  dc_tile_measure(&wall->tile);
  self->chord_walls[index] = wall;
}

static void make_border(DcPacking *self) {
  DcPose to_packing = dc_pose_anchored(1 / self->unit, 0, FALSE, self->origin, (DcPoint){0, 0});
  g_autoptr(DcShape) stone = dc_shape_place(self->problem->stone, &to_packing);
  g_autofree DcBorderRing *rings = g_new(DcBorderRing, stone->n_rings);
  for (guint r = 0; r < stone->n_rings; r++)
    rings[r] = (DcBorderRing){stone->rings[r], 0};
  self->bounds = stone->bounds;
  self->border = dc_border_new(rings, stone->n_rings);
  g_autoptr(GPtrArray) shapes = dc_shape_array_new();
  self->remainder =
      dc_border_of_remainder(self->problem, self->problem->pinned, &to_packing, shapes);
  self->hull = dc_shape_hull(stone);
  self->lookup_work = 15 * g_bit_storage(self->border->n_chords);
}

static void make_walls_and_forms(DcPacking *self, double size, double coarseness) {
  self->n_walls = 0;
  self->walls = g_new(DcWall, self->problem->stone->n_points);
  self->chord_walls = g_new0(const DcWall *, self->border->n_chords);
  add_walls(self, self->border->root, size * coarseness * WALL_SHARE);
  for (guint i = 0; self->n_walls <= MAX_SOLID_WALLS && i < self->n_walls; i++)
    self->walls[i].solid = is_solid(self, &self->walls[i]);
  self->complexity = self->n_walls;
  self->fixed_sizes = TRUE;
  self->n_forms = self->covers->len;
  self->forms = g_new0(DcForm, self->n_forms);
  for (guint i = 0; i < self->n_forms; i++) {
    if (self->covers->pdata[i])
      make_form(self, i, coarseness);
    self->complexity += self->forms[i].n_points;
  }
}

static void take_rules(DcPacking *self, const DcRules *rules) {
  self->kerf = rules->kerf / self->unit;
  self->margin = rules->margin / self->unit;
  double span = rules->angle_max - rules->angle_min;
  self->angle_min = dc_radians(rules->angle_min);
  self->angle_span = span >= 360 ? INFINITY : dc_radians(span);
  self->power = 2 * rules->value_exponent;
}

DcPacking *dc_packing_new(const DcProblem *problem, DcPrepared *prepared) {
  gboolean mirror = problem->rules.mirror;
  for (guint i = 0; i < problem->pinned->len; i++)
    mirror |= g_array_index(problem->pinned, DcDiamond, i).pose.mirrored;
  g_autoptr(GPtrArray) covers = g_ptr_array_new();
  for (guint design = 0; design < problem->designs->len; design++) {
    const DcCover *cover = dc_prepared_cover(prepared, design, FALSE, 0);
    g_ptr_array_add(covers, (DcCover *)cover);
    g_ptr_array_add(covers,
                    mirror ? (DcCover *)dc_prepared_cover(prepared, design, FALSE, 1) : NULL);
    if (cover->n_pieces == 0)
      return NULL;
  }
  DcPacking *self = g_new0(DcPacking, 1);
  self->problem = problem;
  self->origin = dc_box_centre(problem->stone->bounds);
  self->unit = dc_box_size(problem->stone->bounds);
  self->n_pinned = problem->pinned->len;
  self->covers = g_steal_pointer(&covers);
  take_rules(self, &problem->rules);
  make_border(self);
  make_walls_and_forms(self, 0, 0);
  return self;
}

DcPacking *dc_packing_coarsen(const DcPacking *exact, double size, double coarseness) {
  DcPacking *self = g_memdup2(exact, sizeof *exact);
  self->borrows = TRUE;
  make_walls_and_forms(self, size, coarseness);
  self->coarseness = self->complexity < exact->complexity ? coarseness : 0;
  return self;
}

void dc_packing_free(DcPacking *self) {
  for (guint i = 0; i < self->n_forms; i++) {
    DcForm *form = &self->forms[i];
    for (guint j = 0; j < form->n_tiles; j++)
      g_free(form->tiles[j].points);
    g_free(form->tiles);
    g_free(form->hull.points);
  }
  g_free(self->forms);
  g_free(self->walls);
  g_free(self->chord_walls);
  if (!self->borrows) {
    g_ptr_array_unref(self->covers);
    dc_border_free(self->border);
    dc_border_free(self->remainder);
    dc_shape_unref(self->hull);
  }
  g_free(self);
}

static gboolean is_beyond(const DcTile *tile, const DcChord *chord, double distance) {
  for (guint i = 0; i < tile->n; i++) {
    double level = dc_point_dot(tile->points[i], tile->normals[i]) + distance;
    if (dc_point_dot(chord->a, tile->normals[i]) > level &&
        dc_point_dot(chord->b, tile->normals[i]) > level)
      return TRUE;
  }
  return FALSE;
}

static void find_walls(const DcPacking *self, guint index, const DcTile *tile, double reach,
                       GPtrArray *walls) {
  const DcChord *chord = &self->border->chords[index];
  const DcWall *wall = self->chord_walls[index];
  DcPoint apart = dc_point_sub(dc_segment_nearest(chord->a, chord->b, tile->centre), tile->centre);
  double far = tile->radius + reach + (wall ? 0 : chord->radius);
  if (dc_point_dot(apart, apart) >= far * far)
    return;
  if (wall) {
    g_ptr_array_add(walls, (DcWall *)wall);
  } else if (chord->radius > tile->radius || !is_beyond(tile, chord, reach + chord->radius)) {
    find_walls(self, chord->child[0], tile, reach, walls);
    find_walls(self, chord->child[1], tile, reach, walls);
  }
}

void dc_packing_find_walls(const DcPacking *self, const DcTile *tile, double reach,
                           GPtrArray *walls) {
  find_walls(self, self->border->root, tile, reach, walls);
}

double dc_packing_allow_angle(const DcPacking *self, double angle) {
  if (isinf(self->angle_span))
    return angle;
  double half = self->angle_span / 2, middle = self->angle_min + half;
  double off = remainder(angle - middle, 2 * G_PI);
  return middle + CLAMP(off, -half, half);
}
