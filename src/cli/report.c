#include "cli/report.h"

#include <glib/gi18n.h>

#include "cli/json.h"
#include "cli/solid.h"
#include "wording/summary.h"

static const char *ending_name(DcEnding ending) {
  static const char *const names[] = {[DC_ENDING_FINISHED] = "finished",
                                      [DC_ENDING_TIME_LIMIT] = "time-limit",
                                      [DC_ENDING_STOPPED] = "stopped",
                                      [DC_ENDING_ABANDONED] = "abandoned"};
  return names[ending];
}

/* What simultaneous placement added to the value of the greedy plan, as a part of it. */
static double gain_over_greedy(const DcPlan *plan) {
  return dc_diamonds_value(plan->diamonds, plan->problem) /
             dc_diamonds_value(plan->greedy, plan->problem) -
         1;
}

static void add_outline(GString *json, const char *name, const DcDiamond *diamond,
                        const DcProblem *problem) {
  g_autoptr(DcShape) outline = dc_diamond_outline(diamond, problem);
  dc_json_points(json, name, outline->rings[0]);
}

static void add_diamond(GString *json, const DcDiamond *diamond, const DcProblem *problem) {
  const DcDesign *design = dc_problem_design(problem, diamond->design);
  DcBox box = design->shape->bounds;
  dc_json_open_object(json, NULL);
  dc_json_string(json, "shape", design->name);
  dc_json_integer(json, "shape_index", diamond->design);
  dc_json_number(json, "scale", diamond->pose.scale);
  dc_json_number(json, "angle", diamond->pose.angle);
  dc_json_point(json, "offset", diamond->pose.offset);
  dc_json_boolean(json, "mirrored", diamond->pose.mirrored);
  dc_json_boolean(json, "pinned", diamond->pinned);
  dc_json_number(json, "length", dc_diamond_size(diamond, problem));
  dc_json_number(json, "width", diamond->pose.scale * MIN(dc_box_width(box), dc_box_height(box)));
  dc_json_number(json, "area", dc_diamond_area(diamond, problem));
  dc_json_number(json, "value", dc_diamond_value(diamond, problem));
  add_outline(json, "outline", diamond, problem);
  dc_json_close_object(json);
}

static void add_side(GString *json, const char *name, const guint *diamonds, guint first,
                     guint end) {
  dc_json_open_array(json, name);
  for (guint i = first; i < end; i++)
    dc_json_integer(json, NULL, diamonds[i]);
  dc_json_close_array(json);
}

static void add_saw_cuts(GString *json, const DcSawing *sawing) {
  dc_json_open_array(json, "saw_cuts");
  for (guint i = 0; i < sawing->cuts->len; i++) {
    const DcSawCut *cut = dc_sawing_cut(sawing, i);
    dc_json_open_object(json, NULL);
    dc_json_point(json, "normal", cut->normal);
    dc_json_number(json, "distance", cut->distance);
    add_side(json, "below", sawing->diamonds, cut->first, cut->middle);
    add_side(json, "above", sawing->diamonds, cut->middle, cut->end);
    dc_json_points(json, "ends", (DcRing){cut->ends, 2});
    dc_json_close_object(json);
  }
  dc_json_close_array(json);
}

static void add_total(GString *json, const GArray *diamonds, const DcProblem *problem) {
  if (problem->rough)
    dc_json_number(json, "total_volume",
                   dc_diamonds_yield(diamonds, problem) * problem->rough->volume);
  else
    dc_json_number(json, "total_area", dc_diamonds_area(diamonds, problem));
}

static void add_flat_plan(GString *json, const DcPlan *plan) {
  dc_json_open_array(json, "diamonds");
  for (guint i = 0; i < plan->diamonds->len; i++)
    add_diamond(json, dc_plan_diamond(plan, i), plan->problem);
  dc_json_close_array(json);
  if (dc_plan_sawing(plan))
    add_saw_cuts(json, dc_plan_sawing(plan));
}

void dc_report_json(const DcPlan *plan) {
  const DcProblem *problem = plan->problem;
  g_autoptr(GString) json = dc_json_start();
  dc_json_string(json, "status", dc_status_name(plan->status));
  dc_json_string(json, "method", dc_method_name(plan->method));
  dc_json_string(json, "ending", ending_name(plan->ending));
  dc_json_number(json, "seconds", plan->seconds);
  if (problem->rules.fill)
    dc_json_string(json, "requested", NULL);
  else
    dc_json_integer(json, "requested", problem->rules.count);
  add_total(json, plan->diamonds, problem);
  dc_json_number(json, "yield", dc_plan_yield(plan));
  dc_json_number(json, "total_value", dc_diamonds_value(plan->diamonds, problem));
  dc_json_number(json, "scale_bound", plan->scale_bound);
  dc_json_number(json, "value_bound", plan->value_bound);
  dc_json_number(json, "gap", dc_plan_gap(plan));
  if (plan->z > 0) {
    dc_json_open_object(json, "breakpoint_bound");
    dc_json_number(json, "z", plan->z);
    dc_json_number(json, "z_low", plan->z_low);
    dc_json_close_object(json);
  }
  if (plan->greedy) {
    dc_json_open_object(json, "greedy");
    dc_json_integer(json, "count", plan->greedy->len);
    add_total(json, plan->greedy, problem);
    dc_json_number(json, "total_value", dc_diamonds_value(plan->greedy, problem));
    dc_json_number(json, "gain", gain_over_greedy(plan));
    dc_json_close_object(json);
  }
  (problem->rough ? dc_solid_add_plan : add_flat_plan)(json, plan);
  dc_json_print(json, stdout);
}

