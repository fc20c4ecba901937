/* A decoded photo, kept at several sizes so that drawing it is quick at any zoom. Immutable. */
#pragma once

#include "draw/view.h"
#include "photo/picture.h"

typedef struct DcBackdrop DcBackdrop;

/* These are slow, and safe on any thread. `size` is that of the file, which the pixels may be fewer
 * than. The error names no file. */
DcBackdrop *dc_backdrop_new(const GdkPixbuf *pixels, DcPoint size);
DcBackdrop *dc_backdrop_decode(GBytes *bytes, GError **error);
/* For a PDF or a printer: at one size, and embedded as a JPEG. NULL for no photo, or a damaged one.
 */
DcBackdrop *dc_backdrop_for_paper(const DcPhoto *photo);
void dc_backdrop_free(DcBackdrop *backdrop);

/* In page millimetres. */
DcBox dc_backdrop_bounds(const DcBackdrop *backdrop, const DcPhoto *photo);
void dc_backdrop_paint(const DcBackdrop *backdrop, cairo_t *cr, const DcView *view,
                       const DcPhoto *photo);
/* Only within an outline. */
void dc_backdrop_paint_within(const DcBackdrop *backdrop, cairo_t *cr, const DcView *view,
                              const DcPhoto *photo, DcRing outline);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcBackdrop, dc_backdrop_free)
