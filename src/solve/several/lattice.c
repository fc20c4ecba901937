#include "solve/several/lattice.h"

#include "solve/packing/local.h"
#include "solve/packing/overlap.h"

#define N_DIRECTIONS 48
#define MAX_SIDES 128
/* Patterns whose cells are larger than the smallest by more than this factor are not tried. */
#define LOOSEST 1.2
#define HALVINGS 48
/* An edge whose normal has less than this along the rows runs with them. */
#define LEVEL 1e-9
#define MAX_SITES 200000

/* Bodies lie at i * along + j * across, and their partners `partner` from there; in the form's
 * own frame. Where an edge runs with the rows, they can slide: the partners by up to `play[0]`
 * times `along`, and the next row of bodies by `play[1]` times. */
typedef struct {
  DcPoint along, across, partner;
  double play[2];
} Pattern;

/* Points p with dot(normal, p) <= reach. */
typedef struct {
  DcPoint normal;
  double reach;
} Side;

typedef struct {
  DcBody body;
  double misfit; /* how deep it lies in a wall or a pinned diamond */
} Site;

typedef struct {
  DcMoves *moves;
  const DcPacking *exact;
  guint form;
  DcRing hull;
  double size;
  gboolean paired; /* partners are turned half round */
  GArray *sides;   /* of the room that a body needs */
  GArray *patterns;
  GArray *probe; /* the pinned bodies and one more */
  DcOverlap *overlap;
} Lattice;

/* Bodies that all face one way pack as the symmetric shape of the same widths does. */
static void measure_room(Lattice *lattice) {
  DcRing hull = lattice->hull;
  double rim = lattice->exact->kerf / 2;
  for (guint i = 0; i < hull.n; i += hull.n / MAX_SIDES + 1) {
    DcPoint normal = lattice->exact->forms[lattice->form].hull.normals[i],
            back = dc_point_scale(normal, -1);
    double ahead = lattice->size * dc_ring_beyond(hull, normal, 0);
    double half_width = (ahead + lattice->size * dc_ring_beyond(hull, back, 0)) / 2;
    Side sides[] = {{normal, rim + (lattice->paired ? ahead : half_width)},
                    {back, rim + half_width}};
    g_array_append_vals(lattice->sides, sides, lattice->paired ? 1 : 2);
  }
}

/* The length of the room's chord along `row` at a height; negative past its corners. */
static double chord(const Lattice *lattice, DcPoint row, double height, double *left) {
  double right = INFINITY;
  *left = -INFINITY;
  for (guint i = 0; i < lattice->sides->len; i++) {
    const Side *side = &g_array_index(lattice->sides, Side, i);
    DcPoint normal = dc_point_unturn(side->normal, row);
    if (normal.x > LEVEL)
      right = MIN(right, (side->reach - normal.y * height) / normal.x);
    else if (normal.x < -LEVEL)
      *left = MAX(*left, (side->reach - normal.y * height) / normal.x);
  }
  *lattice->moves->work += 3 * lattice->sides->len;
  return right - *left;
}

/* The left end of the furthest chord from `inner` towards `outer` that is `length` long. */
static DcPoint find_chord(const Lattice *lattice, DcPoint row, double inner, double outer,
                          double length, double *spare) {
  double left = 0;
  for (guint i = 0; i < HALVINGS; i++) {
    double middle = (inner + outer) / 2;
    *(chord(lattice, row, middle, &left) >= length ? &inner : &outer) = middle;
  }
  *spare = chord(lattice, row, inner, &left) / length - 1;
  return (DcPoint){left, inner};
}

/* A row's pitch is the longest chord along it. Partners touch at the ends of the two chords that
 * are half as long. */
static Pattern make_pattern(const Lattice *lattice, DcPoint row) {
  double top = 4 * (lattice->size + lattice->exact->kerf), bottom = -top, left = 0;
  for (guint i = 0; i < lattice->sides->len; i++) {
    const Side *side = &g_array_index(lattice->sides, Side, i);
    DcPoint normal = dc_point_unturn(side->normal, row);
    if (fabs(normal.x) <= LEVEL)
      *(normal.y > 0 ? &top : &bottom) = side->reach / normal.y;
  }
  double low = bottom, high = top;
  for (guint i = 0; i < HALVINGS; i++) {
    double a = low + (high - low) * 0.48, b = low + (high - low) * 0.52;
    if (chord(lattice, row, a, &left) < chord(lattice, row, b, &left))
      low = a;
    else
      high = b;
  }
  double pitch = chord(lattice, row, low, &left);
  Pattern pattern = {.along = dc_point_scale(row, pitch)};
  DcPoint lower = find_chord(lattice, row, low, bottom, pitch / 2, &pattern.play[0]);
  DcPoint upper = find_chord(lattice, row, low, top, pitch / 2, &pattern.play[1]);
  pattern.across = dc_point_turn(dc_point_scale(dc_point_sub(upper, lower), 2), row);
  pattern.partner = dc_point_turn(dc_point_scale(lower, 2), row);
  return pattern;
}

