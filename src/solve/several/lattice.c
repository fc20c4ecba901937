#include "solve/several/lattice.h"

#include "solve/several/rows.h"
#include "solve/several/strips.h"

/* Rows run with the form's longest edges, across them, and in evenly spread directions. */
#define LONGEST_EDGES 6
#define EVEN_DIRECTIONS 16
/* Chains that stray less than this part of the size are taken as one wall. */
#define WALL_TOLERANCE 1e-3
#define LONGEST_WALLS 4
#define ALIKE 1e-7
#define GROWTH_STEPS 32
/* A band of up to so many rows may lie under another pattern; the tightest patterns are paired. */
#define MOST_BAND_ROWS 8
#define BAND_CHOICES 24

/* A pattern, with the no-fit polygon that it is made from. */
typedef struct {
  const DcNoFit *no_fit;
  DcPattern pattern;
  double area; /* for each body, when it was first solved */
} Choice;

struct DcLattice {
  const DcPacking *packing;
  guint form;
  const DcRun *run;
  guint64 *work;
  DcNoFit *no_fits[2]; /* without dents and with them; either may be NULL */
  GArray *choices;     /* Choice, the tightest first */
  GPtrArray *walls;    /* DcChord, the longest first */
};

/* One way of laying a pattern, which means the same at every size. */
typedef struct {
  guint choice;
  DcPoint floor, up; /* a point of a line that the first row rests on, and its normal */
  double lift;       /* in periods above that */
  gboolean squeezed;
  guint band_rows, above; /* if above 0: after so many rows, the choice `above` takes over */
} Try;

/* The rows of a try: the second has no size unless the first is a band. */
typedef struct {
  DcRows parts[2];
} Laying;

DcLattice *dc_lattice_new(const DcPacking *exact, guint form, const DcRun *run, guint64 *work) {
  DcLattice *self = g_new(DcLattice, 1);
  *self = (DcLattice){exact,
                      form,
                      run,
                      work,
                      .choices = g_array_new(FALSE, FALSE, sizeof(Choice)),
                      .walls = g_ptr_array_new()};
  for (int dents = 0; dents < 2 && !exact->problem->rules.saw; dents++)
    self->no_fits[dents] =
        dc_no_fit_new(&exact->forms[form], exact->covers->pdata[form], dents, work);
  return self;
}

void dc_lattice_free(DcLattice *self) {
  g_clear_pointer(&self->no_fits[0], dc_no_fit_free);
  g_clear_pointer(&self->no_fits[1], dc_no_fit_free);
  g_array_unref(self->choices);
  g_ptr_array_unref(self->walls);
  g_free(self);
}

static void add_walls(DcLattice *self, guint index, double tolerance) {
  DcChord *chord = &self->packing->remainder->chords[index];
  if (chord->group || chord->radius > tolerance) {
    add_walls(self, chord->child[0], tolerance);
    add_walls(self, chord->child[1], tolerance);
  } else {
    g_ptr_array_add(self->walls, chord);
  }
}

/* Of equal walls, the one at the top of the page comes first. */
static int longer_first(gconstpointer a, gconstpointer b) {
  const DcChord *first = *(DcChord *const *)a, *second = *(DcChord *const *)b;
  return dc_compare(second->half * (1 + ALIKE * second->normal.y),
                    first->half * (1 + ALIKE * first->normal.y));
}

static double gap_at(const DcLattice *self, double size) {
  return (self->packing->kerf - DC_LATTICE_TOUCH) / size;
}

static void add_choices(DcLattice *self, DcPoint row, double size) {
  for (int kind = 0; kind < 6 && !dc_run_is_over(self->run); kind++) {
    Choice choice = {self->no_fits[kind / 3],
                     .pattern = {row, kind % 3 == 1, kind % 3 == 2, .gap = gap_at(self, size)}};
    if (!choice.no_fit || (choice.pattern.paired && self->packing->angle_span < G_PI))
      continue;
    dc_pattern_solve(&choice.pattern, choice.no_fit, 1);
    choice.area = dc_pattern_area(&choice.pattern);
    /* Where the turn is free, symmetry makes many alike. */
    gboolean known = !(choice.area > 0);
    for (guint i = 0; i < self->choices->len && isinf(self->packing->angle_span); i++) {
      const Choice *other = &g_array_index(self->choices, Choice, i);
      known |= fabs(other->area - choice.area) < ALIKE &&
               fabs(other->pattern.pitch - choice.pattern.pitch) < ALIKE &&
               (other->pattern.slides || other->pattern.paired == choice.pattern.paired ||
                fabs(choice.pattern.low + choice.pattern.high) < ALIKE);
    }
    if (!known)
      g_array_append_val(self->choices, choice);
  }
}

