#include "model/gems.h"

#include <glib/gi18n.h>

#include "solid/hull.h"

#define GIRDLE_FACETS 64 /* for a curved outline */
#define MOST_MAINS 9
#define STAR_LENGTH 0.5        /* from the table to the girdle */
#define LOWER_HALF_LENGTH 0.77 /* from the girdle to the culet */
#define TIERS 3
#define TIER_STEP 8 /* degrees from one tier of a step cut to the next */

/* The outline's width is 2, and the girdle runs from z = -half_girdle up. */
typedef struct {
  DcRing outline;
  double table, crown, pavilion, half_girdle; /* a part; two slopes; a height */
  guint mains;
  DcPoint stretch; /* by which the outline is drawn out afterwards */
} Cut;

typedef DcMesh *(*CutFunc)(const Cut *cut);

static DcVector lift(DcPoint point, double z) {
  return (DcVector){point.x, point.y, z};
}

static void add_plane(GArray *planes, DcVector normal, DcVector through) {
  DcVector unit = dc_vector_unit(normal);
  double distance = dc_vector_dot(unit, through);
  g_array_append_vals(planes,
                      &(DcPlane){dc_vector_scale(unit, copysign(1, distance)), fabs(distance)}, 1);
}

static void add_through(GArray *planes, DcVector a, DcVector b, DcVector c) {
  add_plane(planes, dc_triangle_normal(&(DcTriangle){{a, b, c}}), a);
}

static GArray *start_with_girdle(DcRing girdle) {
  GArray *planes = g_array_new(FALSE, FALSE, sizeof(DcPlane));
  for (guint i = 0; i < girdle.n; i++)
    add_plane(planes, lift(dc_ring_normal(girdle, i), 0), lift(girdle.points[i], 0));
  return planes;
}

/* `n` points evenly along the outline, from where it is furthest out along -y. */
static DcPoint *space_out(DcRing outline, guint n) {
  double length = 0;
  guint first = 0;
  for (guint i = 0; i < outline.n; i++) {
    length += dc_point_distance(outline.points[i], dc_ring_next(outline, i));
    first = outline.points[i].y < outline.points[first].y ? i : first;
  }
  DcPoint *points = g_new0(DcPoint, n);
  double behind = 0;
  for (guint k = 0, i = first; k < n;) {
    double edge = dc_point_distance(outline.points[i], dc_ring_next(outline, i));
    if (behind + edge < length * k / n) {
      behind += edge;
      i = (i + 1) % outline.n;
    } else {
      points[k] = dc_point_lerp(outline.points[i], dc_ring_next(outline, i),
                                (length * k / n - behind) / edge);
      k++;
    }
  }
  return points;
}

/* Where two neighbouring main facets meet, above a point of the plan between them. */
static DcVector meet(const DcPlane mains[2], DcVector from, double reach) {
  DcVector along = dc_vector_cross(mains[0].normal, mains[1].normal);
  return dc_vector_step(from, along, (reach - from.z) / along.z);
}

/* The crown or the pavilion of a brilliant: main facets that meet in `apex`, and between each two a
 * pair of half facets from the girdle up to `height`. `tips` gets where those end. */
static void add_mains(GArray *planes, DcRing girdle, guint mains, double z, double apex,
                      double height, DcVector *tips) {
  guint first = planes->len, step = girdle.n / mains;
  for (guint i = 0; i < girdle.n; i += step) {
    DcPoint along = dc_point_sub(dc_ring_next(girdle, i), dc_ring_previous(girdle, i));
    add_through(planes, (DcVector){0, 0, apex}, lift(girdle.points[i], z),
                lift(dc_point_add(girdle.points[i], along), z));
  }
  for (guint k = 0; k < mains; k++) {
    DcPlane pair[] = {g_array_index(planes, DcPlane, first + k),
                      g_array_index(planes, DcPlane, first + (k + 1) % mains)};
    tips[k] = meet(pair, (DcVector){0, 0, apex}, height);
    DcVector middle = lift(girdle.points[k * step + step / 2], z);
    add_through(planes, tips[k], middle, lift(girdle.points[(gsize)k * step], z));
    add_through(planes, tips[k], middle, lift(girdle.points[(k + 1) * step % girdle.n], z));
  }
}

/* How far the foot of the nearest main facet, and so the steepest, will be from the centre. */
static double find_run(const Cut *cut, DcRing girdle) {
  double run = INFINITY;
  for (guint i = 0; i < girdle.n; i += girdle.n / cut->mains) {
    DcPoint out = dc_point_perp(dc_point_sub(dc_ring_next(girdle, i), dc_ring_previous(girdle, i)));
    run = fmin(run, fabs(dc_point_dot(out, girdle.points[i])) /
                        hypot(out.x / cut->stretch.x, out.y / cut->stretch.y));
  }
  return run;
}

