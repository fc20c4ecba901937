#include "wording/measure.h"

#include <glib/gi18n.h>

#define DIGITS 4
#define MAX_DECIMALS 12
#define MIN_GAP_PERCENT 1e-4
#define MAX_USEFUL_GAP 0.1 /* a wider bound says too little to be called a proof */
/* A gap that is a round number but for rounding error is not raised to the next one. */
#define ROUNDING 1e-9

double dc_unit_mm(DcUnit unit) {
  return unit == DC_UNIT_INCH ? DC_MM_PER_INCH : 1;
}

const char *dc_unit_symbol(DcUnit unit) {
  return unit == DC_UNIT_INCH ? C_("unit", "in") : C_("unit", "mm");
}

int dc_measure_decimals(double value, int usual) {
  if (value == 0 || !isfinite(value))
    return usual;
  return CLAMP(2 - (int)floor(log10(fabs(value))), usual, MAX_DECIMALS);
}

static int length_decimals(double value, DcUnit unit) {
  return dc_measure_decimals(value, unit == DC_UNIT_INCH ? 3 : 2);
}

char *dc_measure_length(double mm, DcUnit unit) {
  double value = mm / dc_unit_mm(unit);
  return g_strdup_printf("%.*f %s", length_decimals(value, unit), value, dc_unit_symbol(unit));
}

char *dc_measure_size(double length, double width, DcUnit unit) {
  length /= dc_unit_mm(unit);
  width /= dc_unit_mm(unit);
  int places = length_decimals(MAX(length, width), unit);
  return g_strdup_printf("%.*f × %.*f %s", places, length, places, width, dc_unit_symbol(unit));
}

char *dc_measure_area(double square_mm, DcUnit unit) {
  double value = square_mm / (dc_unit_mm(unit) * dc_unit_mm(unit));
  return g_strdup_printf("%.*f %s²", dc_measure_decimals(value, unit == DC_UNIT_INCH ? 3 : 1),
                         value, dc_unit_symbol(unit));
}

char *dc_measure_turn(const DcDiamond *diamond, const DcProblem *problem) {
  if (dc_design_is_round(dc_problem_design(problem, diamond->design)))
    return NULL;
  /* Adding 0 turns a negative zero into a plain one. */
  return g_strdup_printf("%.1f°", fmod(round(diamond->pose.angle * 10), 3600) / 10 + 0.0);
}

static char *format_percent(double percent, int places) {
  g_autofree char *number = g_strdup_printf("%.*f", places, percent);
  /* Translators: a percentage; %s is the number. */
  return g_strdup_printf(_("%s%%"), number);
}

char *dc_measure_percent(double part) {
  return format_percent(100 * part, 1);
}

char *dc_measure_diamond(const DcDiamond *diamond, const DcProblem *problem, DcUnit unit) {
  DcBox box = dc_problem_design(problem, diamond->design)->shape->bounds;
  double scale = diamond->pose.scale;
  return dc_measure_size(scale * dc_box_size(box),
                         scale * MIN(dc_box_width(box), dc_box_height(box)), unit);
}

double dc_measure_round_length(double mm, DcUnit unit) {
  double value = mm / dc_unit_mm(unit), decade = pow(10, floor(log10(value)));
  double digit = value >= 5 * decade ? 5 : value >= 2 * decade ? 2 : 1;
  return digit * decade * dc_unit_mm(unit);
}

char *dc_measure_round_label(double mm, DcUnit unit) {
  return g_strdup_printf("%.10g %s", mm / dc_unit_mm(unit), dc_unit_symbol(unit));
}

char *dc_measure_gap(double gap) {
  if (!isfinite(gap))
    return g_strdup("∞");
  double percent = MAX(100 * gap, MIN_GAP_PERCENT);
  int places = MAX(0, 1 - (int)floor(log10(percent)));
  double steps = ceil(percent * pow(10, places) * (1 - ROUNDING));
  for (; places > 0 && fmod(steps, 10) == 0; places--)
    steps /= 10;
  return format_percent(steps / pow(10, places), places);
}