typedef struct {
  double shortness;
  DcPoint normal;
} Edge;

static void list_choices(DcLattice *self, double size) {
  const DcPacking *packing = self->packing;
  const DcTile *hull = &packing->forms[self->form].hull;
  for (guint i = 0; i < EVEN_DIRECTIONS; i++) {
    guint step = i / 2 + i % 2 * EVEN_DIRECTIONS / 2;
    add_choices(self, dc_point_polar(1, G_PI * step / EVEN_DIRECTIONS), size);
  }
  g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(Edge));
  for (guint i = 0; i < hull->n; i++) {
    double length = dc_point_distance(hull->points[i], hull->points[(i + 1) % hull->n]);
    g_array_append_val(edges, ((Edge){-length, hull->normals[i]}));
  }
  DC_SORT_BY(edges, Edge, shortness);
  for (guint i = 0; i < MIN(edges->len, LONGEST_EDGES); i++) {
    add_choices(self, dc_point_perp(g_array_index(edges, Edge, i).normal), size);
    add_choices(self, g_array_index(edges, Edge, i).normal, size);
  }
  /* A form that cannot turn freely needs rows of its own to follow each wall. */
  for (guint i = 0; isfinite(packing->angle_span) && i < MIN(self->walls->len, LONGEST_WALLS);
       i++) {
    const DcChord *wall = self->walls->pdata[i];
    add_choices(
        self, dc_point_turn(wall->normal, dc_point_polar(1, -G_PI / 2 - packing->angle_min)), size);
  }
  DC_SORT_BY(self->choices, Choice, area);
}

/* Returns FALSE where the try makes no sense at this size. */
static gboolean make_rows(DcLattice *self, const Try *try, double size, DcRows *rows) {
  const DcPacking *packing = self->packing;
  Choice *choice = &g_array_index(self->choices, Choice, try->choice);
  /* A gap that is wider by less than the touch allowed does no harm. */
  if (fabs(choice->pattern.gap - gap_at(self, size)) * size > DC_LATTICE_TOUCH / 2) {
    choice->pattern.gap = gap_at(self, size);
    dc_pattern_solve(&choice->pattern, choice->no_fit, 1);
  }
  DcPoint turn = dc_point_unturn(try->up, dc_point_perp(choice->pattern.row));
  double angle = dc_packing_allow_angle(packing, atan2(turn.y, turn.x));
  if (choice->pattern.paired &&
      fabs(remainder(dc_packing_allow_angle(packing, angle + G_PI) - angle - G_PI, 2 * G_PI)) >
          1e-13)
    angle = packing->angle_min;
  *rows = (DcRows){choice->pattern,    .body = {.angle = angle, .size = size, .form = self->form},
                   .floor = -INFINITY, .ceiling = INFINITY,
                   .left = -INFINITY,  .right = INFINITY};
  DcPoint across = dc_point_perp(dc_rows_along(rows));
  double floor = dc_point_dot(try->floor, across) + packing->margin;
  double width = dc_ring_beyond(packing->hull->rings[0], across, floor + packing->margin);
  if (try->squeezed && !dc_pattern_squeeze(&rows->pattern, choice->no_fit, width / size))
    return FALSE;
  rows->level = floor + size * (try->lift * rows->pattern.period.y - rows->pattern.low);
  return TRUE;
}

