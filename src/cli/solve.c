/* The commands that end in a plan: solve and export. */
#include "solve/solve.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <unistd.h>

#include "cli/commands.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/report.h"
#include "cli/watch.h"

typedef struct {
  const DcProblem *problem;
  DcWatch *watch;
  FILE *trace; /* or NULL */
  guint traced;
  int trace_errno;
} Listener;

static void follow(const DcIterate *iterate, gpointer data) {
  Listener *listener = data;
  dc_watch_note(listener->watch, iterate, listener->problem);
  if (!listener->trace || listener->trace_errno || iterate->kind != DC_ITERATE_RELAXED)
    return;
  dc_report_iterate(iterate, listener->problem, listener->traced++, listener->trace);
  if (fflush(listener->trace) != 0 || ferror(listener->trace))
    listener->trace_errno = errno;
}

static DcExit fail_trace(const DcArgument *trace, int code) {
  dc_message_print(_("%s: cannot write the trace: %s"), trace->text, g_strerror(code));
  return DC_EXIT_FAILURE;
}

static void warn_of_ending(const DcPlan *plan) {
  if (plan->ending == DC_ENDING_TIME_LIMIT)
    dc_message_warn(_("the time limit ended the solve; --time-limit allows more"));
  else if (plan->ending == DC_ENDING_STOPPED)
    dc_message_warn(_("the solve was interrupted; this is the best plan so far"));
  else if (plan->ending == DC_ENDING_ABANDONED)
    dc_message_warn(_("no fit was found, but it could not be proved that there is none"));
}

/* Prints the plan first, so that it is seen whatever becomes of the files. */
static DcExit deliver(const DcArguments *arguments, const DcProject *project) {
  const DcPlan *plan = project->plan;
  gboolean empty = plan->diamonds->len == 0;
  gboolean json = dc_arguments_find(arguments, DC_FLAG_JSON) != NULL;
  if (json)
    dc_report_json(plan);
  else
    dc_report_text(plan, dc_output_unit(arguments, project));
  fflush(stdout);
  /* A person at a terminal has just read this in the report. */
  g_autofree char *lack = empty ? dc_measure_verdict(plan) : dc_measure_shortfall(plan);
  if (lack && (json || !isatty(STDOUT_FILENO)))
    dc_message_warn(lack);
  if (!dc_output_write(arguments, project) || ferror(stdout))
    return DC_EXIT_FAILURE;
  return empty ? DC_EXIT_NO_FIT : DC_EXIT_SUCCESS;
}

DcExit dc_command_solve(const DcArguments *arguments) {
  g_autoptr(GError) error = NULL;
  g_auto(DcInput) input = {0};
  if (!dc_output_check(arguments, &error))
    return dc_message_fail(error);
  g_autoptr(DcProblem) problem = dc_input_load_problem(arguments, &input, &error);
  if (!problem || !dc_output_check_kinds(arguments, input.project, &error))
    return dc_message_fail(error);
  DcProject *project = input.project;

  const DcArgument *trace = dc_arguments_find(arguments, DC_FLAG_TRACE);
  Listener listener = {problem, .trace = trace ? fopen(trace->text, "we") : NULL};
  if (trace && !listener.trace)
    return fail_trace(trace, errno);
  if (trace && project->options.method == DC_METHOD_SEARCH)
    dc_message_warn(_("the search has no relaxed iterates; --method vertex-addition has"));
  g_autoptr(DcWatch) watch = listener.watch = dc_watch_start();
  g_clear_pointer(&project->plan, dc_plan_unref);
  project->plan = dc_solve(problem, &project->options, dc_watch_cancellable(watch),
                           trace || isatty(STDERR_FILENO) ? follow : NULL, &listener, &error);
  dc_watch_hush(watch);
  if (listener.trace && fclose(listener.trace) != 0 && !listener.trace_errno)
    listener.trace_errno = errno;
  if (!project->plan)
    return dc_message_fail(error);

  warn_of_ending(project->plan);
  DcExit status = deliver(arguments, project);
  if (status == DC_EXIT_FAILURE && project->plan->diamonds->len > 0)
    dc_output_rescue(project);
  return trace && listener.trace_errno ? fail_trace(trace, listener.trace_errno) : status;
}

DcExit dc_command_export(const DcArguments *arguments) {
  g_autoptr(GError) error = NULL;
  g_auto(DcInput) input = {0};
  if (!dc_output_check(arguments, &error) || !dc_input_read(arguments, &input, &error) ||
      (input.project && !dc_output_check_kinds(arguments, input.project, &error)))
    return dc_message_fail(error);
  if (input.project && input.project->plan)
    return deliver(arguments, input.project);
  dc_message_print(_("%s: holds no plan; “diamondcut-cli solve” makes one"), arguments->file);
  return DC_EXIT_FAILURE;
}
