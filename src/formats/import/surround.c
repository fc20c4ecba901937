/* Outlines that are larger than the stone but only surround it: a page's background, a plot's
 * panel, a drawing's frame with its title block, and the outer edge of a pen line. */
#include "formats/import/drawing.h"
#include "geometry/clearance.h"
#include "geometry/overlay.h"

#define PAGE_TOLERANCE 2e-3 /* of the page's sides */
#define TOUCH 1e-4          /* of a frame's size */
#define MAX_LAYERS 6        /* of frames within frames */
#define SMALL_HOLE 0.25     /* of a slab's area */
#define SHEET_MARGIN 0.16   /* of a sheet's side: the most that a frame leaves free */
#define BORDER_AREA 0.7     /* the least that a frame's inner line holds of it */
#define TICK_LENGTH 0.04    /* of a plot's size */
#define ROUND 0.02
#define DRILLED 0.03     /* of a slab's area */
#define LIKE_HOLE 0.05   /* of a sheet's area */
#define LEAST_STONE 0.15 /* of a frame's size */
#define MIN_TICKS 4
#define PEN_WIDTH 0.012  /* of the outline's size */
#define BORDER_WIDTH 0.1 /* likewise, if it is even */
#define NARROWEST 0.5    /* an even border, as a part of its mean width */
#define WIDEST 2.2
#define MAX_PEN_POINTS 20000

static const DcPoint sheets[] = {{148, 210},     {210, 297},     {297, 420},     {420, 594},
                                 {594, 841},     {841, 1189},    {215.9, 279.4}, {279.4, 431.8},
                                 {431.8, 558.8}, {558.8, 863.6}, {863.6, 1117.6}};

static gboolean is_free(const DcDrawingPrivate *self, guint index) {
  const DcOutline *outline = &self->drawing.outlines[index];
  return self->sources[index].aside == DC_REASON_STONE &&
         (outline->closed ? outline->area > 0 : dc_outline_is_broken(outline));
}

static const DcSubpath *subpath_of(const DcDrawingPrivate *self, guint index) {
  return dc_drawing_subpath(&self->drawing, index);
}

static gboolean is_rectangle(const DcDrawingPrivate *self, guint index) {
  const DcOutline *outline = &self->drawing.outlines[index];
  return outline->closed && dc_points_are_rectangle(outline->ring) &&
         subpath_of(self, index)->layer != DC_SKETCH_STONE;
}

/* The largest free outline within the bounds of another, other than a copy of it; or -1. */
static int find_within(const DcDrawingPrivate *self, guint outer) {
  const DcOutline *outlines = self->drawing.outlines;
  for (guint i = 0; i < self->drawing.n_outlines; i++)
    if (i != outer && is_free(self, i) &&
        dc_box_covers(outlines[outer].bounds, outlines[i].bounds, TOUCH) &&
        !dc_outline_repeats(&outlines[i], &outlines[outer]))
      return (int)i;
  return -1;
}

static void set_aside_with_copies(DcDrawingPrivate *self, guint index, DcReason reason) {
  const DcOutline *outlines = self->drawing.outlines;
  for (guint i = 0; i < self->drawing.n_outlines; i++)
    if (is_free(self, i) && dc_outline_repeats(&outlines[i], &outlines[index]))
      self->sources[i].aside = reason;
}

/* Whether a box is a sheet of paper, less a margin of at most that part of its sides. */
static gboolean is_sheet(DcBox box, double margin) {
  DcPoint size = {fmin(dc_box_width(box), dc_box_height(box)), dc_box_size(box)};
  for (guint i = 0; i < G_N_ELEMENTS(sheets); i++)
    if (fmax(size.x / sheets[i].x, size.y / sheets[i].y) <= 1 + PAGE_TOLERANCE &&
        fmin(size.x / sheets[i].x, size.y / sheets[i].y) >= 1 - PAGE_TOLERANCE - margin)
      return TRUE;
  return FALSE;
}

/* Whether a box reaches a side of one that holds it. */
static gboolean reaches_side(DcBox frame, DcBox box) {
  double reach = TOUCH * dc_box_size(frame);
  return dc_box_near(frame, box, reach) &&
         (box.min.x <= frame.min.x + reach || box.min.y <= frame.min.y + reach ||
          box.max.x >= frame.max.x - reach || box.max.y >= frame.max.y - reach);
}

static gboolean has_ticks(const DcDrawingPrivate *self, DcBox frame) {
  guint ticks = 0;
  for (guint i = 0; i < self->drawing.n_outlines; i++) {
    const DcOutline *outline = &self->drawing.outlines[i];
    ticks += outline->area == 0 &&
             dc_box_size(outline->bounds) < TICK_LENGTH * dc_box_size(frame) &&
             dc_box_width(outline->bounds) * dc_box_height(outline->bounds) == 0 &&
             reaches_side(frame, outline->bounds);
  }
  return ticks >= MIN_TICKS;
}