/* Ends the first rows as a band, and rests the second on it. */
static gboolean stack_rows(DcLattice *self, const Try *try, double size, DcRows rows[2]) {
  if (!make_rows(self, &(Try){try->above, .floor = try->floor, .up = try->up}, size, &rows[1]) ||
      dc_point_distance(dc_rows_along(&rows[0]), dc_rows_along(&rows[1])) > 1e-13)
    return FALSE;
  const DcPattern *band = &rows[0].pattern;
  double width = size * dc_pattern_width(band, try->band_rows);
  double top_reach = band->paired && try->band_rows % 2 == 0 ? -band->low : band->high;
  rows[0].ceiling = rows[0].level + width + size * (band->low - top_reach) + DC_LATTICE_TOUCH;
  rows[1].level += width + size * gap_at(self, size);
  rows[1].floor = rows[1].level - DC_LATTICE_TOUCH;
  return TRUE;
}

static guint fill(const DcLattice *self, const Laying *laying, guint wanted, GArray *layout) {
  guint count = 0;
  for (int i = 0; i < 2 && laying->parts[i].body.size > 0 && count < wanted; i++)
    count += dc_rows_fill(&laying->parts[i], self->packing, self->walls, wanted - count, layout,
                          self->work);
  return count;
}

static guint count_bodies(DcLattice *self, const Try *try, double size, guint wanted,
                          Laying *laying) {
  *laying = (Laying){0};
  return make_rows(self, try, size, laying->parts) &&
                 (try->band_rows == 0 || stack_rows(self, try, size, laying->parts))
             ? fill(self, laying, wanted, NULL)
             : 0;
}

static Try rest_on(const DcLattice *self, guint choice, guint wall, gboolean squeezed) {
  const DcChord *chord = self->walls->pdata[wall];
  DcPoint floor = dc_point_add(chord->a, dc_point_scale(chord->normal, chord->radius));
  return (Try){choice, floor, chord->normal, .squeezed = squeezed};
}

/* Each pattern on each of the longest walls: all of a kind before the next, which is slower to try.
 * So they come without dents, then with them, and then the same squeezed. */
static Try plan_try(const DcLattice *self, guint index, guint n_walls) {
  guint place = index / n_walls % self->choices->len, choice = 0;
  for (int dents = 0; dents < 2; dents++)
    for (guint i = 0; i < self->choices->len; i++)
      if (g_array_index(self->choices, Choice, i).no_fit == self->no_fits[dents] && place-- == 0)
        choice = i;
  return rest_on(self, choice, index % n_walls, index >= n_walls * self->choices->len);
}

/* In a strip, some rows may do best standing and the rest lying. Finds the two patterns that would
 * hold most if the stone were as wide all along the wall. */
static Try plan_bands(DcLattice *self, guint wall, double size) {
  const DcChord *chord = self->walls->pdata[wall];
  const DcPacking *packing = self->packing;
  Try try = rest_on(self, 0, wall, FALSE);
  double width =
      dc_ring_beyond(packing->hull->rings[0], try.up,
                     dc_point_dot(try.floor, try.up) + 2 * packing->margin - 4 * DC_LATTICE_TOUCH) /
      size;
  double gap = gap_at(self, size),
         length = 2 * (chord->half - packing->margin) / size + gap + ALIKE, most = 0;
  guint n = MIN(self->choices->len, BAND_CHOICES);
  for (guint pair = 0; pair < n * n; pair++) {
    const DcPattern *band = &g_array_index(self->choices, Choice, pair / n).pattern;
    const DcPattern *above = &g_array_index(self->choices, Choice, pair % n).pattern;
    for (guint rows = 1; rows <= MOST_BAND_ROWS && band != above; rows++) {
      guint more = dc_pattern_count_rows(above, width - dc_pattern_width(band, rows) - gap);
      double count = rows * floor(length / band->pitch) + more * floor(length / above->pitch);
      if (more > 0 && count > most) {
        most = count;
        try = (Try){pair / n, try.floor, try.up, .band_rows = rows, .above = pair % n};
      }
    }
  }
  *self->work += 20 * (guint64)MOST_BAND_ROWS * n * n;
  return try;
}

/* Tight patterns and long walls more often. */
static Try pick_try(const DcLattice *self, GRand *rand) {
  guint choice = (guint)(pow(g_rand_double(rand), 3) * self->choices->len);
  guint wall = (guint)(pow(g_rand_double(rand), 2) * self->walls->len);
  Try try = rest_on(self, choice, wall, FALSE);
  double kind = g_rand_double(rand);
  if (kind > 0.5)
    try.lift = g_rand_double(rand);
  if (kind > 0.7)
    try.up = dc_point_polar(1, 2 * G_PI * g_rand_double(rand));
  return try;
}

