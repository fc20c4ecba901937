#include "solve/several/pattern.h"

#include "geometry/convex.h"
#include "geometry/overlay.h"

/* An outline is simplified, by ever larger parts of its size, until it has no more than these. */
#define MAX_VERTICES 160
#define MAX_PARTS 14
#define FIRST_TOLERANCE 1e-4
#define LAST_TOLERANCE 0.03
/* A form that fills more of its hull has no dents worth nesting in. */
#define NEARLY_CONVEX 0.97
#define SAMPLES 12
#define REFINEMENTS 48
/* With more regions, shifts at which copies just slip past each other are not looked for. */
#define FEW_REGIONS 16
/* Rows further apart than this many periods are taken to be clear, and the period made so. */
#define MAX_PERIODS 32
#define MAX_SQUEEZED_ROWS 24
#define SQUEEZE_STEPS 20
#define ROUNDING 1e-9

typedef struct {
  guint first, n; /* its limits */
  DcShape *parts[2];
} Region;

struct DcNoFit {
  DcRing hull;
  double error;     /* how far the outline may lie outside its parts */
  GPtrArray *parts; /* DcShape */
  GArray *limits;   /* DcLimit */
  GArray
      *regions[2]; /* Region: for a copy that faces the same way, and for one turned half round */
  guint64 *work;
};

static GPtrArray *take_apart(const DcShape *outline, double *error) {
  for (*error = 0; *error < LAST_TOLERANCE; *error = MAX(2 * *error, FIRST_TOLERANCE)) {
    g_autoptr(DcShape) simple =
        *error > 0 ? dc_shape_simplify(outline, *error) : dc_shape_ref(outline);
    g_autoptr(GPtrArray) parts =
        simple->n_points <= MAX_VERTICES ? dc_shape_convex_pieces(simple, NULL) : NULL;
    if (parts && parts->len > 0 && parts->len <= MAX_PARTS)
      return g_steal_pointer(&parts);
  }
  return NULL;
}

/* How far along a direction the second part's copy must move to be clear of the first. */
static double region_reach(const Region *region, int turned, DcPoint direction) {
  return dc_ring_beyond(region->parts[0]->rings[0], direction, 0) +
         dc_ring_beyond(region->parts[1]->rings[0], dc_point_scale(direction, turned ? 1 : -1), 0);
}

static void add_region(DcNoFit *self, int turned, DcShape *first, DcShape *second) {
  Region region = {self->limits->len, 0, {first, second}};
  for (int k = 0; k < (turned && first == second ? 1 : 2); k++)
    for (guint i = 0; i < region.parts[k]->n_points; i++, region.n++) {
      DcPoint inward = dc_ring_normal(region.parts[k]->rings[0], i);
      DcPoint normal = dc_point_scale(inward, k == 1 && !turned ? 1 : -1);
      g_array_append_val(self->limits, ((DcLimit){normal, region_reach(&region, turned, normal)}));
    }
  g_array_append_val(self->regions[turned], region);
  *self->work += 2 * (guint64)region.n * region.n;
}

DcNoFit *dc_no_fit_new(const DcForm *form, const DcCover *cover, gboolean dents, guint64 *work) {
  g_autoptr(DcShape) hull = dc_shape_new_outline(form->hull.points, form->hull.n);
  g_autoptr(DcShape) outline = dc_shape_place(cover->outline, &(DcPose){.scale = form->radius});
  double error = 0;
  GPtrArray *parts = !dents || outline->area < NEARLY_CONVEX * hull->area
                         ? take_apart(dents ? outline : hull, &error)
                         : NULL;
  if (!parts)
    return NULL;
  DcNoFit *self = g_new(DcNoFit, 1);
  *self = (DcNoFit){{form->hull.points, form->hull.n},
                    error,
                    parts,
                    g_array_new(FALSE, FALSE, sizeof(DcLimit)),
                    .work = work};
  for (int turned = 0; turned < 2; turned++) {
    self->regions[turned] = g_array_new(FALSE, FALSE, sizeof(Region));
    for (guint i = 0; i < parts->len * parts->len; i++)
      add_region(self, turned, parts->pdata[i / parts->len], parts->pdata[i % parts->len]);
  }
  return self;
}

