/* A diamond made ready for solving: centred, of radius 1, and covered by convex pieces that overlap
 * and are as large as they can be. Immutable once built. */
#pragma once

#include "solve/search/piece.h"

typedef struct {
  DcShape *outline; /* without vertices that lie on a straight edge */
  DcPoint centre;   /* the point of the diamond, as drawn, that is now the origin */
  double radius;    /* what the diamond was divided by */
  double inradius;  /* the disc of this radius about the origin lies inside */
  gboolean convex;
  gboolean star;   /* the origin sees every point, so a copy that fits still fits when shrunk */
  DcPiece *pieces; /* most novel first */
  guint n_pieces;
  guint max_padded; /* the largest DcHull.padded among them */
} DcFigure;

DcFigure *dc_figure_new(const DcShape *diamond);
/* With x negated about the same centre. */
DcFigure *dc_figure_mirror(const DcFigure *figure);
void dc_figure_free(DcFigure *figure);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcFigure, dc_figure_free)
