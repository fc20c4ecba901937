#include "solid/tree.h"

#define LEAF_FACES 3
#define ROUNDING 1e-12
#define GRAZING 1e-11 /* a ray that passes an edge this closely cannot be trusted */
#define RAYS 12

typedef struct {
  float centre[3];
  guint32 face;
} Item;

typedef struct {
  DcTree *tree;
  Item *items;
  guint n_patches;
} Builder;

/* Moves the items so that none before `middle` lies further along the axis than one after it. */
static void part(Item *items, gssize low, gssize high, gssize middle, int axis) {
  while (low < high) {
    float pivot = items[middle].centre[axis];
    gssize i = low, k = high;
    while (i <= k) {
      while (items[i].centre[axis] < pivot)
        i++;
      while (items[k].centre[axis] > pivot)
        k--;
      if (i <= k) {
        Item moved = items[i];
        items[i++] = items[k];
        items[k--] = moved;
      }
    }
    low = k < middle ? i : low;
    high = middle < i ? k : high;
  }
}

static void enclose(const Builder *builder, DcPatch *patch, guint first, guint end) {
  double farthest = 0, low = INFINITY, high = -INFINITY;
  for (guint i = first; i < end; i++) {
    DcTriangle face = dc_mesh_triangle(builder->tree->mesh, builder->items[i].face);
    for (int k = 0; k < 3; k++) {
      double height = dc_vector_dot(dc_vector_sub(face.corners[k], patch->centre), patch->normal);
      low = MIN(low, height);
      high = MAX(high, height);
    }
  }
  patch->centre = dc_vector_step(patch->centre, patch->normal, (low + high) / 2);
  for (guint i = first; i < end; i++) {
    DcTriangle face = dc_mesh_triangle(builder->tree->mesh, builder->items[i].face);
    for (int k = 0; k < 3; k++) {
      DcVector out = dc_vector_sub(face.corners[k], patch->centre);
      farthest = MAX(farthest, dc_vector_dot(out, out));
    }
  }
  double spare = ROUNDING * (sqrt(farthest) + dc_vector_length(patch->centre));
  patch->radius = sqrt(farthest) + spare;
  patch->thickness = (high - low) / 2 + spare;
}

static guint halve(Builder *builder, guint first, guint end) {
  DcCuboid box = DC_CUBOID_EMPTY;
  for (guint i = first; i < end; i++) {
    const float *c = builder->items[i].centre;
    box = dc_cuboid_add(box, (DcVector){c[0], c[1], c[2]});
  }
  DcVector sides = dc_cuboid_sides(box);
  guint middle = (first + end) / 2;
  part(builder->items, first, end - 1, middle,
       sides.x >= MAX(sides.y, sides.z) ? 0 : 2 - (sides.y >= sides.z));
  return middle;
}

/* `middle` is where the children part; or 0 for wherever suits. Returns the faces' bounds. */
static DcCuboid build(Builder *builder, guint index, guint first, guint middle, guint end) {
  DcPatch *patch = &builder->tree->patches[index];
  DcCuboid box = DC_CUBOID_EMPTY;
  DcVector area = {0};
  if (middle == 0 && end - first <= LEAF_FACES) {
    *patch = (DcPatch){.first = first, .n = end - first};
    for (guint i = first; i < end; i++) {
      DcTriangle face = dc_mesh_triangle(builder->tree->mesh, builder->items[i].face);
      area = dc_vector_step(area, dc_triangle_normal(&face), 0.5);
      for (int k = 0; k < 3; k++)
        box = dc_cuboid_add(box, face.corners[k]);
    }
  } else {
    middle = middle ? middle : halve(builder, first, end);
    *patch = (DcPatch){.first = builder->n_patches};
    builder->n_patches += 2;
    for (guint k = 0; k < 2; k++) {
      DcCuboid own = build(builder, patch->first + k, k ? middle : first, 0, k ? end : middle);
      const DcPatch *child = &builder->tree->patches[patch->first + k];
      box = dc_cuboid_add(dc_cuboid_add(box, own.min), own.max);
      area = dc_vector_step(area, child->normal, child->area);
    }
  }
  patch->centre = dc_cuboid_centre(box);
  patch->normal = dc_vector_unit(area);
  patch->area = dc_vector_length(area);
  enclose(builder, patch, first, end);
  return box;
}

