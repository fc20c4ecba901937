/* A dense dual simplex for small linear programs in bounded variables. Rows may be added between
 * solves, and each solve goes on from the last. */
#pragma once

#include <glib.h>

#define DC_PROGRAM_MAX_SIZE 64

typedef struct {
  guint size; /* a multiple of DC_LANES */
  guint n_rows, room;
  double *rows, *limits; /* row · x <= limit. Rows should have factors of about 1. */
  double gain[DC_PROGRAM_MAX_SIZE], low[DC_PROGRAM_MAX_SIZE], high[DC_PROGRAM_MAX_SIZE];

  double x[DC_PROGRAM_MAX_SIZE];
  int basis[DC_PROGRAM_MAX_SIZE];     /* the rows that hold x in place; negative for a bound */
  double weight[DC_PROGRAM_MAX_SIZE]; /* their multipliers, none negative */

  /* Column i moves x so that the i-th of the basis is eased by one, and the others stay tight. */
  double edges[DC_PROGRAM_MAX_SIZE * DC_PROGRAM_MAX_SIZE];
} DcProgram;

DcProgram *dc_program_new(void);
void dc_program_free(DcProgram *program);

/* Drops the rows, and fixes every variable at 0. */
void dc_program_reset(DcProgram *program, guint size);
/* Once the gains and bounds are set. */
void dc_program_start(DcProgram *program);
/* Returns the factors, all 0, to be filled in before the next row is added. */
double *dc_program_add_row(DcProgram *program, double limit);

/* Maximises gain · x, and gives up once that is below `floor`. Returns FALSE unless it got to the
 * end. The multipliers are fit to add rows up with in any case. */
gboolean dc_program_solve(DcProgram *program, double floor);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcProgram, dc_program_free)
