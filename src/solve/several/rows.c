#include "solve/several/rows.h"

/* No more are needed for the most diamonds that a plan may have. */
#define MAX_PERIODS (2 * DC_MAX_COUNT)

/* A part of a row, in the stone's units along the rows. Rows are numbered two to a period. */
typedef struct {
  guint row;
  double from, to;
} Stretch;

typedef struct {
  const DcRows *rows;
  const DcPacking *packing;
  DcPoint along;
  double first_period; /* counted from the rows' level */
  guint n_periods;
  GArray *blocked, *free; /* Stretch */
  guint64 *work;
} Scan;

/* Where a row starts: along the rows, and across them. */
static DcPoint row_start(const Scan *scan, guint row) {
  const DcPattern *pattern = &scan->rows->pattern;
  guint period = row / 2;
  DcPoint start = {pattern->period.x * period, pattern->period.y * (scan->first_period + period)};
  start =
      dc_point_scale(row % 2 ? dc_point_add(start, pattern->second) : start, scan->rows->body.size);
  return (DcPoint){start.x, start.y + scan->rows->level};
}

/* `hull` is the body's, in the rows' frame and turned half round: with a wall it makes the region
 * that the body's centre must stay out of. `limits` has its edges, and room for as many again. */
static void block(Scan *scan, const DcChord *wall, int second, DcRing hull, DcBox box,
                  DcLimit *limits) {
  DcPoint a = dc_point_unturn(wall->a, scan->along), b = dc_point_unturn(wall->b, scan->along);
  double gap = wall->clearance + wall->radius - DC_LATTICE_TOUCH;
  double step = scan->rows->pattern.period.y * scan->rows->body.size;
  double base = row_start(scan, second).y;
  double first = fmax(0, ceil((MIN(a.y, b.y) + box.min.y - gap - base) / step));
  double last = fmin(scan->n_periods - 1, floor((MAX(a.y, b.y) + box.max.y + gap - base) / step));
  if (first > last)
    return;
  DcLimit *own = limits + hull.n;
  DcPoint normal = dc_point_unturn(wall->normal, scan->along), back = dc_point_scale(normal, -1);
  memcpy(own, limits, hull.n * sizeof *own);
  own[hull.n] = (DcLimit){normal, dc_ring_beyond(hull, normal, 0)};
  own[hull.n + 1] = (DcLimit){back, dc_ring_beyond(hull, back, 0)};
  for (guint i = 0; i < hull.n + 2; i++)
    own[i].reach += gap + MAX(dc_point_dot(own[i].normal, a), dc_point_dot(own[i].normal, b));
  for (guint period = (guint)first; period <= (guint)last; period++) {
    double y = row_start(scan, 2 * period + second).y, range[2] = {-INFINITY, INFINITY};
    for (guint i = 0; i < hull.n + 2; i++)
      dc_limit_clip(own[i].normal.y * y - own[i].reach, own[i].normal.x, range);
    if (range[0] < range[1])
      g_array_append_val(scan->blocked, ((Stretch){2 * period + second, range[0], range[1]}));
  }
  *scan->work += (guint64)((last - first + 3) * (60 + 2.5 * hull.n));
}

static void block_all(Scan *scan, const GPtrArray *walls, int second) {
  const DcRows *rows = scan->rows;
  const DcTile *tile = &scan->packing->forms[rows->body.form].hull;
  g_autofree DcPoint *points = g_new(DcPoint, tile->n);
  g_autofree DcLimit *limits = g_new(DcLimit, 2 * tile->n + 2);
  DcPoint turn = dc_point_scale(rows->pattern.row, second ? 1 : -1);
  for (guint i = 0; i < tile->n; i++) {
    points[i] = dc_point_scale(dc_point_unturn(tile->points[i], turn), rows->body.size);
    limits[i].normal = dc_point_unturn(tile->normals[i], turn);
    limits[i].reach = dc_point_dot(limits[i].normal, points[i]);
  }
  DcRing hull = {points, tile->n};
  DcBox box = dc_ring_bounds(hull);
  for (guint i = 0; i < walls->len; i++)
    block(scan, walls->pdata[i], second, hull, box, limits);
  *scan->work += 30 * (guint64)walls->len;
}

static int in_order(gconstpointer a, gconstpointer b) {
  const Stretch *first = a, *second = b;
  return first->row != second->row ? dc_compare(first->row, second->row)
                                   : dc_compare(first->from, second->from);
}