char *dc_measure_verdict(const DcPlan *plan) {
  if (plan->diamonds->len == 0)
    return g_strdup(plan->ending == DC_ENDING_FINISHED ? _("Nothing fits")
                                                       : _("No fit found before the solve ended"));
  /* A bound holds only for plans that keep the pins, wherever the user put them. */
  guint pinned = plan->problem->pinned->len;
  if (pinned >= plan->diamonds->len)
    return g_strdup(_("Fits as pinned"));
  if (plan->status == DC_STATUS_OPTIMAL && isfinite(dc_plan_gap(plan))) {
    g_autofree char *gap = dc_measure_gap(dc_plan_gap(plan));
    if (plan->problem->rough)
      /* Translators: %s is a percentage of the gem's length, and not of its weight. */
      return g_strdup_printf(_("Proved best within %s in length"), gap);
    if (pinned > 0)
      /* Translators: %s is a percentage. */
      return g_strdup_printf(_("Proved best around the pins within %s"), gap);
    /* Translators: %s is a percentage. */
    return g_strdup_printf(_("Proved best within %s"), gap);
  }
  /* In value, not length: what is missing may be further diamonds rather than larger ones. */
  double missing = 1 - dc_diamonds_value(plan->diamonds, plan->problem) / plan->value_bound;
  if (pinned > 0 || !(missing <= MAX_USEFUL_GAP))
    return g_strdup(_("Best found"));
  g_autofree char *percent = dc_measure_gap(missing);
  return g_strdup_printf(_("Best found, at most %s below the best possible"), percent);
}

char *dc_measure_shortfall(const DcPlan *plan) {
  const DcRules *rules = &plan->problem->rules;
  guint placed = plan->diamonds->len;
  if (rules->fill && placed == DC_MAX_COUNT && plan->status != DC_STATUS_OPTIMAL)
    return g_strdup(_("A plan holds at most 10,000 diamonds; more may fit"));
  if (rules->fill && plan->problem->rough && placed == DC_MAX_GEMS &&
      plan->status != DC_STATUS_OPTIMAL)
    return g_strdup(_("A plan holds at most 32 solid gems; more may fit"));
  if (rules->fill || placed == 0 || placed >= rules->count)
    return NULL;
  gboolean complete = TRUE;
  for (guint i = 0; i < plan->problem->designs->len; i++)
    complete = complete && dc_problem_allowance(plan->problem, i, plan->diamonds) == 0;
  if (complete)
    return g_strdup_printf(_("The order allows only %u of the %u diamonds"), placed, rules->count);
  if (plan->ending != DC_ENDING_FINISHED)
    return g_strdup_printf(ngettext("Only %u of the %u diamonds was placed before the solve ended",
                                    "Only %u of the %u diamonds were placed before the solve ended",
                                    placed),
                           placed, rules->count);
  return g_strdup_printf(ngettext("Room was found for only %u of the %u diamonds",
                                  "Room was found for only %u of the %u diamonds", placed),
                         placed, rules->count);
}

/* Takes over the text. */
static DcNumeral adopt(char *text) {
  DcNumeral numeral;
  g_strlcpy(numeral.text, text, sizeof numeral.text);
  g_free(text);
  return numeral;
}

DcNumeral dc_numeral(double value) {
  int whole_digits = value != 0 && isfinite(value) ? (int)floor(log10(fabs(value))) + 1 : 1;
  return adopt(g_strdup_printf("%.*f", CLAMP(DIGITS - whole_digits, 0, MAX_DECIMALS), value));
}

DcNumeral dc_numeral_percent(double part) {
  return adopt(dc_measure_percent(part));
}

DcNumeral dc_numeral_gap(double gap) {
  return adopt(dc_measure_gap(gap));
}

DcNumeral dc_numeral_angle(double degrees) {
  return adopt(g_strdup_printf("%ld°", (lround(fmod(degrees, 360)) + 360) % 360));
}