void dc_report_iterate(const DcIterate *iterate, const DcProblem *problem, guint step,
                       FILE *trace) {
  guint n = iterate->relaxed->len;
  g_autoptr(GString) json = dc_json_start();
  dc_json_integer(json, "step", step);
  dc_json_number(json, "seconds", iterate->seconds);
  dc_json_integer(json, "settled", iterate->settled->len);
  dc_json_number(json, "bound", iterate->bound);
  const GArray *best = iterate->best;
  dc_json_number(json, "best", best->len ? g_array_index(best, DcDiamond, 0).pose.scale : NAN);
  if (n == 0)
    dc_json_points(json, "outline", (DcRing){0});
  else
    add_outline(json, "outline", &g_array_index(iterate->relaxed, DcDiamond, n - 1), problem);
  if (n > 1)
    add_outline(json, "master", &g_array_index(iterate->relaxed, DcDiamond, 0), problem);
  dc_json_points(json, "added", dc_ring_of_array(iterate->added));
  dc_json_points(json, "crossings", dc_ring_of_array(iterate->crossings));
  dc_json_print(json, trace);
}

GPtrArray *dc_report_rows_new(void) {
  return g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
}

void dc_report_add_row(GPtrArray *rows, char *const *cells) {
  g_ptr_array_add(rows, g_memdup2(cells, (g_strv_length((GStrv)cells) + 1) * sizeof *cells));
}

void dc_report_table(const GPtrArray *rows, guint right) {
  guint n_columns = g_strv_length(rows->pdata[0]);
  g_autofree guint *widths = g_new(guint, n_columns);
  for (guint column = 0; column < n_columns; column++)
    widths[column] = dc_summary_column_width(rows, column);
  for (guint row = 0; row < rows->len; row++) {
    g_autoptr(GString) line = g_string_new(NULL);
    for (guint column = 0; column < n_columns; column++) {
      const char *cell = ((GStrv)rows->pdata[row])[column];
      int spare = (int)(widths[column] - dc_summary_text_width(cell));
      int before = right >> column & 1 ? spare : 0;
      g_string_append_printf(line, "%*s%s%*s  ", before, "", cell, spare - before, "");
    }
    g_print("%s\n", g_strchomp(line->str));
  }
}

static char *format_place(double mm, DcUnit unit) {
  return dc_measure_length(fabs(mm) < 1e-6 ? 0 : mm, unit);
}

static void print_saw_cuts(const DcSawing *sawing, DcPoint corner, DcUnit unit) {
  g_autoptr(GPtrArray) rows = dc_report_rows_new();
  dc_report_add_row(rows,
                    (char *[]){g_strdup(C_("table", "Cut")), g_strdup(C_("table", "From x")),
                               g_strdup("y"), g_strdup(C_("table", "To x")), g_strdup("y"), NULL});
  for (guint i = 0; i < sawing->cuts->len; i++) {
    const DcSawCut *cut = dc_sawing_cut(sawing, i);
    DcPoint ends[] = {dc_point_sub(cut->ends[0], corner), dc_point_sub(cut->ends[1], corner)};
    dc_report_add_row(rows, (char *[]){g_strdup_printf("%u", i + 1), format_place(ends[0].x, unit),
                                       format_place(ends[0].y, unit), format_place(ends[1].x, unit),
                                       format_place(ends[1].y, unit), NULL});
  }
  dc_report_table(rows, G_MAXUINT);
  g_print("%s\n\n", _("Measured right and down from the top left of the stone’s bounding box"));
}

void dc_report_text(const DcPlan *plan, DcUnit unit) {
  if (plan->diamonds->len > 0) {
    g_autoptr(GPtrArray) table = dc_summary_table(plan, unit);
    guint right = 0;
    for (guint column = 0; column < DC_N_COLUMNS; column++)
      right |= (guint)dc_summary_aligns_right(column) << column;
    dc_report_table(table, right);
    g_print("\n");
  }
  if (plan->problem->stone && dc_plan_count_cuts(plan) > 0)
    print_saw_cuts(dc_plan_sawing(plan), plan->problem->stone->bounds.min, unit);
  g_autoptr(GPtrArray) facts = dc_summary_facts(plan, unit);
  if (plan->greedy && plan->greedy->len > 0) {
    g_autofree char *gain = dc_measure_percent(gain_over_greedy(plan));
    g_ptr_array_add(facts, g_strdup_printf(_("Gain over greedy placement: %s"), gain));
  }
  if (plan->z > 0)
    g_ptr_array_add(facts, g_strdup_printf(_("Bound (16) on the squared scale: %.8g ≤ z* ≤ %.8g"),
                                           plan->z_low, plan->z));
  g_ptr_array_add(facts, g_strdup_printf(plan->method == DC_METHOD_SEARCH
                                             ? _("The search took %.3f s")
                                             : _("Vertex addition took %.3f s"),
                                         plan->seconds));
  for (guint i = 0; i < facts->len; i++)
    g_print("%s\n", (const char *)facts->pdata[i]);
}
