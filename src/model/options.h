/* How a problem is to be solved. A plain value. */
#pragma once

#include <glib.h>

typedef enum {
  DC_METHOD_SEARCH,
  DC_METHOD_VERTEX_ADDITION,
} DcMethod;

typedef struct {
  DcMethod method;
  double gap;              /* stop once bound <= scale * (1 + gap); 0 for the method's default */
  double breakpoint_width; /* in units of scale; above 0 selects the paper's uniform objective */
  double time_limit;       /* wall seconds */
  double effort;           /* multiplies the work that placing several spends without a gain */
  guint32 seed;            /* for joint placement */
  /* For watching vertex addition: once a diamond or a pair has won, its own steps are streamed.
   * They never change the plan. */
  gboolean retrace;
  /* For a lesson: each pair keeps its first arrangement, and is polished only once vertices have
   * parted it. */
  gboolean plain;
  guint threads; /* 0 for one a processor; never changes the plan */
} DcOptions;

DcOptions dc_options_default(DcMethod method);
/* Fails with DC_PROBLEM_ERROR_RULES. */
gboolean dc_options_check(const DcOptions *options, GError **error);
#define DC_SOLID_GAP 1e-2 /* the default for a solid stone */

/* The gap in force for a flat stone: 1e-6 for the search and 1e-3 for vertex addition, unless one
 * is set. */
double dc_options_gap(const DcOptions *options);

/* "search" or "vertex-addition", as in flags and files. */
const char *dc_method_name(DcMethod method);
gboolean dc_method_parse(const char *name, DcMethod *method);
