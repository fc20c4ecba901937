#include "solve/solid/grid.h"

#include "solve/solid/arrange.h"
#include "solve/solid/climb.h"

#define GRIDS 192
#define CLIMBED 4     /* of those, that have the most gems that nearly fit */
#define MOST_CELLS 12 /* along each axis */
#define NEARLY 0.8    /* of the least scale */

typedef struct {
  DcPlacing gem;
  int at[3];
} Cell;

typedef struct {
  DcArrangement arrangement;
  double promise;
} Grid;

typedef struct {
  const DcJob *job;
  guint wanted;
  Grid *grids;
} Search;

/* Its rows are the grid's axes. */
typedef struct {
  DcMatrix axes;
  double start[3], pitch[3];
  int n[3];
} Frame;

static DcVector pick_normal(const DcJob *job, GRand *dice) {
  const DcMesh *mesh = job->likeness->tree->mesh;
  DcTriangle face =
      dc_mesh_triangle(mesh, (guint)g_rand_int_range(dice, 0, (gint32)mesh->shell_ends[0]));
  return dc_vector_unit(dc_triangle_normal(&face));
}

/* Takes the table to one face, and the gem's x axis towards another. */
static DcTurn pick_turn(const DcJob *job, GRand *dice) {
  DcVector up = pick_normal(job, dice);
  DcTurn tilt = dc_turn_between(dc_vector_axis(2), up);
  DcMatrix matrix = dc_turn_matrix(tilt);
  DcVector side = dc_matrix_unapply(&matrix, pick_normal(job, dice));
  return dc_turn_compose(
      tilt, dc_turn_about(dc_vector_axis(2),
                          atan2(side.y, side.x) + (g_rand_boolean(dice) ? G_PI / 2 : 0)));
}

/* The cells fill the stone's extent evenly; or are tight, and lie anywhere in it. */
static Frame make_frame(const DcJob *job, const DcOffer *offer, DcTurn turn, GRand *dice) {
  Frame frame = {.axes = dc_turn_matrix((DcTurn){turn.w, dc_vector_scale(turn.v, -1)})};
  gboolean even = g_rand_boolean(dice);
  for (int k = 0; k < 3; k++) {
    DcVector way = frame.axes.rows[k], own = dc_vector_axis(k);
    double spare = job->half_kerf - job->stone->margin,
           low = -dc_mesh_reach(job->likeness->tree->mesh, dc_vector_scale(way, -1)) - spare,
           length = dc_mesh_reach(job->likeness->tree->mesh, way) + spare - low,
           pitch = offer->least * (dc_gem_reach(offer->gem, own) +
                                   dc_gem_reach(offer->gem, dc_vector_scale(own, -1))) +
                   2 * job->half_kerf;
    frame.n[k] = (int)CLAMP(length / pitch + 1e-9, 1, MOST_CELLS);
    frame.pitch[k] = even ? length / frame.n[k] : pitch * (1 + 1e-6);
    frame.start[k] = low + g_rand_double(dice) * (length - frame.n[k] * frame.pitch[k]);
  }
  return frame;
}

/* Parts some cells at the middle of the first axis along which they differ. */
static void add_planes(const Frame *frame, const Cell *cells, guint32 gems, GArray *planes) {
  for (int k = 0; k < 3; k++) {
    int low = G_MAXINT, high = 0;
    for (int i = -1; (i = g_bit_nth_lsf(gems, i)) >= 0;) {
      low = MIN(low, cells[i].at[k]);
      high = MAX(high, cells[i].at[k]);
    }
    if (low >= high)
      continue;
    int middle = (low + high + 1) / 2;
    DcSawPlane cut = {.plane = {frame->axes.rows[k], frame->start[k] + middle * frame->pitch[k]}};
    for (int i = -1; (i = g_bit_nth_lsf(gems, i)) >= 0;)
      *(cells[i].at[k] < middle ? &cut.below : &cut.above) |= dc_gem_bit((guint)i);
    g_array_append_val(planes, cut);
    add_planes(frame, cells, cut.below, planes);
    add_planes(frame, cells, cut.above, planes);
    return;
  }
}

static int by_scale(gconstpointer a, gconstpointer b) {
  return dc_compare(((const Cell *)b)->gem.scale, ((const Cell *)a)->gem.scale);
}

