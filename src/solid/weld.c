#include "solid/weld.h"

#include "solid/edges.h"

#define ROUNDED 2e-6 /* of the size */

/* For each of `n` records of three words or numbers: the index of the first that is the same. */
static guint32 *find_firsts(gconstpointer records, gsize size, guint n) {
  guint bits = g_bit_storage(2 * n + 1);
  g_autofree guint32 *table = g_new0(guint32, (gsize)1 << bits);
  guint32 *firsts = g_new0(guint32, n);
  for (guint i = 0; i < n; i++) {
    const char *record = (const char *)records + i * size;
    guint64 hash = 0;
    for (gsize at = 0; at < size; at += sizeof(guint32)) {
      guint32 word;
      memcpy(&word, record + at, sizeof word);
      hash = (hash ^ hash >> 29 ^ word) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    }
    gsize slot = hash >> (64 - bits);
    while (table[slot] &&
           memcmp((const char *)records + (table[slot] - 1) * size, record, size) != 0)
      slot = (slot + 1) & (((gsize)1 << bits) - 1);
    table[slot] = table[slot] ? table[slot] : i + 1;
    firsts[i] = table[slot] - 1;
  }
  return firsts;
}

/* Each face also comes to start at its lowest vertex. */
static void renumber(GArray *faces, const guint32 *numbers) {
  guint kept = 0;
  for (guint i = 0; i < faces->len; i++) {
    const guint32 *old = g_array_index(faces, DcMeshFace, i).corners;
    guint32 c[] = {numbers[old[0]], numbers[old[1]], numbers[old[2]]};
    int first = c[0] < MIN(c[1], c[2]) ? 0 : 2 - (c[1] < c[2]);
    if (c[0] != c[1] && c[1] != c[2] && c[2] != c[0])
      g_array_index(faces, DcMeshFace, kept++) =
          (DcMeshFace){{c[first], c[(first + 1) % 3], c[(first + 2) % 3]}};
  }
  g_array_set_size(faces, kept);
}

void dc_weld_compact(GArray *vertices, GArray *faces) {
  g_autofree guint32 *numbers = g_new0(guint32, vertices->len);
  g_autofree DcVector *all = g_array_steal(vertices, NULL);
  for (guint i = 0; i < 3 * faces->len; i++) {
    guint32 *corner = &g_array_index(faces, DcMeshFace, i / 3).corners[i % 3];
    if (!numbers[*corner])
      numbers[*corner] = g_array_append_val(vertices, all[*corner])->len;
    *corner = numbers[*corner] - 1;
  }
}

/* Points that are close share a cell in at least one of four staggered grids. */
static void weld_rims(GArray *vertices, GArray *faces) {
  DcCuboid bounds = dc_cuboid_of((DcVector *)vertices->data, vertices->len);
  double cell = 4 * ROUNDED * dc_cuboid_size(bounds);
  g_autoptr(GArray) rims = dc_edges_find_rims((DcMeshFace *)faces->data, faces->len);
  if (rims->len == 0 || !(cell > 0))
    return;
  g_autofree guint32 *numbers = g_new(guint32, vertices->len);
  g_autofree DcMeshFace *cells = g_new0(DcMeshFace, rims->len);
  for (guint i = 0; i < vertices->len; i++)
    numbers[i] = i;
  for (int grid = 0; grid < 4; grid++) {
    for (guint i = 0; i < rims->len; i++) {
      guint32 vertex = numbers[g_array_index(rims, DcLink, i).from];
      DcVector at = dc_vector_sub(g_array_index(vertices, DcVector, vertex), bounds.min);
      for (int k = 0; k < 3; k++)
        cells[i].corners[k] = (guint32)(dc_vector_at(at, k) / cell + grid / 4.0);
    }
    g_autofree guint32 *firsts = find_firsts(cells, sizeof *cells, rims->len);
    for (guint i = 0; i < rims->len; i++)
      numbers[g_array_index(rims, DcLink, i).from] =
          numbers[g_array_index(rims, DcLink, firsts[i]).from];
  }
  renumber(faces, numbers);
}

guint dc_weld(GArray *vertices, GArray *faces) {
  for (guint i = 0; i < vertices->len; i++) /* one zero, not two */
    g_array_index(vertices, DcVector, i) =
        dc_vector_add(g_array_index(vertices, DcVector, i), (DcVector){0, 0, 0});
  guint32 *firsts = find_firsts(vertices->data, sizeof(DcVector), vertices->len);
  renumber(faces, firsts);
  g_free(firsts);
  dc_weld_compact(vertices, faces);
  weld_rims(vertices, faces);

  /* A face is the same whichever way it is wound. */
  g_autofree DcMeshFace *sorted = g_new0(DcMeshFace, faces->len);
  for (guint i = 0; i < faces->len; i++) {
    const guint32 *c = g_array_index(faces, DcMeshFace, i).corners;
    guint32 low = MIN(c[0], MIN(c[1], c[2])), high = MAX(c[0], MAX(c[1], c[2]));
    sorted[i] = (DcMeshFace){{low, c[0] ^ c[1] ^ c[2] ^ low ^ high, high}};
  }
  firsts = find_firsts(sorted, sizeof *sorted, faces->len);
  guint kept = 0, all = faces->len;
  for (guint i = 0; i < all; i++)
    if (firsts[i] == i)
      g_array_index(faces, DcMeshFace, kept++) = g_array_index(faces, DcMeshFace, i);
  g_free(firsts);
  g_array_set_size(faces, kept);
  return all - kept;
}
