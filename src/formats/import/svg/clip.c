#include "formats/import/svg/clip.h"

#include "geometry/pierce.h"

#define FRAME_TOLERANCE 2e-3 /* of the sides: a clip that cuts less only frames */

typedef enum {
  FATE_KEPT,
  FATE_HIDDEN,
  FATE_REPLACED,
  FATE_CLIPPED,
} Fate;

static gboolean frames_all(const DcSketch *sketch, guint first, guint clip, DcRing frame) {
  DcBox box = dc_ring_bounds(frame);
  if (!dc_points_are_rectangle(frame))
    return FALSE;
  for (guint i = first; i < clip; i++)
    if (!dc_box_covers(box, dc_chain_rough_bounds(dc_sketch_chain(sketch, i)), FRAME_TOLERANCE))
      return FALSE;
  return TRUE;
}

static Fate find_fate(const DcSketch *sketch, const DcSubpath *subpath, DcRing ring, DcRing frame,
                      DcBox frame_box, DcRelation relation) {
  DcBox box = dc_ring_bounds(ring);
  if (!subpath->closed)
    return dc_box_covers(frame_box, box, FRAME_TOLERANCE) ? FATE_KEPT : FATE_CLIPPED;
  if (relation == DC_RELATION_INSIDE || relation == DC_RELATION_APART)
    return relation == DC_RELATION_INSIDE ? FATE_KEPT : FATE_HIDDEN;
  /* A background stays one, even in a frame with round corners. */
  if (dc_box_covers(frame_box, sketch->page, FRAME_TOLERANCE) &&
      dc_box_covers(box, sketch->page, FRAME_TOLERANCE) && dc_points_are_rectangle(ring))
    return FATE_KEPT;
  if (relation == DC_RELATION_AROUND)
    return subpath->filled ? FATE_REPLACED : FATE_HIDDEN;
  if (!subpath->filled || !dc_box_covers(box, frame_box, FRAME_TOLERANCE))
    return FATE_CLIPPED;
  g_autofree DcRelation *reverse = dc_ring_relate(ring, &frame, 1);
  return *reverse == DC_RELATION_INSIDE ? FATE_REPLACED : FATE_CLIPPED;
}

/* `rings` are those of the subpaths from `first` on, and last that of the clip. */
static guint apply(DcSketch *sketch, guint first, const DcRing *rings, guint n, gboolean *exact) {
  DcSubpath clip = *dc_sketch_subpath(sketch, first + n);
  DcBox frame_box = dc_ring_bounds(rings[n]);
  g_autofree DcRelation *relations = dc_ring_relate(rings[n], rings, n);
  guint end = first;
  gboolean replaced = FALSE;
  for (guint i = 0; i < n; i++) {
    DcSubpath subpath = *dc_sketch_subpath(sketch, first + i);
    Fate fate = find_fate(sketch, &subpath, rings[i], rings[n], frame_box, relations[i]);
    if (fate == FATE_HIDDEN || (fate == FATE_REPLACED && replaced))
      continue;
    if (fate == FATE_REPLACED) {
      subpath.first = clip.first;
      subpath.n = clip.n;
      replaced = TRUE;
    }
    *exact = *exact && fate != FATE_CLIPPED;
    *dc_sketch_subpath(sketch, end++) = subpath;
  }
  return end;
}

gboolean dc_svg_clip(DcSketch *sketch, guint first, guint clip, gboolean *exact, GError **error) {
  guint end = clip;
  *exact = sketch->subpaths->len == clip + 1;
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  g_autofree DcRing *frame = *exact ? dc_sketch_flatten(sketch, clip, 0, points, error) : NULL;
  if (*exact && !frame)
    return FALSE;
  if (frame && !frames_all(sketch, first, clip, *frame)) {
    g_autofree DcRing *rings = dc_sketch_flatten(sketch, first, 0, points, error);
    if (!rings)
      return FALSE;
    end = apply(sketch, first, rings, clip - first, exact);
  }
  g_array_set_size(sketch->subpaths, end);
  return TRUE;
}
