/* A problem made ready for the solver: the stone about the origin with its longest side 2, and
 * layouts of gems in it. */
#pragma once

#include "model/plan.h"
#include "solve/common/pool.h"
#include "solve/common/run.h"
#include "solve/solid/lp.h"
#include "solve/solid/stone.h"

typedef struct {
  DcGem *gem;
  double least, most; /* of its scale */
  double worth;       /* its value at scale 1, as a part of the greatest such */
  double size;        /* its length at scale 1 */
  double bound;       /* no copy of a greater scale fits */
} DcOffer;

/* The offset is where the gem's centre lies. */
typedef struct {
  guint design;
  double scale;
  DcMotion motion;
} DcPlacing;

typedef struct {
  guint n;
  DcPlacing gems[DC_MAX_GEMS];
  DcSawPlane planes[DC_MAX_GEMS - 1];
} DcArrangement;

typedef struct {
  const DcProblem *problem;
  DcRun *run;
  DcPool *pool;
  GPtrArray *programs; /* a DcProgram for each thread */

  DcVector centre;
  double unit; /* the millimetres that are 1 here */
  DcStone *stone;
  DcStone *likeness;       /* coarser, for first tries; it may be `stone` itself */
  GArray *depths;          /* DcBall: balls in the stone, the largest first */
  DcOffer *offers;         /* one for each design */
  double half_kerf, power; /* value goes with the scale to this power */

  DcPlacing single;   /* the most valuable gem by itself; its scale is 0 until one is found */
  gboolean settling;  /* whether each new best is a stage of greedy placement */
  DcArrangement best; /* which has passed the check */
  GArray *gems;       /* DcDiamond: the same, as a plan has it */
  GArray *planes;     /* DcSawPlane: likewise */
} DcJob;

DcJob *dc_job_new(const DcProblem *problem, DcRun *run);
void dc_job_free(DcJob *job);

/* Random numbers for one item of one round, whatever thread runs it. */
GRand *dc_job_dice(const DcJob *job, guint round, guint item);
DcVector dc_dice_direction(GRand *dice);
DcTurn dc_dice_turn(GRand *dice);

/* The gem after a spin about its own axis, a small tilt, or both. */
DcPlacing dc_job_hop(const DcJob *job, GRand *dice, DcPlacing gem);

double dc_job_value(const DcJob *job, const DcPlacing *gem);
/* With sizes cut down to what the rules allow; -1 where a gem is too small. */
double dc_job_total(const DcJob *job, const DcArrangement *arrangement);
/* Whether it has more of the gems that were asked for; or as many, and more value. */
gboolean dc_job_outranks(const DcJob *job, const DcArrangement *a, const DcArrangement *b);

/* Makes it the best, and streams that, if it is better and passes the check. */
gboolean dc_job_offer(DcJob *job, const DcArrangement *arrangement);
/* No copy of any design exceeds this scale, in the problem's terms. */
double dc_job_scale_bound(const DcJob *job);
/* Streams the best so far and the bound. */
void dc_job_report(DcJob *job);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcJob, dc_job_free)
