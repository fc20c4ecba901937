#include "solid/mesh.h"

#include "solid/volume.h"

#define LEAST_CELLS 4 /* across a shell that is coarsened */

static gpointer take(GArray *array, guint *n) {
  *n = array->len;
  return g_array_free(array, FALSE);
}

/* `moment` gets the volume times the centroid. */
static double measure_shell(const DcMesh *mesh, guint shell, DcVector *moment) {
  guint first = dc_mesh_shell_start(mesh, shell);
  double volume = 0;
  *moment = (DcVector){0};
  for (guint i = first; i < mesh->shell_ends[shell]; i++) {
    DcVector apex = mesh->vertices[mesh->faces[first].corners[0]];
    DcTriangle base = dc_mesh_triangle(mesh, i);
    double part =
        dc_vector_dot(dc_triangle_normal(&base), dc_vector_sub(base.corners[0], apex)) / 6;
    volume += part;
    *moment = dc_vector_step(*moment, dc_vector_lerp(apex, dc_triangle_centre(&base), 0.75), part);
  }
  return volume;
}

double dc_mesh_shell_volume(const DcMesh *mesh, guint shell) {
  DcVector moment;
  return measure_shell(mesh, shell, &moment);
}

static DcCuboid shell_bounds(const DcMesh *mesh, guint shell) {
  DcCuboid bounds = DC_CUBOID_EMPTY;
  for (guint i = dc_mesh_shell_start(mesh, shell); i < mesh->shell_ends[shell]; i++)
    for (int k = 0; k < 3; k++)
      bounds = dc_cuboid_add(bounds, mesh->vertices[mesh->faces[i].corners[k]]);
  return bounds;
}

/* Its volume is that of the first shell. */
static DcMesh *assemble(GArray *vertices, GArray *faces, GArray *shell_ends) {
  DcMesh *mesh = g_atomic_rc_box_new0(DcMesh);
  if (!shell_ends)
    shell_ends = g_array_append_val(g_array_new(FALSE, FALSE, sizeof(guint32)), faces->len);
  mesh->vertices = take(vertices, &mesh->n_vertices);
  mesh->faces = take(faces, &mesh->n_faces);
  mesh->shell_ends = take(shell_ends, &mesh->n_shells);
  mesh->bounds = shell_bounds(mesh, 0);
  for (guint i = 0; i < 3 * mesh->shell_ends[0]; i++)
    mesh->n_outer = MAX(mesh->n_outer, mesh->faces[i / 3].corners[i % 3] + 1);
  mesh->volume = mesh->whole_volume = measure_shell(mesh, 0, &mesh->centroid);
  mesh->centroid = mesh->volume != 0 ? dc_vector_scale(mesh->centroid, 1 / mesh->volume)
                                     : dc_cuboid_centre(mesh->bounds);
  return mesh;
}

DcMesh *dc_mesh_new_take(GArray *vertices, GArray *faces, GArray *shell_ends) {
  DcMesh *mesh = assemble(vertices, faces, shell_ends);
  double share;
  if (mesh->n_shells > 1 && dc_volume_sample(mesh, &share))
    mesh->volume *= share;
  else
    for (guint shell = 1; shell < mesh->n_shells; shell++)
      mesh->volume += dc_mesh_shell_volume(mesh, shell);
  return mesh;
}

DcMesh *dc_mesh_ref(const DcMesh *mesh) {
  return g_atomic_rc_box_acquire((DcMesh *)mesh);
}

static void clear_mesh(gpointer data) {
  DcMesh *mesh = data;
  g_free(mesh->vertices);
  g_free(mesh->faces);
  g_free(mesh->shell_ends);
}

void dc_mesh_unref(DcMesh *mesh) {
  g_atomic_rc_box_release_full(mesh, clear_mesh);
}

double dc_mesh_reach(const DcMesh *mesh, DcVector way) {
  double reach = -INFINITY;
  for (guint i = 0; i < mesh->n_outer; i++)
    reach = MAX(reach, dc_vector_dot(way, mesh->vertices[i]));
  return reach;
}

static DcVector find_furthest(const DcMesh *mesh, DcVector from) {
  DcVector furthest = from;
  double most = 0;
  for (guint i = 0; i < mesh->n_outer; i++) {
    DcVector out = dc_vector_sub(mesh->vertices[i], from);
    furthest = dc_vector_dot(out, out) > most ? mesh->vertices[i] : furthest;
    most = MAX(most, dc_vector_dot(out, out));
  }
  return furthest;
}

/* From each side and corner of a cube round it, goes to the furthest vertex, and so on. */
double dc_mesh_length(const DcMesh *mesh) {
  double length = 0;
  for (int start = 0; start < 13; start++) {
    int x = start % 3 - 1, y = start / 3 % 3 - 1, z = start / 9 - 1;
    DcVector end = find_furthest(mesh, dc_vector_step(mesh->centroid, (DcVector){x, y, z},
                                                      10 * dc_cuboid_size(mesh->bounds)));
    for (int step = 0; step < 3; step++) {
      DcVector other = find_furthest(mesh, end);
      length = fmax(length, dc_vector_distance(end, other));
      end = other;
    }
  }
  return length;
}

