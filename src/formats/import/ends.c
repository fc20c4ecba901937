#include "formats/import/ends.h"

#define NONE G_MAXUINT
#define MAX_IN_CELL 64 /* looked at; keeps a heap of ends from costing quadratic time */
#define MAX_CELL 1e15
#define REACH_GROWTH 4
#define LENGTH_PER_GAP 4 /* a piece is this much longer than a gap that it closes by itself */

/* A hash grid of ends, with cells as wide as the reach. */
typedef struct {
  const DcEnd *ends;
  double reach;
  guint mask;
  guint *heads, *next;
} Grid;

static Grid grid_open(const DcEnd *ends, guint n, guint expected, double reach) {
  guint size = 1U << g_bit_storage(2 * (gulong)expected);
  Grid grid = {ends, reach, size - 1, g_new(guint, size), g_new(guint, n)};
  memset(grid.heads, 0xFF, size * sizeof(guint));
  return grid;
}

static void grid_close(Grid *grid) {
  g_free(grid->heads);
  g_free(grid->next);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Grid, grid_close)

static guint *grid_cell(const Grid *grid, DcPoint point, int dx, int dy) {
  guint64 x = (guint64)((gint64)CLAMP(floor(point.x / grid->reach), -MAX_CELL, MAX_CELL) + dx);
  guint64 y = (guint64)((gint64)CLAMP(floor(point.y / grid->reach), -MAX_CELL, MAX_CELL) + dy);
  return &grid->heads[((x * 0x9E3779B97F4A7C15U + y * 0xC2B2AE3D27D4EB4FU) >> 32) & grid->mask];
}

static void grid_add(Grid *grid, guint end) {
  guint *head = grid_cell(grid, grid->ends[end].point, 0, 0);
  grid->next[end] = *head;
  *head = end;
}

/* The nearest other end within reach; with `degrees`, only among those alone at their node. */
static guint grid_nearest(const Grid *grid, guint end, const guint *degrees) {
  const DcEnd *ends = grid->ends;
  guint nearest = NONE;
  double least = grid->reach;
  for (int cell = 0; cell < 9; cell++) {
    guint other = *grid_cell(grid, ends[end].point, cell % 3 - 1, cell / 3 - 1);
    for (int seen = 0; other != NONE && seen < MAX_IN_CELL; other = grid->next[other], seen++) {
      double gap = dc_point_distance(ends[end].point, ends[other].point);
      if (other != end && gap <= least && (!degrees || degrees[ends[other].node] == 1) &&
          (other != (end ^ 1) || gap * LENGTH_PER_GAP < ends[end].length)) {
        nearest = other;
        least = gap;
      }
    }
  }
  return nearest;
}

void dc_ends_merge(DcEnd *ends, guint n, double same, double reach) {
  g_auto(Grid) grid = grid_open(ends, n, n, reach);
  for (guint i = 0; i < n; i++) {
    guint other = grid_nearest(&grid, i, NULL);
    if (other != NONE && dc_point_distance(ends[i].point, ends[other].point) >
                             fmax(same, fmin(ends[i].length, ends[other].length) / LENGTH_PER_GAP))
      other = NONE;
    ends[i].node = other == NONE ? i : other;
    if (other == NONE)
      grid_add(&grid, i);
  }
}

static gboolean is_alone(const DcEnd *end, const guint *degrees) {
  return !end->dropped && degrees[end->node] == 1;
}

static void attach(DcEnd *end, const DcEnd *to, guint *degrees) {
  degrees[end->node]--;
  end->node = to->node;
  degrees[end->node]++;
}

/* Joins lone ends in pairs; with `mutual`, only those that are each other's nearest. */
static void pair_up(DcEnd *ends, guint n, guint *degrees, double reach, gboolean mutual) {
  guint lone = 0;
  for (guint i = 0; i < n; i++)
    lone += is_alone(&ends[i], degrees);
  g_auto(Grid) grid = grid_open(ends, n, lone, reach);
  for (guint i = 0; i < n; i++)
    if (is_alone(&ends[i], degrees))
      grid_add(&grid, i);
  for (guint i = 0; i < n; i++) {
    guint other = is_alone(&ends[i], degrees) ? grid_nearest(&grid, i, degrees) : NONE;
    if (other != NONE && (!mutual || grid_nearest(&grid, other, degrees) == i))
      attach(&ends[i], &ends[other], degrees);
  }
}

void dc_ends_bridge(DcEnd *ends, guint n, double nearest, double farthest) {
  g_autofree guint *degrees = g_new0(guint, n);
  for (guint i = 0; i < n; i++)
    degrees[ends[i].node] += !ends[i].dropped;
  for (int step = (int)ceil(log(farthest / nearest) / log(REACH_GROWTH)); step >= 0; step--)
    pair_up(ends, n, degrees, farthest / pow(REACH_GROWTH, step), TRUE);
  pair_up(ends, n, degrees, farthest, FALSE);

  /* What is still alone may be the third end at a corner. */
  g_auto(Grid) grid = grid_open(ends, n, n, farthest);
  for (guint i = 0; i < n; i++)
    if (!ends[i].dropped)
      grid_add(&grid, i);
  for (guint i = 0; i < n; i++) {
    guint other = is_alone(&ends[i], degrees) ? grid_nearest(&grid, i, NULL) : NONE;
    if (other != NONE &&
        dc_point_distance(ends[i].point, ends[other].point) * LENGTH_PER_GAP < ends[i].length)
      attach(&ends[i], &ends[other], degrees);
  }
}
