#include "solve/solid/walls.h"

#include "solid/hull.h"

#define MOST_WALLS 128
#define ALIKE 1e-3 /* normals that differ by less make one wall */

static int by_length(gconstpointer a, gconstpointer b) {
  return dc_compare(dc_vector_length(*(const DcVector *)b), dc_vector_length(*(const DcVector *)a));
}

GArray *dc_walls_find(const DcMesh *stone, const DcMesh *likeness, double margin) {
  GArray *walls = g_array_new(FALSE, FALSE, sizeof(DcPlane));
  g_autoptr(DcMesh) hull = dc_hull_of_points(likeness->vertices, likeness->n_outer);
  g_autoptr(GArray) areas = g_array_new(FALSE, FALSE, sizeof(DcVector));
  for (guint i = 0; hull && i < hull->n_faces; i++) {
    DcTriangle face = dc_mesh_triangle(hull, i);
    g_array_append_vals(areas, (DcVector[]){dc_triangle_normal(&face)}, 1);
  }
  g_array_sort(areas, by_length);
  for (guint i = 0; i < areas->len && walls->len < MOST_WALLS; i++) {
    DcPlane wall = {.normal = dc_vector_unit(g_array_index(areas, DcVector, i))};
    guint k = 0;
    while (k < walls->len &&
           dc_vector_distance(g_array_index(walls, DcPlane, k).normal, wall.normal) > ALIKE)
      k++;
    if (k < walls->len)
      continue;
    wall.distance = dc_mesh_reach(stone, wall.normal) - margin;
    g_array_append_val(walls, wall);
  }
  return walls;
}
