#include "photo/camera.h"

#define USUAL_FOCAL 0.62 /* of the diagonal: 27 mm on film */

DcHomography dc_homography_new(DcPoint size, const DcPoint c[4]) {
  DcPoint right = dc_point_sub(c[1], c[2]), bottom = dc_point_sub(c[3], c[2]);
  DcPoint skew = dc_point_sub(dc_point_add(c[0], c[2]), dc_point_add(c[1], c[3]));
  double g = dc_point_cross(skew, bottom) / dc_point_cross(right, bottom);
  double h = dc_point_cross(right, skew) / dc_point_cross(right, bottom);
  DcPoint x = dc_point_scale(dc_point_sub(dc_point_scale(c[1], 1 + g), c[0]), 1 / size.x);
  DcPoint y = dc_point_scale(dc_point_sub(dc_point_scale(c[3], 1 + h), c[0]), 1 / size.y);
  return (DcHomography){{{x.x, y.x, c[0].x}, {x.y, y.y, c[0].y}, {g / size.x, h / size.y, 1}}};
}

DcHomography dc_homography_invert(const DcHomography *map) {
  DcHomography inverse;
  for (int r = 0; r < 3; r++)
    for (int c = 0; c < 3; c++)
      inverse.m[c][r] = map->m[(r + 1) % 3][(c + 1) % 3] * map->m[(r + 2) % 3][(c + 2) % 3] -
                        map->m[(r + 1) % 3][(c + 2) % 3] * map->m[(r + 2) % 3][(c + 1) % 3];
  return inverse;
}

gboolean dc_corners_are_convex(const DcPoint corners[4]) {
  for (int i = 0; i < 4; i++)
    if (!(dc_point_cross(dc_point_sub(corners[(i + 1) % 4], corners[i]),
                         dc_point_sub(corners[(i + 2) % 4], corners[i])) > 1))
      return FALSE;
  return TRUE;
}

/* The rectangle's two axes and its origin in the camera's frame, up to one factor. */
static void find_axes(const DcPicture *picture, const DcPoint corners[4], DcPoint size,
                      double axes[3][3]) {
  double focal = picture->focal > 0 ? picture->focal : USUAL_FOCAL * dc_point_length(picture->size);
  DcHomography map = dc_homography_new(size, corners);
  for (int i = 0; i < 3; i++) {
    axes[i][0] = (map.m[0][i] - picture->size.x / 2 * map.m[2][i]) / focal;
    axes[i][1] = (map.m[1][i] - picture->size.y / 2 * map.m[2][i]) / focal;
    axes[i][2] = map.m[2][i];
  }
}

static double dot(const double *a, const double *b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

double dc_camera_aspect(const DcPicture *picture, const DcPoint corners[4]) {
  double axes[3][3];
  find_axes(picture, corners, (DcPoint){1, 1}, axes);
  return sqrt(dot(axes[0], axes[0]) / dot(axes[1], axes[1]));
}

double dc_camera_height(const DcPicture *picture, const DcPoint corners[4], DcPoint sheet,
                        DcPoint *foot) {
  double axes[3][3];
  find_axes(picture, corners, sheet, axes);
  /* The foot is the point of the sheet's plane that is nearest to the camera. */
  double xx = dot(axes[0], axes[0]), xy = dot(axes[0], axes[1]), yy = dot(axes[1], axes[1]);
  double xo = dot(axes[0], axes[2]), yo = dot(axes[1], axes[2]), area = xx * yy - xy * xy;
  *foot = (DcPoint){(xy * yo - yy * xo) / area, (xy * xo - xx * yo) / area};
  return sqrt(fmax(0, dot(axes[2], axes[2]) + foot->x * xo + foot->y * yo) / sqrt(area));
}

GdkPixbuf *dc_pixels_warp(const GdkPixbuf *pixels, const DcHomography *map, int width, int height) {
  GdkPixbuf *warped = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, width, height);
  const guint8 *source = gdk_pixbuf_read_pixels(pixels);
  int last_x = gdk_pixbuf_get_width(pixels) - 1, last_y = gdk_pixbuf_get_height(pixels) - 1;
  gsize step = (gsize)gdk_pixbuf_get_n_channels(pixels),
        stride = (gsize)gdk_pixbuf_get_rowstride(pixels);
  for (int y = 0; y < height; y++) {
    guint8 *out =
        gdk_pixbuf_get_pixels(warped) + (gsize)y * (gsize)gdk_pixbuf_get_rowstride(warped);
    for (int x = 0; x < width; x++) {
      DcPoint at = dc_homography_apply(map, (DcPoint){x + 0.5, y + 0.5});
      at = (DcPoint){fmin(fmax(at.x - 0.5, 0), last_x), fmin(fmax(at.y - 0.5, 0), last_y)};
      int left = (int)at.x, top = (int)at.y;
      const guint8 *p = source + (gsize)top * stride + (gsize)left * step;
      gsize across = left < last_x ? step : 0, down = top < last_y ? stride : 0;
      float u = (float)(at.x - left), v = (float)(at.y - top), mixed[4] = {0, 0, 0, 255};
      for (gsize c = 0; c < step; c++)
        mixed[c] = (1 - v) * ((1 - u) * p[c] + u * p[c + across]) +
                   v * ((1 - u) * p[c + down] + u * p[c + down + across]);
      for (int c = 0; c < 3; c++) /* what is transparent shows white */
        *out++ = (guint8)(255.5F + (mixed[c] - 255) * mixed[3] / 255);
    }
  }
  return warped;
}
