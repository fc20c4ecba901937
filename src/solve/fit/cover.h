/* A diamond made ready for solving: centred, of radius 1, and covered by convex pieces that overlap
 * and are as large as they can be. Immutable once built. */
#pragma once

#include "geometry/shape.h"
#include "solve/fit/piece.h"

#define DC_MAX_PROBES 6

typedef struct {
  DcShape *outline; /* without vertices that lie on a straight edge */
  DcPoint centre;   /* the point of the diamond, as drawn, that is now the origin */
  double radius;    /* what the diamond was divided by */
  double inradius;  /* the disc of this radius about the origin lies inside */
  gboolean convex;
  gboolean star;   /* the origin sees every point, so a copy that fits still fits when shrunk */
  DcPiece *pieces; /* most novel first */
  guint n_pieces;
  guint max_padded;              /* the largest DcConvex.padded among them */
  DcPoint probes[DC_MAX_PROBES]; /* vertices far apart, where it is not convex */
  guint n_probes;
} DcCover;

DcCover *dc_cover_new(const DcShape *diamond);
/* With x negated about the same centre. */
DcCover *dc_cover_mirror(const DcCover *cover);
void dc_cover_free(DcCover *cover);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcCover, dc_cover_free)

/* Symmetries of a diamond, which shorten the search. */
typedef struct {
  guint order;     /* it matches itself after a turn of 360 / order degrees */
  gboolean mirror; /* its mirror image is a turned copy of it */
  double error;    /* no vertex misses its match by more than this, under any of these */
} DcSymmetry;

/* Finds the symmetries that hold with an error within `tolerance`. */
DcSymmetry dc_symmetry_find(DcRing ring, double tolerance);