/* A white area without a line cannot be seen, unless it lies on something darker. */
static gboolean is_panel(const DcDrawingPrivate *self, guint index, guint inner) {
  const DcSubpath *panel = subpath_of(self, index);
  gboolean on_white = FALSE;
  for (guint i = 0; i < index; i++) {
    if (subpath_of(self, i)->filled && subpath_of(self, i)->shade == DC_SHADE_OTHER)
      return FALSE;
    on_white |= subpath_of(self, i)->filled;
  }
  if (panel->element == subpath_of(self, inner)->element || !panel->filled)
    return FALSE;
  return panel->shade == DC_SHADE_WHITE ? !panel->stroked || (on_white && self->sketch->has_text)
                                        : panel->shade == DC_SHADE_PALE && !panel->stroked &&
                                              (on_white || self->sketch->has_text);
}

static gboolean has_title_block(const DcDrawingPrivate *self, guint index) {
  DcBox frame = self->drawing.outlines[index].bounds;
  guint lines = 0;
  for (guint i = index + 1; i < self->drawing.n_outlines; i++) {
    const DcOutline *outline = &self->drawing.outlines[i];
    if (dc_box_covers(frame, outline->bounds, TOUCH) && reaches_side(frame, outline->bounds) &&
        !dc_outline_repeats(outline, &self->drawing.outlines[index]) &&
        (!outline->closed || is_rectangle(self, i)))
      lines += outline->area > 0 ? 2 : 1;
  }
  return lines >= 2;
}

/* A slab has holes, but nothing lies in those. */
static gboolean holds_a_part(const DcDrawingPrivate *self, guint inner) {
  int hole = find_within(self, inner);
  const DcOutline *outlines = self->drawing.outlines;
  return hole >= 0 && dc_ring_contains(outlines[inner].ring, outlines[hole].ring.points[0]);
}

static gboolean is_round(const DcOutline *outline) {
  double size = dc_box_size(outline->bounds);
  return fabs(outline->area / (G_PI / 4 * size * size) - 1) < ROUND && outline->ring.n > 8;
}

/* Holes are mostly small, or drilled or sawn. */
static gboolean is_like_stone(const DcDrawingPrivate *self, guint index, guint inner) {
  const DcOutline *outlines = self->drawing.outlines;
  return holds_a_part(self, inner) ||
         (!is_round(&outlines[inner]) && !is_rectangle(self, inner) &&
          dc_box_size(outlines[inner].bounds) > LEAST_STONE * dc_box_size(outlines[index].bounds) &&
          outlines[inner].area > LEAST_STONE * pow(dc_box_size(outlines[inner].bounds), 2));
}

/* Whether the largest thing in a rectangle, beside what lies on its edge, is a small hole. */
static gboolean holds_only_holes(const DcDrawingPrivate *self, guint index) {
  const DcOutline *outlines = self->drawing.outlines;
  for (guint i = index + 1; i < self->drawing.n_outlines; i++)
    if (is_free(self, i) && !reaches_side(outlines[index].bounds, outlines[i].bounds) &&
        dc_box_covers(outlines[index].bounds, outlines[i].bounds, TOUCH))
      return is_round(&outlines[i]) && outlines[i].area < DRILLED * outlines[index].area &&
             !holds_a_part(self, i);
  return FALSE;
}

/* Whether a rectangle that fills the page is a slab, and what lies on it a hole. */
static gboolean is_slab(DcDrawingPrivate *self, guint index, guint inner) {
  const DcSubpath *slab = subpath_of(self, index), *hole = subpath_of(self, inner);
  const DcOutline *outlines = self->drawing.outlines;
  if (slab->element != 0 && slab->element == hole->element)
    return TRUE;
  gboolean painted_so =
      slab->filled ? slab->shade == DC_SHADE_OTHER && hole->shade == DC_SHADE_WHITE : !hole->filled;
  if (!painted_so || outlines[inner].area > SMALL_HOLE * outlines[index].area)
    return FALSE;
  gboolean is_so = !is_sheet(outlines[index].bounds, 0) || holds_only_holes(self, index);
  self->sources[is_so ? inner : index].rival = is_so || !holds_a_part(self, inner);
  return is_so;
}

static gboolean fills_page(const DcDrawingPrivate *self, guint index) {
  return dc_box_covers(self->drawing.outlines[index].bounds, self->sketch->page, PAGE_TOLERANCE) &&
         is_rectangle(self, index);
}

static void mark_backgrounds(DcDrawingPrivate *self) {
  guint n = self->drawing.n_outlines, inner = 0;
  while (inner < n && !(is_free(self, inner) &&
                        dc_box_near(self->drawing.outlines[inner].bounds, self->sketch->page, 0) &&
                        !fills_page(self, inner)))
    inner++;
  for (guint i = 0; i < n && inner < n; i++)
    if (fills_page(self, i) && !is_slab(self, i, inner))
      self->sources[i].aside = DC_REASON_BACKGROUND;
}