static double cell_area(const Pattern *pattern) {
  return dc_point_cross(pattern->along, pattern->across);
}

static int tighter_first(gconstpointer a, gconstpointer b) {
  return dc_compare(cell_area(a), cell_area(b));
}

/* Rows run with edges, across them, and in evenly spread directions. */
static void list_patterns(Lattice *lattice) {
  guint step = lattice->sides->len / N_DIRECTIONS + 1;
  for (guint i = 0; i < lattice->sides->len; i += step) {
    DcPoint normal = g_array_index(lattice->sides, Side, i).normal;
    Pattern two[] = {make_pattern(lattice, normal), make_pattern(lattice, dc_point_perp(normal))};
    g_array_append_vals(lattice->patterns, two, 2);
  }
  for (guint i = 0; i < N_DIRECTIONS / 2; i++) {
    Pattern pattern = make_pattern(lattice, dc_point_polar(1, 2 * G_PI * i / N_DIRECTIONS));
    g_array_append_val(lattice->patterns, pattern);
  }
  g_array_sort(lattice->patterns, tighter_first);
  const Pattern *patterns = (const Pattern *)lattice->patterns->data;
  guint kept = 1;
  while (kept < lattice->patterns->len &&
         cell_area(&patterns[kept]) < LOOSEST * cell_area(patterns))
    kept++;
  g_array_set_size(lattice->patterns, kept);
}

/* A pattern, tight ones more often, with its rows slid to an end, the middle, or anywhere. */
static Pattern pick_pattern(const Lattice *lattice) {
  GRand *rand = lattice->moves->rand;
  Pattern pattern = g_array_index(lattice->patterns, Pattern,
                                  (guint)(pow(g_rand_double(rand), 2) * lattice->patterns->len));
  int kind = g_rand_int_range(rand, 0, 5);
  double slide = kind < 4 ? (kind % 3) / 2.0 : g_rand_double(rand);
  double lower = slide * pattern.play[0], upper = slide * pattern.play[1];
  pattern.partner = dc_point_add(pattern.partner, dc_point_scale(pattern.along, lower));
  pattern.across = dc_point_add(pattern.across, dc_point_scale(pattern.along, upper - lower));
  return pattern;
}

/* How far along a wall's normal a body lies when it rests against that wall. */
static double resting_level(const Lattice *lattice, const DcWall *wall, DcPoint turn) {
  DcPoint outward = dc_point_unturn(wall->normals[1], turn);
  return dc_point_dot(wall->points[0], wall->normals[0]) + lattice->exact->margin +
         lattice->size * dc_ring_beyond(lattice->hull, outward, 0);
}

/* The first body of a lattice: mostly with its row along one wall, and resting against two. */
static DcBody pick_origin(const Lattice *lattice, const Pattern *pattern) {
  DcMoves *moves = lattice->moves;
  const DcPacking *packing = lattice->exact;
  const DcWall *floor = dc_moves_pick_wall(moves), *side = dc_moves_pick_wall(moves);
  DcPoint way = dc_point_unturn(dc_point_perp(floor->normals[g_rand_boolean(moves->rand)]),
                                dc_point_unit(pattern->along));
  double angle = dc_moves_chance(moves, 0.7) ? atan2(way.y, way.x) : dc_moves_pick_angle(moves);
  DcBody body = {.angle = dc_packing_allow_angle(packing, angle),
                 .size = lattice->size,
                 .form = lattice->form,
                 .place = dc_moves_pick_point(moves, packing->bounds)};
  if (dc_moves_chance(moves, 0.2))
    return body;
  DcPoint turn = dc_point_polar(1, body.angle), normal = floor->normals[0];
  double rise = resting_level(lattice, floor, turn) - dc_point_dot(body.place, normal);
  body.place = dc_point_add(body.place, dc_point_scale(normal, rise));
  double slant = dc_point_cross(normal, side->normals[0]);
  if (fabs(slant) > 0.2) {
    double run = resting_level(lattice, side, turn) - dc_point_dot(body.place, side->normals[0]);
    body.place = dc_point_add(body.place, dc_point_scale(dc_point_perp(normal), run / slant));
  }
  return body;
}

