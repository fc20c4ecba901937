/* What a cutter is given to saw a solid stone by. */
#include <gdk-pixbuf/gdk-pixbuf.h>

#include "export/export.h"
#include "export/solid/sections.h"
#include "export/solid/slices.h"
#include "support/solids.h"

/* Fontconfig keeps its caches behind offsets, which LeakSanitizer does not follow. */
const char *__lsan_default_suppressions(void) {
  return "leak:libfontconfig\n";
}

/* Three cubes in a box of 12 by 8 by 6 mm. The first cut is level at z = 3. The second parts the
 * lower piece: it meets the first at x = 4, and the floor at x = 8. An inclusion takes 2 by 2 mm of
 * the first, at a corner, and sticks far out. */
static DcPlan *make_plan(double kerf) {
  g_autoptr(DcMesh) box = dc_test_box((DcVector){0, 0, 0}, (DcVector){12, 8, 6}),
                    cube = dc_test_box((DcVector){0, 0, 0}, (DcVector){1, 1, 1}),
                    rod = dc_test_box((DcVector){10, -20, 2}, (DcVector){14, 2, 7}),
                    stone = dc_test_include(box, rod);
  g_autoptr(DcProblem) problem = dc_test_solid_problem(stone, cube);
  problem->rules.kerf = kerf;
  DcPlan *plan = dc_plan_new(problem, DC_METHOD_SEARCH);
  const DcVector places[] = {{1, 1, 1}, {10, 6, 1}, {5, 3, 4}};
  for (guint i = 0; i < G_N_ELEMENTS(places); i++)
    g_array_append_vals(plan->diamonds,
                        &(DcDiamond){.pose.scale = 1, .motion = {DC_TURN_NONE, places[i]}}, 1);
  const DcSawPlane cuts[] = {{{{0, 0, 1}, 3}, 3, 4}, {{{0.6, 0, 0.8}, 4.8}, 1, 2}};
  plan->planes = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(DcSawPlane)), cuts, 2);
  return plan;
}

static const char *read_point(const char *text, DcPoint *point) {
  char *end;
  point->x = g_ascii_strtod(text, &end);
  point->y = g_ascii_strtod(end, &end);
  return end;
}

static void test_preview_is_the_svg(void) {
  g_autoptr(DcPlan) plan = make_plan(0);
  DcExportOptions options = dc_export_options_default();
  g_autoptr(GBytes) svg = dc_sections_write_svg(plan, &options),
                    png = dc_export_preview(plan, DC_EXPORT_PLAN_SVG, &options, NULL);
  g_autofree char *text = g_strndup(g_bytes_get_data(svg, NULL), g_bytes_get_size(svg));
  g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(png);
  g_autoptr(GdkPixbuf) picture = gdk_pixbuf_new_from_stream(stream, NULL, NULL);
  DcPoint size, corner;
  read_point(strstr(text, "viewBox=\"0 0 ") + strlen("viewBox=\"0 0 "), &size);
  double factor = options.pixels / fmax(size.x, size.y);
  g_assert_cmpfloat_with_epsilon(gdk_pixbuf_get_width(picture), size.x * factor, 1);
  g_assert_cmpfloat_with_epsilon(gdk_pixbuf_get_height(picture), size.y * factor, 1);
  /* Each section's outline has ink at its first corner. */
  for (guint i = 1; i <= 2; i++) {
    g_autofree char *id = g_strdup_printf("section-%u", i);
    read_point(strstr(strstr(text, id), " d=\"M") + strlen(" d=\"M"), &corner);
    gssize at = (gssize)(corner.y * factor) * gdk_pixbuf_get_rowstride(picture) +
                (gssize)(corner.x * factor) * gdk_pixbuf_get_n_channels(picture);
    g_assert_cmpuint(gdk_pixbuf_read_pixels(picture)[at], <, 200);
  }
}

static void test_piece(void) {
  g_autoptr(DcPlan) plan = make_plan(1);
  g_autoptr(GArray) slices = dc_slices_new(plan, DC_UNIT_MM);
  DcCuboid box = DC_CUBOID_EMPTY;
  for (int k = 0; k < DC_PIECE_CORNERS; k++)
    box = dc_cuboid_add(box, g_array_index(slices, DcSlice, 1).piece[k]);
  g_assert_cmpfloat_with_epsilon(dc_cuboid_sides(box).x, 12, 1e-9);
  g_assert_cmpfloat_with_epsilon(dc_cuboid_sides(box).z, 2.5, 1e-9);
}

