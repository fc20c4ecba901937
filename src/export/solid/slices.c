#include "export/solid/slices.h"

#include <glib/gi18n.h>

#include "draw/solid/diorama.h"
#include "solid/hull.h"
#include "solid/section.h"
#include "wording/solid.h"

#define BELOW_TABLE 1e-6 /* of the size: the table may lie in the very surface */
#define ON_PLANE 1e-9    /* of the size */
#define PARALLEL 1e-6    /* the sine of an angle */
#define LEAST_ANGLE 0.05 /* degrees: less would print as 0 */

static void clear_mark(gpointer data) {
  DcSliceMark *mark = data;
  g_array_unref(mark->ends);
  g_free(mark->label);
}

static void clear_slice(gpointer data) {
  DcSlice *slice = data;
  g_free(slice->title);
  g_free(slice->depth);
  g_free(slice->slant);
  g_ptr_array_unref(slice->stone);
  g_ptr_array_unref(slice->inclusions);
  g_ptr_array_unref(slice->gems);
  g_array_unref(slice->numbers);
  g_array_unref(slice->marks);
}

/* The section of the gem drawn out along the normal. */
static GPtrArray *find_shadow(const DcMesh *gem, DcPlane plane) {
  g_autofree DcVector *ends = g_new0(DcVector, (gsize)2 * gem->n_vertices);
  for (guint i = 0; i < 2 * gem->n_vertices; i++)
    ends[i] = dc_vector_step(gem->vertices[i / 2], plane.normal,
                             (i % 2 ? 1 : -1) * dc_cuboid_size(gem->bounds) -
                                 dc_plane_height(plane, gem->vertices[i / 2]));
  g_autoptr(DcMesh) prism = dc_hull_of_points(ends, 2 * gem->n_vertices);
  return dc_section_new(prism ? prism : gem, plane);
}

static void frame(DcSlice *slice, DcTurn upright) {
  DcMatrix turn = dc_turn_matrix(upright);
  slice->orbit = (DcOrbit){
      dc_turn_compose(
          dc_turn_between(dc_matrix_apply(&turn, slice->plane.normal), dc_vector_axis(2)), upright),
      dc_vector_scale(slice->plane.normal, slice->plane.distance),
      {0, 0},
      1};
  turn = dc_turn_matrix(slice->orbit.turn);
  DcBox box = DC_BOX_EMPTY;
  for (guint i = 0; i < slice->stone->len + slice->gems->len; i++) {
    const GArray *loop =
        i < slice->stone->len ? slice->stone->pdata[i] : slice->gems->pdata[i - slice->stone->len];
    for (guint k = 0; k < loop->len; k++) {
      DcVector seen = dc_orbit_map(&slice->orbit, &turn, g_array_index(loop, DcVector, k));
      box = dc_box_add(box, (DcPoint){seen.x, seen.y});
    }
  }
  slice->orbit.origin = dc_point_scale(box.min, -1);
  slice->size = dc_point_sub(box.max, box.min);

  DcVector front = {0, -1, 0},
           along = dc_matrix_apply(&turn, dc_vector_cross(slice->plane.normal, slice->wall.normal));
  along = dc_vector_length(along) > PARALLEL
              ? dc_vector_unit(dc_vector_scale(along, along.y > 0 ? -1 : 1))
              : front;
  slice->aside = dc_turn_compose(dc_turn_about(dc_vector_axis(0), -G_PI / 2),
                                 dc_turn_compose(dc_turn_between(along, front), slice->orbit.turn));
}

/* The corners of the piece that holds just these gems: vertices of the stone, and those of the
 * faces that the saw has made. */
