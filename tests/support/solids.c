#include "support/solids.h"

#include "model/gems.h"
#include "solid/hull.h"

#define WAVES 8

DcMesh *dc_test_box(DcVector low, DcVector high) {
  DcVector corners[8];
  for (int i = 0; i < 8; i++)
    corners[i] = (DcVector){i & 1 ? high.x : low.x, i & 2 ? high.y : low.y, i & 4 ? high.z : low.z};
  return dc_hull_of_points(corners, 8);
}

DcMesh *dc_test_pebble(GRand *dice, guint n, double roughness) {
  DcVector waves[WAVES],
      sides = {5, g_rand_double_range(dice, 3.5, 5), g_rand_double_range(dice, 3, 4.5)};
  for (int k = 0; k < WAVES; k++)
    waves[k] = dc_vector_scale(
        (DcVector){g_rand_double(dice) - 0.5, g_rand_double(dice) - 0.5, g_rand_double(dice) - 0.5},
        4 + 2 * k);
  GArray *vertices = g_array_new(FALSE, FALSE, sizeof(DcVector)),
         *faces = g_array_new(FALSE, FALSE, sizeof(DcMeshFace));
  /* Rings of 2 n vertices from pole to pole. A pole's ring is all its first vertex. */
  for (guint ring = 0; ring <= n; ring++)
    for (guint i = 0; i < 2 * n; i++) {
      DcPoint round = dc_point_polar(sin(G_PI * ring / n), G_PI * i / n);
      DcVector way = {round.x, round.y, cos(G_PI * ring / n)};
      double reach = 1;
      for (int k = 0; k < WAVES; k++)
        reach += roughness * sin(dc_vector_dot(waves[k], way) + k) / (k + 2);
      g_array_append_vals(
          vertices,
          &(DcVector){reach * way.x * sides.x, reach * way.y * sides.y, reach * way.z * sides.z},
          1);
      guint32 next = (i + 1) % (2 * n), own = 2 * n * ring, below = own + 2 * n;
      guint32 a = ring > 0 ? own + i : 0, b = ring > 0 ? own + next : 0,
              c = ring + 1 < n ? below + i : below, d = ring + 1 < n ? below + next : below;
      if (ring + 1 < n)
        g_array_append_vals(faces, &(DcMeshFace){{a, c, d}}, 1);
      if (ring > 0 && ring < n)
        g_array_append_vals(faces, &(DcMeshFace){{a, d, b}}, 1);
    }
  return dc_mesh_new_take(vertices, faces, NULL);
}

DcMesh *dc_test_cut(const char *name) {
  DcLibraryShape shape;
  g_assert_true(dc_library_parse(name, &shape, NULL));
  return dc_gem_build(&shape, (DcProportions){0}, NULL);
}

DcMesh *dc_test_include(const DcMesh *stone, const DcMesh *inclusion) {
  return dc_mesh_add_balls(stone, inclusion, &(DcBall){.radius = 1}, 1);
}

DcProblem *dc_test_solid_problem(const DcMesh *stone, const DcMesh *gem) {
  DcProblem *problem = dc_problem_new_solid(stone, DC_DIAMOND_DENSITY);
  dc_problem_add_gem(problem, "gem", gem, 1);
  return problem;
}
