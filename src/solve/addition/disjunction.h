/* A condition that every fitting diamond meets: at least one of several linear inequalities.
 * Reference counted, and shared among models.
 *
 * With u = s cos θ and v = s sin θ, the diamond's point (x, y) lands on
 * (u x - v y + x_off, v x + u y + y_off), which is linear in the four unknowns. */
#pragma once

#include "model/milp.h"
#include "solve/fit/space.h"

enum {
  DC_U,
  DC_V,
  DC_X_OFF,
  DC_Y_OFF,
  DC_UNKNOWNS
};

/* The points p with normal · p >= limit. */
typedef struct {
  DcPoint normal;
  double limit;
} DcHalfPlane;

typedef enum {
  DC_OWN_VERTEX,   /* a vertex of the diamond lies in one of the stone's half-planes */
  DC_ADDED_VERTEX, /* the same for a vertex that was added */
  DC_FLAW_POINT,   /* a point of the stone lies beyond an edge of a piece of the diamond */
} DcDisjunctionKind;

typedef struct {
  DcDisjunctionKind kind;
  DcPoint point;
  DcPoint seen_at; /* for a flaw: where in the diamond it lay */
  guint n;
  DcHalfPlane sides[];
} DcDisjunction;

/* One diamond's unknowns in a model, and what is known of them. */
typedef struct {
  guint column; /* of u; the other three follow */
  double low[DC_AXES], high[DC_AXES];
} DcUnknowns;

/* A flaw can be held only while the angle is known to within this. */
#define DC_FLAW_SECTOR (G_PI / 2 + 1e-9)

DcDisjunction *dc_disjunction_new(DcDisjunctionKind kind, DcPoint point, const DcHalfPlane *sides,
                                  guint n);
/* With the half-planes outside the edges of a convex polygon. */
DcDisjunction *dc_disjunction_new_outside(DcDisjunctionKind kind, DcPoint point,
                                          const DcConvex *convex);
/* An empty array that owns the disjunctions put in it. */
GPtrArray *dc_disjunction_array_new(void);

typedef enum {
  DC_DISJUNCTION_OPEN,
  DC_DISJUNCTION_ALWAYS, /* every pose in the diamond's ranges meets it */
  DC_DISJUNCTION_NEVER,
} DcDisjunctionVerdict;

/* Writes an open disjunction: the paper's rows (25) to (27), each big M as small as the ranges
 * allow. */
DcDisjunctionVerdict dc_disjunction_write(const DcDisjunction *self, const DcUnknowns *unknowns,
                                          DcMilp *milp);

/* One of several inequalities: terms >= limit. Within the ranges, it misses by at most `big_m`. */
typedef struct {
  DcMilpTerm terms[2 * DC_UNKNOWNS + 1];
  guint n;
  double limit, big_m;
} DcChoice;

/* Requires at least one of an array of DcChoice, with a binary for each if there are several. */
void dc_choices_write(const GArray *choices, const char *kind, DcMilp *milp);

/* Appends the terms of normal · (the diamond's point as placed), and adds their least and greatest
 * value within the diamond's ranges to `range`. */
void dc_choice_add_point(DcChoice *choice, const DcUnknowns *unknowns, DcPoint point,
                         DcPoint normal, double range[2]);

/* With all the poses of a space. */
DcUnknowns dc_unknowns_of_space(const DcSpace *space);

/* Adds a diamond's four columns. `suffix` tells two diamonds apart. */
void dc_unknowns_add_columns(DcUnknowns *unknowns, const char *suffix, DcMilp *milp);

/* The pose in a diamond's columns of a solution, with its angle within its range. */
DcUnitPose dc_unknowns_read(const DcUnknowns *unknowns, guint side, const double *values);
