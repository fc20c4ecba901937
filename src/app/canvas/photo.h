/* A decoded photo, kept at several sizes so that drawing it is quick at any zoom. Immutable. */
#pragma once

#include "draw/view.h"
#include "formats/project.h"

typedef struct DcPhoto DcPhoto;

/* Turned upright as the camera noted. Slow, and safe on any thread. The error names no file. */
DcPhoto *dc_photo_decode(GBytes *bytes, GError **error);
void dc_photo_free(DcPhoto *photo);

/* In pixels of the file. */
DcPoint dc_photo_size(const DcPhoto *photo);
/* In page millimetres. */
DcBox dc_photo_bounds(const DcPhoto *photo, const DcProjectPhoto *place);
void dc_photo_paint(const DcPhoto *photo, cairo_t *cr, const DcView *view,
                    const DcProjectPhoto *place);
