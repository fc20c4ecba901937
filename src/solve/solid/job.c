#include "solve/solid/job.h"

#include "model/verify-solid.h"

#define LIKENESS_FACES 2500
#define DEPTH_SAMPLES 600
#define LEAST_SCALE 1e-4
#define SAFETY 1e-10 /* by which a gem is made smaller than it might be */
#define GAIN 1e-9    /* a smaller one is not worth taking */

GRand *dc_job_dice(const DcJob *job, guint round, guint item) {
  return g_rand_new_with_seed((job->run->options.seed * 0x9e3779b1u + round) * 0x85ebca6bu + item);
}

DcVector dc_dice_direction(GRand *dice) {
  double z = g_rand_double_range(dice, -1, 1);
  DcPoint round = dc_point_polar(sqrt(1 - z * z), g_rand_double_range(dice, 0, 2 * G_PI));
  return (DcVector){round.x, round.y, z};
}

DcTurn dc_dice_turn(GRand *dice) {
  DcVector up = {0, 0, 1}, tilt = dc_dice_direction(dice);
  return dc_turn_compose(dc_turn_between(up, tilt),
                         dc_turn_about(up, g_rand_double_range(dice, 0, 2 * G_PI)));
}

DcPlacing dc_job_hop(const DcJob *job, GRand *dice, DcPlacing gem) {
  DcTurn spin = dc_turn_about(job->offers[gem.design].gem->axis,
                              g_rand_boolean(dice) ? g_rand_double_range(dice, -G_PI, G_PI) : 0);
  double kick = pow(g_rand_double(dice), 2);
  gem.motion.turn = dc_turn_compose(dc_turn_about(dc_dice_direction(dice), 0.5 * kick),
                                    dc_turn_compose(gem.motion.turn, spin));
  return gem;
}

static int by_radius(gconstpointer a, gconstpointer b) {
  return dc_compare(((const DcBall *)b)->radius, ((const DcBall *)a)->radius);
}

/* Each is halfway through the stone from some face, so that even a thin shell gets its share. */
static GArray *sound_depths(const DcJob *job) {
  const DcTree *tree = job->stone->tree;
  GArray *depths = g_array_new(FALSE, FALSE, sizeof(DcBall));
  g_autoptr(GRand) dice = dc_job_dice(job, 0, 0);
  for (guint i = 0; i < DEPTH_SAMPLES; i++) {
    DcTriangle face = dc_mesh_triangle(
        tree->mesh, (guint)g_rand_int_range(dice, 0, (gint32)tree->mesh->shell_ends[0]));
    double along = g_rand_double(dice);
    DcVector inward = dc_vector_scale(dc_vector_unit(dc_triangle_normal(&face)), -1),
             from = dc_vector_lerp(face.corners[0],
                                   dc_vector_lerp(face.corners[1], face.corners[2], along),
                                   sqrt(g_rand_double(dice)));
    DcBall best = {from, 0};
    for (int step = 0; step < 16; step++) {
      DcVector at = dc_vector_step(from, inward, pow(0.55, step + g_rand_double(dice)));
      if (dc_vector_distance(at, from) < best.radius)
        break;
      double depth = dc_stone_contains(job->stone, at)
                         ? dc_tree_nearest(tree, DC_TREE_ROOT, at, INFINITY, 0.01).distance
                         : 0;
      best = depth > best.radius ? (DcBall){at, depth} : best;
    }
    if (best.radius > 0)
      g_array_append_val(depths, best);
  }
  g_array_sort(depths, by_radius);
  return depths;
}

static void make_offers(DcJob *job) {
  const DcProblem *problem = job->problem;
  job->offers = g_new0(DcOffer, problem->designs->len);
  double greatest = 0, radius = job->stone->tree->patches[job->stone->tree->outside].radius;
  for (guint i = 0; i < problem->designs->len; i++) {
    const DcDesign *design = dc_problem_design(problem, i);
    DcOffer *offer = &job->offers[i];
    offer->gem = dc_gem_new(design->solid);
    double stretch = job->unit / offer->gem->unit;
    offer->size = dc_design_size(design) * stretch;
    offer->least = fmax(LEAST_SCALE, dc_problem_min_size(problem, i) / offer->size);
    offer->most = dc_problem_max_size(problem, i) / offer->size;
    offer->least = fmin(offer->least, offer->most);
    offer->worth = dc_diamond_value(&(DcDiamond){i, .pose.scale = stretch}, problem);
    /* It has no more volume than the stone, and its radius is no longer than the stone. */
    double by_volume = cbrt(problem->rough->whole_volume / design->solid->volume) / stretch;
    offer->bound = fmin(offer->most, fmin(by_volume, 2 * radius));
    greatest = fmax(greatest, offer->worth);
  }
  for (guint i = 0; i < problem->designs->len; i++)
    job->offers[i].worth /= greatest;
}

DcJob *dc_job_new(const DcProblem *problem, DcRun *run) {
  DcJob *job = g_new(DcJob, 1);
  *job = (DcJob){problem,
                 run,
                 dc_pool_new(dc_run_threads(run)),
                 g_ptr_array_new_with_free_func((GDestroyNotify)dc_program_free),
                 dc_cuboid_centre(problem->rough->bounds),
                 dc_cuboid_size(problem->rough->bounds) / 2,
                 .power = 3 * problem->rules.value_exponent,
                 .gems = dc_diamond_array_new(),
                 .planes = g_array_new(FALSE, FALSE, sizeof(DcSawPlane))};
  for (guint i = 0; i < dc_run_threads(run); i++)
    g_ptr_array_add(job->programs, dc_program_new());
  job->half_kerf = problem->rules.kerf / 2 / job->unit;
  g_autoptr(DcMesh) mesh =
      dc_mesh_place(problem->rough, 1 / job->unit,
                    &(DcMotion){DC_TURN_NONE, dc_vector_scale(job->centre, -1 / job->unit)});
  g_autoptr(DcMesh) coarse =
      dc_mesh_coarsen(mesh, mesh->n_faces > 3 * LIKENESS_FACES ? LIKENESS_FACES : G_MAXUINT);
  job->stone = dc_stone_new(mesh, problem->rules.margin / job->unit);
  job->likeness = coarse == mesh ? job->stone : dc_stone_new(coarse, job->stone->margin);
  job->depths = sound_depths(job);
  make_offers(job);
  return job;
}

