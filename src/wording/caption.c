#include "wording/caption.h"

#include <glib/gi18n.h>

#include "geometry/overlay.h"
#include "wording/solid.h"

/* A smaller part would be written as 0.0%. */
#define LEAST_PART 5e-4
#define MAX_MEASURED_POINTS 1000

static const DcDiamond *last_of(const GArray *diamonds) {
  return diamonds->len > 0 ? &g_array_index(diamonds, DcDiamond, diamonds->len - 1) : NULL;
}

static DcNumeral scale_of(const GArray *diamonds) {
  const DcDiamond *diamond = last_of(diamonds);
  return dc_numeral(diamond ? diamond->pose.scale : 0);
}

static DcNumeral yield_of(const GArray *settled, const GArray *more, const DcProblem *problem) {
  return dc_numeral_percent(dc_diamonds_yield(settled, problem) +
                            (more ? dc_diamonds_yield(more, problem) : 0));
}

static char *describe_finish(const DcIterate *iterate, const DcOptions *options) {
  const DcDiamond *best = last_of(iterate->best);
  if (!best)
    return g_strdup(_("No model is left that has a solution, so no diamond fits."));
  double gap = iterate->bound / best->pose.scale - 1;
  if (iterate->account == DC_ACCOUNT_WINNER)
    return g_strdup_printf(_("The relaxed diamond has come down to the best fit, scale %s. Other "
                             "angles and places are tried in the whole run."),
                           dc_numeral(best->pose.scale).text);
  if (options->breakpoint_width > 0 && gap > dc_options_gap(options))
    return g_strdup_printf(_("The relaxed diamond now fits, at scale %s; only closer breakpoints "
                             "could lower the bound, %s above it."),
                           dc_numeral(best->pose.scale).text, dc_numeral_gap(gap).text);
  return g_strdup_printf(_("The bound has come within %s of the best fit, scale %s, so the method "
                           "stops."),
                         dc_numeral_gap(gap).text, dc_numeral(best->pose.scale).text);
}

/* The part of the last relaxed diamond that lies outside a shape; NAN where it takes long to tell.
 */
static double part_outside(const DcIterate *iterate, const DcProblem *problem,
                           const DcShape *shape) {
  g_autoptr(DcShape) outline = dc_diamond_outline(last_of(iterate->relaxed), problem);
  if (outline->n_points + shape->n_points > MAX_MEASURED_POINTS || outline->area <= 0)
    return NAN;
  g_autoptr(GPtrArray) pieces = dc_shape_difference(outline, shape);
  double area = 0;
  for (guint i = 0; i < pieces->len; i++)
    area += ((const DcShape *)pieces->pdata[i])->area;
  return area / outline->area;
}

static char *describe_addition(const DcIterate *iterate, const DcProblem *problem,
                               const char *scale, const char *best) {
  gboolean one = iterate->added->len <= 1;
  if (best)
    return g_strdup_printf(one ? _("At scale %s the diamond sticks out and gains a vertex; "
                                   "polished until it fits, it is the best so far, at %s.")
                               : _("At scale %s the diamond sticks out and gains vertices; "
                                   "polished until it fits, it is the best so far, at %s."),
                           scale, best);
  double outside = part_outside(iterate, problem, problem->stone);
  if (!(outside >= LEAST_PART))
    return g_strdup_printf(one ? _("At scale %s the edges still cross, so a vertex is added "
                                   "halfway between the crossings.")
                               : _("At scale %s the edges still cross, so vertices are added "
                                   "halfway between the crossings."),
                           scale);
  return g_strdup_printf(one ? _("At scale %s, %s of the diamond sticks out, so a vertex is added "
                                 "halfway between the crossings.")
                             : _("At scale %s, %s of the diamond sticks out, so vertices are added "
                                 "halfway between the crossings."),
                         scale, dc_numeral_percent(outside).text);
}

