/* How a rectangle on the table looks from the camera. Plain values. */
#pragma once

#include "photo/picture.h"

/* A projective map of the plane, by rows. */
typedef struct {
  double m[3][3];
} DcHomography;

/* Takes the rectangle from (0, 0) to `size` to four corners, clockwise from its top left. */
DcHomography dc_homography_new(DcPoint size, const DcPoint corners[4]);
DcHomography dc_homography_invert(const DcHomography *map);

static inline DcPoint dc_homography_apply(const DcHomography *map, DcPoint p) {
  double w = map->m[2][0] * p.x + map->m[2][1] * p.y + map->m[2][2];
  return (DcPoint){(map->m[0][0] * p.x + map->m[0][1] * p.y + map->m[0][2]) / w,
                   (map->m[1][0] * p.x + map->m[1][1] * p.y + map->m[1][2]) / w};
}

/* Whether the corners turn clockwise all the way round. */
gboolean dc_corners_are_convex(const DcPoint corners[4]);

/* These take corners in the picture's pixels. Without a focal length, they assume a phone's. */
/* The true length of the top side over that of the left one. */
double dc_camera_aspect(const DcPicture *picture, const DcPoint corners[4]);
/* The camera's height over a sheet of that size; `foot` gets the point of the sheet below it. */
double dc_camera_height(const DcPicture *picture, const DcPoint corners[4], DcPoint sheet,
                        DcPoint *foot);

/* A new RGB picture of that size, whose pixels `map` takes to those of `pixels`. */
GdkPixbuf *dc_pixels_warp(const GdkPixbuf *pixels, const DcHomography *map, int width, int height);
