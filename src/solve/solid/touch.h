/* How far a gem can grow about its centre before it comes within the margin of one triangle. */
#pragma once

#include "solve/solid/gem.h"

typedef struct {
  double scale;    /* never too large; below 0 where the centre itself is within the margin */
  DcVector normal; /* of a plane that parts them, away from the gem */
  DcVector point;  /* on the triangle */
  guint corners;   /* a bit for each of the triangle's corners that has a part in that point */
} DcTouch;

/* In the gem's frame. Once the scale is known to be `limit` or more, the rest is not worked out. */
DcTouch dc_touch_find(const DcGem *gem, const DcTriangle *triangle, double margin, double limit);
