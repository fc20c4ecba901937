/* A problem as joint placement sees it: the stone as walls, and each design as convex tiles.
 * The stone is centred on the origin and its longer side is 1. Read-only once made. */
#pragma once

#include "solve/fit/prepared.h"
#include "solve/packing/tile.h"

#define DC_MAX_TIPS 16

/* A design, or its mirror image, at size 1 (see dc_design_size()) with an inner point at the
 * origin. */
typedef struct {
  DcPoint anchor; /* that point, on the design as drawn */
  DcTile *tiles;
  guint n_tiles;
  guint n_points; /* in all tiles */
  DcTile hull;
  DcPoint tips[DC_MAX_TIPS]; /* corners sharp enough to slip between the ends of short walls */
  guint n_tips;
  double radius, inradius;   /* of circles about the origin: round the form, and within it */
  double worth;              /* at size s a copy is worth this times s ^ power */
  double min_size, max_size; /* above 0, and finite */
} DcForm;

/* A placed form. A layout is a GArray of these, the pinned diamonds first. */
typedef struct {
  DcPoint place;
  double angle; /* radians */
  double size;
  guint form;     /* twice the design's index, and 1 more if mirrored */
  gboolean fixed; /* not to be moved just now */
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
  DcPoint origin;    /* on the page */
  double unit;       /* millimetres */
  double coarseness; /* by about what part sizes found here may differ from the truth; 0 if exact */

  gboolean borrows;  /* the covers, borders and hull belong to another packing */
  GPtrArray *covers; /* DcCover for each form; NULL for a mirror image that is never used */
  DcBorder *border;
  DcBorder *remainder; /* of what the pinned diamonds leave, with margin and kerf */
  DcShape *hull;       /* the stone's */
  DcWall *walls;
  guint n_walls;
  const DcWall **chord_walls; /* for each of the border's chords: the wall that it is, or NULL */
  guint lookup_work;          /* about what it costs to find a point among the walls */
  DcBox bounds;
  DcForm *forms;
  guint n_forms;
  guint complexity; /* the number of walls, and of vertices in all tiles */

  guint n_pinned;
  double kerf, margin;
  gboolean fixed_sizes;         /* no form on offer has a choice of size */
  double angle_min, angle_span; /* radians; the span is INFINITY where the turn is free */
  double power;                 /* twice the value exponent */
} DcPacking;

/* Exact. NULL where a design is too thin to be taken apart. */
DcPacking *dc_packing_new(const DcProblem *problem, DcPrepared *prepared);
/* Leaves out the detail that changes diamonds of about `size` by less than the part `coarseness`.
 * Borrows from the exact packing, which must outlive it. */
DcPacking *dc_packing_coarsen(const DcPacking *exact, double size, double coarseness);
void dc_packing_free(DcPacking *self);

static inline gboolean dc_form_has_one_size(const DcForm *form) {
  return form->min_size == form->max_size;
}

static inline double dc_form_allow_size(const DcForm *form, double size) {
  return CLAMP(size, form->min_size, form->max_size);
}

/* Appends to `walls` all that come within `reach` of the tile, and few others. */
void dc_packing_find_walls(const DcPacking *self, const DcTile *tile, double reach,
                           GPtrArray *walls);

/* The angle allowed that is nearest to this one, going round either way. */
double dc_packing_allow_angle(const DcPacking *self, double angle);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcPacking, dc_packing_free)