static void test_a_later_cut_is_marked(void) {
  g_autoptr(DcPlan) plan = make_plan(0);
  g_autoptr(GArray) slices = dc_slices_new(plan, DC_UNIT_MM);
  const DcSlice *first = &g_array_index(slices, DcSlice, 0), *second = first + 1;
  g_assert_cmpuint(first->marks->len, ==, 1);
  g_assert_cmpuint(second->marks->len, ==, 0);
  const DcSliceMark *mark = &g_array_index(first->marks, DcSliceMark, 0);
  g_assert_cmpstr(mark->label, ==, "Cut 2");
  g_assert_false(mark->above);
  for (int k = 0; k < 2; k++)
    g_assert_cmpfloat(
        dc_vector_distance(g_array_index(mark->ends, DcVector, k), (DcVector){4, 8 * k, 3}), <,
        1e-9);
}

static void test_along_the_blade(void) {
  g_autoptr(DcPlan) plan = make_plan(0);
  g_autoptr(GArray) slices = dc_slices_new(plan, DC_UNIT_MM);
  const DcSlice *second = &g_array_index(slices, DcSlice, 1);
  DcMatrix turn = dc_turn_matrix(second->aside);
  g_assert_cmpfloat(dc_vector_distance(turn.rows[1], (DcVector){0.6, 0, 0.8}), <, 1e-9);
  g_assert_cmpfloat_with_epsilon(fabs(turn.rows[2].y), 1, 1e-9);
  g_assert_cmpfloat_with_epsilon(second->above, 0.6 * 12 + 0.8 * 3 - 4.8, 1e-9);
  g_assert_cmpfloat_with_epsilon(second->below, 4.8, 1e-9);
}

static void test_inclusions_are_no_stone(void) {
  g_autoptr(DcPlan) plan = make_plan(0);
  g_autoptr(GArray) slices = dc_slices_new(plan, DC_UNIT_MM);
  const DcSlice *first = &g_array_index(slices, DcSlice, 0);
  g_assert_cmpfloat_with_epsilon(first->above, 3, 1e-9);
  g_assert_cmpfloat_with_epsilon(first->size.x * first->size.y, 12 * 8, 1e-9);
  g_assert_cmpuint(first->stone->len, ==, 1);
  g_assert_cmpuint(first->inclusions->len, ==, 1);
}

/* The first cut leaves a face at z = 2.7, which the second meets at x = 4.4. */
static void test_a_later_cut_starts_on_the_sawn_face(void) {
  g_autoptr(DcPlan) plan = make_plan(0.6);
  g_autoptr(GArray) slices = dc_slices_new(plan, DC_UNIT_MM);
  const DcSlice *first = &g_array_index(slices, DcSlice, 0), *second = first + 1;
  const GArray *face = second->stone->pdata[0];
  g_assert_cmpfloat_with_epsilon(dc_cuboid_of((DcVector *)face->data, face->len).max.z, 2.7, 1e-9);
  g_assert_cmpfloat_with_epsilon(second->wall.distance, 2.7, 1e-9);
  g_assert_cmpuint(first->marks->len, ==, 1);
  const GArray *ends = g_array_index(first->marks, DcSliceMark, 0).ends;
  g_assert_cmpfloat_with_epsilon(g_array_index(ends, DcVector, 0).x, 4.4, 1e-9);
}

static void test_the_angle_names_its_side(void) {
  const struct {
    DcSawPlane cut;
    const char *slant;
  } cases[] = {
      {{{{0.6, 0, 0.8}, 4.8}, 1, 2}, "At 143.1° to cut 1, measured on the side of gem 1"},
      {{{{-0.6, 0, -0.8}, -4.8}, 2, 1}, "At 36.9° to cut 1, measured on the side of gem 2"},
      {{{{0, 0, 1}, 1.5}, 1, 2}, "Parallel to cut 1"}};
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(DcPlan) plan = make_plan(0);
    g_array_index(plan->planes, DcSawPlane, 1) = cases[i].cut;
    g_autoptr(GArray) slices = dc_slices_new(plan, DC_UNIT_MM);
    g_assert_cmpstr(g_array_index(slices, DcSlice, 1).slant, ==, cases[i].slant);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/sections/preview-is-the-svg", test_preview_is_the_svg);
  g_test_add_func("/sections/a-later-cut-is-marked", test_a_later_cut_is_marked);
  g_test_add_func("/sections/along-the-blade", test_along_the_blade);
  g_test_add_func("/sections/inclusions-are-no-stone", test_inclusions_are_no_stone);
  g_test_add_func("/sections/on-the-sawn-face", test_a_later_cut_starts_on_the_sawn_face);
  g_test_add_func("/sections/the-angle-names-its-side", test_the_angle_names_its_side);
  g_test_add_func("/sections/piece", test_piece);
  return g_test_run();
}
