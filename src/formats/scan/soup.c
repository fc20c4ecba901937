#include "formats/scan/soup.h"

#include <glib/gi18n.h>

#include "formats/import/sketch.h"
#include "formats/scan.h"

#define MAX_EAR_TESTS 300000000

DcSoup dc_soup_new(void) {
  return (DcSoup){.vertices = g_array_new(FALSE, FALSE, sizeof(DcVector)),
                  .corners = g_array_new(FALSE, FALSE, sizeof(guint32)),
                  .ends = g_array_new(FALSE, FALSE, sizeof(guint32))};
}

void dc_soup_clear(DcSoup *soup) {
  g_clear_pointer(&soup->vertices, g_array_unref);
  g_clear_pointer(&soup->corners, g_array_unref);
  g_clear_pointer(&soup->ends, g_array_unref);
}

static gboolean refuse_size(GError **error) {
  return dc_import_fail(error, DC_IMPORT_ERROR_LIMIT,
                        _("the mesh has more than the limit of %d million triangles; simplify it"),
                        DC_SCAN_MAX_FACES / 1000000);
}

static gboolean refuse_corner(GError **error) {
  return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                        _("a face names a vertex that the file does not have"));
}

gboolean dc_soup_add_vertex(DcSoup *soup, DcVector vertex, GError **error) {
  if (!(dc_vector_length(vertex) < DC_MESH_MAX_COORDINATE))
    return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                          _("vertex %u is not a number, or lies too far out"),
                          soup->vertices->len + 1);
  return g_array_append_val(soup->vertices, vertex)->len <= 3 * DC_SCAN_MAX_FACES ||
         refuse_size(error);
}

gboolean dc_soup_read_vertex(DcSoup *soup, DcWords *words, GError **error) {
  DcVector v;
  return dc_words_read(words, &v.x, error) && dc_words_read(words, &v.y, error) &&
         dc_words_read(words, &v.z, error) && dc_soup_add_vertex(soup, v, error);
}

gboolean dc_soup_add_corner(DcSoup *soup, double index, GError **error) {
  if (!(index >= 0 && index < G_MAXUINT32 && index == floor(index)))
    return refuse_corner(error);
  return g_array_append_vals(soup->corners, &(guint32){(guint32)index}, 1)->len <=
             3 * DC_SCAN_MAX_FACES ||
         refuse_size(error);
}

void dc_soup_end_polygon(DcSoup *soup) {
  guint n = soup->ends->len;
  if (soup->corners->len > (n > 0 ? g_array_index(soup->ends, guint32, n - 1) : 0))
    g_array_append_val(soup->ends, soup->corners->len);
}

static double turning(DcVector a, DcVector b, DcVector c, DcVector normal) {
  return dc_vector_dot(dc_triangle_normal(&(DcTriangle){{a, b, c}}), normal);
}

static gboolean is_ear(const DcVector *vertices, const guint32 *ring, guint n, guint tip,
                       DcVector normal) {
  DcVector a = vertices[ring[(tip + n - 1) % n]], b = vertices[ring[tip]],
           c = vertices[ring[(tip + 1) % n]];
  gboolean ear = turning(a, b, c, normal) > 0;
  for (guint k = 2; ear && k + 1 < n; k++) {
    DcVector p = vertices[ring[(tip + k) % n]];
    ear = turning(a, b, p, normal) <= 0 || turning(b, c, p, normal) <= 0 ||
          turning(c, a, p, normal) < 0;
  }
  return ear;
}

/* A fan would stand out of a polygon that has a dent. Returns the work done. */
static guint64 clip_ears(const DcVector *vertices, const guint32 *corners, guint n, GArray *faces) {
  g_autofree guint32 *ring = g_memdup2(corners, n * sizeof *corners);
  DcVector normal = {0};
  for (guint i = 2; i < n; i++)
    normal =
        dc_vector_add(normal, dc_triangle_normal(&(DcTriangle){
                                  {vertices[ring[0]], vertices[ring[i - 1]], vertices[ring[i]]}}));
  guint64 work = 0;
  for (guint tip = 1, misses = 0; n >= 3 && work <= MAX_EAR_TESTS; tip %= n, work += n) {
    if (n > 3 && misses++ < n && !is_ear(vertices, ring, n, tip, normal)) {
      tip++;
      continue;
    }
    g_array_append_vals(
        faces, &(DcMeshFace){{ring[(tip + n - 1) % n], ring[tip], ring[(tip + 1) % n]}}, 1);
    memmove(ring + tip, ring + tip + 1, (--n - tip) * sizeof *ring);
    misses = 0;
  }
  return work;
}

GArray *dc_soup_triangulate(const DcSoup *soup, GError **error) {
  const guint32 *corners = (const guint32 *)soup->corners->data;
  for (guint i = 0; i < soup->corners->len; i++)
    if (corners[i] >= soup->vertices->len) {
      refuse_corner(error);
      return NULL;
    }
  g_autoptr(GArray) faces = g_array_sized_new(FALSE, FALSE, sizeof(DcMeshFace), soup->ends->len);
  guint64 work = 0;
  for (guint i = 0, first = 0; i < soup->ends->len && work <= MAX_EAR_TESTS; i++) {
    guint n = g_array_index(soup->ends, guint32, i) - first;
    if (n == 3)
      g_array_append_vals(faces, corners + first, 1);
    else if (n > 3)
      work += clip_ears((DcVector *)soup->vertices->data, corners + first, n, faces);
    first += n;
  }
  if (work > MAX_EAR_TESTS)
    dc_import_fail(error, DC_IMPORT_ERROR_LIMIT,
                   _("its faces have too many corners; save it as triangles"));
  else if (faces->len == 0)
    dc_import_fail(error, DC_IMPORT_ERROR_NOTHING,
                   _("the file has no faces; a cloud of points must first be made a mesh"));
  else if (faces->len <= DC_SCAN_MAX_FACES || refuse_size(error))
    return g_steal_pointer(&faces);
  return NULL;
}
