/* Diamonds that the user holds in place. A diamond's index is its place in dc_pins_diamonds(). */
#pragma once

#include "app/edit/document.h"

#define DC_NO_DIAMOND G_MAXUINT

/* The plan's diamonds; without a plan, the pinned ones alone. */
const GArray *dc_pins_diamonds(const DcProject *project);
/* NULL while its design has no outline. */
DcShape *dc_pins_outline(const DcProject *project, const DcDiamond *diamond);
/* The diamond around a point, or DC_NO_DIAMOND. */
guint dc_pins_find(const DcProject *project, DcPoint inside);

/* The number that a diamond keeps once it is pinned, while plans come and go. */
guint dc_pins_number(const DcProject *project, guint index);
/* The index of the pinned diamond with that number, or DC_NO_DIAMOND. */
guint dc_pins_index(const DcProject *project, guint number);

/* Pins or frees a diamond. That moves nothing, so the plan stays, though no longer as a proved one.
 */
void dc_pins_toggle(DcDocument *document, guint index);

/* Where a diamond is, as people see it. */
typedef struct {
  DcPoint centre; /* of its design's bounding box */
  double size;    /* see dc_design_size() */
  double angle;   /* degrees */
} DcPlace;

DcPlace dc_pins_get_place(const DcProject *project, const DcDiamond *diamond);
/* A draft in which the diamond is pinned at `place`. With `shrink`, it is made just small enough to
 * fit there, where the rules' smallest size allows that. */
DcProject *dc_pins_place(DcDocument *document, guint index, DcPlace place, gboolean shrink);
