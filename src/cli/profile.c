/* The profile command: the largest diamond at each angle. */
#include <glib/gi18n.h>

#include "cli/commands.h"
#include "cli/input.h"
#include "cli/json.h"
#include "cli/watch.h"
#include "solve/solve.h"

#define USUAL_STEPS 360
#define MAX_STEPS 100000

static void print_json(const GArray *poses, const DcProblem *problem, gboolean complete) {
  g_autoptr(GString) json = dc_json_start();
  dc_json_boolean(json, "complete", complete);
  dc_json_open_array(json, "profile");
  for (guint i = 0; i < poses->len; i++) {
    DcDiamond diamond = {.pose = g_array_index(poses, DcPose, i)};
    dc_json_open_object(json, NULL);
    dc_json_number(json, "angle", diamond.pose.angle);
    dc_json_number(json, "scale", diamond.pose.scale);
    dc_json_number(json, "length", dc_diamond_size(&diamond, problem));
    dc_json_number(json, "area", dc_diamond_area(&diamond, problem));
    dc_json_point(json, "offset", diamond.pose.offset);
    dc_json_boolean(json, "mirrored", diamond.pose.mirrored);
    dc_json_close_object(json);
  }
  dc_json_close_array(json);
  dc_json_print(json, stdout);
}

static void print_csv(const GArray *poses, const DcProblem *problem) {
  puts("angle,scale,length,area");
  for (guint i = 0; i < poses->len; i++) {
    DcDiamond diamond = {.pose = g_array_index(poses, DcPose, i)};
    printf("%.10g,%.10g,%.10g,%.10g\n", diamond.pose.angle, diamond.pose.scale,
           dc_diamond_size(&diamond, problem), dc_diamond_area(&diamond, problem));
  }
}

DcExit dc_command_profile(const DcArguments *arguments) {
  g_autoptr(GError) error = NULL;
  g_auto(DcInput) input = {0};
  guint steps = (guint)dc_arguments_number(arguments, DC_FLAG_STEPS, USUAL_STEPS);
  if (steps > MAX_STEPS) {
    dc_usage_error(&error, _("--steps can be at most %d"), MAX_STEPS);
    return dc_message_fail(error);
  }
  g_autoptr(DcProblem) problem = dc_input_load_problem(arguments, &input, &error);
  if (problem && problem->rough)
    dc_usage_error(&error,
                   _("a profile by angle applies to flat stones, and the stone is a solid"));
  if (!problem || problem->rough)
    return dc_message_fail(error);
  if (problem->designs->len > 1)
    dc_message_warn(_("the profile is that of the first shape"));
  DcOptions options = input.project->options;
  options.method = DC_METHOD_SEARCH;
  options.breakpoint_width = 0;
  g_autoptr(DcWatch) watch = dc_watch_start();
  g_autoptr(GArray) poses =
      dc_solve_angle_profile(problem, &options, steps, dc_watch_cancellable(watch), &error);
  dc_watch_hush(watch);
  if (!poses)
    return dc_message_fail(error);
  if (poses->len < steps)
    dc_message_warn(_("the profile was cut short"));
  if (dc_arguments_find(arguments, DC_FLAG_JSON))
    print_json(poses, problem, poses->len == steps);
  else
    print_csv(poses, problem);
  for (guint i = 0; i < poses->len; i++)
    if (g_array_index(poses, DcPose, i).scale > 0)
      return DC_EXIT_SUCCESS;
  return DC_EXIT_NO_FIT;
}