DcTree *dc_tree_new(const DcMesh *mesh) {
  guint n = mesh->n_faces, outer = mesh->shell_ends[0];
  DcTree *tree = g_new(DcTree, 1);
  *tree = (DcTree){dc_mesh_ref(mesh), g_new(DcPatch, n + 3), g_new(guint32, n), outer < n,
                   outer < n ? 2 : 0};
  g_autofree Item *items = g_new0(Item, n);
  DcVector middle = dc_cuboid_centre(mesh->bounds);
  double shrink = 1 / dc_cuboid_size(mesh->bounds);
  for (guint i = 0; i < n; i++) {
    DcTriangle face = dc_mesh_triangle(mesh, i);
    DcVector at = dc_vector_scale(dc_vector_sub(dc_triangle_centre(&face), middle), shrink);
    items[i] = (Item){{(float)at.x, (float)at.y, (float)at.z}, i};
  }
  build(&(Builder){tree, items, 1}, DC_TREE_ROOT, 0, outer < n ? outer : 0, n);
  for (guint i = 0; i < n; i++)
    tree->order[i] = items[i].face;
  return tree;
}

void dc_tree_free(DcTree *tree) {
  dc_mesh_unref(tree->mesh);
  g_free(tree->patches);
  g_free(tree->order);
  g_free(tree);
}

/* The three are the volumes between the ray and each edge: of one sign if it passes within. */
static double find_sides(const DcTriangle *triangle, DcVector from, DcVector way, double sides[3]) {
  DcVector c[3];
  for (int k = 0; k < 3; k++)
    c[k] = dc_vector_sub(triangle->corners[k], from);
  for (int k = 0; k < 3; k++)
    sides[k] = dc_vector_dot(dc_vector_cross(c[k], c[(k + 1) % 3]), way);
  return dc_vector_dot(c[0], dc_triangle_normal(triangle));
}

double dc_triangle_meet(const DcTriangle *triangle, DcVector from, DcVector way) {
  double s[3], along = find_sides(triangle, from, way, s) / (s[0] + s[1] + s[2]);
  return along >= 0 && (MIN(s[0], MIN(s[1], s[2])) >= 0 || MAX(s[0], MAX(s[1], s[2])) <= 0)
             ? along
             : INFINITY;
}

static gboolean is_on_ray(const DcPatch *patch, DcVector from, DcVector way) {
  DcVector to = dc_vector_sub(patch->centre, from);
  double along = dc_vector_dot(to, way);
  DcVector aside = dc_vector_step(to, way, -along);
  return along > -patch->radius && dc_vector_dot(aside, aside) <= patch->radius * patch->radius &&
         fabs(dc_vector_dot(aside, patch->normal)) <=
             patch->thickness + patch->radius * fabs(dc_vector_dot(way, patch->normal));
}

/* Counts the faces that a ray leaves by, less those that it enters by. */
static int cross(const DcTree *tree, guint root, DcVector from, DcVector way, gboolean *grazed) {
  guint stack[DC_TREE_DEPTH] = {root};
  double size = tree->patches[DC_TREE_ROOT].radius;
  int winding = 0;
  for (guint top = 1; top > 0;) {
    const DcPatch *patch = &tree->patches[stack[--top]];
    if (!is_on_ray(patch, from, way))
      continue;
    for (guint k = 0; patch->n == 0 && k < 2; k++)
      stack[top++] = patch->first + k;
    for (guint i = 0; i < patch->n; i++) {
      DcTriangle face = dc_tree_triangle(tree, patch->first + i);
      double s[3], ahead = find_sides(&face, from, way, s), doubt = GRAZING * size * patch->radius;
      double least = MIN(s[0], MIN(s[1], s[2])), most = MAX(s[0], MAX(s[1], s[2]));
      *grazed |= fabs(least) < doubt || fabs(most) < doubt;
      winding += (least > 0 && ahead > 0) - (most < 0 && ahead < 0);
    }
  }
  return winding;
}