static GArray *fill_cells(const DcJob *job, const Frame *frame, guint design, DcTurn turn) {
  const DcOffer *offer = &job->offers[design];
  GArray *cells = g_array_new(FALSE, FALSE, sizeof(Cell));
  DcSurvey survey = {.limit = offer->least, .tolerance = offer->least / 50};
  for (int i = 0; i < frame->n[0] * frame->n[1] * frame->n[2] && cells->len < 2 * DC_MAX_GEMS;
       i++) {
    Cell cell = {{design, 0, {.turn = turn}},
                 {i % frame->n[0], i / frame->n[0] % frame->n[1], i / frame->n[0] / frame->n[1]}};
    for (int k = 0; k < 3; k++) {
      DcVector own = dc_vector_axis(k);
      double aside =
          offer->least *
          (dc_gem_reach(offer->gem, own) - dc_gem_reach(offer->gem, dc_vector_scale(own, -1))) / 2;
      cell.gem.motion.offset =
          dc_vector_step(cell.gem.motion.offset, frame->axes.rows[k],
                         frame->start[k] + (cell.at[k] + 0.5) * frame->pitch[k] - aside);
    }
    if (!dc_stone_contains(job->likeness, cell.gem.motion.offset))
      continue;
    dc_stone_survey(job->likeness, offer->gem, &cell.gem.motion, &survey);
    cell.gem.scale = survey.scale;
    if (cell.gem.scale > NEARLY * offer->least)
      g_array_append_val(cells, cell);
  }
  g_array_sort(cells, by_scale);
  return cells;
}

static void lay_grid(guint item, guint thread, gpointer data) {
  const Search *search = data;
  const DcJob *job = search->job;
  guint design = item % job->problem->designs->len,
        most = dc_problem_design(job->problem, design)->most;
  if (dc_problem_min_size(job->problem, design) == 0 || dc_run_is_over(job->run))
    return;
  g_autoptr(GRand) dice = dc_job_dice(job, 3, item);
  DcTurn turn = pick_turn(job, dice);
  Frame frame = make_frame(job, &job->offers[design], turn, dice);
  g_autoptr(GArray) cells = fill_cells(job, &frame, design, turn),
                    planes = g_array_new(FALSE, FALSE, sizeof(DcSawPlane));
  Grid *grid = &search->grids[item];
  grid->arrangement.n = MIN(MIN(cells->len, search->wanted), most > 0 ? most : DC_MAX_GEMS);
  for (guint i = 0; i < grid->arrangement.n; i++) {
    DcPlacing gem = grid->arrangement.gems[i] = g_array_index(cells, Cell, i).gem;
    grid->promise += dc_job_value(job, &gem) * pow(gem.scale / job->offers[design].least, 3);
  }
  add_planes(&frame, (Cell *)cells->data, dc_gem_bits(grid->arrangement.n), planes);
  for (guint k = 0; k < planes->len; k++)
    grid->arrangement.planes[k] = g_array_index(planes, DcSawPlane, k);
}

/* Each gem grows in its own cell, and goes if it stays too small. */
static void climb_grid(guint item, guint thread, gpointer data) {
  const Search *search = data;
  DcArrangement *arrangement = &search->grids[item].arrangement;
  for (guint i = arrangement->n; i-- > 0;) {
    DcClimb climb = dc_climb_fine(search->job, thread, dc_gem_bit(i));
    climb.walled = TRUE;
    if (dc_climb(&climb, arrangement) < search->job->offers[arrangement->gems[i].design].least)
      dc_arrange_remove(arrangement, i);
  }
}

static int by_promise(gconstpointer a, gconstpointer b, gpointer data) {
  return dc_compare(((const Grid *)b)->promise, ((const Grid *)a)->promise);
}

DcArrangement dc_grid_find(const DcJob *job, guint wanted) {
  g_autofree Grid *grids = g_new0(Grid, GRIDS);
  Search search = {job, wanted, grids};
  dc_pool_run(job->pool, GRIDS, lay_grid, &search);
  g_qsort_with_data(grids, GRIDS, sizeof(Grid), by_promise, NULL);
  dc_pool_run(job->pool, CLIMBED, climb_grid, &search);
  guint best = 0;
  for (guint i = 1; i < CLIMBED; i++)
    best = dc_job_outranks(job, &grids[i].arrangement, &grids[best].arrangement) ? i : best;
  return grids[best].arrangement;
}
