/* What is to be cut: a stone, the shapes on offer, and the rules. Lengths are millimetres. */
#pragma once

#include "geometry/shape.h"
#include "model/material.h"
#include "solid/mesh.h"

#define DC_PROBLEM_ERROR (dc_problem_error_quark())
GQuark dc_problem_error_quark(void);

typedef enum {
  DC_PROBLEM_ERROR_RULES,  /* rules or options that make no sense, alone or together */
  DC_PROBLEM_ERROR_MISFIT, /* a diamond breaks the rules: see model/verify.h */
} DcProblemError;

#define DC_MAX_COUNT 10000

typedef enum {
  DC_PLACEMENT_SIMULTANEOUS,
  DC_PLACEMENT_GREEDY,
} DcPlacement;

/* A shape that diamonds may be cut to. */
typedef struct {
  char *name;
  DcShape *shape; /* has no holes; NULL for a solid stone */
  double
      price; /* a diamond is worth price * area ^ value_exponent; a solid one goes by its carats */
  double size;   /* a stock size, which the rules on size then do not touch; or 0 */
  guint most;    /* how many a plan may have, pinned ones included; 0 for any number */
  DcMesh *solid; /* convex; NULL for a flat stone */
} DcDesign;

/* One placed copy of a design. */
typedef struct {
  guint design; /* index into the problem's designs */
  DcPose pose;
  gboolean pinned; /* placed by the user, and not for a solver to move */
  guint number;    /* that a pinned diamond keeps in plans, from 1; or 0 */
  DcMotion motion; /* of a solid gem, once it is scaled. Of its pose, only the scale counts. */
} DcDiamond;

typedef struct {
  gboolean mirror;
  double angle_min, angle_max; /* degrees; a span of 360 or more leaves the turn free */
  guint count;                 /* pinned diamonds included */
  gboolean fill;               /* as many as fit, whatever `count` says; needs a least size */
  DcPlacement placement;
  gboolean equal;            /* diamonds that are not pinned or of a stock size have one size */
  gboolean saw;              /* the plan comes apart by straight cuts: see model/sawing.h */
  double kerf, margin;       /* least distance between diamonds; from the edge and the flaws */
  double min_size, max_size; /* see dc_design_size(); 0 for no limit */
  double value_exponent;
} DcRules;

/* Reference counted. Its maker fills it in; once shared or given to a solver it must not change,
 * and then any thread may read it. */
typedef struct {
  DcShape *stone; /* a flat stone; or NULL, and then the next two are set */
  DcMesh *rough;
  double density;  /* grams a cubic centimetre */
  GArray *designs; /* DcDesign */
  GArray *pinned;  /* DcDiamond, in the order of their numbers */
  DcRules rules;
} DcProblem;

/* One diamond, turning freely, valued by its area. */
DcRules dc_rules_default(void);
gboolean dc_rules_check(const DcRules *rules, GError **error);

/* The size of a design at scale 1: the longest side of its bounding box, as drawn. */
double dc_design_size(const DcDesign *design);

/* Whether it is a circle for all that a cutter can tell, and so has no angle to report. */
gboolean dc_design_is_round(const DcDesign *design);

GArray *dc_diamond_array_new(void);
/* In diamonds that start with the problem's pinned ones, moves each of those to its number, or as
 * near as there are diamonds. */
void dc_diamonds_number(GArray *diamonds, const DcProblem *problem);

/* With default rules and no designs yet. */
DcProblem *dc_problem_new(const DcShape *stone);
DcProblem *dc_problem_new_solid(const DcMesh *rough, double density);
/* A copy of a flat problem, which its caller may change. */
DcProblem *dc_problem_copy(const DcProblem *problem);
DcProblem *dc_problem_ref(const DcProblem *problem);
void dc_problem_unref(DcProblem *problem);

/* Takes the shape's outline alone: a diamond is solid. The design returned may be filled in until
 * the next is added. */
DcDesign *dc_problem_add_design(DcProblem *problem, const char *name, const DcShape *shape,
                                double price);

DcDesign *dc_problem_add_gem(DcProblem *problem, const char *name, const DcMesh *solid,
                             double price);

static inline const DcDesign *dc_problem_design(const DcProblem *problem, guint index) {
  return &g_array_index(problem->designs, DcDesign, index);
}

/* The limits on the size of a design's diamonds: 0 and INFINITY where there are none. */
double dc_problem_min_size(const DcProblem *problem, guint design);
double dc_problem_max_size(const DcProblem *problem, guint design);
/* How many more of a design may join these diamonds; G_MAXUINT for any number. A design with no
 * price is not on offer. */
guint dc_problem_allowance(const DcProblem *problem, guint design, const GArray *diamonds);
/* Whether some design has a stock size or a greatest number. */
gboolean dc_problem_is_order(const DcProblem *problem);
/* Whether the rules leave no design on offer a choice of size. */
gboolean dc_problem_has_fixed_sizes(const DcProblem *problem);

/* Checks rules, designs and prices. The shapes must have passed dc_shape_validate() already. */
gboolean dc_problem_check(const DcProblem *problem, GError **error);

DcShape *dc_diamond_outline(const DcDiamond *diamond, const DcProblem *problem);
DcMesh *dc_diamond_solid(const DcDiamond *diamond, const DcProblem *problem);
double dc_diamond_size(const DcDiamond *diamond, const DcProblem *problem);
double dc_diamond_area(const DcDiamond *diamond, const DcProblem *problem);
/* A solid gem's length, width and depth. */
DcVector dc_gem_sides(const DcDiamond *diamond, const DcProblem *problem);
double dc_diamond_volume(const DcDiamond *diamond, const DcProblem *problem);
/* The greatest that a gem of any design has at this scale. */
double dc_problem_most_volume(const DcProblem *problem, double scale);
/* A diamond's part of the stone's area or volume. */
double dc_diamond_yield(const DcDiamond *diamond, const DcProblem *problem);
double dc_diamond_value(const DcDiamond *diamond, const DcProblem *problem);

/* Whether they have one design and one pose. */
gboolean dc_diamond_equal(const DcDiamond *a, const DcDiamond *b);

/* Totals over an array of DcDiamond. */
guint dc_diamonds_count(const GArray *diamonds, guint design);
double dc_diamonds_area(const GArray *diamonds, const DcProblem *problem);
double dc_diamonds_yield(const GArray *diamonds, const DcProblem *problem);
double dc_diamonds_value(const GArray *diamonds, const DcProblem *problem);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcProblem, dc_problem_unref)
