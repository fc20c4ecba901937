/* The answer to a problem. Reference counted; once shared it must not change. */
#pragma once

#include "model/options.h"
#include "model/planes.h"
#include "model/sawing.h"

typedef enum {
  DC_STATUS_NO_FIT,   /* no diamond was placed; proved only if the run ended DC_ENDING_FINISHED */
  DC_STATUS_FEASIBLE, /* the plan fits; a better one may exist */
  DC_STATUS_OPTIMAL,  /* the plan fits, and a bound proves it best to within the gap */
} DcStatus;

typedef enum {
  DC_ENDING_FINISHED,
  DC_ENDING_TIME_LIMIT,
  DC_ENDING_STOPPED,
  DC_ENDING_ABANDONED, /* nothing was found, and the proof that nothing fits could not be finished
                        */
} DcEnding;

typedef struct {
  DcProblem *problem;
  DcStatus status;
  DcEnding ending;
  DcMethod method;
  GArray *diamonds; /* DcDiamond, pinned ones included; may be fewer than were asked for */
  GArray *greedy;   /* DcDiamond: the greedy plan that simultaneous placement began from, or NULL */
  double scale_bound; /* no single diamond, of any of the designs, can exceed this scale */
  double value_bound; /* no plan for this problem can exceed this value; INFINITY if unknown */
  double seconds;
  /* With a breakpoint width b: the paper's bound (16) on the squared scale, z - b²/2 <= z* <= z.
   * z is 0 in other runs, and where the run ended before its relaxed diamond fitted. */
  double z, z_low;
  GArray *planes;   /* DcSawPlane, for a solid stone; or NULL */
  DcSawing *sawing; /* private: see dc_plan_sawing() */
} DcPlan;

/* An empty plan with the status DC_STATUS_NO_FIT. */
DcPlan *dc_plan_new(const DcProblem *problem, DcMethod method);
/* A copy that its caller may change, with arrays of its own. */
DcPlan *dc_plan_copy(const DcPlan *plan);
/* Takes away all that is claimed of it, but that it fits. */
void dc_plan_drop_claims(DcPlan *plan);
DcPlan *dc_plan_ref(const DcPlan *plan);
void dc_plan_unref(DcPlan *plan);

static inline const DcDiamond *dc_plan_diamond(const DcPlan *plan, guint index) {
  return &g_array_index(plan->diamonds, DcDiamond, index);
}

/* The saw cuts, which have passed dc_sawing_verify(); NULL unless the rules ask for them in a flat
 * stone. They are found when first needed, after which the diamonds must not change. */
const DcSawing *dc_plan_sawing(const DcPlan *plan);
/* 0 where it is not sawn. */
guint dc_plan_count_cuts(const DcPlan *plan);

double dc_plan_area(const DcPlan *plan);
/* Of a solid plan's gems. */
double dc_plan_volume(const DcPlan *plan);
/* The diamonds' part of the stone's area or volume, from 0 to 1. */
double dc_plan_yield(const DcPlan *plan);
/* By what part every diamond would have to grow in scale to reach the proved bound: 0.01 reads
 * "within 1% of the best". INFINITY where nothing is proved. */
double dc_plan_gap(const DcPlan *plan);

/* Whether `a` has more of the diamonds that were asked for; or as many, and more value; or
 * as much, and fewer saw cuts. */
gboolean dc_diamonds_outrank(const GArray *a, const GArray *b, const DcProblem *problem);

/* "optimal", "feasible" or "no-fit", as in files. */
const char *dc_status_name(DcStatus status);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcPlan, dc_plan_unref)
