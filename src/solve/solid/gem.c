#include "solve/solid/gem.h"

#include "solid/hull.h"

#define FLAT 1e-6      /* normals that differ by less make one facet */
#define SYMMETRIC 1e-5 /* how far a turned corner may miss another */
#define MOST_MISS 5e-5
#define MAX_SYMMETRY_WORK 30000000

static double *new_column(guint n) {
  return g_new0(double, n + DC_LANES);
}

static DcColumns make_columns(const DcVector *vectors, guint n) {
  DcColumns columns = {n, new_column(n), new_column(n), new_column(n)};
  for (guint i = 0; i < n + DC_LANES; i++) {
    DcVector vector = vectors[i < n ? i : 0];
    columns.x[i] = vector.x;
    columns.y[i] = vector.y;
    columns.z[i] = vector.z;
  }
  return columns;
}

static void order_corners(DcGem *gem, const DcMesh *shape) {
  guint n = shape->n_vertices;
  g_autofree DcVector *corners = g_memdup2(shape->vertices, n * sizeof(DcVector));
  gem->spacings = new_column(n);
  gem->radii = new_column(n);
  for (guint i = 0; i < n; i++)
    gem->spacings[i] = 2 + dc_vector_length(corners[i]);
  for (guint i = 0; i < n; i++) {
    guint next = i;
    for (guint k = i; k < n; k++) {
      if (i > 0)
        gem->spacings[k] = fmin(gem->spacings[k], dc_vector_distance(corners[k], corners[i - 1]));
      next = gem->spacings[k] > gem->spacings[next] ? k : next;
    }
    DcVector corner = corners[next];
    double spacing = gem->spacings[next];
    corners[next] = corners[i];
    gem->spacings[next] = gem->spacings[i];
    corners[i] = corner;
    gem->spacings[i] = spacing;
    gem->radii[i] = dc_vector_length(corner);
  }
  gem->corners = make_columns(corners, n);
}

static void list_facets(DcGem *gem, const DcMesh *shape) {
  g_autoptr(GArray) planes = dc_hull_facets(shape, FLAT);
  g_autofree DcVector *scaled = g_new0(DcVector, planes->len);
  gem->inverses = new_column(planes->len);
  gem->inner = INFINITY;
  for (guint i = 0; i < planes->len + DC_LANES; i++) {
    DcPlane plane = g_array_index(planes, DcPlane, i < planes->len ? i : 0);
    scaled[i < planes->len ? i : 0] = dc_vector_scale(plane.normal, 1 / plane.distance);
    gem->inverses[i] = 1 / plane.distance;
    gem->inner = fmin(gem->inner, plane.distance);
  }
  gem->facets = make_columns(scaled, planes->len);
  gem->axis = dc_hull_find_table(shape);
}

DC_VECTORISED static void set_compass(DcGem *gem) {
  for (int i = 0; i < 6 * DC_COMPASS * DC_COMPASS; i++) {
    int side = i / (DC_COMPASS * DC_COMPASS), axis = side / 2, row = i / DC_COMPASS % DC_COMPASS;
    double parts[3];
    parts[axis] = side % 2 ? -DC_COMPASS : DC_COMPASS;
    parts[(axis + 1) % 3] = 2 * row + 1 - DC_COMPASS;
    parts[(axis + 2) % 3] = 2 * (i % DC_COMPASS) + 1 - DC_COMPASS;
    DcVector way = {parts[0], parts[1], parts[2]};
    gem->compass[i].facet = (guint16)dc_columns_furthest(&gem->facets, way);
    gem->compass[i].corner = (guint16)dc_columns_furthest(&gem->corners, way);
  }
}

/* The most by which a turned corner misses the nearest one; more than SYMMETRIC for any far miss.
 */
