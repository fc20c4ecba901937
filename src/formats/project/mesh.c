#include "formats/project/mesh.h"

#include "solid/mend.h"
#include "solid/weld.h"

G_STATIC_ASSERT(G_BYTE_ORDER == G_LITTLE_ENDIAN);

static void put(JsonObject *object, const char *name, gconstpointer data, gsize size) {
  g_autofree char *text = g_base64_encode(data, size);
  json_object_set_string_member(object, name, text);
}

JsonObject *dc_mesh_to_json(const DcMesh *mesh) {
  JsonObject *object = json_object_new();
  put(object, "vertices", mesh->vertices, mesh->n_vertices * sizeof(DcVector));
  put(object, "faces", mesh->faces, mesh->n_faces * sizeof(DcMeshFace));
  put(object, "shell_ends", mesh->shell_ends, mesh->n_shells * sizeof(guint32));
  return object;
}

/* Empty for text that holds no whole number of elements. */
static GArray *decode(const char *text, guint element) {
  gsize size = 0;
  g_autofree guchar *data = text ? g_base64_decode(text, &size) : NULL;
  return g_array_append_vals(g_array_new(FALSE, FALSE, element), data,
                             size % element == 0 ? (guint)(size / element) : 0);
}

DcMesh *dc_mesh_from_json(const char *vertices, const char *faces, const char *shell_ends) {
  g_autoptr(GArray) points = decode(vertices, sizeof(DcVector)),
                    corners = decode(faces, sizeof(DcMeshFace)),
                    ends = decode(shell_ends, sizeof(guint32));
  gboolean whole = ends->len > 0 && g_array_index(ends, guint32, ends->len - 1) == corners->len;
  for (guint i = 0; whole && i < ends->len; i++)
    whole = g_array_index(ends, guint32, i) > (i > 0 ? g_array_index(ends, guint32, i - 1) : 0);
  for (guint i = 0; whole && i < 3 * corners->len; i++)
    whole = g_array_index(corners, DcMeshFace, i / 3).corners[i % 3] < points->len;
  for (guint i = 0; whole && i < points->len; i++)
    whole = dc_vector_length(g_array_index(points, DcVector, i)) < DC_MESH_MAX_COORDINATE;
  if (whole && ends->len > 1) /* the first shell's vertices must come first */
    dc_weld_compact(points, corners);
  g_autoptr(DcMesh) mesh = whole
                               ? dc_mesh_new_take(g_steal_pointer(&points),
                                                  g_steal_pointer(&corners), g_steal_pointer(&ends))
                               : NULL;
  return mesh && dc_mesh_is_sound(mesh) ? g_steal_pointer(&mesh) : NULL;
}

void dc_mesh_digest(const DcMesh *mesh, GChecksum *sum) {
  g_checksum_update(sum, (const guchar *)mesh->vertices,
                    (gssize)(mesh->n_vertices * sizeof(DcVector)));
  g_checksum_update(sum, (const guchar *)mesh->faces, (gssize)(mesh->n_faces * sizeof(DcMeshFace)));
  g_checksum_update(sum, (const guchar *)mesh->shell_ends,
                    (gssize)(mesh->n_shells * sizeof(guint32)));
}
