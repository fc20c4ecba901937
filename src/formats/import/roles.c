/* Which outline is the stone, and what the others are. */
#include <glib/gi18n.h>

#include "formats/import/drawing.h"
#include "geometry/pierce.h"

#define SAME_AREA 1e-3

double dc_outline_gap(const DcOutline *outline) {
  return dc_point_distance(outline->ring.points[0], outline->ring.points[outline->ring.n - 1]);
}

gboolean dc_outline_is_broken(const DcOutline *outline) {
  return !outline->closed && outline->area > 0 &&
         dc_outline_gap(outline) < DC_MEANT_CLOSED * dc_points_length(outline->ring);
}

static gboolean is_candidate(const DcDrawing *drawing, guint index) {
  return dc_drawing_private(drawing)->sources[index].aside == DC_REASON_STONE;
}

static int find_largest_closed(const DcDrawing *drawing) {
  for (guint i = 0; i < drawing->n_outlines; i++)
    if (drawing->outlines[i].closed && drawing->outlines[i].area > 0 && is_candidate(drawing, i))
      return (int)i;
  return -1;
}

/* Round a closed outline, a broken one is the stone with a gap, and the closed one its flaw. */
static int find_broken_around(const DcDrawing *drawing, const DcOutline *inner) {
  for (guint i = 0; i < drawing->n_outlines; i++) {
    const DcOutline *outline = &drawing->outlines[i];
    if (outline->area > inner->area * (1 + SAME_AREA) && dc_outline_is_broken(outline) &&
        is_candidate(drawing, i) && dc_box_covers(outline->bounds, inner->bounds, 0) &&
        dc_ring_contains(outline->ring, inner->ring.points[0]))
      return (int)i;
  }
  return -1;
}

void dc_drawing_choose_stone(DcDrawingPrivate *self) {
  DcDrawing *drawing = &self->drawing;
  dc_drawing_set_aside(self);
  int largest = find_largest_closed(drawing);
  gboolean enclosed = largest >= 0 && find_broken_around(drawing, &drawing->outlines[largest]) >= 0;
  drawing->stone = enclosed ? -1 : largest;
}

guint dc_drawing_find_culprit(const DcDrawing *drawing) {
  int largest = find_largest_closed(drawing);
  if (largest >= 0)
    return (guint)find_broken_around(drawing, &drawing->outlines[largest]);
  for (guint i = 0; i < drawing->n_outlines; i++)
    if (is_candidate(drawing, i) &&
        (largest < 0 || drawing->outlines[i].area > drawing->outlines[largest].area))
      largest = (int)i;
  return (guint)MAX(largest, 0);
}

gboolean dc_outline_repeats(const DcOutline *a, const DcOutline *b) {
  return fabs(a->area - b->area) <= SAME_AREA * b->area &&
         dc_box_covers(a->bounds, b->bounds, SAME_AREA) &&
         dc_box_covers(b->bounds, a->bounds, SAME_AREA) &&
         !(dc_point_distance(dc_ring_centroid(a->ring), dc_ring_centroid(b->ring)) >
           2 * SAME_AREA * dc_box_size(a->bounds));
}

/* DC_REASON_OUTSIDE where it depends on how the outline lies. */
static DcReason find_plain_reason(const DcDrawing *drawing, guint index, int stone) {
  const DcOutline *outline = &drawing->outlines[index];
  if ((int)index == stone)
    return DC_REASON_STONE;
  const DcOutlineSource *sources = dc_drawing_private(drawing)->sources;
  if (sources[index].aside == DC_REASON_PLAN)
    return DC_REASON_PLAN;
  if (!outline->closed)
    return DC_REASON_OPEN;
  if (outline->area == 0)
    return DC_REASON_NO_AREA;
  /* Whoever takes such an outline for the stone has overruled the guess about those within it. */
  if (!is_candidate(drawing, index) &&
      (stone < 0 || is_candidate(drawing, (guint)stone) || (int)index < stone))
    return sources[index].aside;
  return stone >= 0 && dc_outline_repeats(outline, &drawing->outlines[stone]) ? DC_REASON_AROUND
                                                                              : DC_REASON_OUTSIDE;
}

int dc_drawing_default(const DcDrawing *drawing, DcPurpose purpose) {
  guint pen = drawing->stone >= 0 && purpose != DC_PURPOSE_STONE
                  ? dc_drawing_private(drawing)->sources[drawing->stone].pen
                  : 0;
  return pen > 0 ? (int)pen - 1 : drawing->stone;
}

DcReason *dc_drawing_classify(const DcDrawing *drawing, int stone) {
  static const DcReason reason_for[] = {[DC_RELATION_APART] = DC_REASON_OUTSIDE,
                                        [DC_RELATION_INSIDE] = DC_REASON_INSIDE,
                                        [DC_RELATION_ACROSS] = DC_REASON_ON_EDGE,
                                        [DC_RELATION_AROUND] = DC_REASON_AROUND};
  guint n = drawing->n_outlines, n_unsettled = 0;
  stone = stone < 0 || (guint)stone >= n ? drawing->stone : stone;
  DcReason *reasons = g_new(DcReason, n);
  g_autofree DcRing *rings = g_new0(DcRing, n);
  for (guint i = 0; i < n; i++) {
    reasons[i] = find_plain_reason(drawing, i, stone);
    if (reasons[i] == DC_REASON_OUTSIDE)
      rings[n_unsettled++] = drawing->outlines[i].ring;
  }
  if (stone < 0 || n_unsettled == 0)
    return reasons;
  const DcOutline *chosen = &drawing->outlines[stone];
  g_autofree DcRelation *relations = dc_ring_relate(chosen->ring, rings, n_unsettled);
  for (guint i = 0, k = 0; i < n; i++) {
    if (reasons[i] != DC_REASON_OUTSIDE)
      continue;
    reasons[i] = reason_for[relations[k++]];
    if (reasons[i] == DC_REASON_ON_EDGE && drawing->outlines[i].area > chosen->area &&
        dc_box_covers(drawing->outlines[i].bounds, chosen->bounds, SAME_AREA))
      reasons[i] = DC_REASON_AROUND;
  }
  return reasons;
}

DcRole dc_reason_role(DcReason reason) {
  if (reason == DC_REASON_STONE)
    return DC_ROLE_STONE;
  return reason == DC_REASON_INSIDE || reason == DC_REASON_ON_EDGE ? DC_ROLE_FLAW
                                                                   : DC_ROLE_LEFT_OUT;
}

const char *dc_reason_describe(DcReason reason) {
  static const char *const descriptions[] = {
      [DC_REASON_STONE] = N_("the main outline"),
      [DC_REASON_INSIDE] = N_("inside the main outline"),
      [DC_REASON_ON_EDGE] = N_("across the edge of the main outline"),
      [DC_REASON_OUTSIDE] = N_("outside the main outline"),
      [DC_REASON_AROUND] = N_("around the main outline, or a copy of it"),
      [DC_REASON_BACKGROUND] = N_("the page’s background"),
      [DC_REASON_FRAME] = N_("a drawing’s frame, or a plot’s panel"),
      [DC_REASON_PEN] = N_("the outer edge of a pen line or border"),
      [DC_REASON_PALE] = N_("a pale patch, which may be a hole"),
      [DC_REASON_PLAN] = N_("part of an exported plan"),
      [DC_REASON_OPEN] = N_("not closed"),
      [DC_REASON_NO_AREA] = N_("without area"),
  };
  return _(descriptions[reason]);
}
