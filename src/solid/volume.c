/* Sends a grid of parallel rays through the solid, and adds up their lengths in it. */
#include "solid/volume.h"

#define RAYS 512           /* along each side of the grid */
#define MOST_CROSSINGS 2e6 /* of rays and faces; a mesh of many layers gets fewer rays */
#define MOST_SPANS 5e7     /* rows of rays that pass over faces; the same, for slivers */
/* Askew, so that no wall of a drawn solid runs along the rays or their rows. */
#define ASKEW ((DcTurn){0.83, {0.31, -0.42, 0.19}})

typedef struct {
  double depth;
  guint32 next; /* the index of another on its ray; 0 for none */
  gint8 way;    /* what it adds to the winding number */
  guint8 outer; /* its face is of the first shell */
} Crossing;

/* Rays run along z, through each whole x and y from 0 to below n. */
typedef struct {
  int n;
  guint32 *firsts; /* of each ray's crossings; 0 for a ray that meets no inclusion */
  GArray *crossings;
  double inside, taken; /* lengths: in the first shell, and what the inclusions take of that */
  gboolean overlap;
} Grid;

static DcTriangle face_of(const DcMesh *mesh, const DcVector *seen, guint face) {
  const guint32 *c = mesh->faces[face].corners;
  return (DcTriangle){{seen[c[0]], seen[c[1]], seen[c[2]]}};
}

static double find_spacing(const DcMesh *mesh, const DcVector *seen, double size) {
  double area = 0, height = 0;
  for (guint i = 0; i < mesh->n_faces; i++) {
    DcTriangle face = face_of(mesh, seen, i);
    const DcVector *c = face.corners;
    area += MIN(fabs(dc_triangle_normal(&face).z) / 2, size * size);
    height += MIN(MAX(c[0].y, MAX(c[1].y, c[2].y)) - MIN(c[0].y, MIN(c[1].y, c[2].y)), size);
  }
  return fmax(size / (RAYS - 1), fmax(sqrt(area / MOST_CROSSINGS), height / MOST_SPANS));
}

static int next_ray(double place, int n) {
  return (int)ceil(CLAMP(place, 0, n));
}

/* Both faces on an edge work out the same points on it, so a ray meets just one of them. */
static void cross_face(Grid *grid, const DcTriangle *face, gboolean outer) {
  int n = grid->n;
  const DcVector *c = face->corners;
  int end = next_ray(MAX(c[0].y, MAX(c[1].y, c[2].y)), n);
  for (int y = next_ray(MIN(c[0].y, MIN(c[1].y, c[2].y)), n); y < end; y++) {
    DcVector ends[2] = {0}; /* on the side that runs down, and on that which runs up */
    for (int k = 0; k < 3; k++) {
      gboolean up = c[k].y < c[(k + 1) % 3].y;
      DcVector low = c[up ? k : (k + 1) % 3], high = c[up ? (k + 1) % 3 : k];
      if (low.y <= y && y < high.y)
        ends[up] = dc_vector_lerp(low, high, (y - low.y) / (high.y - low.y));
    }
    gint8 way = ends[1].x < ends[0].x ? 1 : -1;
    DcVector left = ends[way > 0], right = ends[way < 0];
    for (int x = next_ray(left.x, n), last = next_ray(right.x, n); x < last; x++) {
      guint32 *first = &grid->firsts[y * n + x];
      Crossing crossing = {dc_vector_lerp(left, right, (x - left.x) / (right.x - left.x)).z, *first,
                           way, (guint8)outer};
      if (outer && !*first)
        grid->inside -= way * crossing.depth;
      else
        *first = g_array_append_val(grid->crossings, crossing)->len - 1;
    }
  }
}

static int by_depth(gconstpointer a, gconstpointer b) {
  return dc_compare(((const Crossing *)a)->depth, ((const Crossing *)b)->depth);
}

static void follow_ray(Grid *grid, guint32 first, GArray *ray) {
  const Crossing *all = (const Crossing *)grid->crossings->data;
  g_array_set_size(ray, 0);
  for (guint32 i = first; i > 0; i = all[i].next)
    g_array_append_val(ray, all[i]);
  g_array_sort(ray, by_depth);
  const Crossing *own = (const Crossing *)ray->data;
  int winding = 0, outer = 0;
  for (guint i = 0; i + 1 < ray->len; i++) {
    double length = own[i + 1].depth - own[i].depth;
    winding += own[i].way;
    outer += own[i].outer ? own[i].way : 0;
    grid->inside += outer * length;
    grid->taken += (outer - MAX(winding, 0)) * length;
    grid->overlap |= winding < 0;
  }
}

gboolean dc_volume_sample(const DcMesh *mesh, double *share) {
  DcMatrix turn = dc_turn_matrix(ASKEW);
  g_autofree DcVector *seen = g_new0(DcVector, mesh->n_vertices);
  for (guint i = 0; i < mesh->n_vertices; i++)
    seen[i] = dc_matrix_apply(&turn, dc_vector_sub(mesh->vertices[i], mesh->bounds.min));
  DcCuboid box = dc_cuboid_of(seen, mesh->n_outer);
  double size = fmax(dc_cuboid_sides(box).x, dc_cuboid_sides(box).y),
         spacing = find_spacing(mesh, seen, size);
  if (!(spacing > G_MINFLOAT))
    return FALSE;
  int n = (int)(size / spacing) + 1;
  g_autofree guint32 *firsts = g_new0(guint32, (gsize)n * (gsize)n);
  g_autoptr(GArray) crossings = g_array_new(FALSE, TRUE, sizeof(Crossing)),
                    ray = g_array_new(FALSE, FALSE, sizeof(Crossing));
  Grid grid = {n, firsts, .crossings = g_array_set_size(crossings, 1)};
  for (guint i = 0; i < mesh->n_vertices; i++) {
    DcVector at = dc_vector_sub(seen[i], box.min);
    grid.overlap |= MIN(at.x, at.y) < 0 || MAX(at.x, at.y) > size;
    seen[i] = dc_vector_scale(at, 1 / spacing);
  }
  /* The inclusions go first, so that only their rays need be kept. */
  for (guint i = mesh->n_faces; i-- > 0;) {
    DcTriangle face = face_of(mesh, seen, i);
    cross_face(&grid, &face, i < mesh->shell_ends[0]);
  }
  for (int i = 0; i < n * n; i++)
    if (firsts[i])
      follow_ray(&grid, firsts[i], ray);
  *share = grid.inside > 0 ? 1 - grid.taken / grid.inside : 1;
  return grid.overlap && grid.inside > 0;
}