static GArray *copy(gconstpointer data, guint size, guint n) {
  return g_array_append_vals(g_array_sized_new(FALSE, FALSE, size, n), data, n);
}

DcMesh *dc_mesh_place(const DcMesh *mesh, double scale, const DcMotion *motion) {
  GArray *vertices = copy(mesh->vertices, sizeof(DcVector), mesh->n_vertices);
  DcMatrix turn = dc_turn_matrix(motion ? motion->turn : DC_TURN_NONE);
  for (guint i = 0; i < mesh->n_vertices; i++)
    g_array_index(vertices, DcVector, i) = dc_vector_step(
        motion ? motion->offset : (DcVector){0}, dc_matrix_apply(&turn, mesh->vertices[i]), scale);
  DcMesh *placed = assemble(vertices, copy(mesh->faces, sizeof(DcMeshFace), mesh->n_faces),
                            copy(mesh->shell_ends, sizeof(guint32), mesh->n_shells));
  placed->volume = mesh->volume * pow(scale, 3);
  return placed;
}

DcMesh *dc_mesh_add_balls(const DcMesh *mesh, const DcMesh *inclusion, const DcBall *balls,
                          guint n) {
  GArray *vertices = copy(mesh->vertices, sizeof(DcVector), mesh->n_vertices),
         *faces = copy(mesh->faces, sizeof(DcMeshFace), mesh->n_faces),
         *ends = copy(mesh->shell_ends, sizeof(guint32), mesh->n_shells);
  for (guint k = 0; k < n; k++) {
    for (guint i = 0; i < inclusion->n_faces; i++) {
      const guint32 *c = inclusion->faces[i].corners, first = vertices->len;
      g_array_append_vals(faces, &(DcMeshFace){{first + c[0], first + c[2], first + c[1]}}, 1);
    }
    for (guint i = 0; i < inclusion->n_vertices; i++) {
      DcVector vertex = dc_vector_step(balls[k].centre, inclusion->vertices[i], balls[k].radius);
      g_array_append_val(vertices, vertex);
    }
    g_array_append_val(ends, faces->len);
  }
  return dc_mesh_new_take(vertices, faces, ends);
}

/* The vertices in each cell of a grid are drawn together in the first of them. */
static void coarsen_shell(const DcMesh *mesh, guint shell, double cell, guint32 *places,
                          GArray *vertices, GArray *faces) {
  g_autoptr(GHashTable) cells = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  DcCuboid bounds = shell_bounds(mesh, shell);
  cell = fmax(fmin(cell, dc_cuboid_size(bounds) / LEAST_CELLS), dc_cuboid_size(bounds) / 1e5);
  for (guint i = dc_mesh_shell_start(mesh, shell); cell > 0 && i < mesh->shell_ends[shell]; i++) {
    DcMeshFace face;
    for (int k = 0; k < 3; k++) {
      guint32 vertex = mesh->faces[i].corners[k];
      if (!places[vertex]) {
        DcVector at = dc_vector_scale(dc_vector_sub(mesh->vertices[vertex], bounds.min), 1 / cell);
        gint64 key = ((gint64)at.x * 100003 + (gint64)at.y) * 100003 + (gint64)at.z;
        places[vertex] = GPOINTER_TO_UINT(g_hash_table_lookup(cells, &key));
        if (!places[vertex]) {
          places[vertex] = g_array_append_val(vertices, mesh->vertices[vertex])->len;
          g_hash_table_insert(cells, g_memdup2(&key, sizeof key), GUINT_TO_POINTER(places[vertex]));
        }
      }
      face.corners[k] = places[vertex] - 1;
    }
    const guint32 *c = face.corners;
    if (c[0] != c[1] && c[1] != c[2] && c[2] != c[0])
      g_array_append_val(faces, face);
  }
}

DcMesh *dc_mesh_coarsen(const DcMesh *mesh, guint n_faces) {
  if (mesh->n_faces <= n_faces)
    return dc_mesh_ref(mesh);
  double area = 0;
  for (guint i = 0; i < mesh->n_faces; i++) {
    DcTriangle triangle = dc_mesh_triangle(mesh, i);
    area += dc_vector_length(dc_triangle_normal(&triangle)) / 2;
  }
  g_autofree guint32 *places = g_new0(guint32, mesh->n_vertices);
  GArray *vertices = copy(NULL, sizeof(DcVector), 0), *faces = copy(NULL, sizeof(DcMeshFace), 0),
         *ends = copy(NULL, sizeof(guint32), 0);
  for (guint shell = 0; shell < mesh->n_shells; shell++) {
    coarsen_shell(mesh, shell, sqrt(2.5 * area / n_faces), places, vertices, faces);
    g_array_append_val(ends, faces->len);
  }
  g_autoptr(DcMesh) coarse = assemble(vertices, faces, ends);
  coarse->volume = mesh->volume;
  coarse->whole_volume = mesh->whole_volume;
  return dc_mesh_ref(coarse->shell_ends[0] > 0 ? coarse : mesh);
}