/* `best` is the scale of the fit that this iterate gave, or NULL where it gave no better one. */
static char *describe_remedy(const DcIterate *iterate, const DcProblem *problem, const char *scale,
                             const char *best) {
  if (iterate->actions & DC_ACTION_ADDED_VERTEX)
    return describe_addition(iterate, problem, scale, best);
  if (iterate->actions & DC_ACTION_CLEARED_FLAW)
    return best ? g_strdup_printf(_("At scale %s a flaw or spike lies in the diamond and is now "
                                    "kept out; polishing finds a new best fit, %s."),
                                  scale, best)
                : g_strdup_printf(_("At scale %s a flaw or spike lies in the diamond, so the next "
                                    "model keeps it out."),
                                  scale);
  if (iterate->actions & DC_ACTION_HELD_VERTEX)
    return best
               ? g_strdup_printf(_("At scale %s a vertex lies outside the stone and is now held "
                                   "inside; polishing finds a new best fit, %s."),
                                 scale, best)
               : g_strdup_printf(_("At scale %s a vertex lies outside the stone, so the next model "
                                   "holds it inside."),
                                 scale);
  if (best)
    return g_strdup_printf(_("Polishing the model’s answer gives a diamond of scale %s that fits: "
                             "the best so far."),
                           best);
  if (iterate->actions & DC_ACTION_SPLIT_ANGLE)
    return g_strdup_printf(
        _("The objective rates this diamond of scale %s too highly, so its range "
          "of angles is split to sharpen it."),
        scale);
  if (iterate->actions & DC_ACTION_SPLIT_PLACE)
    return g_strdup_printf(_("The model for this diamond of scale %s has grown large, so its range "
                             "of positions is split in two."),
                           scale);
  return g_strdup_printf(_("The best diamond in this range has scale %s, and the bound stands at "
                           "%s."),
                         scale, dc_numeral(iterate->bound).text);
}

/* `before` is the step before, if that had the same master. */
static char *describe_overlap(const DcIterate *iterate, const DcIterate *before,
                              const DcProblem *problem) {
  const DcDiamond *master = &g_array_index(iterate->relaxed, DcDiamond, 0);
  g_autoptr(DcShape) outline = dc_diamond_outline(master, problem);
  DcNumeral yield = yield_of(iterate->settled, iterate->relaxed, problem);
  double overlap = 1 - part_outside(iterate, problem, outline);
  if (iterate->added->len == 0)
    return g_strdup_printf(_("The pair would use %s of the stone, but a corner of the slave lies "
                             "in the master: the next model holds it outside."),
                           yield.text);
  if (!(overlap >= LEAST_PART))
    return g_strdup_printf(
        _("At %s of the stone the two are all but apart, and the slave gains one more vertex."),
        yield.text);
  if (before && before->added->len > 0)
    return g_strdup_printf(_("That vertex pushes them back to %s of the stone. %s of the slave now "
                             "lies in the master, so it gains another."),
                           yield.text, dc_numeral_percent(overlap).text);
  return g_strdup_printf(_("The pair would use %s of the stone, but %s of the slave lies in the "
                           "master, so it gains a vertex between the crossings."),
                         yield.text, dc_numeral_percent(overlap).text);
}

static char *describe_pair_step(const DcIterate *iterate, const DcIterate *before,
                                const DcProblem *problem) {
  DcNumeral yield = yield_of(iterate->settled, iterate->relaxed, problem);
  if (iterate->actions & DC_ACTION_IMPROVED_FIT)
    return g_strdup_printf(
        _("Polished with both free to turn, this is the best pair so far: %s of the stone."),
        yield_of(iterate->settled, iterate->best, problem).text);
  if (iterate->actions & DC_ACTION_FINISHED)
    return g_strdup(_("No better pair is in sight, so this angle of the master is left behind."));
  if (iterate->actions & DC_ACTION_PARTED_PAIR)
    return describe_overlap(iterate, before, problem);
  if (iterate->actions & (DC_ACTION_HELD_VERTEX | DC_ACTION_ADDED_VERTEX | DC_ACTION_CLEARED_FLAW))
    return g_strdup(
        _("A diamond sticks out of the stone, so the next model holds that part inside."));
  if (iterate->actions & DC_ACTION_SPLIT_ANGLE)
    return g_strdup_printf(_("The two are apart, at %s of the stone. The objective overrates the "
                             "slave, so its range of angles is split."),
                           yield.text);
  return g_strdup_printf(_("The model’s pair would use %s of the stone."), yield.text);
}

