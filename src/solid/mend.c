#include "solid/mend.h"

#include "solid/edges.h"
#include "solid/tree.h"
#include "solid/weld.h"

#define SEAM 1e-5 /* of the size: a narrower hole is a seam between faces, and not worth a word */
#define FLAT 1e-9 /* of the size cubed: less is no volume */
#define NONE G_MAXUINT32

typedef struct {
  GArray *faces; /* DcMeshFace */
  double volume, area, hole_area;
  guint holes, turned, own; /* `own` counts the faces that it came with */
} Shell;

static void clear_shell(gpointer shell) {
  g_array_unref(((Shell *)shell)->faces);
}

static void flip(DcMeshFace *face) {
  *face = (DcMeshFace){{face->corners[0], face->corners[2], face->corners[1]}};
}

static guint32 find_root(guint32 *parents, guint32 i) {
  while (parents[i] != i)
    i = parents[i] = parents[parents[i]];
  return i;
}

/* For each side: the one other side on its edge, or NONE. */
static guint32 *pair_sides(const GArray *edges) {
  const DcEdge *all = (const DcEdge *)edges->data;
  guint32 *twins = g_new0(guint32, edges->len);
  for (guint i = 0; i < edges->len;)
    for (guint first = i, end = dc_edges_next(edges, i); i < end; i++)
      twins[all[i].side] = end - first == 2 ? all[first + (i == first)].side : NONE;
  return twins;
}

/* Faces that meet two to an edge are wound alike, as most of them were. Returns for each face the
 * first of its patch. `flipped` gets which were turned. */
static guint32 *wind_patches(GArray *faces, const GArray *edges, guint8 *flipped) {
  DcMeshFace *all = (DcMeshFace *)faces->data;
  g_autofree guint32 *twins = pair_sides(edges), *queue = g_new0(guint32, faces->len);
  guint32 *patches = memset(g_new(guint32, faces->len), 0xff, faces->len * sizeof(guint32));
  for (guint start = 0; start < faces->len; start++) {
    if (patches[start] != NONE)
      continue;
    guint n = 1, against = 0;
    patches[start] = queue[0] = start;
    for (guint i = 0; i < 3 * n; i++) {
      guint32 face = queue[i / 3], twin = twins[3 * face + i % 3], other = twin / 3;
      if (twin == NONE || patches[other] != NONE)
        continue;
      flipped[other] = flipped[face] ^ (all[other].corners[twin % 3] == all[face].corners[i % 3]);
      against += flipped[other];
      patches[queue[n++] = other] = start;
    }
    for (guint i = 0; 2 * against > n && i < n; i++)
      flipped[queue[i]] ^= 1;
  }
  return patches;
}

/* Where more than two faces share an edge, patches that are open along it belong together. */
static void join_patches(const GArray *faces, const GArray *edges, const guint8 *flipped,
                         guint32 *patches) {
  const DcEdge *all = (const DcEdge *)edges->data;
  g_autofree guint32 *own = g_memdup2(patches, faces->len * sizeof(guint32));
  g_autofree int *surplus = g_new0(int, faces->len);
  for (guint first = 0, end; first < edges->len; first = end) {
    end = dc_edges_next(edges, first);
    for (guint i = first; i < end; i++)
      surplus[own[all[i].side / 3]] +=
          dc_edge_way(&all[i], (DcMeshFace *)faces->data) * (flipped[all[i].side / 3] ? -1 : 1);
    for (guint i = first, open = NONE; i < end; i++) {
      guint32 patch = own[all[i].side / 3];
      if (surplus[patch] != 0) {
        open = open == NONE ? patch : open;
        patches[find_root(patches, patch)] = find_root(patches, open);
      }
      surplus[patch] = 0;
    }
  }
}

static GArray *find_shells(GArray *faces) {
  g_autoptr(GArray) edges = dc_edges_list((DcMeshFace *)faces->data, faces->len);
  g_autofree guint8 *flipped = g_new0(guint8, faces->len);
  g_autofree guint32 *patches = wind_patches(faces, edges, flipped),
                     *numbers = g_new0(guint32, faces->len);
  join_patches(faces, edges, flipped, patches);
  GArray *shells = g_array_new(FALSE, TRUE, sizeof(Shell));
  g_array_set_clear_func(shells, clear_shell);
  for (guint i = 0; i < faces->len; i++) {
    guint32 *number = &numbers[find_root(patches, i)];
    if (!*number)
      *number = g_array_append_vals(
                    shells, &(Shell){.faces = g_array_new(FALSE, FALSE, sizeof(DcMeshFace))}, 1)
                    ->len;
    Shell *shell = &g_array_index(shells, Shell, *number - 1);
    DcMeshFace face = g_array_index(faces, DcMeshFace, i);
    if (flipped[i])
      flip(&face);
    shell->turned += flipped[i];
    shell->own = g_array_append_val(shell->faces, face)->len;
  }
  return shells;
}

