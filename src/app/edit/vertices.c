#include "app/edit/vertices.h"

DcVertex dc_vertices_get(const DcProject *project, DcSubject subject, guint number) {
  guint r = 0, first = 0;
  DcRing ring = dc_draft_ring(project, subject, 0);
  while (number >= first + ring.n) {
    first += ring.n;
    ring = dc_draft_ring(project, subject, ++r);
  }
  guint i = number - first;
  return (DcVertex){r, i, ring.points[i], i > 0 ? number - 1 : first + ring.n - 1,
                    i + 1 < ring.n ? number + 1 : first};
}

guint dc_vertices_find(const DcProject *project, DcSubject subject, DcPoint near, double reach,
                       const guint8 *skipped) {
  guint found = DC_NO_VERTEX, number = 0;
  for (guint r = 0; r < dc_draft_n_rings(project, subject); r++) {
    DcRing ring = dc_draft_ring(project, subject, r);
    for (guint i = 0; i < ring.n; i++, number++) {
      double distance = dc_point_distance(ring.points[i], near);
      if (distance <= reach && !(skipped && skipped[number])) {
        reach = distance;
        found = number;
      }
    }
  }
  return found;
}

guint dc_vertices_find_edge(const DcProject *project, DcSubject subject, DcPoint near, double reach,
                            DcPoint *place) {
  guint found = DC_NO_VERTEX, number = 0;
  for (guint r = 0; r < dc_draft_n_rings(project, subject); r++) {
    DcRing ring = dc_draft_ring(project, subject, r);
    for (guint i = 0; i < ring.n; i++, number++) {
      DcPoint nearest = dc_segment_nearest(ring.points[i], dc_ring_next(ring, i), near);
      double distance = dc_point_distance(nearest, near);
      if (distance <= reach) {
        reach = distance;
        found = number;
        *place = nearest;
      }
    }
  }
  return found;
}

guint dc_vertices_find_flaw(const DcProject *project, DcSubject subject, DcPoint inside) {
  for (guint r = 0, first = 0; r < dc_draft_n_rings(project, subject); r++) {
    DcRing ring = dc_draft_ring(project, subject, r);
    if (r > 0 && dc_ring_contains(ring, inside))
      return first;
    first += ring.n;
  }
  return DC_NO_VERTEX;
}

void dc_vertices_select_box(const DcProject *project, DcSubject subject, DcBox box,
                            guint8 *selection) {
  for (guint r = 0; r < dc_draft_n_rings(project, subject); r++) {
    DcRing ring = dc_draft_ring(project, subject, r);
    for (guint i = 0; i < ring.n; i++)
      *selection++ |= dc_box_near(box, (DcBox){ring.points[i], ring.points[i]}, 0);
  }
}

static gboolean touches(const guint8 *selection, DcRing ring) {
  return ring.n > 0 && memchr(selection, 1, ring.n);
}

void dc_vertices_move(DcProject *draft, DcSubject subject, const guint8 *selection, DcPoint from,
                      DcPoint to) {
  for (guint r = 0; r < dc_draft_n_rings(draft, subject) && !dc_point_equal(from, to); r++) {
    DcRing ring = dc_draft_ring(draft, subject, r);
    if (touches(selection, ring)) {
      g_autoptr(GArray) points = dc_points_new(ring);
      for (guint i = 0; i < ring.n; i++) {
        DcPoint *point = &g_array_index(points, DcPoint, i);
        if (selection[i] && to.x != from.x)
          point->x = to.x + (point->x - from.x);
        if (selection[i] && to.y != from.y)
          point->y = to.y + (point->y - from.y);
      }
      dc_draft_set_ring(draft, subject, r, dc_points_ring(points));
    }
    selection += ring.n;
  }
}

void dc_vertices_transform(DcProject *draft, DcSubject subject, const guint8 *selection,
                           const DcPose *pose) {
  for (guint r = 0; r < dc_draft_n_rings(draft, subject); r++) {
    DcRing ring = dc_draft_ring(draft, subject, r);
    if (touches(selection, ring)) {
      g_autoptr(GArray) points = dc_points_new(ring);
      for (guint i = 0; i < ring.n; i++)
        if (selection[i])
          g_array_index(points, DcPoint, i) = dc_pose_apply(pose, ring.points[i]);
      dc_draft_set_ring(draft, subject, r, dc_points_ring(points));
    }
    selection += ring.n;
  }
}

DcBox dc_vertices_bounds(const DcProject *project, DcSubject subject, const guint8 *selection) {
  DcBox bounds = DC_BOX_EMPTY;
  for (guint r = 0; r < dc_draft_n_rings(project, subject); r++) {
    DcRing ring = dc_draft_ring(project, subject, r);
    for (guint i = 0; i < ring.n; i++)
      bounds = *selection++ ? dc_box_add(bounds, ring.points[i]) : bounds;
  }
  return bounds;
}

void dc_vertices_set(DcProject *draft, DcSubject subject, guint number, DcPoint point) {
  DcVertex vertex = dc_vertices_get(draft, subject, number);
  g_autoptr(GArray) points = dc_points_new(dc_draft_ring(draft, subject, vertex.ring));
  g_array_index(points, DcPoint, vertex.index) = point;
  dc_draft_set_ring(draft, subject, vertex.ring, dc_points_ring(points));
}

void dc_vertices_insert(DcProject *draft, DcSubject subject, guint edge, DcPoint point) {
  DcVertex start = dc_vertices_get(draft, subject, edge);
  g_autoptr(GArray) points = dc_points_new(dc_draft_ring(draft, subject, start.ring));
  g_array_insert_val(points, start.index + 1, point);
  dc_draft_set_ring(draft, subject, start.ring, dc_points_ring(points));
}

GByteArray *dc_vertices_halve(DcProject *draft, DcSubject subject, const guint8 *selection) {
  GByteArray *added = g_byte_array_new();
  for (guint r = 0; r < dc_draft_n_rings(draft, subject); r++) {
    DcRing ring = dc_draft_ring(draft, subject, r);
    g_autoptr(GArray) points = dc_points_new((DcRing){0});
    for (guint i = 0; i < ring.n; i++) {
      g_array_append_val(points, ring.points[i]);
      g_byte_array_append(added, &(guint8){0}, 1);
      if (selection[i] && (selection[(i + 1) % ring.n] || !selection[(i + ring.n - 1) % ring.n])) {
        DcPoint middle = dc_point_lerp(ring.points[i], dc_ring_next(ring, i), 0.5);
        g_array_append_val(points, middle);
        g_byte_array_append(added, &(guint8){1}, 1);
      }
    }
    if (points->len > ring.n)
      dc_draft_set_ring(draft, subject, r, dc_points_ring(points));
    selection += ring.n;
  }
  return added;
}

void dc_vertices_delete(DcProject *draft, DcSubject subject, const guint8 *selection) {
  selection += dc_draft_n_vertices(draft, subject);
  for (guint r = dc_draft_n_rings(draft, subject); r-- > 0;) {
    DcRing ring = dc_draft_ring(draft, subject, r);
    selection -= ring.n;
    if (!touches(selection, ring))
      continue;
    g_autoptr(GArray) points = dc_points_new((DcRing){0});
    for (guint i = 0; i < ring.n; i++)
      if (!selection[i])
        g_array_append_val(points, ring.points[i]);
    if (points->len < 3 && r == 0)
      dc_draft_set_outline(draft, subject, (DcRing){0});
    else
      dc_draft_set_ring(draft, subject, r, points->len < 3 ? (DcRing){0} : dc_points_ring(points));
  }
}
