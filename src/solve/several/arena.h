/* A problem as joint placement sees it: the stone as walls, and each cut as convex pieces.
 * The stone is centred on the origin and its longer side is 1. Read-only once made. */
#pragma once

#include "model/problem.h"
#include "solve/several/piece.h"

/* A cut, or its mirror image, at size 1 (see dc_cut_size()) with an inner point at the origin. */
typedef struct {
  DcPoint anchor; /* that point, on the cut as drawn */
  DcPiece *pieces;
  guint n_pieces;
  guint n_points; /* in all pieces */
  DcPiece hull;
  double radius, inradius; /* of circles about the origin: round the form, and within it */
  double area;
  double worth; /* at size s a copy is worth this times s ^ power */
} DcForm;

/* A placed form. A layout is a GArray of these, the pinned diamonds first. */
typedef struct {
  DcPoint place;
  double angle; /* radians */
  double size;
  guint form;     /* twice the cut's index, and 1 more if mirrored */
  gboolean still; /* not to be moved just now */
} DcBody;

/* An edge of the stone. The stone lies on the side of the first normal. */
typedef struct {
  DcPiece piece;
  DcPoint points[2], normals[2];
  gboolean solid; /* all of the stone lies on that side */
} DcWall;

/* Walls are searched in runs of this many. */
#define DC_WALL_RUN 16

typedef struct {
  const DcProblem *problem;
  DcPoint origin; /* on the page */
  double unit;    /* millimetres */
  double blur;    /* by about what part sizes found here may differ from the truth; 0 if exact */

  DcWall *walls;
  guint n_walls;
  DcBox *runs; /* round each run of walls */
  DcBox bounds;
  DcForm *forms;
  guint n_forms;

  guint n_pinned;
  double kerf, margin;
  double min_size, max_size;    /* above 0, and finite */
  double angle_min, angle_span; /* radians; the span is INFINITY where the turn is free */
  double power;                 /* twice the value exponent */
} DcArena;

/* With a `typical_size` in millimetres, outlines lose the detail that matters little to diamonds
 * of that size; with 0 they are exact. NULL where a cut is too thin to be taken apart. */
DcArena *dc_arena_new(const DcProblem *problem, double typical_size);
void dc_arena_free(DcArena *arena);

/* Whether the rules leave only one size. */
static inline gboolean dc_arena_has_one_size(const DcArena *arena) {
  return arena->min_size == arena->max_size;
}

gboolean dc_arena_contains(const DcArena *arena, DcPoint point);
/* The distance to the nearest wall, or `limit` if that is less. */
double dc_arena_distance(const DcArena *arena, DcPoint point, double limit);
/* The first wall from index `from` on that comes within `reach` of the point, or n_walls. */
guint dc_arena_next_wall(const DcArena *arena, DcPoint point, double reach, guint from);

/* The angle allowed that is nearest to this one, going round either way. */
double dc_arena_allow_angle(const DcArena *arena, double angle);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcArena, dc_arena_free)