static GArray *list_corners(const DcPlan *plan, guint32 gems) {
  const DcMesh *rough = plan->problem->rough;
  DcPlane walls[DC_MAX_GEMS];
  guint n = 0;
  for (guint k = 0; k < dc_plan_count_cuts(plan); k++) {
    const DcSawPlane *cut = &g_array_index(plan->planes, DcSawPlane, k);
    n += ((cut->below & gems) == gems || (cut->above & gems) == gems) &&
         dc_saw_plane_sawn_face(cut, gems, plan->problem->rules.kerf, &walls[n]);
  }
  GArray *corners = g_array_new(FALSE, FALSE, sizeof(DcVector));
  for (guint i = 0; i < rough->n_outer; i++) {
    guint k = 0;
    while (k < n && dc_plane_height(walls[k], rough->vertices[i]) <= 0)
      k++;
    g_array_append_vals(corners, &rough->vertices[i], k == n);
  }
  for (guint own = 0; own < n; own++) {
    g_autoptr(GPtrArray) loops = dc_section_new(rough, walls[own]);
    for (guint k = 0; k < n; k++)
      if (k != own)
        dc_section_clip(loops, walls[k]);
    for (guint i = 0; i < loops->len; i++)
      g_array_append_vals(corners, ((GArray *)loops->pdata[i])->data,
                          ((GArray *)loops->pdata[i])->len);
  }
  return corners;
}

static void measure_piece(DcSlice *slice, const GArray *corners) {
  DcMatrix turn = dc_turn_matrix(slice->aside);
  DcVector ways[DC_PIECE_CORNERS];
  double reaches[DC_PIECE_CORNERS];
  for (int k = 0; k < DC_PIECE_CORNERS; k++) {
    DcPoint way = dc_point_polar(1, 2 * G_PI * k / DC_PIECE_CORNERS);
    ways[k] = dc_matrix_unapply(&turn, (DcVector){way.x, way.y, 0});
    reaches[k] = -INFINITY;
  }
  for (guint i = 0; i < corners->len; i++) {
    DcVector corner = g_array_index(corners, DcVector, i);
    slice->above = fmax(slice->above, dc_plane_height(slice->plane, corner));
    slice->below = fmax(slice->below, -dc_plane_height(slice->plane, corner));
    for (int k = 0; k < DC_PIECE_CORNERS; k++)
      if (dc_vector_dot(ways[k], corner) > reaches[k]) {
        reaches[k] = dc_vector_dot(ways[k], corner);
        slice->piece[k] = corner;
      }
  }
}

static void fill_slice(DcSlice *slice, const DcPlan *plan, guint32 below, guint32 above,
                       DcTurn upright, DcUnit unit) {
  slice->inclusions = dc_section_of_inclusions(plan->problem->rough, slice->plane);
  slice->marks = g_array_new(FALSE, FALSE, sizeof(DcSliceMark));
  g_array_set_clear_func(slice->marks, clear_mark);
  slice->gems = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  slice->numbers = g_array_new(FALSE, FALSE, sizeof(int));
  for (guint i = 0; i < plan->diamonds->len; i++) {
    if (!((below | above) & dc_gem_bit(i)))
      continue;
    g_autoptr(DcMesh) gem = dc_diamond_solid(dc_plan_diamond(plan, i), plan->problem);
    g_ptr_array_extend_and_steal(slice->gems, find_shadow(gem, slice->plane));
    while (slice->numbers->len < slice->gems->len)
      g_array_append_vals(slice->numbers, &(int){(int)(i + 1) * (above & dc_gem_bit(i) ? -1 : 1)},
                          1);
  }
  frame(slice, upright);
  g_autoptr(GArray) corners = list_corners(plan, below | above);
  measure_piece(slice, corners);
  g_autofree char *top = dc_measure_length(slice->above, unit),
                  *bottom = dc_measure_length(slice->below, unit);
  slice->depth =
      g_strdup_printf(_("Its piece reaches %s above this plane, and %s below"), top, bottom);
}

