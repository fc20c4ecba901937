/* A decoded photo, kept at several sizes so that drawing it is quick at any zoom. Immutable. */
#pragma once

#include "draw/view.h"
#include "formats/project.h"

typedef struct DcBackdrop DcBackdrop;

/* Turned upright as the camera noted. Slow, and safe on any thread. The error names no file. */
DcBackdrop *dc_backdrop_decode(GBytes *bytes, GError **error);
void dc_backdrop_free(DcBackdrop *photo);

/* In pixels of the file. */
DcPoint dc_backdrop_size(const DcBackdrop *photo);
/* In page millimetres. */
DcBox dc_backdrop_bounds(const DcBackdrop *photo, const DcPhoto *place);
void dc_backdrop_paint(const DcBackdrop *photo, cairo_t *cr, const DcView *view,
                       const DcPhoto *place);
