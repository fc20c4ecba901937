/* A problem as joint placement sees it: the stone as walls, and each cut as convex tiles.
 * The stone is centred on the origin and its longer side is 1. Read-only once made. */
#pragma once

#include "model/problem.h"
#include "solve/search/border.h"
#include "solve/several/tile.h"

#define DC_MAX_TIPS 16

/* A cut, or its mirror image, at size 1 (see dc_cut_size()) with an inner point at the origin. */
typedef struct {
  DcPoint anchor; /* that point, on the cut as drawn */
  DcTile *tiles;
  guint n_tiles;
  guint n_points; /* in all tiles */
  DcTile hull;
  DcPoint tips[DC_MAX_TIPS]; /* corners sharp enough to slip between the ends of short walls */
  guint n_tips;
  double radius, inradius; /* of circles about the origin: round the form, and within it */
  double worth;            /* at size s a copy is worth this times s ^ power */
} DcForm;

/* A placed form. A layout is a GArray of these, the pinned diamonds first. */
typedef struct {
  DcPoint place;
  double angle; /* radians */
  double size;
  guint form;     /* twice the cut's index, and 1 more if mirrored */
  gboolean still; /* not to be moved just now */
} DcBody;

/* An edge of the stone, or a chord that stands for several. The stone lies on the side of the first
 * normal. */
typedef struct {
  DcTile tile;
  DcPoint points[2], normals[2];
  gboolean solid; /* all of the stone lies on that side */
} DcWall;

typedef struct {
  const DcProblem *problem;
  DcPoint origin; /* on the page */
  double unit;    /* millimetres */
  double blur;    /* by about what part sizes found here may differ from the truth; 0 if exact */

  gboolean borrows;   /* the figures and the border belong to another arena */
  GPtrArray *figures; /* DcFigure for each form; NULL for a mirror image that is never used */
  DcBorder *border;
  DcWall *walls;
  guint n_walls;
  const DcWall **chord_walls; /* for each of the border's chords: the wall that it is, or NULL */
  guint lookup_work;          /* about what it costs to find a point among the walls */
  DcBox bounds;
  DcForm *forms;
  guint n_forms;
  guint intricacy; /* the number of walls, and of vertices in all tiles */

  guint n_pinned;
  double kerf, margin;
  double min_size, max_size;    /* above 0, and finite */
  double angle_min, angle_span; /* radians; the span is INFINITY where the turn is free */
  double power;                 /* twice the value exponent */
} DcArena;

/* Exact. NULL where a cut is too thin to be taken apart. */
DcArena *dc_arena_new(const DcProblem *problem);
/* Leaves out the detail that changes diamonds of about `size` by less than the part `blur`.
 * Borrows from the exact arena, which must outlive it. */
DcArena *dc_arena_coarsen(const DcArena *exact, double size, double blur);
void dc_arena_free(DcArena *arena);

/* Whether the rules leave only one size. */
static inline gboolean dc_arena_has_one_size(const DcArena *arena) {
  return arena->min_size == arena->max_size;
}

/* Appends to `walls` all that come within `reach` of the tile, and few others. */
void dc_arena_find_walls(const DcArena *arena, const DcTile *tile, double reach, GPtrArray *walls);

/* The angle allowed that is nearest to this one, going round either way. */
double dc_arena_allow_angle(const DcArena *arena, double angle);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcArena, dc_arena_free)
