/* What a DcDrawing holds besides its public part. */
#pragma once

#include "formats/import/sketch.h"

/* With more outlines than this, small curves are flattened no finer than the whole needs. */
#define DC_FEW_OUTLINES 1000
#define DC_EATEN 0.5 /* of an outline: a flaw that takes more is implausible */

typedef struct {
  guint subpath;
  gboolean simple; /* closed, and neither crosses nor touches itself */
  DcReason aside;  /* why it is no candidate for the stone; DC_REASON_STONE where it is one */
  guint pen;       /* the number of the outline that is the outer edge of its pen line; or 0 */
  gboolean rival;  /* the file leaves open whether this is the stone, and not the default one */
} DcOutlineSource;

typedef struct {
  DcDrawing drawing;
  DcSketch *sketch;
  GArray *points;           /* DcPoint: all rings */
  DcOutlineSource *sources; /* one for each outline */
} DcDrawingPrivate;

static inline const DcDrawingPrivate *dc_drawing_private(const DcDrawing *drawing) {
  return (const DcDrawingPrivate *)drawing;
}

static inline const DcSubpath *dc_drawing_subpath(const DcDrawing *drawing, guint index) {
  const DcDrawingPrivate *self = dc_drawing_private(drawing);
  return dc_sketch_subpath(self->sketch, self->sources[index].subpath);
}

/* From the last point to the first. */
double dc_outline_gap(const DcOutline *outline);

/* Whether it is open, but nearly closed. */
gboolean dc_outline_is_broken(const DcOutline *outline);
/* Programs often save a shape twice, once for its fill and once for its stroke. */
gboolean dc_outline_repeats(const DcOutline *a, const DcOutline *b);

/* In surround.c: sets aside what only surrounds the stone. */
void dc_drawing_set_aside(DcDrawingPrivate *self);
/* Does that, and sets the default stone. */
void dc_drawing_choose_stone(DcDrawingPrivate *self);

/* The outline to blame where there is no default stone. */
guint dc_drawing_find_culprit(const DcDrawing *drawing);
