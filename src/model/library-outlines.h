/* The geometry of the library's shapes. Private to the library.
 *
 * Each function adds the right half of an outline to an array of DcPoint, from top to bottom and at
 * any size. Points on the axis have an x of exactly 0. */
#pragma once

#include "model/library.h"

typedef void (*DcHalfFunc)(GArray *half, const DcLibraryShape *shape);

void dc_half_ellipse(GArray *half, const DcLibraryShape *shape);
void dc_half_pear(GArray *half, const DcLibraryShape *shape);
void dc_half_marquise(GArray *half, const DcLibraryShape *shape);
void dc_half_heart(GArray *half, const DcLibraryShape *shape);
void dc_half_rectangle(GArray *half, const DcLibraryShape *shape);
void dc_half_emerald(GArray *half, const DcLibraryShape *shape);
void dc_half_cushion(GArray *half, const DcLibraryShape *shape);
void dc_half_trillion(GArray *half, const DcLibraryShape *shape);
void dc_half_star(GArray *half, const DcLibraryShape *shape);
void dc_half_profile(GArray *half, const DcLibraryShape *shape);
void dc_half_polygon(GArray *half, const DcLibraryShape *shape);

/* The whole shape, stretched to `ratio` unless that is 0, centred and brought to size. */
DcShape *dc_half_complete(const GArray *half, double ratio);