typedef enum {
  FRAME_NO,
  FRAME_LIKELY,
  FRAME_SURE,
} Frame;

/* Whether an outline is too small and plain for a stone on a sheet, and has no label of its own. */
static gboolean is_like_hole(const DcDrawingPrivate *self, guint index, guint inner) {
  const DcOutline *outlines = self->drawing.outlines;
  return outlines[inner].area < LIKE_HOLE * outlines[index].area &&
         !is_like_stone(self, index, inner) &&
         !dc_box_covers(outlines[inner].bounds, self->sketch->lettering, TOUCH);
}

static Frame judge_frame(const DcDrawingPrivate *self, guint index, guint inner) {
  const DcSketch *sketch = self->sketch;
  DcBox frame = self->drawing.outlines[index].bounds;
  gboolean lettered =
      dc_box_size(sketch->lettering) >= 0 && dc_box_covers(frame, sketch->lettering, TOUCH);
  gboolean sheet = is_sheet(frame, SHEET_MARGIN), titled = has_title_block(self, index),
           named = subpath_of(self, index)->layer == DC_SKETCH_FRAME;
  gboolean bare = !subpath_of(self, index)->filled, drilled = holds_only_holes(self, index);
  if (sheet && bare && titled && (sketch->has_text || !drilled))
    return drilled ? FRAME_LIKELY : FRAME_SURE;
  if (drilled && !is_sheet(frame, 0))
    return FRAME_NO;
  if (named && subpath_of(self, inner)->layer != DC_SKETCH_FRAME &&
      (lettered || sheet || holds_a_part(self, inner)))
    return FRAME_SURE;
  if (subpath_of(self, index)->element != 0 && sketch->has_text)
    return FRAME_NO;
  if (lettered && titled)
    return FRAME_SURE;
  if (holds_a_part(self, inner) &&
      (lettered ? sheet || sketch->has_dimensions || is_rectangle(self, inner)
                : is_sheet(frame, 0) && bare))
    return FRAME_SURE;
  gboolean likely =
      lettered ? (is_sheet(frame, 0) && !is_like_hole(self, index, inner)) ||
                     (sheet && (sketch->has_dimensions || is_like_stone(self, index, inner)))
               : is_sheet(frame, 0) && bare && is_like_stone(self, index, inner);
  return likely ? FRAME_LIKELY : FRAME_NO;
}

/* The cells of a title block reach the frame, or lie in one that does. */
static void mark_title_block(DcDrawingPrivate *self, guint frame) {
  const DcOutline *outlines = self->drawing.outlines;
  gboolean named = subpath_of(self, frame)->layer == DC_SKETCH_FRAME;
  DcBox block = DC_BOX_EMPTY;
  for (guint i = frame + 1; i < self->drawing.n_outlines; i++) {
    if (!is_free(self, i) || outlines[i].area > BORDER_AREA * outlines[frame].area)
      continue;
    gboolean cell =
        is_rectangle(self, i) && reaches_side(outlines[frame].bounds, outlines[i].bounds);
    if (cell && dc_box_size(block) < 0)
      block = outlines[i].bounds;
    if (cell || dc_box_covers(block, outlines[i].bounds, TOUCH) ||
        (named && subpath_of(self, i)->layer == DC_SKETCH_FRAME))
      self->sources[i].aside = DC_REASON_FRAME;
  }
}

static double measure_round(DcRing ring) {
  return dc_points_length(ring) + dc_point_distance(ring.points[0], ring.points[ring.n - 1]);
}

static gboolean is_even_band(DcRing outer, DcRing inner, double width) {
  g_autoptr(GArray) trees = dc_ring_trees_new();
  dc_ring_trees_add(trees, inner);
  dc_ring_trees_add(trees, outer);
  const DcRingTree *pair = (const DcRingTree *)trees->data;
  if (!dc_ring_lies_within(&pair[0], &pair[1], NARROWEST * width, TOUCH * width))
    return FALSE;
  g_autoptr(DcShape) band = dc_shape_new((DcRing[]){outer, inner}, 2);
  g_autoptr(GPtrArray) thick = dc_shape_offset(band, -WIDEST / 2 * width);
  return thick->len == 0;
}

/* Whether the inner outline follows the outer one all the way round: a pen's width from it, or at
 * an even distance that is small. Lists and photos say for themselves what a hole is. */