/* Lists the stretches between walls that lie in the stone, in pitches from their rows' starts. */
static void find_free(Scan *scan) {
  g_array_sort(scan->blocked, in_order);
  double pitch = scan->rows->pattern.pitch * scan->rows->body.size, done = 0;
  for (guint i = 0; i < scan->blocked->len; i++) {
    const Stretch *next = &g_array_index(scan->blocked, Stretch, i);
    gboolean same_row = i > 0 && next[-1].row == next->row;
    DcPoint start = row_start(scan, next->row), middle = {(done + next->from) / 2, start.y};
    double from = MAX(done, scan->rows->left), to = MIN(next->from, scan->rows->right);
    if (same_row && from <= to && start.y > scan->rows->floor && start.y < scan->rows->ceiling &&
        dc_border_contains(scan->packing->remainder, dc_point_turn(middle, scan->along)))
      g_array_append_val(scan->free,
                         ((Stretch){next->row, (from - start.x) / pitch, (to - start.x) / pitch}));
    done = same_row ? MAX(done, next->to) : next->to;
  }
  *scan->work +=
      100 * (guint64)scan->blocked->len + 2 * (guint64)scan->free->len * scan->packing->lookup_work;
}

typedef struct {
  double phase;
  int change;
} Event;

/* Each stretch holds one more body over some range of phases. Returns the start of the range that
 * most of them share, so that what is spare lies together at the rows' ends. */
static double choose_phase(const Stretch *stretches, guint n, GArray *events) {
  g_array_set_size(events, 0);
  for (int change = 1; change >= -1; change -= 2)
    for (guint i = 0; i < 2 * n; i++) {
      const Stretch *stretch = &stretches[i / 2];
      double phase = stretch->from - floor(stretch->from) + i % 2;
      phase += change < 0 ? fmod(stretch->to - stretch->from, 1) : 0;
      g_array_append_val(events, ((Event){phase, change}));
    }
  DC_SORT_BY(events, Event, phase);
  int depth = 0, most = 0;
  double best = 0;
  for (const Event *event = (Event *)events->data; event < (Event *)events->data + events->len;
       event++)
    if ((depth += event->change) > most) {
      most = depth;
      best = event->phase + fmin((event[1].phase - event->phase) / 2, 1e-9);
    }
  return best;
}

static guint fill_stretch(const Scan *scan, const Stretch *stretch, double phase, guint wanted,
                          GArray *layout) {
  double first = ceil(stretch->from - phase);
  guint count = (guint)fmin(wanted, fmax(0, floor(stretch->to - phase) - first + 1));
  DcBody body = scan->rows->body;
  if (stretch->row % 2)
    body.angle = dc_packing_allow_angle(scan->packing, body.angle + G_PI);
  for (guint k = 0; layout && k < count; k++) {
    DcPoint place = row_start(scan, stretch->row);
    place.x += (phase + first + k) * scan->rows->pattern.pitch * body.size;
    body.place = dc_point_turn(place, scan->along);
    g_array_append_val(layout, body);
  }
  return count;
}

guint dc_rows_fill(const DcRows *rows, const DcPacking *exact, const GPtrArray *walls, guint wanted,
                   GArray *layout, guint64 *work) {
  g_autoptr(GArray) blocked = g_array_new(FALSE, FALSE, sizeof(Stretch));
  g_autoptr(GArray) free = g_array_new(FALSE, FALSE, sizeof(Stretch));
  g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(Event));
  Scan scan = {rows, exact, dc_rows_along(rows), .blocked = blocked, .free = free, .work = work};
  DcPoint across = dc_point_perp(scan.along);
  double step = rows->pattern.period.y * rows->body.size;
  double low = -dc_ring_beyond(exact->hull->rings[0], dc_point_scale(across, -1), 0);
  double high = dc_ring_beyond(exact->hull->rings[0], across, 0);
  scan.first_period = floor((low - rows->level - rows->pattern.second.y * rows->body.size) / step);
  scan.n_periods =
      (guint)fmin(MAX_PERIODS, ceil((high - rows->level) / step) - scan.first_period + 2);
  for (int second = 0; second <= rows->pattern.paired; second++)
    block_all(&scan, walls, second);
  find_free(&scan);

  guint count = 0;
  const Stretch *stretches = (const Stretch *)free->data;
  for (guint first = 0, end = 0; first < free->len && count < wanted; first = end) {
    while (end < free->len &&
           (!rows->pattern.slides || stretches[end].row / 2 == stretches[first].row / 2))
      end++;
    double phase = choose_phase(stretches + first, end - first, events);
    for (guint i = first; i < end; i++)
      count += fill_stretch(&scan, &stretches[i], phase, wanted - count, layout);
  }
  *work += 1000 + 400 * (guint64)free->len;
  return count;
}
