/* Room only ever shrinks, so a bound on a region of the stone holds for all later stages, and its
 * best fit stays the best until a new diamond is in the way. Regions therefore wait in a queue, and
 * only the one at its head is solved, among the diamonds near it. */
#include "solve/several/sequence.h"

#include "solve/several/insertion.h"

/* A stage's proof ends after this much work; or, under a short time limit, after a share of it. */
#define STAGE_WORK 5e8
#define WORK_A_SECOND 5e8
#define MOST_SHARES 10
/* After the first stage, a closer gap would only choose among fits that are all but equal. */
#define LATER_GAP 1e-4
/* Where a proof was not finished, the region is taken to hold nothing larger than this many fits.
 */
#define UNPROVED_BOUND 1.5
/* A region with more diamonds near it is halved; less readily where they need room to slide. */
#define MOST_NEIGHBOURS 3
#define MOST_CAPPED_NEIGHBOURS 16
/* Scales below this part of a region's bound wait for their turn: where diamonds touch along an
 * edge, it takes long to prove that nothing tiny fits between them. */
#define POSTPONED 0.4
#define LEAST_POSTPONED 1e-4 /* of the largest diamond */
/* A region whose search came to no end and found nothing is halved, this many times over. */
#define MOST_FAILURES 3
#define WATCHED_STAGES 8
/* Among more diamonds than this, the largest that fits can hardly ever be sawn out. */
#define MOST_SAWN 40
/* For this long past the time limit, stages still get their quick try. Microseconds. */
#define GRACE 60000
/* Past this yield only rounding is left, which a solver is slow to prove empty. */
#define USED_UP (1 - 1e-8)

typedef struct {
  guint design;
  DcBox box;    /* where the centre of its cover lies */
  double bound; /* on the scale there */
  DcFit fit;
  guint failures; /* how often a search of it, or of what it was halved from, came to no end */
  guint known;    /* how many diamonds the fit keeps clear of */
  double value;   /* of the fit, give or take its gap; or with none, of the bound */
} Region;

typedef struct {
  DcPoint centre;
  double radius;
} Disc;

typedef struct {
  DcSequence *sequence;
  const DcPlacer *placer;
  GSequence *queue; /* Region, the most valuable first */
  GArray *discs;    /* Disc: round each diamond */
  guint total;
  gboolean unsawable; /* a fit was found that could not be sawn out */
} Queue;

DcSequence dc_sequence_start(const DcProblem *problem, const GArray *diamonds,
                             const double *bounds) {
  DcSequence sequence = {g_array_copy((GArray *)diamonds),
                         .scale_bounds = g_new(double, problem->designs->len)};
  for (guint i = 0; i < problem->designs->len; i++) {
    double by_area = sqrt(problem->stone->area / dc_problem_design(problem, i)->shape->area);
    sequence.scale_bounds[i] = bounds ? bounds[i] : by_area * (1 + 16 * DBL_EPSILON);
  }
  return sequence;
}

void dc_sequence_clear(DcSequence *sequence) {
  g_clear_pointer(&sequence->diamonds, g_array_unref);
  g_clear_pointer(&sequence->scale_bounds, g_free);
}

void dc_sequence_emit(const DcSequence *sequence, const DcPlacer *placer, guint n) {
  if (!placer->run->callback || placer->quiet)
    return;
  g_autoptr(DcIterate) iterate = dc_iterate_new(DC_ITERATE_STAGE);
  g_array_append_vals(iterate->settled, sequence->diamonds->data, n);
  const DcDiamond *last = &g_array_index(sequence->diamonds, DcDiamond, n - 1);
  iterate->bound = MAX(sequence->scale_bounds[last->design], last->pose.scale);
  dc_run_emit(placer->run, iterate);
}

/* Of equals, the first design and then the one nearest the top left. */
static int dearer_first(gconstpointer a, gconstpointer b, gpointer data) {
  const Region *first = a, *second = b;
  int order = dc_compare(second->value, first->value);
  order = order ? order : dc_compare(first->design, second->design);
  order = order ? order : dc_compare(first->box.min.y, second->box.min.y);
  return order ? order : dc_compare(first->box.min.x, second->box.min.x);
}

static double gap_now(const Queue *queue) {
  const DcOptions *options = &queue->placer->run->options;
  gboolean later = queue->sequence->diamonds->len > queue->placer->problem->pinned->len;
  return later && options->gap == 0 ? fmax(dc_options_gap(options), LATER_GAP)
                                    : dc_options_gap(options);
}

static void push(Queue *queue, Region region) {
  double scale = region.fit.found ? region.fit.pose.scale * (1 + gap_now(queue)) : region.bound;
  region.value =
      dc_diamond_value(&(DcDiamond){region.design, .pose.scale = scale}, queue->placer->problem);
  if (region.value > 0)
    g_sequence_insert_sorted(queue->queue, g_memdup2(&region, sizeof region), dearer_first, NULL);
}