void dc_no_fit_free(DcNoFit *self) {
  g_ptr_array_unref(self->parts);
  g_array_unref(self->limits);
  g_array_unref(self->regions[0]);
  g_array_unref(self->regions[1]);
  g_free(self);
}

/* The no-fit polygon as seen from one row, with the next to be dropped on it. */
typedef struct {
  const DcNoFit *no_fit;
  const GArray *regions;
  DcPoint row;
  double gap, pitch;
  double top;
  double spans[MAX_PARTS * MAX_PARTS][2]; /* of each region, along the row */
} View;

static void make_view(View *view, const DcNoFit *no_fit, int turned, DcPoint row, double gap) {
  view->no_fit = no_fit;
  view->regions = no_fit->regions[turned];
  view->row = row;
  view->gap = gap + 2 * no_fit->error;
  view->top = -INFINITY;
  for (guint i = 0; i < view->regions->len; i++) {
    const Region *region = &g_array_index(view->regions, Region, i);
    view->spans[i][0] = -region_reach(region, turned, dc_point_scale(row, -1)) - view->gap;
    view->spans[i][1] = region_reach(region, turned, row) + view->gap;
    view->top = fmax(view->top, region_reach(region, turned, dc_point_perp(row)) + view->gap);
  }
  *no_fit->work += 3 * (guint64)no_fit->limits->len;
}

/* Where a line leaves a region, or -INFINITY if it misses it. */
static double find_exit(const View *view, guint index, DcPoint from, DcPoint along) {
  const Region *region = &g_array_index(view->regions, Region, index);
  const DcLimit *limits = &g_array_index(view->no_fit->limits, DcLimit, region->first);
  double range[2] = {-INFINITY, INFINITY};
  for (guint i = 0; i < region->n; i++)
    dc_limit_clip(dc_point_dot(limits[i].normal, from) - limits[i].reach - view->gap,
                  dc_point_dot(limits[i].normal, along), range);
  *view->no_fit->work += 10 + 3 * region->n;
  return range[0] < range[1] ? range[1] : -INFINITY;
}

/* The height at which a row that is shifted this far comes to rest. */
static double drop(const View *view, double shift) {
  double height = -INFINITY;
  for (guint i = 0; i < view->regions->len; i++)
    for (int k = (int)ceil((view->spans[i][0] - shift) / view->pitch);
         shift + k * view->pitch < view->spans[i][1]; k++)
      height = fmax(height, find_exit(view, i, dc_point_scale(view->row, shift + k * view->pitch),
                                      dc_point_perp(view->row)));
  return MIN(height, view->top);
}

typedef struct {
  DcPattern *pattern;
  View same, turned, back; /* from a first row to a first; to a second; from a second to a first */
} Stack;

/* Raises the period until rows at `offset` and any number of periods from `first` on are clear. */
static double clear_rows(const View *view, DcPoint offset, int first, DcPoint period) {
  period.y = fmax(period.y, (view->top - offset.y) / MAX_PERIODS);
  for (int j = first; offset.y + j * period.y < view->top; j++)
    period.y = fmax(period.y, (drop(view, offset.x + j * period.x) - offset.y) / j);
  return period.y;
}

/* A second row need not sink below the first. */
static double second_height(const Stack *stack, double shift) {
  return fmax(drop(&stack->turned, shift), stack->pattern->low + stack->pattern->high);
}

static double period_height(const Stack *stack, double shift) {
  const DcPattern *pattern = stack->pattern;
  DcPoint period = {shift, 0};
  if (pattern->paired)
    period.y = clear_rows(&stack->back, dc_point_scale(pattern->second, -1), 1, period);
  period.y = clear_rows(&stack->same, (DcPoint){0, 0}, 1, period);
  return pattern->paired ? clear_rows(&stack->turned, pattern->second, 1, period) : period.y;
}

typedef double (*HeightFunc)(const Stack *stack, double shift);

static double try_shift(const Stack *stack, HeightFunc height, double shift, DcPoint *best) {
  double value = height(stack, shift);
  if (value < best->y - DBL_EPSILON)
    *best = (DcPoint){shift, value};
  return value;
}