void dc_job_free(DcJob *job) {
  dc_pool_free(job->pool);
  g_ptr_array_unref(job->programs);
  if (job->likeness != job->stone)
    dc_stone_free(job->likeness);
  dc_stone_free(job->stone);
  g_array_unref(job->depths);
  for (guint i = 0; i < job->problem->designs->len; i++)
    dc_gem_free(job->offers[i].gem);
  g_free(job->offers);
  g_array_unref(job->gems);
  g_array_unref(job->planes);
  g_free(job);
}

double dc_job_value(const DcJob *job, const DcPlacing *gem) {
  const DcOffer *offer = &job->offers[gem->design];
  return offer->worth * pow(CLAMP(gem->scale, 0, offer->most), job->power);
}

static DcPlacing trim(const DcJob *job, const DcArrangement *arrangement, guint index) {
  DcPlacing gem = arrangement->gems[index];
  const DcOffer *offer = &job->offers[gem.design];
  for (guint i = 0; job->problem->rules.equal && i < arrangement->n; i++) {
    const DcPlacing *other = &arrangement->gems[i];
    gem.scale = fmin(gem.scale, other->scale * job->offers[other->design].size / offer->size);
  }
  gem.scale = fmin(gem.scale, offer->most);
  return gem;
}

double dc_job_total(const DcJob *job, const DcArrangement *arrangement) {
  double total = 0;
  for (guint i = 0; i < arrangement->n; i++) {
    DcPlacing gem = trim(job, arrangement, i);
    if (!(gem.scale >= job->offers[gem.design].least * (1 - SAFETY)))
      return -1;
    total += dc_job_value(job, &gem);
  }
  return total;
}

gboolean dc_job_outranks(const DcJob *job, const DcArrangement *a, const DcArrangement *b) {
  double first = dc_job_total(job, a), second = dc_job_total(job, b);
  if (first >= 0 && second >= 0 && a->n != b->n && !job->problem->rules.fill)
    return a->n > b->n;
  return first > second + GAIN * fabs(second);
}

static DcDiamond make_diamond(const DcJob *job, DcPlacing gem) {
  const DcOffer *offer = &job->offers[gem.design];
  DcMatrix turn = dc_turn_matrix(gem.motion.turn);
  double scale = fmax(offer->least, gem.scale * (1 - SAFETY)) * job->unit / offer->gem->unit;
  DcVector centre = dc_vector_step(job->centre, gem.motion.offset, job->unit);
  return (DcDiamond){
      gem.design, .pose.scale = scale,
      .motion = {gem.motion.turn,
                 dc_vector_step(centre, dc_matrix_apply(&turn, offer->gem->centre), -scale)}};
}

static gboolean is_checked(const DcJob *job, const DcDiamond *diamond) {
  for (guint i = 0; i < job->gems->len; i++)
    if (dc_diamond_equal(diamond, &g_array_index(job->gems, DcDiamond, i)))
      return TRUE;
  return FALSE;
}

gboolean dc_job_offer(DcJob *job, const DcArrangement *arrangement) {
  if (!dc_job_outranks(job, arrangement, &job->best))
    return FALSE;
  g_autoptr(GArray) gems = dc_diamond_array_new(),
                    planes = g_array_new(FALSE, FALSE, sizeof(DcSawPlane));
  for (guint i = 0; i < arrangement->n; i++) {
    DcDiamond diamond = make_diamond(job, trim(job, arrangement, i));
    if (!is_checked(job, &diamond) && !dc_gem_fits(&diamond, job->problem))
      return FALSE;
    g_array_append_val(gems, diamond);
  }
  for (guint i = 0; i + 1 < arrangement->n; i++) {
    DcSawPlane cut = arrangement->planes[i];
    cut.plane.distance =
        cut.plane.distance * job->unit + dc_vector_dot(cut.plane.normal, job->centre);
    g_array_append_val(planes, cut);
  }
  if (!dc_planes_verify(planes, gems, job->problem))
    return FALSE;
  job->best = *arrangement;
  g_array_unref(job->gems);
  g_array_unref(job->planes);
  job->gems = g_steal_pointer(&gems);
  job->planes = g_steal_pointer(&planes);
  dc_job_report(job);
  return TRUE;
}

double dc_job_scale_bound(const DcJob *job) {
  double bound = 0;
  for (guint i = 0; i < job->problem->designs->len; i++)
    bound = fmax(bound, job->offers[i].bound * job->unit / job->offers[i].gem->unit);
  return bound;
}

void dc_job_report(DcJob *job) {
  g_autoptr(DcIterate) iterate =
      dc_iterate_new(job->settling ? DC_ITERATE_STAGE : DC_ITERATE_PROGRESS);
  iterate->bound = dc_job_scale_bound(job);
  g_array_append_vals(job->settling ? iterate->settled : iterate->best, job->gems->data,
                      job->gems->len);
  dc_run_emit(job->run, iterate);
}
