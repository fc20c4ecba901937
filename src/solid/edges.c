#include "solid/edges.h"

static int by_vertices(gconstpointer a, gconstpointer b) {
  const DcEdge *first = a, *second = b;
  return first->low != second->low     ? dc_compare(first->low, second->low)
         : first->high != second->high ? dc_compare(first->high, second->high)
                                       : dc_compare(first->side, second->side);
}

GArray *dc_edges_list(const DcMeshFace *faces, guint n_faces) {
  guint32 least = G_MAXUINT32, most = 0, n = 3 * n_faces;
  for (guint side = 0; side < n; side++) {
    least = MIN(least, faces[side / 3].corners[side % 3]);
    most = MAX(most, faces[side / 3].corners[side % 3]);
  }
  /* They are dealt into buckets by their lower vertex, a few to each. */
  GArray *edges = g_array_set_size(g_array_sized_new(FALSE, FALSE, sizeof(DcEdge), n), n);
  guint shift = 0;
  while (n > 0 && (most - least) >> shift > n)
    shift++;
  guint n_buckets = n > 0 ? ((most - least) >> shift) + 1 : 0;
  g_autofree guint32 *ends = g_new0(guint32, n_buckets + 1);
  for (int pass = 0; pass < 2; pass++) {
    for (guint side = 0; side < n; side++) {
      guint32 a = faces[side / 3].corners[side % 3], b = faces[side / 3].corners[(side + 1) % 3];
      guint bucket = (MIN(a, b) - least) >> shift;
      if (pass == 0)
        ends[bucket + 1]++;
      else
        g_array_index(edges, DcEdge, ends[bucket]++) = (DcEdge){MIN(a, b), MAX(a, b), side};
    }
    for (guint i = 0; pass == 0 && i < n_buckets; i++)
      ends[i + 1] += ends[i];
  }
  for (guint i = 0, first = 0; i < n_buckets; first = ends[i++])
    qsort((DcEdge *)edges->data + first, ends[i] - first, sizeof(DcEdge), by_vertices);
  return edges;
}

GArray *dc_edges_find_rims(const DcMeshFace *faces, guint n_faces) {
  g_autoptr(GArray) edges = dc_edges_list(faces, n_faces);
  GArray *links = g_array_new(FALSE, FALSE, sizeof(DcLink));
  for (guint i = 0; i < edges->len;) {
    DcEdge edge = g_array_index(edges, DcEdge, i);
    int surplus = 0;
    for (guint end = dc_edges_next(edges, i); i < end; i++)
      surplus += dc_edge_way(&g_array_index(edges, DcEdge, i), faces);
    DcLink link = surplus > 0 ? (DcLink){edge.low, edge.high} : (DcLink){edge.high, edge.low};
    for (int k = 0; edge.low != edge.high && k < ABS(surplus); k++)
      g_array_append_val(links, link);
  }
  return links;
}

static int by_start(gconstpointer a, gconstpointer b) {
  guint64 first = ((const DcLink *)a)->from, second = ((const DcLink *)b)->from;
  return (first > second) - (first < second);
}

/* The first link that leaves a place, which stands for that place. */
static guint find_place(const GArray *links, guint64 place) {
  guint low = 0, high = links->len - 1;
  while (low < high)
    if (g_array_index(links, DcLink, (low + high) / 2).from < place)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  return low;
}

GPtrArray *dc_links_join(GArray *links) {
  g_array_sort(links, by_start);
  const DcLink *all = (const DcLink *)links->data;
  GPtrArray *loops = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_autofree guint *used = g_new0(guint, links->len), *depths = g_new0(guint, links->len),
                   *path = g_new0(guint, links->len);
  for (guint start = 0; start < links->len; start++)
    for (guint at = find_place(links, all[start].from), depth = 0;
         at + used[at] < links->len && all[at + used[at]].from == all[at].from;) {
      path[depth] = at;
      depths[at] = ++depth;
      at = find_place(links, all[at + used[at]++].to);
      if (depths[at] == 0 || depths[at] > depth || path[depths[at] - 1] != at)
        continue;
      GArray *loop = g_array_new(FALSE, FALSE, sizeof(guint64));
      for (guint i = depths[at] - 1; i < depth; i++)
        g_array_append_val(loop, all[path[i]].from);
      g_ptr_array_add(loops, loop);
      depth = depths[at] - 1;
    }
  return loops;
}