int dc_tree_winding(const DcTree *tree, guint root, DcVector point) {
  DcVector way = {0.31724, -0.58139, 0.74923};
  int most = G_MININT;
  for (int ray = 0; ray < RAYS; ray++) {
    gboolean grazed = FALSE;
    int winding = cross(tree, root, point, dc_vector_unit(way), &grazed);
    if (!grazed)
      return winding;
    most = MAX(most, winding);
    way = (DcVector){sin(2.1 * ray + 1), sin(3.7 * ray + 2), sin(5.3 * ray + 3)};
  }
  return most;
}

guint dc_tree_first_met(const DcTree *tree, DcVector from, DcVector way, double limit) {
  guint stack[DC_TREE_DEPTH] = {DC_TREE_ROOT}, first = G_MAXUINT;
  for (guint top = 1; top > 0;) {
    const DcPatch *patch = &tree->patches[stack[--top]];
    if (dc_vector_dot(dc_vector_sub(patch->centre, from), way) - patch->radius > limit ||
        !is_on_ray(patch, from, way))
      continue;
    for (guint k = 0; patch->n == 0 && k < 2; k++)
      stack[top++] = patch->first + k;
    for (guint i = 0; i < patch->n; i++) {
      DcTriangle face = dc_tree_triangle(tree, patch->first + i);
      double along = dc_triangle_meet(&face, from, way);
      if (along < limit) {
        limit = along;
        first = tree->order[patch->first + i];
      }
    }
  }
  return first;
}

DcVector dc_triangle_nearest(const DcTriangle *triangle, DcVector point) {
  DcVector normal = dc_triangle_normal(triangle), best = triangle->corners[0];
  double square = dc_vector_dot(normal, normal), least = INFINITY;
  for (int k = 0; k < 3; k++) {
    DcVector from = triangle->corners[k], out = dc_vector_sub(point, from),
             edge = dc_vector_sub(triangle->corners[(k + 1) % 3], from);
    if (dc_vector_dot(dc_vector_cross(edge, out), normal) > 0)
      continue;
    double length = dc_vector_dot(edge, edge), along = dc_vector_dot(out, edge);
    DcVector foot = dc_vector_step(from, edge,
                                   along <= 0        ? 0
                                   : along >= length ? 1
                                                     : along / length),
             apart = dc_vector_sub(point, foot);
    if (dc_vector_dot(apart, apart) < least) {
      least = dc_vector_dot(apart, apart);
      best = foot;
    }
  }
  return isinf(least) ? dc_vector_step(point, normal,
                                       dc_vector_dot(dc_vector_sub(best, point), normal) / square)
                      : best;
}

static double least_distance(const DcPatch *patch, DcVector point) {
  DcVector out = dc_vector_sub(point, patch->centre);
  double square = dc_vector_dot(out, out), height = fabs(dc_vector_dot(out, patch->normal));
  double up = MAX(0, height - patch->thickness),
         aside = MAX(0, sqrt(fabs(square - height * height)) - patch->radius);
  return MAX(sqrt(square) - patch->radius, sqrt(up * up + aside * aside));
}

static void approach(const DcTree *tree, const DcPatch *patch, DcVector point, double tolerance,
                     DcNearest *nearest) {
  for (guint i = 0; i < patch->n; i++) {
    DcTriangle face = dc_tree_triangle(tree, patch->first + i);
    DcVector foot = dc_triangle_nearest(&face, point);
    double distance = dc_vector_distance(foot, point);
    if (distance < nearest->distance)
      *nearest = (DcNearest){foot, tree->order[patch->first + i], distance};
  }
  if (patch->n > 0)
    return;
  const DcPatch *children = &tree->patches[patch->first];
  double least[] = {least_distance(children, point), least_distance(children + 1, point)};
  for (guint k = 0, child = least[1] < least[0]; k < 2; k++, child = !child)
    if (least[child] < nearest->distance - (nearest->face != G_MAXUINT ? tolerance : 0))
      approach(tree, children + child, point, tolerance, nearest);
}

DcNearest dc_tree_nearest(const DcTree *tree, guint root, DcVector point, double limit,
                          double tolerance) {
  DcNearest nearest = {point, G_MAXUINT, limit};
  approach(tree, &tree->patches[root], point, tolerance, &nearest);
  return nearest;
}