/* The angle is that of the wedge of stone below the plane, between it and the last sawn face. */
static void add_slant(DcSlice *slice, const DcPlan *plan, guint index) {
  const DcSawPlane *cuts = (const DcSawPlane *)plan->planes->data;
  DcPlane wall;
  for (guint k = index; k-- > 0;)
    if (dc_saw_plane_sawn_face(&cuts[k], cuts[index].below, plan->problem->rules.kerf, &wall)) {
      double cosine = -dc_vector_dot(wall.normal, slice->plane.normal),
             angle = dc_degrees(acos(CLAMP(cosine, -1, 1)));
      slice->wall = wall;
      slice->slant = fmin(angle, 180 - angle) < LEAST_ANGLE
                         ? g_strdup_printf(_("Parallel to cut %u"), k + 1)
                         : g_strdup_printf(_("At %.1f° to cut %u, measured on the side of gem %d"),
                                           angle, k + 1, g_bit_nth_lsf(cuts[index].below, -1) + 1);
      return;
    }
}

/* Marks on the face of an earlier cut where that of a later one comes up to it, if it does. */
static void add_mark(DcSlice *earlier, const DcSlice *later, guint number, gboolean above,
                     const DcProblem *problem) {
  double face = (above ? 1 : -1) * problem->rules.kerf / 2,
         size = dc_cuboid_size(problem->rough->bounds);
  DcVector along = dc_vector_cross(earlier->plane.normal, later->plane.normal), ends[2] = {0};
  double least = INFINITY, most = -INFINITY;
  for (guint i = 0; i < later->stone->len; i++) {
    const GArray *loop = later->stone->pdata[i];
    for (guint k = 0; k < loop->len; k++) {
      DcVector point = g_array_index(loop, DcVector, k);
      if (fabs(dc_plane_height(earlier->plane, point) - face) > ON_PLANE * size)
        continue;
      double place = dc_vector_dot(along, point);
      ends[0] = place < least ? point : ends[0];
      ends[1] = place > most ? point : ends[1];
      least = fmin(least, place);
      most = fmax(most, place);
    }
  }
  if (most > least)
    g_array_append_vals(
        earlier->marks,
        &(DcSliceMark){g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(DcVector)), ends, 2),
                       g_strdup_printf(_("Cut %u"), number), above},
        1);
}

GArray *dc_slices_new(const DcPlan *plan, DcUnit unit) {
  const DcMesh *rough = plan->problem->rough;
  DcTurn upright = dc_diorama_upright(plan);
  GArray *slices = g_array_new(FALSE, TRUE, sizeof(DcSlice));
  g_array_set_clear_func(slices, clear_slice);
  for (guint k = 0; k < dc_plan_count_cuts(plan); k++) {
    const DcSawPlane *cut = &g_array_index(plan->planes, DcSawPlane, k);
    DcSlice slice = {dc_measure_saw_plane(plan, k), .plane = cut->plane,
                     .stone = dc_planes_section(plan->planes, k, rough, plan->problem->rules.kerf)};
    add_slant(&slice, plan, k);
    fill_slice(&slice, plan, cut->below, cut->above, upright, unit);
    for (guint i = 0; i < k; i++) {
      const DcSawPlane *earlier = &g_array_index(plan->planes, DcSawPlane, i);
      if ((earlier->below | earlier->above) & cut->below)
        add_mark(&g_array_index(slices, DcSlice, i), &slice, k + 1,
                 (earlier->above & cut->below) != 0, plan->problem);
    }
    g_array_append_val(slices, slice);
  }
  if (plan->diamonds->len == 1) {
    g_autoptr(DcMesh) gem = dc_diamond_solid(dc_plan_diamond(plan, 0), plan->problem);
    DcVector up = dc_turn_matrix(upright).rows[2];
    DcPlane table = {up, dc_mesh_reach(gem, up) - BELOW_TABLE * dc_cuboid_size(rough->bounds)};
    DcSlice slice = {g_strdup(_("The plane of the gem’s table: saw above it")), .plane = table,
                     .stone = dc_section_new(rough, table)};
    fill_slice(&slice, plan, 1, 0, upright, unit);
    g_array_append_val(slices, slice);
  }
  return slices;
}

DcVector dc_slice_label_place(const DcSlice *slice, guint index) {
  const GArray *loop = slice->gems->pdata[index];
  return g_array_index(loop, DcVector, index * loop->len / slice->gems->len);
}
