/* Cairo drawings as the bytes of a file. Errors are in G_IO_ERROR. */
#pragma once

#include <cairo.h>

#include "geometry/point.h"

typedef void (*DcPageFunc)(cairo_t *cr, guint index, gconstpointer data);

/* `size` is in points, and `title` may be NULL. The same pages always give the same bytes. */
GBytes *dc_encode_pdf(DcPoint size, const char *title, guint n_pages, DcPageFunc draw,
                      gconstpointer data, GError **error);

/* What has been drawn on the context's image surface. */
GBytes *dc_encode_png(cairo_t *cr, GError **error);