/* Of lattices that hold as many, the one that is most nearly upright and has the fewest turned. */
static double untidiness(const Laying *laying) {
  const DcRows *rows = laying->parts;
  return fabs(remainder(rows->body.angle, 2 * G_PI)) +
         (rows->pattern.paired + 2 * (rows[1].body.size > 0)) * G_PI;
}

static guint lay_patterns(DcLattice *self, const DcLatticeRequest *request, GArray *layout) {
  if (self->choices->len == 0)
    list_choices(self, request->size);

  g_autoptr(GRand) own_rand = request->rand ? NULL : g_rand_new_with_seed(self->form);
  guint n_walls = MIN(self->walls->len, LONGEST_WALLS), most = 0;
  guint n_planned = request->rand ? 0 : 2 * n_walls * self->choices->len;
  guint64 start = *self->work;
  /* In the form's areas: the stone with a rim, which a pattern's cells seldom reach beyond. */
  double room = self->packing->problem->stone->area / pow(self->packing->unit * request->size, 2);
  for (guint i = 0; i < self->walls->len; i++)
    room += ((const DcChord *)self->walls->pdata[i])->half / request->size *
            (1 + 2 * gap_at(self, request->size));
  Try best_try = {0};
  Laying best = {0}, rows;
  for (guint i = 0, planned = 0; self->choices->len > 0; i++) {
    double spent = (double)(*self->work - start) / request->work;
    if ((i > 0 && (spent > 1 || dc_run_is_over(self->run))) ||
        (most == request->wanted && (planned == n_planned || untidiness(&best) < ALIKE)))
      break;
    /* Where the stone has no long edge, tries along its edges must leave time for others. */
    Try try = planned < n_planned && spent < 0.7
                  ? plan_try(self, planned, n_walls)
                  : pick_try(self, request->rand ? request->rand : own_rand);
    planned += planned < n_planned;
    if (most * g_array_index(self->choices, Choice, try.choice).area > room) {
      *self->work += 1000;
      continue;
    }
    guint count = count_bodies(self, &try, request->size, request->wanted, &rows);
    if (count > most ||
        (count == most && count > 0 && untidiness(&rows) < untidiness(&best) - ALIKE)) {
      most = count;
      best_try = try;
      best = rows;
    }
  }
  for (guint wall = 0; n_planned > 0 && wall < n_walls && most < request->wanted; wall++) {
    Try try = plan_bands(self, wall, request->size);
    guint count = count_bodies(self, &try, request->size, request->wanted, &rows);
    if (count > most) {
      most = count;
      best_try = try;
      best = rows;
    }
  }
  if (most < request->fewest)
    return most;
  double fails = request->max_size;
  for (int step = 0;
       step < GROWTH_STEPS && best.parts[0].body.size < fails && !dc_run_is_over(self->run);
       step++) {
    double size = step == 0 ? fails : sqrt(best.parts[0].body.size * fails);
    if (count_bodies(self, &best_try, size, most, &rows) == most)
      best = rows;
    else
      fails = size;
  }
  g_array_set_size(layout, self->packing->n_pinned);
  return fill(self, &best, most, layout);
}

guint dc_lattice_lay(DcLattice *self, const DcLatticeRequest *request, GArray *layout) {
  g_ptr_array_set_size(self->walls, 0);
  add_walls(self, self->packing->remainder->root, request->size * WALL_TOLERANCE);
  g_ptr_array_sort(self->walls, longer_first);
  *self->work += 100 * (guint64)self->walls->len;
  const DcProblem *problem = self->packing->problem;
  if (problem->rules.saw)
    return dc_strips_lay(self->packing, self->form, self->walls, request, self->run, layout,
                         self->work);
  DcLatticeRequest allowed = *request;
  allowed.wanted =
      MIN(request->wanted, dc_problem_allowance(problem, self->form / 2, problem->pinned));
  return allowed.wanted > 0 ? lay_patterns(self, &allowed, layout) : 0;
}