static double find_miss(const DcColumns *corners, DcTurn turn, guint64 *work) {
  DcMatrix matrix = dc_turn_matrix(turn);
  double worst = 0;
  for (guint i = 0; i < corners->n && worst <= SYMMETRIC * SYMMETRIC; i++, *work += corners->n) {
    DcVector turned = dc_matrix_apply(&matrix, dc_columns_get(corners, i));
    double least = INFINITY;
    for (guint k = 0; k < corners->n; k++) {
      DcVector apart = dc_vector_sub(turned, dc_columns_get(corners, k));
      least = MIN(least, dc_vector_dot(apart, apart));
    }
    worst = MAX(worst, least);
  }
  return sqrt(worst);
}

static DcTurn match(DcVector a, DcVector b, DcVector new_a, DcVector new_b) {
  DcVector axis = dc_vector_unit(new_a);
  DcTurn first = dc_turn_between(dc_vector_unit(a), axis);
  DcMatrix matrix = dc_turn_matrix(first);
  DcVector from = dc_vector_cross(axis, dc_matrix_apply(&matrix, b)),
           to = dc_vector_cross(axis, new_b);
  return dc_turn_compose(dc_turn_about(axis, atan2(dc_vector_dot(dc_vector_cross(from, to), axis),
                                                   dc_vector_dot(from, to))),
                         first);
}

/* A turn is known by where it takes two corners. Returns how far they may miss in all. */
static double find_symmetries(DcGem *gem) {
  const DcColumns *corners = &gem->corners;
  DcVector a = dc_columns_get(corners, 0), b = a;
  for (guint i = 0; i < corners->n; i++)
    if (dc_vector_length(dc_vector_cross(a, dc_columns_get(corners, i))) >
        dc_vector_length(dc_vector_cross(a, b)))
      b = dc_columns_get(corners, i);
  double worst = 0;
  guint64 work = 0;
  for (guint i = 0; i < corners->n; i++)
    for (guint k = 0; gem->radii[i] > 1 - SYMMETRIC && k < corners->n && work < MAX_SYMMETRY_WORK;
         k++) {
      DcVector new_a = dc_columns_get(corners, i), new_b = dc_columns_get(corners, k);
      if (fabs(gem->radii[k] - dc_vector_length(b)) > SYMMETRIC ||
          fabs(dc_vector_dot(new_a, new_b) - dc_vector_dot(a, b)) > 2 * SYMMETRIC)
        continue;
      DcTurn turn = match(a, b, new_a, new_b);
      double miss =
          dc_vector_length(turn.v) > 100 * SYMMETRIC ? find_miss(corners, turn, &work) : INFINITY;
      if (miss <= SYMMETRIC) {
        g_array_append_val(gem->symmetries, turn);
        worst = fmax(worst, miss);
      }
    }
  /* The way from a turn to the one that is searched may lead through each of them. */
  worst *= gem->symmetries->len;
  if (work < MAX_SYMMETRY_WORK && worst <= MOST_MISS)
    return worst;
  g_array_set_size(gem->symmetries, 0);
  return 0;
}

DcGem *dc_gem_new(const DcMesh *design) {
  DcGem *gem = g_new0(DcGem, 1);
  gem->centre = design->centroid;
  for (guint i = 0; i < design->n_vertices; i++)
    gem->unit = fmax(gem->unit, dc_vector_distance(design->vertices[i], gem->centre));
  g_autoptr(DcMesh) shape =
      dc_mesh_place(design, 1 / gem->unit,
                    &(DcMotion){DC_TURN_NONE, dc_vector_scale(gem->centre, -1 / gem->unit)});
  order_corners(gem, shape);
  list_facets(gem, shape);
  set_compass(gem);
  gem->symmetries = g_array_new(FALSE, FALSE, sizeof(DcTurn));
  gem->blur = (4 * FLAT + find_symmetries(gem)) / gem->inner;
  return gem;
}

void dc_gem_free(DcGem *gem) {
  double *columns[] = {gem->corners.x, gem->corners.y, gem->corners.z, gem->spacings, gem->radii,
                       gem->facets.x,  gem->facets.y,  gem->facets.z,  gem->inverses};
  for (guint i = 0; i < G_N_ELEMENTS(columns); i++)
    g_free(columns[i]);
  g_array_unref(gem->symmetries);
  g_free(gem);
}