static DcTriangle triangle_of(const GArray *vertices, DcMeshFace face) {
  const DcVector *all = (const DcVector *)vertices->data;
  return (DcTriangle){{all[face.corners[0]], all[face.corners[1]], all[face.corners[2]]}};
}

/* With a fan of triangles about its middle. */
static void close_hole(Shell *shell, GArray *vertices, const GArray *loop, double size) {
  const guint64 *rim = (const guint64 *)loop->data;
  DcVector middle = {0};
  for (guint i = 0; i < loop->len; i++)
    middle = dc_vector_step(middle, g_array_index(vertices, DcVector, rim[i]), 1.0 / loop->len);
  g_array_append_val(vertices, middle);
  double area = 0, length = 0;
  for (guint i = 0; i < loop->len; i++) {
    DcMeshFace face = {{(guint32)rim[(i + 1) % loop->len], (guint32)rim[i], vertices->len - 1}};
    DcTriangle triangle = triangle_of(vertices, face);
    area += dc_vector_length(dc_triangle_normal(&triangle)) / 2;
    length += dc_vector_distance(triangle.corners[0], triangle.corners[1]);
    g_array_append_val(shell->faces, face);
  }
  shell->holes += area > SEAM * size * length;
  shell->hole_area += area;
}

/* Leaves it right side out. */
static void close_shell(Shell *shell, GArray *vertices) {
  DcCuboid bounds = DC_CUBOID_EMPTY;
  for (guint i = 0; i < 3 * shell->faces->len; i++) {
    guint32 corner = g_array_index(shell->faces, DcMeshFace, i / 3).corners[i % 3];
    bounds = dc_cuboid_add(bounds, g_array_index(vertices, DcVector, corner));
  }
  g_autoptr(GArray) rims = dc_edges_find_rims((DcMeshFace *)shell->faces->data, shell->faces->len);
  g_autoptr(GPtrArray) loops = dc_links_join(rims);
  for (guint i = 0; i < loops->len; i++)
    close_hole(shell, vertices, loops->pdata[i], dc_cuboid_size(bounds));
  DcMeshFace *faces = (DcMeshFace *)shell->faces->data;
  DcVector apex = g_array_index(vertices, DcVector, faces[0].corners[0]);
  for (guint i = 0; i < shell->faces->len; i++) {
    DcTriangle base = triangle_of(vertices, faces[i]);
    DcVector normal = dc_triangle_normal(&base);
    shell->volume += dc_vector_dot(normal, dc_vector_sub(base.corners[0], apex)) / 6;
    shell->area += dc_vector_length(normal) / 2;
  }
  for (guint i = 0; shell->volume < 0 && i < shell->faces->len; i++)
    flip(&faces[i]);
  shell->turned = shell->volume < 0 ? shell->own - shell->turned : shell->turned;
  shell->volume = fabs(shell->volume);
}

static DcMesh *assemble(const GArray *vertices, const GPtrArray *shells) {
  GArray *faces = g_array_new(FALSE, FALSE, sizeof(DcMeshFace)),
         *used = g_array_copy((GArray *)vertices),
         *ends = g_array_new(FALSE, FALSE, sizeof(guint32));
  for (guint k = 0; k < shells->len; k++) {
    const Shell *shell = shells->pdata[k];
    g_array_append_vals(faces, shell->faces->data, shell->faces->len);
    for (guint i = faces->len - shell->faces->len; k > 0 && i < faces->len; i++)
      flip(&g_array_index(faces, DcMeshFace, i));
    g_array_append_val(ends, faces->len);
  }
  dc_weld_compact(used, faces);
  return dc_mesh_new_take(used, faces, ends);
}

/* Whether an edge of the faces below a patch meets a face of the other tree. */
static gboolean has_edge_through(const DcTree *tree, guint index, const DcTree *other) {
  const DcPatch *patch = &tree->patches[index];
  if (dc_tree_nearest(other, DC_TREE_ROOT, patch->centre, patch->radius, patch->radius).face ==
      G_MAXUINT)
    return FALSE;
  for (guint i = 0; i < 3 * patch->n; i++) {
    DcTriangle face = dc_tree_triangle(tree, patch->first + i / 3);
    DcVector from = face.corners[i % 3], edge = dc_vector_sub(face.corners[(i + 1) % 3], from);
    if (dc_tree_first_met(other, from, dc_vector_unit(edge), dc_vector_length(edge)) != G_MAXUINT)
      return TRUE;
  }
  return patch->n == 0 && (has_edge_through(tree, patch->first, other) ||
                           has_edge_through(tree, patch->first + 1, other));
}

