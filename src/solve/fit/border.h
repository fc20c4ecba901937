/* The boundary of the free part of a stone, as a tree of chords: each chord stands for a chain of
 * edges that strays from it by a known amount. Immutable once built. */
#pragma once

#include "geometry/shape.h"

typedef struct {
  DcPoint a, b, normal; /* the free side is that of `normal` */
  DcPoint middle;
  double half;            /* of its length */
  double radius;          /* the chain lies within this distance of ab; 0 for a leaf */
  double inward, outward; /* and within these of its line, on the free side and the other */
  double clearance;       /* the distance that a diamond must keep; for a group, the greatest */
  double backing[3];      /* see dc_border_backing(); negative until it is known */
  guint child[2];         /* both 0 for a leaf */
  gboolean group;         /* only encloses whole rings: ab is no obstacle */
} DcChord;

/* A ring with the free part on its dc_point_perp() side. */
typedef struct {
  DcRing ring;
  double clearance;
} DcBorderRing;

typedef struct {
  DcChord *chords;
  guint n_chords, root;
} DcBorder;

static inline gboolean dc_chord_is_leaf(const DcChord *chord) {
  return chord->child[0] == chord->child[1];
}

/* Coordinates should be of the order of 1. */
DcBorder *dc_border_new(const DcBorderRing *rings, guint n);
void dc_border_free(DcBorder *border);

gboolean dc_border_contains(const DcBorder *border, DcPoint point);
/* Whether the point lies more than `distance` outside. */
gboolean dc_border_is_outside(const DcBorder *border, DcPoint point, double distance);

/* Within this distance of the chord's start, middle or end (`place` 0, 1 or 2), nothing behind its
 * line and `outward` is free. */
double dc_border_backing(const DcBorder *border, const DcChord *chord, int place);

/* The radius of the largest disc about `point` that keeps every clearance; where there is none,
 * minus how far it has to go to be free. A free point at distance d has at most this room plus d.
 * `nearest` may be NULL; it gets the leaf that limits the room. */
double dc_border_room(const DcBorder *border, DcPoint point, const DcChord **nearest);
