#include "formats/import/list/rings.h"

#include <glib/gi18n.h>

#include "geometry/pierce.h"
#include "geometry/untangle.h"

#define MAX_PARTS 10000
#define FAR 3      /* times the longest other edge */
#define APART 0.05 /* of the others' size */
#define SPIKE 45   /* degrees */

typedef struct {
  DcSketch *sketch;
  GArray *points; /* DcPoint: of the outline being drawn */
  GArray *breaks; /* guint: where in it another may begin */
  guint line;     /* of the first such place */
} Outline;

/* Whether the parts make more sense than the whole: it crosses itself and they do not, or they lie
 * in one of them. */
static gboolean are_rings(DcRing whole, const DcRing *parts, guint n) {
  guint largest = 0;
  for (guint i = 0; i < n; i++) {
    if (parts[i].n < 3 || !dc_ring_is_simple(parts[i]))
      return FALSE;
    if (fabs(dc_ring_signed_area(parts[i])) > fabs(dc_ring_signed_area(parts[largest])))
      largest = i;
  }
  if (!dc_ring_is_simple(whole))
    return TRUE;
  g_autofree DcRelation *relations = dc_ring_relate(parts[largest], parts, n);
  for (guint i = 0; i < n; i++)
    if (i != largest && relations[i] != DC_RELATION_INSIDE)
      return FALSE;
  return TRUE;
}

static void finish(Outline *outline) {
  DcRing whole = dc_points_ring(outline->points, 0);
  guint n = outline->breaks->len + 1;
  g_autofree DcRing *parts = g_new(DcRing, n);
  gboolean possible = n > 1 && n <= MAX_PARTS;
  for (guint i = 0, first = 0; i < n && possible; first += parts[i++].n) {
    guint end = i + 1 < n ? g_array_index(outline->breaks, guint, i) : whole.n;
    parts[i] = (DcRing){whole.points + first, end - first};
    possible = parts[i].n >= 3;
  }
  gboolean parted = possible && are_rings(whole, parts, n);
  for (guint i = 0; i < (parted ? n : 1); i++)
    dc_sketch_add_line(outline->sketch, parted ? parts[i] : whole, TRUE);
  if (possible && !parted)
    dc_sketch_note(
        outline->sketch,
        _("line %u continues the outline above it; to end an outline, repeat its first vertex"),
        outline->line);
  g_array_set_size(outline->points, 0);
  g_array_set_size(outline->breaks, 0);
}

void dc_rings_draw(const GArray *vertices, DcSketch *sketch) {
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  g_autoptr(GArray) breaks = g_array_new(FALSE, FALSE, sizeof(guint));
  Outline outline = {sketch, points, breaks, 0};
  for (guint i = 0; i < vertices->len && !dc_sketch_is_full(sketch); i++) {
    const DcListVertex *vertex = &g_array_index(vertices, DcListVertex, i);
    if (vertex->before == DC_BREAK_SURE)
      finish(&outline);
    else if (i > 0 && dc_point_equal(vertex->point, vertex[-1].point))
      continue;
    if (points->len >= 3 && dc_point_equal(vertex->point, g_array_index(points, DcPoint, 0))) {
      g_array_set_size(breaks, 0);
      finish(&outline);
      continue;
    }
    if (vertex->before == DC_BREAK_PERHAPS && points->len > 0) {
      outline.line = breaks->len == 0 ? vertex->line : outline.line;
      g_array_append_val(breaks, points->len);
    }
    g_array_append_val(points, vertex->point);
  }
  finish(&outline);
}

gboolean dc_rings_start_astray(const GArray *vertices) {
  const DcListVertex *all = (const DcListVertex *)vertices->data;
  const DcPoint start = {0, 1};
  if (vertices->len < 4 || !dc_point_equal(all[0].point, start))
    return FALSE;
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  g_array_append_val(points, start);
  for (guint i = 1; i < vertices->len && (i == 1 || all[i].before == DC_BREAK_NONE); i++) {
    /* An outline that is closed shows where it began. */
    if (dc_point_equal(all[i].point, start))
      return FALSE;
    if (i > 3 && dc_point_equal(all[i].point, all[1].point))
      return TRUE;
    g_array_append_val(points, all[i].point);
  }
  DcRing rest = dc_points_ring(points, 1);
  if (rest.n < 3 || !dc_ring_is_simple(rest))
    return FALSE;
  double longest = 0;
  for (guint i = 1; i < rest.n; i++)
    longest = fmax(longest, dc_point_distance(rest.points[i - 1], rest.points[i]));
  DcPoint out = dc_point_sub(rest.points[0], start),
          back = dc_point_sub(rest.points[rest.n - 1], start);
  DcBox box = dc_ring_bounds(rest);
  gboolean apart = fmin(box.min.x - start.x, box.min.y - start.y) > APART * dc_box_size(box);
  gboolean spike = dc_point_dot(dc_point_unit(out), dc_point_unit(back)) > cos(dc_radians(SPIKE));
  return (apart && spike) || fmin(dc_point_length(out), dc_point_length(back)) > FAR * longest ||
         !dc_ring_is_simple(dc_points_ring(points, 0));
}
