/* For one direction, dynamic programming across the stone chooses where each strip lies, and which
 * form it holds at what tilt. Strips that pass a pinned diamond leave it a box, to be sawn out
 * first. */
#include "solve/several/strips.h"

#include "geometry/parting.h"
#include "solve/several/rows.h"

#define LONGEST_EDGES 3
#define TILTS 12
#define LONGEST_WALLS 6
/* Levels lie this close, as a part of the narrowest strip; but there are at most so many. */
#define LEVEL_STEP 0.125
#define MOST_LEVELS 4000
#define GROWTH_STEPS 28
#define ALIKE 1e-9
/* A period that leaves one row in any stone. */
#define BEYOND 4

/* What a strip may hold. */
typedef struct {
  DcRows rows;
  double width, reach; /* of the strip; and of a body along it, either way */
  double value;        /* of a body */
} Kind;

typedef struct {
  DcRows rows;
  DcBox avoided; /* from min.x to max.x, where that is not empty */
  guint count;
  int before; /* the strip below, or -1 */
} Strip;

/* The best that lies below a level. */
typedef struct {
  double level, value;
  guint count;
  int last; /* a strip, or -1 */
} Stack;

typedef struct {
  const DcPacking *packing;
  guint form;
  const GPtrArray *walls;
  const DcLatticeRequest *request;
  guint64 *work;
  GArray *kinds, *boxes, *strips;
} Layer;

/* A line for the strips to run along, and to rest on if they will. */
typedef struct {
  DcPoint floor, up;
  double tilt; /* of the first of the evenly spread tilts */
} Try;

static double support(const DcTile *hull, DcPoint direction, guint *vertex) {
  *vertex = dc_ring_climb((DcRing){hull->points, hull->n}, direction, *vertex);
  return dc_point_dot(hull->points[*vertex], direction);
}

/* Finds the least pitch of a row, and of one with every other body turned half round. Every body
 * then spans its strip, so a line that parts two neighbours parts the row. */
static void solve_row(DcPattern *pattern, const DcTile *hull, gboolean may_pair) {
  guint vertex = 0;
  DcPoint up = dc_point_perp(pattern->row);
  pattern->high = support(hull, up, &vertex);
  pattern->low = -support(hull, dc_point_scale(up, -1), &vertex);
  double rise = pattern->low + pattern->high, single = INFINITY, steps[2] = {INFINITY, INFINITY};
  for (guint i = 0; i < hull->n + 2; i++) {
    DcPoint own =
        i < hull->n ? hull->normals[i] : dc_point_scale(pattern->row, i == hull->n ? 1 : -1);
    DcPoint normal = dc_point_unturn(own, pattern->row);
    double front = i < hull->n ? dc_point_dot(own, hull->points[i]) : support(hull, own, &vertex);
    if (fabs(normal.x) < 1e-6)
      continue;
    single = fmin(single, (front + support(hull, dc_point_scale(own, -1), &vertex) + pattern->gap) /
                              fabs(normal.x));
    steps[normal.x < 0] =
        fmin(steps[normal.x < 0], (2 * front + pattern->gap - normal.y * rise) / fabs(normal.x));
  }
  pattern->paired = may_pair && steps[0] + steps[1] < 2 * single * (1 - 1e-6);
  pattern->pitch = pattern->paired ? steps[0] + steps[1] : single;
  pattern->second = pattern->paired ? (DcPoint){steps[0], rise} : (DcPoint){0, 0};
}

static double length_each(const Kind *kind) {
  return kind->rows.pattern.pitch * kind->rows.body.size / (kind->rows.pattern.paired ? 2 : 1);
}