static gboolean is_pen_line(const DcDrawingPrivate *self, guint index, guint inner) {
  const DcOutline *outer = &self->drawing.outlines[index], *hole = &self->drawing.outlines[inner];
  if (!self->sources[index].simple || !self->sources[inner].simple ||
      MAX(outer->ring.n, hole->ring.n) > MAX_PEN_POINTS || hole->area < DC_EATEN * outer->area)
    return FALSE;
  double size = dc_box_size(outer->bounds);
  double width =
      2 * (outer->area - hole->area) / (measure_round(outer->ring) + measure_round(hole->ring));
  if (!subpath_of(self, index)->filled || width > PEN_WIDTH * size ||
      hole->area < BORDER_AREA * outer->area)
    return !self->sketch->is_list && !self->drawing.trace && width > 0 &&
           width <= BORDER_WIDTH * size && is_even_band(outer->ring, hole->ring, width);
  g_autoptr(DcShape) shape = dc_shape_new(&outer->ring, 1), held = dc_shape_new(&hole->ring, 1);
  g_autoptr(GPtrArray) beyond = dc_shape_difference(held, shape);
  return beyond->len == 0;
}

static guint find_outermost(const DcDrawingPrivate *self) {
  guint index = 0;
  while (index < self->drawing.n_outlines && !is_free(self, index))
    index++;
  return index;
}

static gboolean peel(DcDrawingPrivate *self, gboolean within_frame) {
  guint index = find_outermost(self);
  int inner = index < self->drawing.n_outlines ? find_within(self, index) : -1;
  if (inner < 0)
    return FALSE;
  const DcOutline *outlines = self->drawing.outlines;
  gboolean rectangle = is_rectangle(self, index);
  gboolean border =
      within_frame && index > 0 && outlines[index].area > BORDER_AREA * outlines[index - 1].area &&
      (has_title_block(self, index) || is_sheet(outlines[index].bounds, SHEET_MARGIN));
  Frame frame = !rectangle ? FRAME_NO
                : border   ? FRAME_SURE
                           : judge_frame(self, index, (guint)inner);
  /* Four lines that cross round an outline that was drawn closed are likely guides. */
  if (rectangle && frame == FRAME_NO && subpath_of(self, index)->trimmed &&
      !subpath_of(self, (guint)inner)->trimmed)
    frame = FRAME_LIKELY;
  gboolean panel = FALSE;
  for (guint i = index; rectangle && i < (guint)inner; i++)
    panel = panel ||
            (dc_outline_repeats(&outlines[i], &outlines[index]) && is_panel(self, i, (guint)inner));
  if (rectangle && (panel || has_ticks(self, outlines[index].bounds))) {
    set_aside_with_copies(self, index, DC_REASON_FRAME);
  } else if (frame != FRAME_NO) {
    g_autofree DcOutlineSource *before =
        g_memdup2(self->sources, self->drawing.n_outlines * sizeof *before);
    mark_title_block(self, index);
    gboolean holds_more = find_within(self, index) >= 0;
    if (!holds_more) {
      memcpy(self->sources, before, self->drawing.n_outlines * sizeof *before);
      return FALSE;
    }
    set_aside_with_copies(self, index, DC_REASON_FRAME);
    self->sources[index].rival = frame == FRAME_LIKELY;
  } else if (is_pen_line(self, index, (guint)inner)) {
    set_aside_with_copies(self, index, DC_REASON_PEN);
    self->sources[inner].pen = index + 1;
    self->sources[index].rival = TRUE;
  } else {
    return FALSE;
  }
  return TRUE;
}

/* A machine's bed or a helper circle cannot be told from a slab, but deserves a word. */
static void doubt_stone(DcDrawingPrivate *self) {
  guint index = find_outermost(self);
  int inner = index < self->drawing.n_outlines ? find_within(self, index) : -1;
  if (inner < 0)
    return;
  const DcOutline *outline = &self->drawing.outlines[index];
  gboolean rectangle = is_rectangle(self, index);
  if (subpath_of(self, index)->trimmed ||
      ((rectangle || is_round(outline)) && is_like_stone(self, index, (guint)inner)) ||
      (rectangle && (is_sheet(outline->bounds, SHEET_MARGIN) || has_title_block(self, index))))
    self->sources[inner].rival = TRUE;
}

void dc_drawing_set_aside(DcDrawingPrivate *self) {
  gboolean is_plan = FALSE;
  for (guint i = 0; i < self->drawing.n_outlines; i++) {
    is_plan |= subpath_of(self, i)->layer == DC_SKETCH_STONE;
    if (subpath_of(self, i)->layer == DC_SKETCH_PLAN)
      self->sources[i].aside = DC_REASON_PLAN;
    if (subpath_of(self, i)->layer == DC_SKETCH_PALE)
      self->sources[i].aside = DC_REASON_PALE;
  }
  mark_backgrounds(self);
  for (int layer = 0; layer < MAX_LAYERS && !is_plan && peel(self, layer > 0);)
    layer++;
  if (!is_plan)
    doubt_stone(self);
}
