/* Weights, solids and their plans in words, like wording/measure.h. The caller frees each string.
 */
#pragma once

#include "wording/measure.h"

char *dc_measure_carats(double carats);                /* 0.92 ct */
char *dc_measure_volume(double cubic_mm, DcUnit unit); /* 52.3 mm³ */
char *dc_measure_sides(DcVector sides, DcUnit unit);   /* 6.21 × 6.21 × 3.80 mm */
/* A gem's length, width and depth. */
char *dc_measure_gem(const DcDiamond *gem, const DcProblem *problem, DcUnit unit);
/* The weight of gems, by their volume in mm³ or as placed. Rounded down: none is promised more. */
char *dc_measure_cut_weight(double volume, const DcProblem *problem);
char *dc_measure_weight(const GArray *gems, const DcProblem *problem);

/* The weight that no single gem can exceed, given a bound on the scale, rounded up. */
char *dc_measure_weight_bound(double scale_bound, const DcProblem *problem);
/* Says that of a plan for one gem of one design; NULL for any other plan, or where nothing is
 * proved. */
char *dc_measure_ceiling(const DcPlan *plan);

/* "Cut 1 parts gem 1 from gems 2, 3". */
char *dc_measure_saw_plane(const DcPlan *plan, guint index);