static char *describe_pair(const DcRecording *recording, guint index) {
  const DcIterate *iterate = dc_recording_step(recording, index)->iterate;
  const DcIterate *before = index > 0 ? dc_recording_step(recording, index - 1)->iterate : NULL;
  gboolean first = !before || before->relaxed->len < 2 || before->actions & DC_ACTION_FINISHED;
  g_autofree char *step = describe_pair_step(iterate, first ? NULL : before, recording->problem);
  if (!first)
    return g_steal_pointer(&step);
  /* Translators: an angle, and then a whole sentence. */
  return g_strdup_printf(
      _("The master is fixed at %s. %s"),
      dc_numeral_angle(g_array_index(iterate->relaxed, DcDiamond, 0).pose.angle).text, step);
}

static char *describe_relaxed(const DcIterate *iterate, const DcRecording *recording) {
  if (iterate->actions & DC_ACTION_FINISHED)
    return describe_finish(iterate, &recording->options);
  if (iterate->relaxed->len == 0)
    return g_strdup(_("This model has no solution, so its range holds no better diamond."));
  DcNumeral scale = scale_of(iterate->relaxed), best = scale_of(iterate->best);
  return describe_remedy(iterate, recording->problem, scale.text,
                         iterate->actions & DC_ACTION_IMPROVED_FIT ? best.text : NULL);
}

static char *describe_progress(const DcIterate *iterate, const DcProblem *problem) {
  if (iterate->best->len > 1)
    return g_strdup_printf(_("Moved, turned and resized together, the diamonds now use %s of the "
                             "stone."),
                           yield_of(iterate->settled, iterate->best, problem).text);
  if (iterate->best->len == 0)
    return g_strdup_printf(_("The search has no fit yet, and has ruled out every scale above %s."),
                           dc_numeral(iterate->bound).text);
  return g_strdup_printf(_("The search has a fit of scale %s, and has ruled out every scale above "
                           "%s."),
                         scale_of(iterate->best).text, dc_numeral(iterate->bound).text);
}

static char *describe_stage(const DcIterate *iterate, const DcProblem *problem) {
  DcNumeral scale = scale_of(iterate->settled), yield = yield_of(iterate->settled, NULL, problem);
  if (iterate->settled->len <= 1)
    return g_strdup_printf(_("The first diamond, of scale %s, takes %s of the stone, and the rest "
                             "becomes a new stone."),
                           scale.text, yield.text);
  return g_strdup_printf(_("Diamond %u, of scale %s, is cut from what remains, and the yield rises "
                           "to %s."),
                         iterate->settled->len, scale.text, yield.text);
}

static char *describe_single_plan(const DcPlan *plan) {
  DcNumeral scale = scale_of(plan->diamonds), yield = dc_numeral_percent(dc_plan_yield(plan));
  double gap = dc_plan_gap(plan);
  if (!isfinite(gap))
    return g_strdup_printf(_("The best diamond found has scale %s and uses %s of the stone."),
                           scale.text, yield.text);
  if (plan->status == DC_STATUS_OPTIMAL)
    return g_strdup_printf(_("The diamond fits at scale %s, uses %s of the stone, and is proved "
                             "best within %s."),
                           scale.text, yield.text, dc_numeral_gap(gap).text);
  return g_strdup_printf(
      _("The best diamond found has scale %s and uses %s of the stone; the bound "
        "leaves room for %s more in scale."),
      scale.text, yield.text, dc_numeral_gap(gap).text);
}

static char *describe_plan(const DcPlan *plan) {
  guint n = plan->diamonds->len;
  if (n == 0)
    return g_strdup(plan->ending == DC_ENDING_FINISHED
                        ? _("No diamond fits in this stone.")
                        : _("The solve ended before a diamond that fits was found."));
  if (n == 1 && plan->problem->pinned->len == 0)
    return describe_single_plan(plan);
  DcNumeral yield = dc_numeral_percent(dc_plan_yield(plan));
  double greedy = plan->greedy ? dc_diamonds_value(plan->greedy, plan->problem) : 0;
  double gain = greedy > 0 ? dc_diamonds_value(plan->diamonds, plan->problem) / greedy - 1 : 0;
  if (gain < LEAST_PART)
    return g_strdup_printf(ngettext("The plan has %u diamond and uses %s of the stone.",
                                    "The plan has %u diamonds and uses %s of the stone.", n),
                           n, yield.text);
  return g_strdup_printf(
      ngettext(
          "The plan has %u diamond, uses %s of the stone, and gains %s over greedy placement.",
          "The plan has %u diamonds, uses %s of the stone, and gains %s over greedy placement.", n),
      n, yield.text, dc_numeral_percent(gain).text);
}