static Region pop(Queue *queue) {
  GSequenceIter *head = g_sequence_get_begin_iter(queue->queue);
  Region region = *(const Region *)g_sequence_get(head);
  g_sequence_remove(head);
  return region;
}

/* Those that come within `reach` of a box. The caller frees the array. */
static GArray *find_neighbours(Queue *queue, DcBox box, double reach) {
  const GArray *diamonds = queue->sequence->diamonds;
  for (guint i = queue->discs->len; i < diamonds->len; i++) {
    const DcDiamond *diamond = &g_array_index(diamonds, DcDiamond, i);
    DcBox own = dc_problem_design(queue->placer->problem, diamond->design)->shape->bounds;
    Disc disc = {dc_pose_apply(&diamond->pose, dc_box_centre(own)),
                 dc_point_distance(own.min, own.max) / 2 * diamond->pose.scale};
    g_array_append_val(queue->discs, disc);
  }
  GArray *near = dc_diamond_array_new();
  for (guint i = 0; i < diamonds->len; i++) {
    const Disc *disc = &g_array_index(queue->discs, Disc, i);
    if (dc_box_near(box, (DcBox){disc->centre, disc->centre}, reach + disc->radius))
      g_array_append_vals(near, &g_array_index(diamonds, DcDiamond, i), 1);
  }
  return near;
}

static void halve(Queue *queue, Region region) {
  Region other = region;
  DcPoint middle = dc_box_centre(region.box);
  if (dc_box_width(region.box) > dc_box_height(region.box))
    region.box.max.x = other.box.min.x = middle.x;
  else
    region.box.max.y = other.box.min.y = middle.y;
  push(queue, region);
  push(queue, other);
}

static double stage_work(const Queue *queue) {
  const DcOptions *options = &queue->placer->run->options;
  guint wanted = queue->total - queue->placer->problem->pinned->len;
  double share = options->time_limit * WORK_A_SECOND / MIN(wanted, MOST_SHARES);
  return wanted == 1 ? INFINITY : fmin(STAGE_WORK * options->effort, share);
}

static void solve_region(Queue *queue, Region region) {
  const DcPlacer *placer = queue->placer;
  DcSequence *sequence = queue->sequence;
  guint n = sequence->diamonds->len, n_pinned = placer->problem->pinned->len;
  DcSubproblem subproblem = dc_subproblem_make(placer->problem, placer->prepared, region.design,
                                               sequence->diamonds, placer->run);
  g_autoptr(GArray) near = NULL;
  double postponed = 0;
  if (n > n_pinned)
    subproblem.bound = region.bound;
  subproblem.region = region.box;
  guint crowd = region.bound < subproblem.max_scale ? MOST_NEIGHBOURS : MOST_CAPPED_NEIGHBOURS;
  if (placer->hurried && (placer->quiet || n >= n_pinned + WATCHED_STAGES))
    subproblem.method = DC_METHOD_SEARCH;
  if (n > n_pinned + crowd && (!placer->watchable || subproblem.method == DC_METHOD_SEARCH)) {
    double reach =
        dc_prepared_cover(placer->prepared, region.design, FALSE, 0)->radius * region.bound +
        placer->problem->rules.kerf;
    near = find_neighbours(queue, region.box, reach);
    if (near->len > crowd && dc_box_size(region.box) > sqrt(crowd) * reach) {
      halve(queue, region);
      return;
    }
    subproblem.settled = near;
    subproblem.has_others = TRUE;
    subproblem.max_scale = CLAMP(region.bound, subproblem.min_scale, subproblem.max_scale);
    postponed =
        region.bound * POSTPONED >
                fmax(subproblem.min_scale, sequence->scale_bounds[region.design] * LEAST_POSTPONED)
            ? region.bound * POSTPONED
            : 0;
    subproblem.min_scale = fmax(subproblem.min_scale, postponed);
  }
  subproblem.quiet = placer->quiet || near;
  subproblem.gap = gap_now(queue);
  subproblem.tie = queue->total == n_pinned + 1 ? DC_TIE_MIDDLE : DC_TIE_CORNER;
  subproblem.max_work = stage_work(queue);
  region.fit = placer->solve(&subproblem, placer->run);
  if (!region.fit.found && !region.fit.closed && n == n_pinned && isfinite(subproblem.max_work) &&
      !dc_run_is_over(placer->run)) {
    subproblem.max_work = INFINITY;
    region.fit = placer->solve(&subproblem, placer->run);
  }
  if (postponed > 0 && region.fit.closed && !region.fit.found) {
    region.bound = postponed;
    push(queue, region);
    return;
  }
  region.bound = MIN(region.bound, region.fit.bound);
  sequence->interrupted |= !region.fit.closed && dc_run_is_over(placer->run);
  if (!region.fit.closed && !region.fit.found) {
    sequence->undecided = TRUE;
    if (n > n_pinned && region.failures++ < MOST_FAILURES)
      halve(queue, region);
  }
  if (n == n_pinned)
    sequence->scale_bounds[region.design] = region.bound;
  region.bound = fmin(region.bound, region.fit.pose.scale * UNPROVED_BOUND);
  region.known = n;
  if (region.fit.found)
    push(queue, region);
}