/* `row` is the direction, in the form's frame, that is to run along the strip. */
static void add_kind(Layer *self, guint form, double size, DcPoint along, DcPoint row) {
  const DcPacking *packing = self->packing;
  DcPoint turn = dc_point_unturn(along, row);
  double angle = dc_packing_allow_angle(packing, atan2(turn.y, turn.x));
  DcPattern pattern = {dc_point_unturn(along, dc_point_polar(1, angle)),
                       .gap = (packing->kerf - DC_LATTICE_TOUCH) / size,
                       .period = {0, BEYOND / size}, .slides = TRUE};
  const DcTile *hull = &packing->forms[form].hull;
  solve_row(&pattern, hull,
            fabs(remainder(dc_packing_allow_angle(packing, angle + G_PI) - angle - G_PI,
                           2 * G_PI)) < 1e-13);
  DcBody body = {.angle = angle, .size = size, .form = form};
  guint vertex = 0;
  double ahead = support(hull, pattern.row, &vertex);
  Kind kind = {{pattern, body, 0, -INFINITY, INFINITY, -INFINITY, INFINITY},
               size * (pattern.high - pattern.low),
               size * fmax(ahead, support(hull, dc_point_scale(pattern.row, -1), &vertex)),
               dc_body_value(&body, packing)};
  *self->work += 30 * (guint64)hull->n;
  /* The polygon of a round is a little wider in some directions. */
  for (guint i = 0; i < self->kinds->len; i++) {
    const Kind *other = &g_array_index(self->kinds, Kind, i);
    if (other->rows.body.form == form && other->width < kind.width * (1 + ALIKE) &&
        length_each(other) < length_each(&kind) * (1 + 2e-3))
      return;
  }
  g_array_append_val(self->kinds, kind);
}

static void add_kinds(Layer *self, guint form, double size, const Try *try) {
  const DcTile *hull = &self->packing->forms[form].hull;
  DcPoint along = dc_point_scale(dc_point_perp(try->up), -1);
  add_kind(self, form, size, along, (DcPoint){1, 0});
  add_kind(self, form, size, along, (DcPoint){0, 1});
  double above = INFINITY;
  for (guint k = 0; k < LONGEST_EDGES; k++) {
    guint edge = 0;
    double longest = 0;
    for (guint i = 0; i < hull->n; i++) {
      double length = dc_point_distance(hull->points[i], hull->points[(i + 1) % hull->n]);
      if (length > longest && length < above * (1 - ALIKE)) {
        longest = length;
        edge = i;
      }
    }
    above = longest;
    if (longest > hull->radius / 4)
      add_kind(self, form, size, along, dc_point_perp(hull->normals[edge]));
  }
  for (guint i = 0; i < TILTS / 2; i++)
    add_kind(self, form, size, along, dc_point_polar(1, try->tilt + 2 * G_PI * i / TILTS));
}

static void list_kinds(Layer *self, const Try *try, double size) {
  const DcProblem *problem = self->packing->problem;
  g_array_set_size(self->kinds, 0);
  add_kinds(self, self->form, size, try);
  for (guint i = 0; self->request->mixed && i < problem->designs->len; i++)
    if (i != self->form / 2 && dc_problem_design(problem, i)->size > 0)
      add_kinds(self, 2 * i, self->packing->forms[2 * i].min_size, try);
}

/* Boxes round the pinned diamonds, along and across the strips, and with the kerf. No strip of this
 * width meets two. */
static void list_boxes(Layer *self, const GArray *layout, DcPoint along, double width) {
  const DcPacking *packing = self->packing;
  g_array_set_size(self->boxes, 0);
  for (guint i = 0; i < packing->n_pinned; i++) {
    const DcBody *body = dc_layout_body(layout, i);
    const DcTile *hull = &packing->forms[body->form].hull;
    DcPoint stretch = dc_point_polar(body->size, body->angle);
    DcBox box = DC_BOX_EMPTY;
    for (guint j = 0; j < hull->n; j++)
      box = dc_box_add(
          box, dc_point_unturn(dc_point_add(body->place, dc_point_turn(hull->points[j], stretch)),
                               along));
    box = dc_box_grow(box, packing->kerf);
    g_array_append_val(self->boxes, box);
    *self->work += 200 + 5 * (guint64)hull->n;
  }
  DC_SORT_BY(self->boxes, DcBox, min.y);
  DcBox *boxes = (DcBox *)self->boxes->data;
  guint kept = 0;
  for (guint i = 0; i < self->boxes->len; i++)
    if (kept > 0 && boxes[i].min.y < boxes[kept - 1].max.y + width)
      boxes[kept - 1] = dc_box_add(dc_box_add(boxes[kept - 1], boxes[i].min), boxes[i].max);
    else
      boxes[kept++] = boxes[i];
  g_array_set_size(self->boxes, kept);
}