static void add_site(Lattice *lattice, DcBody body, GArray *sites) {
  const DcPacking *packing = lattice->exact;
  if (!dc_box_near(packing->bounds, (DcBox){body.place, body.place}, 0))
    return;
  *lattice->moves->work += 3 * (guint64)packing->lookup_work;
  double clear = dc_border_room(packing->border, body.place, NULL);
  if (clear <= 0)
    return;
  Site site = {body, 0};
  double reach = dc_body_radius(&body, packing) + packing->margin;
  if (clear < packing->margin + packing->forms[body.form].inradius * body.size / 2) {
    site.misfit = reach - clear;
  } else if (clear < reach || packing->n_pinned > 0) {
    *dc_layout_body(lattice->probe, packing->n_pinned) = body;
    dc_overlap_watch(lattice->overlap, packing, lattice->probe, 0);
    dc_overlap_measure(lattice->overlap, &site.misfit);
  }
  g_array_append_val(sites, site);
}

/* The sites of one lattice that lie in the stone, those that fit best first. */
static void list_sites(Lattice *lattice, GArray *sites) {
  Pattern pattern = pick_pattern(lattice);
  DcBody origin = pick_origin(lattice, &pattern);
  DcPoint turn = dc_point_polar(1, origin.angle);
  DcPoint along = dc_point_turn(pattern.along, turn), across = dc_point_turn(pattern.across, turn);
  DcBox bounds = lattice->exact->bounds;
  double reach = dc_point_distance(bounds.min, bounds.max) / 2, pitch = dc_point_length(along);
  double spacing = cell_area(&pattern) / pitch;
  g_array_set_size(sites, 0);
  for (guint partner = 0; partner < 2; partner++) {
    DcBody body = origin;
    DcPoint first =
        dc_point_add(origin.place, dc_point_turn(pattern.partner, dc_point_scale(turn, partner)));
    if (partner && lattice->paired)
      body.angle = dc_packing_allow_angle(lattice->exact, body.angle + G_PI);
    double height = dc_point_cross(along, first) / pitch;
    for (int j = (int)ceil((-reach - height) / spacing); height + j * spacing <= reach; j++) {
      DcPoint start = dc_point_add(first, dc_point_scale(across, j));
      double place = dc_point_dot(along, start) / pitch;
      for (int i = (int)ceil((-reach - place) / pitch); place + i * pitch <= reach; i++) {
        body.place = dc_point_add(start, dc_point_scale(along, i));
        add_site(lattice, body, sites);
      }
    }
  }
  DC_SORT_BY(sites, Site, misfit);
  *lattice->moves->work += 300 + 40 * sites->len;
}

/* Higher is better. Leaves only the sites to be used. */
static double judge_sites(GArray *sites, guint count, double size) {
  const Site *all = (const Site *)sites->data;
  double misfit = 0;
  if (count > 0) {
    if (sites->len < count)
      return -INFINITY;
    for (guint i = 0; i < count; i++)
      misfit += all[i].misfit * all[i].misfit;
    g_array_set_size(sites, count);
    return -misfit;
  }
  while (count < sites->len && all[count].misfit <= DC_TOUCHING)
    count++;
  misfit = count < sites->len ? all[count].misfit : size;
  g_array_set_size(sites, count);
  return count > 0 ? count + size / (size + misfit) : -INFINITY;
}

gboolean dc_lattice_lay(DcMoves *moves, const DcPacking *exact, GArray *layout, guint form,
                        double size, guint count, double effort) {
  g_autoptr(GArray) sides = g_array_new(FALSE, FALSE, sizeof(Side));
  g_autoptr(GArray) patterns = g_array_new(FALSE, FALSE, sizeof(Pattern));
  g_autoptr(GArray) probe = g_array_copy(layout);
  g_array_set_size(probe, exact->n_pinned + 1);
  g_autoptr(DcOverlap) overlap = dc_overlap_new(moves->work);
  gboolean paired = exact->angle_span >= G_PI && dc_moves_chance(moves, 0.9);
  Lattice lattice = {
      moves, exact,  form,  {exact->forms[form].hull.points, exact->forms[form].hull.n},
      size,  paired, sides, patterns,
      probe, overlap};
  measure_room(&lattice);
  list_patterns(&lattice);
  if (!(cell_area(&g_array_index(patterns, Pattern, 0)) * MAX_SITES > 2))
    return FALSE;

  g_autoptr(GArray) sites = g_array_new(FALSE, FALSE, sizeof(Site));
  double best = -INFINITY;
  for (guint64 end = *moves->work + (guint64)effort; *moves->work < end;) {
    list_sites(&lattice, sites);
    double score = judge_sites(sites, count, size);
    if (score <= best)
      continue;
    best = score;
    g_array_set_size(layout, exact->n_pinned);
    for (guint i = 0; i < sites->len; i++)
      g_array_append_val(layout, g_array_index(sites, Site, i).body);
  }
  return isfinite(best);
}