/* Returns whether the region's fit was still there to take. */
static gboolean take_fit(Queue *queue, const Region *region) {
  DcSequence *sequence = queue->sequence;
  const DcPrepared *prepared = queue->placer->prepared;
  DcDiamond diamond = {region->design, .pose = region->fit.pose};
  DcBox own = dc_problem_design(prepared->problem, diamond.design)->shape->bounds;
  DcPoint centre = dc_pose_apply(&diamond.pose, dc_box_centre(own));
  double reach = dc_box_size(own) * diamond.pose.scale + prepared->problem->rules.kerf;
  g_autoptr(GArray) near = find_neighbours(queue, (DcBox){centre, centre}, reach);
  g_array_append_val(near, diamond);
  if (near->len > 1 && !dc_verifier_check(prepared->verifier, near, near->len - 1, NULL))
    return FALSE;
  const DcProblem *problem = queue->placer->problem;
  g_array_append_val(sequence->diamonds, diamond);
  if (problem->rules.saw && !dc_diamonds_obey_rules(sequence->diamonds, problem, NULL)) {
    g_array_set_size(sequence->diamonds, sequence->diamonds->len - 1);
    queue->unsawable = TRUE;
    return FALSE;
  }
  if (sequence->diamonds->len == problem->pinned->len + 1) {
    sequence->z = region->fit.z;
    sequence->z_low = region->fit.z_low;
  }
  return TRUE;
}

static gboolean is_wanted(const Queue *queue, const Region *region) {
  return dc_problem_allowance(queue->placer->problem, region->design, queue->sequence->diamonds) >
         0;
}

static gboolean must_end(const DcRun *run) {
  return g_cancellable_is_cancelled(run->cancellable) ||
         g_get_monotonic_time() >= run->deadline + GRACE;
}

/* Once the run has ended, a fit that is waiting is better than none. */
static void take_any_fit(Queue *queue) {
  while (!g_sequence_is_empty(queue->queue)) {
    Region region = pop(queue);
    if (region.fit.found && is_wanted(queue, &region) && take_fit(queue, &region))
      return;
  }
}

void dc_sequence_extend(DcSequence *sequence, const DcPlacer *placer, guint until, guint total) {
  const DcProblem *problem = placer->problem;
  g_autoptr(GSequence) regions = g_sequence_new(g_free);
  g_autoptr(GArray) discs = g_array_new(FALSE, FALSE, sizeof(Disc));
  Queue queue = {sequence,
                 placer,
                 regions,
                 discs,
                 total,
                 .unsawable = problem->rules.saw &&
                              sequence->diamonds->len > problem->pinned->len + MOST_SAWN};
  for (guint i = 0; i < problem->designs->len; i++) {
    double largest =
        dc_problem_max_size(problem, i) / dc_design_size(dc_problem_design(problem, i));
    sequence->scale_bounds[i] = MIN(sequence->scale_bounds[i], largest);
    push(&queue, (Region){i, problem->stone->bounds, .bound = sequence->scale_bounds[i]});
  }
  GArray *diamonds = sequence->diamonds;
  double area = dc_diamonds_area(diamonds, problem);
  for (gboolean first = diamonds->len == problem->pinned->len;
       diamonds->len < until && area < USED_UP * problem->stone->area &&
       !g_sequence_is_empty(regions) && !queue.unsawable;
       first = FALSE) {
    if (!first && must_end(placer->run)) {
      sequence->interrupted = TRUE;
      take_any_fit(&queue);
      return;
    }
    Region region = pop(&queue);
    if (!is_wanted(&queue, &region))
      continue;
    if (!region.fit.found) {
      solve_region(&queue, region);
      continue;
    }
    if (take_fit(&queue, &region)) {
      area += dc_diamond_area(&g_array_index(diamonds, DcDiamond, diamonds->len - 1), problem);
      if (until == total)
        dc_sequence_emit(sequence, placer, diamonds->len);
    } else if (region.known == diamonds->len) {
      continue; /* nothing new is in its way, so another search would find the same */
    }
    region.fit.found = FALSE;
    push(&queue, region);
  }
  if (queue.unsawable && area < USED_UP * problem->stone->area) {
    DcPlacer inserter = *placer;
    inserter.quiet |= until < total;
    dc_insertion_extend(sequence, &inserter, until);
  }
}