static DcMesh *cut_brilliant(const Cut *cut) {
  guint step = GIRDLE_FACETS / 8, n = cut->mains * step;
  g_autofree DcPoint *points = space_out(cut->outline, n);
  DcRing girdle = {points, n};
  g_autoptr(GArray) planes = start_with_girdle(girdle);
  double run = find_run(cut, girdle), crown = cut->crown * run, pavilion = cut->pavilion * run;
  double z = cut->half_girdle, top = z + crown * (1 - cut->table);
  /* Between the mains, a facet's plane stands this much further out than the outline. */
  double beyond = cos(G_PI / cut->mains),
         star = cut->table * beyond + STAR_LENGTH * (1 - cut->table * beyond);
  DcVector tips[MOST_MAINS];
  add_mains(planes, girdle, cut->mains, -z, -z - pavilion,
            -z - pavilion * (1 - (1 - LOWER_HALF_LENGTH) * beyond), tips);
  add_mains(planes, girdle, cut->mains, z, z + crown,
            z + crown * (1 - fmax(star * beyond, (3 * cut->table + beyond) / 4)), tips);
  for (guint k = 0; k < cut->mains; k++)
    add_through(planes, tips[k], lift(dc_point_scale(points[(gsize)k * step], cut->table), top),
                lift(dc_point_scale(points[(k + 1) * step % n], cut->table), top));
  add_plane(planes, (DcVector){0, 0, 1}, (DcVector){0, 0, top});
  return dc_hull_of_planes((DcPlane *)planes->data, planes->len);
}

/* Tiers that grow flatter over `run`, inwards from each edge. Returns the height that they reach.
 */
static double add_tiers(GArray *planes, DcRing girdle, double z, double slope, double run) {
  for (int tier = 0; tier < TIERS; tier++) {
    double rise = copysign(tan(atan(slope) + dc_radians(TIER_STEP * (1 - tier))), z);
    for (guint i = 0; i < girdle.n; i++) {
      DcPoint out = dc_ring_normal(girdle, i);
      out = dc_point_scale(out, copysign(1, dc_point_dot(out, girdle.points[i])));
      add_plane(planes, lift(dc_point_scale(out, rise), 1),
                lift(dc_point_sub(girdle.points[i], dc_point_scale(out, run * tier / TIERS)), z));
    }
    z += rise * run / TIERS;
  }
  return z;
}

static DcMesh *cut_steps(const Cut *cut) {
  g_autoptr(GArray) planes = start_with_girdle(cut->outline);
  double inner = INFINITY;
  for (guint i = 0; i < planes->len; i++)
    inner = fmin(inner, g_array_index(planes, DcPlane, i).distance);
  add_tiers(planes, cut->outline, -cut->half_girdle, cut->pavilion, inner);
  double top =
      add_tiers(planes, cut->outline, cut->half_girdle, cut->crown, inner * (1 - cut->table));
  add_plane(planes, (DcVector){0, 0, 1}, (DcVector){0, 0, top});
  return dc_hull_of_planes((DcPlane *)planes->data, planes->len);
}

/* Chevrons run from the corners to points under the middle of each side. */
static DcMesh *cut_princess(const Cut *cut) {
  static const DcPoint chevrons[] = {{0.78, 0.45}, {0.58, 0.65}, {0.36, 0.81}}; /* out, and down */
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(DcVector));
  double z = cut->half_girdle, crown = cut->crown * (1 - cut->table);
  for (guint i = 0; i < cut->outline.n; i++) {
    DcPoint corner = cut->outline.points[i],
            side = dc_point_lerp(corner, dc_ring_next(cut->outline, i), 0.5);
    DcVector own[] = {lift(corner, z),
                      lift(corner, -z),
                      lift(dc_point_scale(corner, cut->table), z + crown),
                      lift(dc_point_scale(side, (1 + cut->table) / 2), z + 0.65 * crown),
                      {0, 0, -z - cut->pavilion}};
    g_array_append_vals(points, own, G_N_ELEMENTS(own));
    for (guint k = 0; k < G_N_ELEMENTS(chevrons); k++)
      g_array_append_vals(points,
                          (DcVector[]){lift(dc_point_scale(side, chevrons[k].x),
                                            -z - cut->pavilion * chevrons[k].y)},
                          1);
  }
  return dc_hull_of_points((DcVector *)points->data, points->len);
}

typedef struct {
  const char *id;
  CutFunc func;
  DcProportions usual;
  guint mains;
} Style;