static guint fill(const Layer *self, const Strip *strip, guint wanted, GArray *layout) {
  DcRows rows = strip->rows;
  guint count = 0;
  if (strip->avoided.min.x < strip->avoided.max.x) {
    rows.right = strip->avoided.min.x;
    count = dc_rows_fill(&rows, self->packing, self->walls, wanted, layout, self->work);
    rows.left = strip->avoided.max.x;
    rows.right = INFINITY;
  }
  return count +
         dc_rows_fill(&rows, self->packing, self->walls, wanted - count, layout, self->work);
}

static const Strip *strip_at(const Layer *self, int index) {
  return &g_array_index(self->strips, Strip, index);
}

static guint allowance(const Layer *self, const Stack *stack, guint design) {
  const DcProblem *problem = self->packing->problem;
  guint left = dc_problem_allowance(problem, design, problem->pinned);
  for (int i = stack->last; i >= 0 && left <= DC_MAX_COUNT; i = strip_at(self, i)->before)
    left -= strip_at(self, i)->rows.body.form / 2 == design ? strip_at(self, i)->count : 0;
  return MIN(left, self->request->wanted - stack->count);
}

/* Fewer bodies take fewer cuts. */
static gboolean is_better(const Stack *a, const Stack *b) {
  if (fabs(a->value - b->value) > ALIKE * a->value)
    return a->value > b->value;
  return a->count != b->count ? a->count < b->count : a->level < b->level - DC_LATTICE_TOUCH;
}

/* Lays a strip on a stack, and keeps the result in `rival` if it is better. */
static void pile(Layer *self, const Stack *stack, const Kind *kind, Stack *rival) {
  Strip strip = {kind->rows, DC_BOX_EMPTY, .before = stack->last};
  strip.rows.level = stack->level - kind->rows.body.size * kind->rows.pattern.low;
  for (guint i = 0; i < self->boxes->len; i++) {
    DcBox box = g_array_index(self->boxes, DcBox, i);
    if (stack->level < box.max.y - DC_LATTICE_TOUCH &&
        stack->level + kind->width > box.min.y + DC_LATTICE_TOUCH)
      strip.avoided = (DcBox){{box.min.x - kind->reach + DC_LATTICE_TOUCH, 0},
                              {box.max.x + kind->reach - DC_LATTICE_TOUCH, 0}};
  }
  guint wanted = allowance(self, stack, kind->rows.body.form / 2);
  strip.count = wanted > 0 ? fill(self, &strip, wanted, NULL) : 0;
  Stack next = {stack->level + kind->width + self->packing->kerf - DC_LATTICE_TOUCH,
                stack->value + strip.count * kind->value, stack->count + strip.count,
                (int)self->strips->len};
  if (strip.count > 0 && is_better(&next, rival)) {
    *rival = next;
    g_array_append_val(self->strips, strip);
  }
}

static Stack stack_up(Layer *self, const Try *try, double size, const GArray *layout) {
  const DcPacking *packing = self->packing;
  list_kinds(self, try, size);
  double narrowest = INFINITY, widest = 0;
  for (guint k = 0; k < self->kinds->len; k++) {
    narrowest = fmin(narrowest, g_array_index(self->kinds, Kind, k).width);
    widest = fmax(widest, g_array_index(self->kinds, Kind, k).width);
  }
  list_boxes(self, layout, dc_point_scale(dc_point_perp(try->up), -1), widest + packing->kerf);
  g_array_set_size(self->strips, 0);
  DcRing stone = packing->hull->rings[0];
  double low = packing->margin - dc_ring_beyond(stone, dc_point_scale(try->up, -1), 0);
  double high = dc_ring_beyond(stone, try->up, packing->margin) + DC_MAX_COUNT * DBL_EPSILON;
  double step = fmax(LEVEL_STEP * (narrowest + packing->kerf), (high - low) / MOST_LEVELS);
  double floor = dc_point_dot(try->floor, try->up) + packing->margin;
  double start = floor - step * ceil((floor - low) / step - ALIKE);
  guint n = (guint)fmax(0, (high - start) / step) + 1;
  g_autofree Stack *stacks = g_new(Stack, n + 1);
  for (guint i = 0; i <= n; i++)
    stacks[i] = (Stack){start + i * step, .last = -1};
  for (guint i = 0; i < n; i++) {
    for (guint k = 0; k < self->kinds->len; k++) {
      const Kind *kind = &g_array_index(self->kinds, Kind, k);
      double top = stacks[i].level + kind->width;
      if (top <= high + DC_LATTICE_TOUCH)
        pile(self, &stacks[i], kind,
             &stacks[(guint)CLAMP((top + packing->kerf - start) / step + ALIKE, i + 1, n)]);
    }
    Stack raised = stacks[i];
    raised.level = fmax(raised.level, start + (i + 1) * step);
    if (is_better(&raised, &stacks[i + 1]))
      stacks[i + 1] = raised;
  }
  return stacks[n];
}