/* The shift with the least height, and that height. `view` has the rows that meet, `from` apart. */
static DcPoint find_lowest(const Stack *stack, HeightFunc height, const View *view, double from) {
  DcPoint best = {0, INFINITY};
  double step = stack->pattern->pitch / SAMPLES;
  for (int i = 0; i < SAMPLES; i++)
    try_shift(stack, height, i * step, &best);
  for (guint i = 0; view->regions->len <= FEW_REGIONS && i < 2 * view->regions->len; i++)
    try_shift(stack, height, from + view->spans[i / 2][i % 2] + (i % 2 ? 1e-14 : -1e-14), &best);
  /* Golden sections round the best so far. */
  double a = best.x - step, b = best.x + step, x = b - (b - a) * 0.618033988749895;
  double at_x = try_shift(stack, height, x, &best);
  for (int i = 0; i < REFINEMENTS; i++) {
    double y = x + (b - x) * 0.381966011250105, at_y = try_shift(stack, height, y, &best);
    if (at_y < at_x) {
      a = x;
      x = y;
      at_x = at_y;
    } else {
      b = a;
      a = y;
    }
  }
  return best;
}

void dc_pattern_solve(DcPattern *pattern, const DcNoFit *no_fit, double stretch) {
  g_autofree Stack *stack = g_new0(Stack, 1);
  DcPoint row = pattern->row, across = dc_point_perp(row);
  stack->pattern = pattern;
  make_view(&stack->same, no_fit, 0, row, pattern->gap);
  pattern->pitch = 0;
  for (guint i = 0; i < stack->same.regions->len; i++) {
    double exit = find_exit(&stack->same, i, (DcPoint){0, 0}, row);
    pattern->pitch = fmax(pattern->pitch, stretch * fmin(exit, stack->same.spans[i][1]));
  }
  stack->same.pitch = stack->turned.pitch = stack->back.pitch = pattern->pitch;
  pattern->low = -dc_ring_beyond(no_fit->hull, dc_point_scale(across, -1), 0);
  pattern->high = dc_ring_beyond(no_fit->hull, across, 0);
  double top = pattern->high;
  if (pattern->paired) {
    make_view(&stack->turned, no_fit, 1, row, pattern->gap);
    make_view(&stack->back, no_fit, 1, dc_point_scale(row, -1), pattern->gap);
    pattern->second = find_lowest(stack, second_height, &stack->turned, 0);
    top = pattern->second.y - pattern->low;
  }
  pattern->period = pattern->aligned ? (DcPoint){0, period_height(stack, 0)}
                                     : find_lowest(stack, period_height,
                                                   pattern->paired ? &stack->back : &stack->same,
                                                   pattern->second.x);
  double band = top - pattern->low + pattern->gap;
  pattern->slides = pattern->period.y > band - ROUNDING;
  pattern->period.y = pattern->slides ? band : pattern->period.y;
}

guint dc_pattern_count_rows(const DcPattern *pattern, double width) {
  double spare = width - (pattern->high - pattern->low), count = 0;
  for (int second = 0; second <= pattern->paired; second++) {
    count += fmax(0, floor(spare / pattern->period.y) + 1);
    spare -= pattern->second.y - pattern->low - pattern->high;
  }
  return (guint)fmin(count, G_MAXINT);
}

gboolean dc_pattern_squeeze(DcPattern *pattern, const DcNoFit *no_fit, double width) {
  guint rows = dc_pattern_count_rows(pattern, width);
  if (rows == 0 || rows > MAX_SQUEEZED_ROWS || pattern->slides || pattern->aligned)
    return FALSE;
  /* Stretching any further would lose more than the row gains. */
  double fails = 1, fits = (rows + 1.0) / rows;
  DcPattern trial = *pattern;
  for (int step = 0; step <= SQUEEZE_STEPS; step++) {
    double stretch = step == 0 ? fits : (fails + fits) / 2;
    dc_pattern_solve(&trial, no_fit, stretch);
    gboolean more = dc_pattern_count_rows(&trial, width) > rows;
    if (step == 0 && !more)
      return FALSE;
    *(more ? &fits : &fails) = stretch;
    *pattern = more ? trial : *pattern;
  }
  return TRUE;
}
