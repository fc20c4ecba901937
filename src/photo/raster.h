/* Planes of numbers and masks over a grid of pixels, row by row. Arrays returned belong to the
 * caller. Pixel (x, y) covers the square from there to (x + 1, y + 1). */
#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "geometry/shape.h"

typedef struct {
  int width, height;
} DcRaster;

static inline int dc_raster_size(DcRaster raster) {
  return MAX(0, raster.width * raster.height);
}

static inline DcRaster dc_raster_of(const GdkPixbuf *pixels) {
  return (DcRaster){gdk_pixbuf_get_width(pixels), gdk_pixbuf_get_height(pixels)};
}

/* The pixel at a point, or the nearest. */
static inline int dc_raster_index(DcRaster raster, DcPoint at) {
  return (int)CLAMP(at.y, 0, raster.height - 1) * raster.width +
         (int)CLAMP(at.x, 0, raster.width - 1);
}

/* The pixels left of, right of, above and below one; at the edge, that one itself. */
static inline void dc_raster_neighbours(DcRaster raster, int i, int around[4]) {
  int x = i % raster.width;
  around[0] = i - (x > 0);
  around[1] = i + (x + 1 < raster.width);
  around[2] = i >= raster.width ? i - raster.width : i;
  around[3] = i + raster.width < dc_raster_size(raster) ? i + raster.width : i;
}

static inline gboolean dc_mask_is_rim(DcRaster raster, const guint8 *mask, int i) {
  int around[4];
  dc_raster_neighbours(raster, i, around);
  return mask[i] && !(mask[around[0]] && mask[around[1]] && mask[around[2]] && mask[around[3]]);
}

/* An RGB copy with at most `side` pixels either way, each the mean of those that it covers. */
GdkPixbuf *dc_pixels_shrink(const GdkPixbuf *pixels, int side);
/* Red, green or blue, from 0 to 1. */
float *dc_plane_new(const GdkPixbuf *pixels, int channel);
/* By the kernel 1 2 1 along both axes, so many times. */
void dc_plane_blur(DcRaster raster, float *plane, int times);
double dc_plane_sample(DcRaster raster, const float *plane, DcPoint at);
/* Its rise over one pixel, along both axes. */
DcPoint dc_plane_slope(DcRaster raster, const float *plane, int i);
/* Of the values that a mask, if given, covers: the one that this part of them lies below. */
float dc_plane_quantile(DcRaster raster, const float *plane, const guint8 *mask, double part);

/* How far each pixel of a mask is from the nearest that is not in it, in pixels. */
float *dc_mask_depth(DcRaster raster, const guint8 *mask);
/* Grows a mask by so many pixels, or shrinks it by a negative number. */
void dc_mask_grow(DcRaster raster, guint8 *mask, double pixels);
int dc_mask_count(DcRaster raster, const guint8 *mask);
void dc_mask_fill_holes(DcRaster raster, guint8 *mask);

typedef struct {
  int area, on_edge; /* pixels; those at the raster's edge */
  DcBox bounds;
} DcRegion;

/* Numbers the connected regions from 1, and gives 0 to the rest. `regions` gets an array of
 * DcRegion by those numbers. */
int *dc_mask_label(DcRaster raster, const guint8 *mask, GArray **regions);

/* Floods from the pixels whose marks are not 0, lowest ground first, until all have one. So marks
 * meet on the ridges of `height`. */
void dc_mask_flood(DcRaster raster, guint8 *marks, const float *height);

/* In contour.c: the rings round a mask, smoothed, as DcShape without holes, largest first. They run
 * that many pixels, at most 1, inside its edge; or outside, for a negative number. */
GPtrArray *dc_mask_trace(DcRaster raster, const guint8 *mask, double inset);