static void lay(const Layer *self, const Stack *stack, GArray *layout) {
  g_array_set_size(layout, self->packing->n_pinned);
  for (int i = stack->last; i >= 0; i = strip_at(self, i)->before)
    fill(self, strip_at(self, i), strip_at(self, i)->count, layout);
}

static Try rest_on(const DcChord *wall) {
  return (Try){dc_point_add(wall->a, dc_point_scale(wall->normal, wall->radius)), wall->normal, 0};
}

/* Along the longest walls, then along others and in any direction by turns. */
static Try pick_try(const Layer *self, guint index, GRand *rand) {
  if (!self->request->rand && index < MIN(LONGEST_WALLS, self->walls->len))
    return rest_on(self->walls->pdata[index]);
  Try try = rest_on(self->walls->pdata[(guint)(pow(g_rand_double(rand), 2) * self->walls->len)]);
  if (g_rand_boolean(rand))
    try.up = dc_point_polar(1, 2 * G_PI * g_rand_double(rand));
  try.tilt = g_rand_double(rand) * 2 * G_PI / TILTS;
  return try;
}

guint dc_strips_lay(const DcPacking *exact, guint form, const GPtrArray *walls,
                    const DcLatticeRequest *request, const DcRun *run, GArray *layout,
                    guint64 *work) {
  g_autoptr(GArray) kinds = g_array_new(FALSE, FALSE, sizeof(Kind));
  g_autoptr(GArray) boxes = g_array_new(FALSE, FALSE, sizeof(DcBox));
  g_autoptr(GArray) strips = g_array_new(FALSE, FALSE, sizeof(Strip));
  g_autoptr(GArray) laid = g_array_copy(layout);
  g_autoptr(GRand) own_rand = request->rand ? NULL : g_rand_new_with_seed(form);
  Layer self = {exact, form, walls, request, work, kinds, boxes, strips};
  Stack best = {.level = -INFINITY};
  Try best_try = {0};
  guint64 start = *work;
  for (guint i = 0; i == 0 || ((double)(*work - start) < request->work && !dc_run_is_over(run) &&
                               (best.count < request->wanted || request->mixed));
       i++) {
    Try try = pick_try(&self, i, request->rand ? request->rand : own_rand);
    Stack stack = stack_up(&self, &try, request->size, layout);
    if (stack.count > 0 && is_better(&stack, &best)) {
      best = (Stack){-INFINITY, stack.value, stack.count, -1};
      best_try = try;
      lay(&self, &stack, laid);
    }
  }
  if (best.count < MAX(request->fewest, 1))
    return best.count;
  double fits = request->size, fails = request->max_size;
  for (int step = 0; step < GROWTH_STEPS && fits < fails && !dc_run_is_over(run); step++) {
    double size = step == 0 ? fails : sqrt(fits * fails);
    Stack stack = stack_up(&self, &best_try, size, layout);
    *(stack.count >= best.count ? &fits : &fails) = size;
    if (stack.count >= best.count)
      lay(&self, &stack, laid);
  }
  dc_layout_assign(layout, laid);
  return layout->len - exact->n_pinned;
}
