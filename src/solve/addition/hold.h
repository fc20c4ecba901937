/* A condition that every fitting diamond meets: at least one of several linear inequalities.
 * Reference counted, and shared among models.
 *
 * With u = s cos θ and v = s sin θ, the diamond's point (x, y) lands on
 * (u x - v y + x_off, v x + u y + y_off), which is linear in the four unknowns. */
#pragma once

#include "model/milp.h"
#include "solve/search/space.h"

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
  DC_HOLD_VERTEX, /* one of the diamond's own vertices lies in one of the stone's half-planes */
  DC_HOLD_ADDED,  /* the same for a vertex that was added */
  DC_HOLD_FLAW,   /* a point of the stone lies in one of the half-planes round a diamond's piece */
} DcHoldKind;

typedef struct {
  DcHoldKind kind;
  DcPoint point;
  DcPoint seen_at; /* for a flaw: where in the diamond it lay */
  guint n;
  DcHalfPlane sides[];
} DcHold;

/* One diamond's unknowns in a model, and what is known of them. */
typedef struct {
  guint column; /* of u; the other three follow */
  double low[DC_AXES], high[DC_AXES];
} DcUnknowns;

/* A flaw can be held only while the angle is known to within this. */
#define DC_FLAW_SECTOR (G_PI / 2 + 1e-9)

DcHold *dc_hold_new(DcHoldKind kind, DcPoint point, const DcHalfPlane *sides, guint n);
/* With the half-planes outside the edges of a hull. */
DcHold *dc_hold_new_round(DcHoldKind kind, DcPoint point, const DcHull *hull);
DcHold *dc_hold_ref(DcHold *hold);
/* An empty array that owns the holds put in it. */
GPtrArray *dc_hold_array_new(void);

typedef enum {
  DC_HOLD_OPEN,
  DC_HOLD_ALWAYS, /* every pose in the body's ranges meets it */
  DC_HOLD_NEVER,
} DcHoldVerdict;

/* Writes an open hold: the paper's rows (25) to (27), each big M as small as the ranges allow. */
DcHoldVerdict dc_hold_write(const DcHold *hold, const DcUnknowns *body, DcMilp *milp);

/* One of several inequalities: terms >= limit. Within the ranges, it misses by at most `big_m`. */
typedef struct {
  DcMilpTerm terms[2 * DC_UNKNOWNS + 1];
  guint n;
  double limit, big_m;
} DcChoice;

/* Requires at least one of an array of DcChoice, with a binary for each if there are several. */
void dc_choices_write(const GArray *choices, const char *kind, DcMilp *milp);

/* Appends the terms of normal · (the diamond's point as placed), and adds their least and greatest
 * value within the body's ranges to `range`. */
void dc_choice_add_point(DcChoice *choice, const DcUnknowns *body, DcPoint point, DcPoint normal,
                         double range[2]);

/* With all the poses of a space. */
DcUnknowns dc_unknowns_of_space(const DcSpace *space);

/* Adds a body's four columns. `suffix` tells two bodies apart. */
void dc_unknowns_add_columns(DcUnknowns *body, const char *suffix, DcMilp *milp);

/* The pose in a body's columns of a solution, with its angle taken within the body's range. */
DcSpot dc_unknowns_read(const DcUnknowns *body, guint side, const double *values);
