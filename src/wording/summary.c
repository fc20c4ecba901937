#include "wording/summary.h"

#include <glib/gi18n.h>

#include "model/library.h"
#include "wording/solid.h"

#define MAX_UNGROUPED 12 /* diamonds */
#define MAX_NAME_LENGTH 28

char *dc_summary_clean(const char *text, guint length) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  GString *line = g_string_new(NULL);
  guint count = 0;
  for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
    if (++count == length && *g_utf8_next_char(at)) {
      g_string_append(line, "…");
      break;
    }
    gunichar character = g_utf8_get_char(at);
    /* XML has no place for the last two. */
    gboolean unfit = g_unichar_iscntrl(character) || g_unichar_isspace(character) ||
                     character == 0xfffe || character == 0xffff;
    g_string_append_unichar(line, unfit ? ' ' : character);
  }
  return g_string_free(line, FALSE);
}

static char *describe_stone(const DcShape *stone, DcUnit unit) {
  g_autofree char *size =
      dc_measure_size(dc_box_width(stone->bounds), dc_box_height(stone->bounds), unit);
  g_autofree char *area = dc_measure_area(stone->area, unit);
  guint flaws = stone->n_rings - 1;
  /* Translators: a size, then an area. */
  return flaws == 0
             ? g_strdup_printf(_("Stone: %s, %s"), size, area)
             : g_strdup_printf(ngettext("Stone: %s, %s, %u flaw", "Stone: %s, %s, %u flaws", flaws),
                               size, area, flaws);
}

static char *describe_rough(const DcProblem *problem, DcUnit unit) {
  g_autofree char *size = dc_measure_sides(dc_cuboid_sides(problem->rough->bounds), unit);
  g_autofree char *weight =
      dc_measure_carats(dc_carats(problem->rough->whole_volume, problem->density));
  guint n = problem->rough->n_shells - 1;
  return n == 0 ? g_strdup_printf(_("Stone: %s, %s"), size, weight)
                : g_strdup_printf(
                      ngettext("Stone: %s, %s, %u inclusion", "Stone: %s, %s, %u inclusions", n),
                      size, weight, n);
}

static char *describe_yield(const DcPlan *plan, DcUnit unit) {
  g_autofree char *yield = dc_measure_percent(dc_plan_yield(plan));
  g_autofree char *area = plan->problem->rough ? dc_measure_weight(plan->diamonds, plan->problem)
                                               : dc_measure_area(dc_plan_area(plan), unit);
  guint count = plan->diamonds->len;
  /* Translators: a percentage, then an area. */
  return g_strdup_printf(
      ngettext("Yield: %s, %s in %u diamond", "Yield: %s, %s in %u diamonds", count), yield, area,
      count);
}

static gboolean is_priced(const DcProblem *problem) {
  for (guint i = 0; i < problem->designs->len; i++)
    if (dc_problem_design(problem, i)->price != 1)
      return TRUE;
  return problem->rules.value_exponent != 1;
}

static char *describe_sawing(const DcSawing *sawing, DcUnit unit) {
  double total = 0;
  for (guint i = 0; i < sawing->cuts->len; i++)
    total +=
        dc_point_distance(dc_sawing_cut(sawing, i)->ends[0], dc_sawing_cut(sawing, i)->ends[1]);
  g_autofree char *length = dc_measure_length(total, unit);
  return g_strdup_printf(ngettext("Sawing: %u straight cut of %s",
                                  "Sawing: %u straight cuts, %s in all", sawing->cuts->len),
                         sawing->cuts->len, length);
}

static char *describe_order(const DcPlan *plan, guint index) {
  const DcDesign *design = dc_problem_design(plan->problem, index);
  g_autofree char *label = dc_library_label(design->name);
  g_autofree char *name = dc_summary_clean(label, MAX_NAME_LENGTH);
  guint placed = dc_diamonds_count(plan->diamonds, index);
  /* Translators: a shape's name, and numbers of diamonds. */
  return design->most > 0
             ? g_strdup_printf(_("%s: %u placed, of at most %u"), name, placed, design->most)
             : g_strdup_printf(_("%s: %u placed"), name, placed);
}

GPtrArray *dc_summary_facts(const DcPlan *plan, DcUnit unit) {
  const DcProblem *problem = plan->problem;
  GPtrArray *facts = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_add(facts, problem->rough ? describe_rough(problem, unit)
                                        : describe_stone(problem->stone, unit));
  if (plan->diamonds->len > 0)
    g_ptr_array_add(facts, describe_yield(plan, unit));
  if (plan->diamonds->len > 0 && is_priced(problem))
    g_ptr_array_add(facts,
                    g_strdup_printf(_("Value: %.2f"), dc_diamonds_value(plan->diamonds, problem)));
  for (guint i = 0; dc_problem_is_order(problem) && i < problem->designs->len; i++)
    g_ptr_array_add(facts, describe_order(plan, i));
  for (guint k = 0; problem->rough && k < dc_plan_count_cuts(plan); k++)
    g_ptr_array_add(facts, dc_measure_saw_plane(plan, k));
  if (problem->stone && dc_plan_count_cuts(plan) > 0)
    g_ptr_array_add(facts, describe_sawing(dc_plan_sawing(plan), unit));
  if (problem->rules.kerf > 0 || problem->rules.margin > 0) {
    g_autofree char *kerf = dc_measure_length(problem->rules.kerf, unit);
    g_autofree char *margin = dc_measure_length(problem->rules.margin, unit);
    g_ptr_array_add(facts, g_strdup_printf(_("Kerf: %s, margin: %s"), kerf, margin));
  }
  g_ptr_array_add(facts, dc_measure_verdict(plan));
  char *ceiling = dc_measure_ceiling(plan);
  if (ceiling)
    g_ptr_array_add(facts, ceiling);
  char *shortfall = dc_measure_shortfall(plan);
  if (shortfall)
    g_ptr_array_add(facts, shortfall);
  return facts;
}

