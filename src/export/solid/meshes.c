#include "export/solid/meshes.h"

#include "solid/hull.h"

#define THINNEST 1e-3 /* of the stone's size */
#define SLAB_SIDES 48
#define STL_HEADER 80

/* NULL where the plane misses the stone. */
static DcMesh *make_slab(const DcPlan *plan, guint index) {
  const DcProblem *problem = plan->problem;
  DcVector normal = g_array_index(plan->planes, DcSawPlane, index).plane.normal,
           first = dc_vector_across(normal), second = dc_vector_cross(normal, first),
           corners[2 * SLAB_SIDES] = {0};
  g_autoptr(GPtrArray) loops =
      dc_planes_section(plan->planes, index, problem->rough, problem->rules.kerf);
  double half = fmax(problem->rules.kerf, THINNEST * dc_cuboid_size(problem->rough->bounds)) / 2;
  for (gsize side = 0; side < SLAB_SIDES; side++) {
    DcPoint round = dc_point_polar(1, 2 * G_PI * (double)side / SLAB_SIDES);
    DcVector way = dc_vector_step(dc_vector_scale(first, round.x), second, round.y);
    double most = -INFINITY;
    for (guint i = 0; i < loops->len; i++)
      for (guint k = 0; k < ((GArray *)loops->pdata[i])->len; k++) {
        DcVector point = g_array_index((GArray *)loops->pdata[i], DcVector, k);
        if (dc_vector_dot(way, point) <= most)
          continue;
        most = dc_vector_dot(way, point);
        corners[2 * side] = dc_vector_step(point, normal, half);
        corners[2 * side + 1] = dc_vector_step(point, normal, -half);
      }
  }
  return dc_hull_of_points(corners, G_N_ELEMENTS(corners));
}

/* The gems, and then the planes. */
static DcMesh *make_part(const DcPlan *plan, guint index, const DcExportOptions *options) {
  guint n = plan->diamonds->len;
  g_autoptr(DcMesh) part = index < n ? dc_diamond_solid(dc_plan_diamond(plan, index), plan->problem)
                                     : make_slab(plan, index - n);
  return part ? dc_mesh_place(part, 1 / options->scan_unit, NULL) : NULL;
}

static void put_vector(GByteArray *stl, DcVector vector) {
  for (int k = 0; k < 3; k++) {
    guint32 bits;
    memcpy(&bits, &(float){(float)dc_vector_at(vector, k)}, sizeof bits);
    g_byte_array_append(stl, (const guint8 *)&(guint32){GUINT32_TO_LE(bits)}, sizeof bits);
  }
}

GBytes *dc_meshes_write_stl(const DcPlan *plan, const DcExportOptions *options) {
  const char header[STL_HEADER + sizeof(guint32)] = "Diamondcut: gems, then saw planes";
  GByteArray *stl = g_byte_array_append(g_byte_array_new(), (const guint8 *)header, sizeof header);
  guint32 count = 0;
  for (guint index = 0; index < plan->diamonds->len + dc_plan_count_cuts(plan); index++) {
    g_autoptr(DcMesh) part = make_part(plan, index, options);
    for (guint i = 0; part && i < part->n_faces; i++, count++) {
      DcTriangle face = dc_mesh_triangle(part, i);
      put_vector(stl, dc_vector_unit(dc_triangle_normal(&face)));
      for (int k = 0; k < 3; k++)
        put_vector(stl, face.corners[k]);
      g_byte_array_append(stl, (const guint8[]){0, 0}, 2);
    }
  }
  memcpy(stl->data + STL_HEADER, &(guint32){GUINT32_TO_LE(count)}, sizeof count);
  return g_byte_array_free_to_bytes(stl);
}

/* Exports are made in a locale that has a decimal point. */
GBytes *dc_meshes_write_obj(const DcPlan *plan, const DcExportOptions *options) {
  GString *obj = g_string_new("# Diamondcut\n");
  for (guint index = 0, n = plan->diamonds->len, first = 1; index < n + dc_plan_count_cuts(plan);
       index++) {
    g_autoptr(DcMesh) part = make_part(plan, index, options);
    if (!part)
      continue;
    g_string_append_printf(obj, index < n ? "o gem-%u\n" : "o saw-cut-%u\n",
                           index + 1 - (index < n ? 0 : n));
    for (guint i = 0; i < part->n_vertices; i++)
      g_string_append_printf(obj, "v %.15g %.15g %.15g\n", part->vertices[i].x, part->vertices[i].y,
                             part->vertices[i].z);
    for (guint i = 0; i < part->n_faces; i++) {
      const guint32 *c = part->faces[i].corners;
      g_string_append_printf(obj, "f %u %u %u\n", first + c[0], first + c[1], first + c[2]);
    }
    first += part->n_vertices;
  }
  return g_string_free_to_bytes(obj);
}