static const Style *find_style(const char *id) {
  static const Style styles[] = {
      {"round", cut_brilliant, {57, 34.5, 40.75, 3}, 8},
      {"oval", cut_brilliant, {57, 34.5, 40.75, 3}, 8},
      {"pear", cut_brilliant, {57, 34.5, 40.75, 3}, 8},
      {"marquise", cut_brilliant, {57, 34.5, 40.75, 3}, 8},
      {"cushion", cut_brilliant, {60, 35, 43, 3.5}, 8},
      {"trillion", cut_brilliant, {60, 30, 36, 3}, 6},
      {"princess", cut_princess, {70, 35, 49, 3}, 0},
      {"emerald", cut_steps, {62, 35, 45, 3}, 0},
      {"baguette", cut_steps, {68, 32, 44, 3}, 0},
      {"polygon", cut_steps, {60, 35, 44, 3}, 0},
  };
  for (guint i = 0; i < G_N_ELEMENTS(styles); i++)
    if (g_strcmp0(id, styles[i].id) == 0)
      return &styles[i];
  return NULL;
}

gboolean dc_gem_exists(const char *id) {
  return find_style(id) != NULL;
}

DcProportions dc_gem_proportions(const char *id, DcProportions chosen) {
  DcProportions usual = find_style(id) ? find_style(id)->usual : chosen;
  return (DcProportions){chosen.table != 0 ? chosen.table : usual.table,
                         chosen.crown != 0 ? chosen.crown : usual.crown,
                         chosen.pavilion != 0 ? chosen.pavilion : usual.pavilion,
                         chosen.girdle != 0 ? chosen.girdle : usual.girdle};
}

static gboolean check_range(const char *name, double value, double least, double most,
                            GError **error) {
  if (value >= least && value <= most)
    return TRUE;
  /* Translators: %s is a phrase such as "the table". */
  g_set_error(error, DC_LIBRARY_ERROR, DC_LIBRARY_ERROR_PARAMETER, _("%s must be from %g to %g"),
              name, least, most);
  return FALSE;
}

DcMesh *dc_gem_build(const DcLibraryShape *shape, DcProportions proportions, GError **error) {
  const Style *style = find_style(shape->id);
  DcProportions p = dc_gem_proportions(shape->id, proportions), least = DC_PROPORTIONS_LEAST,
                most = DC_PROPORTIONS_MOST;
  if (!style) {
    g_set_error(error, DC_LIBRARY_ERROR, DC_LIBRARY_ERROR_PARAMETER,
                g_strcmp0(shape->id, "profile") == 0
                    ? _("“%s” is a gem seen from the side; in a solid stone, use round")
                    : _("“%s” has a dent, and a gem in a solid stone must be convex"),
                shape->id);
    return NULL;
  }
  if (!check_range(_("the table, in per cent,"), p.table, least.table, most.table, error) ||
      !check_range(_("the crown angle"), p.crown, least.crown, most.crown, error) ||
      !check_range(_("the pavilion angle"), p.pavilion, least.pavilion, most.pavilion, error) ||
      !check_range(_("the girdle, in per cent,"), p.girdle, least.girdle, most.girdle, error))
    return NULL;
  /* A brilliant is cut as long as it is wide, and then drawn out, so its facets follow its outline.
   */
  g_autoptr(DcShape) outline = dc_library_build(shape);
  DcRing ring = outline->rings[0];
  DcPoint sides = dc_point_sub(outline->bounds.max, outline->bounds.min),
          centre = dc_ring_centroid(ring);
  double half = fmin(sides.x, sides.y) / 2;
  DcPoint units = style->func == cut_brilliant && shape->ratio > 0 ? dc_point_scale(sides, 0.5)
                                                                   : (DcPoint){half, half};
  g_autofree DcPoint *points = g_new0(DcPoint, ring.n);
  for (guint i = 0; i < ring.n; i++)
    points[i] =
        (DcPoint){(ring.points[i].x - centre.x) / units.x, (ring.points[i].y - centre.y) / units.y};
  Cut cut = {
      {points, ring.n}, p.table / 100, tan(dc_radians(p.crown)),       tan(dc_radians(p.pavilion)),
      p.girdle / 100,   style->mains,  dc_point_scale(units, 1 / half)};
  g_autoptr(DcMesh) gem = style->func(&cut);
  if (!gem) {
    g_set_error_literal(error, DC_LIBRARY_ERROR, DC_LIBRARY_ERROR_PARAMETER,
                        _("these proportions make no gem"));
    return NULL;
  }
  /* The girdle's facets cut a little off the outline. */
  DcVector made = dc_cuboid_sides(gem->bounds);
  g_autofree DcVector *corners = g_new0(DcVector, gem->n_vertices);
  for (guint i = 0; i < gem->n_vertices; i++) {
    DcVector v = dc_vector_sub(gem->vertices[i], dc_cuboid_centre(gem->bounds));
    corners[i] =
        (DcVector){v.x * sides.x / made.x, v.y * sides.y / made.y, gem->vertices[i].z * half};
  }
  return dc_hull_of_points(corners, gem->n_vertices);
}