static const char *remark(const DcDiamond *diamond) {
  if (diamond->pinned)
    return diamond->pose.mirrored ? _("pinned, mirrored") : _("pinned");
  return diamond->pose.mirrored ? _("mirrored") : "";
}

static GStrv make_row(const DcPlan *plan, guint index, DcUnit unit) {
  const DcDiamond *diamond = dc_plan_diamond(plan, index);
  g_autofree char *label =
      dc_library_label(dc_problem_design(plan->problem, diamond->design)->name);
  GStrv row = g_new0(char *, DC_N_COLUMNS + 1);
  row[DC_COLUMN_NUMBER] = g_strdup_printf("%u", index + 1);
  row[DC_COLUMN_SHAPE] = dc_summary_clean(label, MAX_NAME_LENGTH);
  row[DC_COLUMN_REMARK] = g_strdup(remark(diamond));
  if (plan->problem->rough) {
    double volume = dc_diamond_volume(diamond, plan->problem);
    row[DC_COLUMN_SIZE] = dc_measure_gem(diamond, plan->problem, unit);
    row[DC_COLUMN_AREA] = dc_measure_cut_weight(volume, plan->problem);
    row[DC_COLUMN_TURN] = dc_measure_volume(volume, unit);
    return row;
  }
  row[DC_COLUMN_SIZE] = dc_measure_diamond(diamond, plan->problem, unit);
  row[DC_COLUMN_AREA] = dc_measure_area(dc_diamond_area(diamond, plan->problem), unit);
  row[DC_COLUMN_TURN] = dc_measure_turn(diamond, plan->problem);
  if (!row[DC_COLUMN_TURN])
    row[DC_COLUMN_TURN] = g_strdup("–");
  return row;
}

/* Lets `run`, which starts at number `first`, stand for `row` too, where they are alike. */
static gboolean extend_run(GStrv run, guint first, GStrv row) {
  for (guint column = DC_COLUMN_SHAPE; column < DC_N_COLUMNS; column++)
    if (column != DC_COLUMN_TURN && !g_str_equal(run[column], row[column]))
      return FALSE;
  g_free(run[DC_COLUMN_NUMBER]);
  run[DC_COLUMN_NUMBER] = g_strdup_printf("%u–%s", first, row[DC_COLUMN_NUMBER]);
  if (!g_str_equal(run[DC_COLUMN_TURN], row[DC_COLUMN_TURN])) {
    g_free(run[DC_COLUMN_TURN]);
    run[DC_COLUMN_TURN] = g_strdup(C_("table", "varies"));
  }
  return TRUE;
}

GPtrArray *dc_summary_table(const DcPlan *plan, DcUnit unit) {
  const char *heading[] = {C_("table", "No."),
                           C_("table", "Shape"),
                           C_("table", "Size"),
                           plan->problem->rough ? C_("table", "Weight") : C_("table", "Area"),
                           plan->problem->rough ? C_("table", "Volume") : C_("table", "Turn"),
                           "",
                           NULL};
  GPtrArray *table = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
  g_ptr_array_add(table, g_strdupv((GStrv)heading));
  for (guint i = 0, first = 0; i < plan->diamonds->len; i++) {
    g_auto(GStrv) row = make_row(plan, i, unit);
    if (i > 0 && plan->diamonds->len > MAX_UNGROUPED &&
        extend_run(table->pdata[table->len - 1], first, row))
      continue;
    first = i + 1;
    g_ptr_array_add(table, g_steal_pointer(&row));
  }
  return table;
}

gboolean dc_summary_aligns_right(guint column) {
  return column != DC_COLUMN_SHAPE && column != DC_COLUMN_REMARK;
}

guint dc_summary_text_width(const char *text) {
  guint width = 0;
  for (const char *at = text; *at; at = g_utf8_next_char(at)) {
    gunichar character = g_utf8_get_char(at);
    width += g_unichar_iszerowidth(character) ? 0 : 1 + g_unichar_iswide(character);
  }
  return width;
}

guint dc_summary_column_width(const GPtrArray *table, guint column) {
  guint width = 0;
  for (guint row = 0; row < table->len; row++)
    width = MAX(width, dc_summary_text_width(((GStrv)table->pdata[row])[column]));
  return width;
}
