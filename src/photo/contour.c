/* Marching squares over a blurred mask. */
#include "geometry/overlay.h"
#include "photo/raster.h"

#define BLURS 3
#define SLOPE 0.31 /* of a blurred edge, per pixel */
#define PAD (BLURS + 1)
#define SLACK 0.3 /* pixels, in simplifying */

typedef struct {
  DcRaster raster;
  float *plane, level;
  guint8 *walked; /* for each pixel: the contour right of it has been followed */
} Field;

static gboolean is_in(const Field *field, int i) {
  return field->plane[i] > field->level;
}

static DcPoint centre_of(const Field *field, int i) {
  int y = i / field->raster.width;
  return (DcPoint){i % field->raster.width + 0.5 - PAD, y + 0.5 - PAD};
}

/* Walks on with a pixel of the mask on the right hand, and one that is not on the left. */
static GArray *follow(Field *field, int start) {
  const int steps[] = {1, field->raster.width, -1, -field->raster.width};
  GArray *points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  int in = start, out = 0;
  do {
    int other = in + steps[out], ahead = steps[(out + 1) % 4];
    double part = (field->plane[in] - field->level) / (field->plane[in] - field->plane[other]);
    DcPoint point =
        dc_point_lerp(centre_of(field, in), centre_of(field, other), CLAMP(part, 0.01, 0.99));
    g_array_append_val(points, point);
    field->walked[in] |= out == 0;
    if (!is_in(field, in + ahead)) {
      out = (out + 1) % 4;
    } else if (is_in(field, other + ahead)) {
      in = other + ahead;
      out = (out + 3) % 4;
    } else {
      in += ahead;
    }
  } while (in != start || out != 0);
  return points;
}

GPtrArray *dc_mask_trace(DcRaster raster, const guint8 *mask, double inset) {
  DcRaster padded = {raster.width + 2 * PAD, raster.height + 2 * PAD};
  g_autofree float *plane = g_new0(float, dc_raster_size(padded));
  g_autofree guint8 *walked = g_new0(guint8, dc_raster_size(padded));
  for (int y = 0; y < raster.height; y++)
    for (int x = 0; x < raster.width; x++)
      plane[(y + PAD) * padded.width + x + PAD] = mask[y * raster.width + x] != 0;
  dc_plane_blur(padded, plane, BLURS);
  Field field = {padded, plane, (float)(0.5 + SLOPE * inset), walked};
  GPtrArray *rings = dc_shape_array_new();
  for (int i = 0; i + 1 < dc_raster_size(padded); i++) {
    if (!is_in(&field, i) || is_in(&field, i + 1) || walked[i])
      continue;
    g_autoptr(GArray) points = follow(&field, i);
    DcRing ring = {(const DcPoint *)points->data, points->len};
    g_autoptr(DcShape) shape = dc_shape_new(&ring, 1);
    if (dc_ring_signed_area(ring) > 1)
      g_ptr_array_add(rings, dc_shape_simplify(shape, SLACK));
  }
  dc_shape_array_sort(rings);
  return rings;
}