/* Where two surfaces cross, an edge of one passes through a face of the other. */
static gboolean pierces(const Shell *shell, const GArray *vertices, const DcTree *outside) {
  GArray *corners = g_array_new(FALSE, FALSE, sizeof(DcVector)),
         *faces = g_array_new(FALSE, FALSE, sizeof(DcMeshFace));
  for (guint i = 0; i < shell->faces->len; i++) {
    DcTriangle face = triangle_of(vertices, g_array_index(shell->faces, DcMeshFace, i));
    g_array_append_vals(corners, face.corners, 3);
    g_array_append_vals(faces, &(DcMeshFace){{3 * i, 3 * i + 1, 3 * i + 2}}, 1);
  }
  g_autoptr(DcMesh) mesh = dc_mesh_new_take(corners, faces, NULL);
  g_autoptr(DcTree) tree = dc_tree_new(mesh);
  return has_edge_through(tree, DC_TREE_ROOT, outside) ||
         has_edge_through(outside, DC_TREE_ROOT, tree);
}

/* The part of a shell that lies in the outside, as far as the middles and corners of faces tell. */
static double share_within(const Shell *shell, const GArray *vertices, const DcTree *outside) {
  guint within = 0, n = shell->faces->len;
  for (guint i = 0; i < n; i++) {
    DcTriangle face = triangle_of(vertices, g_array_index(shell->faces, DcMeshFace, i));
    DcVector middle = dc_triangle_centre(&face);
    within += dc_tree_winding(outside, DC_TREE_ROOT, middle) > 0;
    for (int k = 0; k < 3 && n < 1000; k++)
      within +=
          dc_tree_winding(outside, DC_TREE_ROOT, dc_vector_lerp(face.corners[k], middle, 0.01)) > 0;
  }
  within += within == 0 && pierces(shell, vertices, outside);
  return (double)within / n / (n < 1000 ? 4 : 1);
}

static int by_volume(gconstpointer a, gconstpointer b) {
  return dc_compare(((const Shell *)b)->volume, ((const Shell *)a)->volume);
}

static DcMesh *choose_shells(GArray *shells, const GArray *vertices, DcMending *mending) {
  g_array_sort(shells, by_volume);
  Shell *all = (Shell *)shells->data;
  g_autoptr(GPtrArray) kept = g_ptr_array_new();
  g_ptr_array_add(kept, all);
  g_autoptr(DcMesh) outside = assemble(vertices, kept);
  if (!(outside->volume > FLAT * pow(dc_cuboid_size(outside->bounds), 3)))
    return NULL;
  g_autoptr(DcTree) tree = shells->len > 1 ? dc_tree_new(outside) : NULL;
  mending->turned = all->turned;
  mending->holes = all->holes;
  mending->hole_share = all->hole_area / all->area;
  for (guint i = 0; i < shells->len; i++) {
    double within = i > 0 ? share_within(&all[i], vertices, tree) : 1;
    if (within == 0) {
      mending->strays++;
      mending->stray_share += all[i].volume / all->volume;
      continue;
    }
    if (i > 0)
      g_ptr_array_add(kept, &all[i]);
    mending->breaking += within < 1;
    mending->open += i > 0 && all[i].holes > 0;
  }
  return kept->len > 1 ? assemble(vertices, kept) : g_steal_pointer(&outside);
}

DcMesh *dc_mend(GArray *vertices, GArray *faces, DcMending *mending) {
  g_autoptr(GArray) points = vertices, loose = faces;
  *mending = (DcMending){.repeated = dc_weld(points, loose)};
  if (loose->len == 0)
    return NULL;
  g_autoptr(GArray) shells = find_shells(loose);
  g_clear_pointer(&loose, g_array_unref);
  for (guint i = 0; i < shells->len; i++)
    close_shell(&g_array_index(shells, Shell, i), points);
  return choose_shells(shells, points, mending);
}

gboolean dc_mesh_is_sound(const DcMesh *mesh) {
  double flat = FLAT * pow(dc_cuboid_size(mesh->bounds), 3);
  for (guint shell = 0; shell < mesh->n_shells; shell++) {
    guint first = dc_mesh_shell_start(mesh, shell);
    g_autoptr(GArray) rims =
        dc_edges_find_rims(mesh->faces + first, mesh->shell_ends[shell] - first);
    if (rims->len > 0 || (dc_mesh_shell_volume(mesh, shell) > flat) != (shell == 0))
      return FALSE;
  }
  return TRUE;
}
