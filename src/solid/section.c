#include "solid/section.h"

#include "solid/edges.h"

static GPtrArray *cut_faces(const DcMesh *mesh, guint first, guint end, DcPlane plane) {
  g_autofree guint8 *above = g_new0(guint8, mesh->n_vertices);
  for (guint i = 0; i < mesh->n_vertices; i++)
    above[i] = dc_plane_height(plane, mesh->vertices[i]) > 0;
  /* A place on the section is an edge: its vertex below the plane, then that above. */
  g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(DcLink));
  for (guint i = first; i < end; i++) {
    const guint32 *c = mesh->faces[i].corners;
    if (above[c[0]] == above[c[1]] && above[c[1]] == above[c[2]])
      continue;
    DcLink link = {0};
    for (int k = 0; k < 3; k++) {
      guint64 a = c[k], b = c[(k + 1) % 3];
      link.from = above[a] > above[b] ? b << 32 | a : link.from;
      link.to = above[a] < above[b] ? a << 32 | b : link.to;
    }
    g_array_append_val(links, link);
  }
  GPtrArray *loops = dc_links_join(links);
  for (guint i = 0; i < loops->len; i++) {
    g_autoptr(GArray) places = loops->pdata[i];
    loops->pdata[i] = g_array_new(FALSE, FALSE, sizeof(DcVector));
    for (guint k = 0; k < places->len; k++) {
      guint64 place = g_array_index(places, guint64, k);
      DcVector low = mesh->vertices[place >> 32], high = mesh->vertices[(guint32)place];
      double depth = -dc_plane_height(plane, low);
      DcVector point = dc_vector_lerp(low, high, depth / (depth + dc_plane_height(plane, high)));
      g_array_append_val(loops->pdata[i], point);
    }
  }
  return loops;
}

GPtrArray *dc_section_new(const DcMesh *mesh, DcPlane plane) {
  return cut_faces(mesh, 0, mesh->shell_ends[0], plane);
}

GPtrArray *dc_section_of_inclusions(const DcMesh *mesh, DcPlane plane) {
  return cut_faces(mesh, mesh->shell_ends[0], mesh->n_faces, plane);
}

void dc_section_clip(GPtrArray *loops, DcPlane plane) {
  for (guint i = loops->len; i-- > 0;) {
    g_autoptr(GArray) whole = loops->pdata[i];
    GArray *kept = loops->pdata[i] = g_array_new(FALSE, FALSE, sizeof(DcVector));
    for (guint k = 0; k < whole->len; k++) {
      DcVector a = g_array_index(whole, DcVector, k),
               b = g_array_index(whole, DcVector, (k + 1) % whole->len);
      double from = dc_plane_height(plane, a), to = dc_plane_height(plane, b);
      if (from <= 0)
        g_array_append_val(kept, a);
      if ((from <= 0) != (to <= 0))
        g_array_append_vals(kept, (DcVector[]){dc_vector_lerp(a, b, from / (from - to))}, 1);
    }
    if (kept->len < 3)
      g_ptr_array_remove_index(loops, i);
  }
}
