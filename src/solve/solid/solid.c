#include "solve/solid/solid.h"

#include "solve/solid/single.h"

double TUNE[16] = {0.35, 0.25, 0.3, 1, 1, 0.1, 1, 0, 4, 4, 0.97, 0.3, 5};

gboolean dc_solid_solve(DcPlan *plan, DcRun *run) {
  for (int i = 0; i < 16; i++) { char n[8]; g_snprintf(n, 8, "T%d", i); if (g_getenv(n)) TUNE[i] = g_ascii_strtod(g_getenv(n), NULL); }
  g_autoptr(DcJob) job = dc_job_new(plan->problem, run);
  if (g_getenv("DBG")) g_printerr("ready %.3f sym %u V %u F %u\n", dc_run_seconds(run), job->offers[0].gem->symmetries->len + 1, job->offers[0].gem->corners.n, job->offers[0].gem->facets.n);
  dc_single_find(job);
  if (g_getenv("DBG")) g_printerr("found %.3f %.6f\n", dc_run_seconds(run), job->gems->len ? g_array_index(job->gems, DcDiamond, 0).pose.scale : 0);
  gboolean finished = dc_single_prove(job, run->options.gap * (1 - 1e-6), G_MAXUINT64);
  g_array_append_vals(plan->diamonds, job->gems->data, job->gems->len);
  plan->planes = g_array_ref(job->planes);
  plan->scale_bound = dc_job_scale_bound(job);
  return finished;
}