/* In carats, which say more of a solid gem than its scale does. */
static char *describe_solid(const DcStep *step, const DcRecording *recording) {
  const DcIterate *iterate = step->iterate;
  const DcProblem *problem = recording->problem;
  const GArray *gems = dc_iterate_diamonds(iterate);
  g_autofree char *weight = dc_measure_weight(gems, problem),
                  *bound = dc_measure_weight_bound(iterate->bound, problem);
  DcNumeral yield = yield_of(gems, NULL, problem);
  if (step->is_plan && gems->len == 1) {
    g_autofree char *verdict = dc_measure_verdict(recording->plan);
    return g_strdup_printf(_("The gem weighs %s, which is %s of the stone. %s."), weight,
                           yield.text, verdict);
  }
  if (step->is_plan)
    return describe_plan(recording->plan);
  if (iterate->kind == DC_ITERATE_STAGE)
    return g_strdup_printf(
        _("Gem %u is the best that what is left allows, and brings the weight to %s."), gems->len,
        weight);
  if (gems->len > 1)
    return g_strdup_printf(
        _("Moved together with their saw planes, the gems weigh %s: %s of the stone."), weight,
        yield.text);
  return gems->len == 0
             ? g_strdup_printf(
                   _("The search has no fit yet, and has ruled out every gem above %s."), bound)
             : g_strdup_printf(
                   _("The search has a gem of %s, and has ruled out every gem above %s."), weight,
                   bound);
}

char *dc_caption_sentence(const DcRecording *recording, guint index) {
  const DcStep *step = dc_recording_step(recording, index);
  if (recording->problem->rough)
    return describe_solid(step, recording);
  if (step->is_plan)
    return describe_plan(recording->plan);
  if (step->iterate->relaxed->len > 1)
    return describe_pair(recording, index);
  if (step->iterate->kind == DC_ITERATE_RELAXED)
    return describe_relaxed(step->iterate, recording);
  if (step->iterate->kind == DC_ITERATE_PROGRESS)
    return describe_progress(step->iterate, recording->problem);
  return describe_stage(step->iterate, recording->problem);
}

char *dc_caption_counter(const DcRecording *recording, guint index) {
  guint number = dc_recording_step(recording, index)->number;
  return g_strdup_printf(recording->plan ? _("Step %u of %u") : _("Step %u of %u so far"), number,
                         dc_recording_total(recording));
}

char *dc_caption_model(const DcStep *step) {
  const DcMilp *milp = step->iterate->milp;
  gboolean screened = (step->iterate->actions & DC_ACTION_SCREENED) != 0;
  if (!milp)
    return screened ? g_strdup(_("Screened by geometry, not solved by Cbc")) : NULL;
  guint n_columns = milp->columns->len, n_rows = milp->rows->len;
  g_autofree char *variables =
      g_strdup_printf(ngettext("%u variable (%u binary)", "%u variables (%u binary)", n_columns),
                      n_columns, milp->n_binaries);
  g_autofree char *constraints =
      g_strdup_printf(ngettext("%u constraint", "%u constraints", n_rows), n_rows);
  if (screened)
    /* Translators: the size of a mixed-integer model: its variables, and then its constraints */
    return g_strdup_printf(_("Screened by geometry, then Cbc: %s, %s"), variables, constraints);
  /* Translators: the size of a mixed-integer model: its variables, and then its constraints */
  return g_strdup_printf(_("Model: %s, %s"), variables, constraints);
}

const char *dc_caption_title(const DcRecording *recording) {
  const DcRules *rules = &recording->problem->rules;
  if (dc_recording_has_several(recording))
    return rules->placement == DC_PLACEMENT_GREEDY ? _("Greedy Placement")
                                                   : _("Simultaneous Placement");
  return recording->options.method == DC_METHOD_SEARCH ? _("Fast Search") : _("Vertex Addition");
}
