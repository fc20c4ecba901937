/* The entities of a DXF that have an outline. Each is drawn in the frame that the pen is given. */
#pragma once

#include "formats/import/dxf/tags.h"
#include "formats/import/pen.h"

typedef struct {
  const char *kind;
  gboolean flat; /* its points are in a plane of its own, and not in its block's frame */
  /* FALSE if the record is damaged. */
  gboolean (*draw)(DcPen *pen, DcRecord record);
} DcEntityKind;

/* NULL for a record that is not drawn. */
const DcEntityKind *dc_entity_kind(DcRecord record);

/* The ellipse centre + a cos t + b sin t, as a subpath for t from `start` up to `end`, in radians.
 * Ends that meet make a whole turn. */
void dc_pen_draw_ellipse(DcPen *pen, DcPoint centre, DcPoint a, DcPoint b, double start,
                         double end);
/* The polyline whose vertices and bulges these tags hold. */
void dc_pen_draw_bulges(DcPen *pen, DcRecord tags, gboolean closed);

/* In spline.c: a spline whose weights have `weight_code`; by its fit points, where it has no
 * control points. */
gboolean dc_pen_draw_spline(DcPen *pen, DcRecord tags, int degree, int weight_code,
                            gboolean closed);

/* In hatch.c. */
gboolean dc_pen_draw_hatch(DcPen *pen, DcRecord record);
