#include "draw/steps/progress.h"
#include "draw/steps/sprites.h"
#include "draw/steps/step.h"
#include "support/recordings.h"

static const DcView view = {8, {0, 0}};
static const DcBox plot_area = {{0, 0}, {400, 200}};

/* Each mark is given one pure colour, so that a pixel tells what was drawn there. */
#define RED 0xffff0000u
#define GREEN 0xff00ff00u
#define BLUE 0xff0000ffu
#define CLEAR 0u

static guint32 pixel_at(const DcRecording *recording, double position, DcPoint page) {
  DcPalette palette = dc_palette_get(DC_THEME_LIGHT);
  palette.outside_fill = palette.outside_line = (DcColor){1, 0, 0, 1};
  palette.relaxed_fill = (DcColor){0, 1, 0, 1};
  palette.added = (DcColor){0, 0, 1, 1};
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 800, 480);
  cairo_t *cr = cairo_create(surface);
  dc_step_draw(cr, &view, &palette, recording, position);
  g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy(cr);
  cairo_surface_flush(surface);
  DcPoint place = dc_view_map(&view, page);
  guint32 pixel =
      ((guint32 *)cairo_image_surface_get_data(surface))[800 * (int)place.y + (int)place.x];
  cairo_surface_destroy(surface);
  return pixel;
}

static void test_marks(void) {
  g_autoptr(DcRecording) recording = dc_test_short_recording();
  g_assert_cmphex(pixel_at(recording, 0, (DcPoint){50, 40}), ==, RED);
  g_assert_cmphex(pixel_at(recording, 0, (DcPoint){50, 20}), ==, GREEN);
  g_assert_cmphex(pixel_at(recording, 0, (DcPoint){50, 55}), ==, BLUE);
  g_assert_cmphex(pixel_at(recording, 0, (DcPoint){40, 55}), ==, RED);
  g_assert_cmphex(pixel_at(recording, 0, (DcPoint){45, 58}), ==, CLEAR);
  g_assert_cmphex(pixel_at(recording, 1, (DcPoint){50, 40}), ==, CLEAR);
}

/* Halfway, the square has side 45 and its centre at (35, 35). */
static void test_added_vertex_rides_along(void) {
  g_autoptr(DcRecording) recording = dc_test_short_recording();
  g_assert_cmphex(pixel_at(recording, 0.5, (DcPoint){35, 57.5}), ==, BLUE);
  g_assert_cmphex(pixel_at(recording, 0.5, (DcPoint){56, 40}), ==, RED);
  g_assert_cmphex(pixel_at(recording, 0.5, (DcPoint){59, 40}), ==, CLEAR);
}

static void test_slave_over_master(void) {
  g_autoptr(DcRecording) recording = dc_test_short_recording();
  DcDiamond master = dc_test_diamond(2, 25, 15);
  g_array_prepend_val(dc_recording_step(recording, 0)->iterate->relaxed, master);
  g_assert_cmphex(pixel_at(recording, 0, (DcPoint){30, 15}), ==, RED);
  g_assert_cmphex(pixel_at(recording, 0, (DcPoint){40, 15}), ==, GREEN);
  g_assert_cmpint(dc_step_key(dc_recording_step(recording, 0)).entries[0].mark, ==, DC_MARK_MASTER);
}

static DcPose pose_between(const DcRecording *recording, double part) {
  g_autoptr(GArray) sprites = dc_sprites_between(
      dc_recording_step(recording, 0), dc_recording_step(recording, 1), part, recording->problem);
  g_assert_cmpuint(sprites->len, ==, 1);
  return g_array_index(sprites, DcSprite, 0).diamond.pose;
}

static void test_glide(void) {
  g_autoptr(DcRecording) recording = dc_test_short_recording();
  DcPose *from =
      &g_array_index(dc_recording_step(recording, 0)->iterate->relaxed, DcDiamond, 0).pose;
  from->angle = 340;
  g_assert_cmpfloat_with_epsilon(pose_between(recording, 0.5).angle, 350, 1e-9);
  g_assert_cmpfloat_with_epsilon(pose_between(recording, 0.5).scale, 4.5, 1e-9);

  /* No motion turns a shape into its mirror image: one shrinks, and the other grows. */
  from->mirrored = TRUE;
  g_assert_cmpfloat_with_epsilon(pose_between(recording, 0.25).scale, 2.5, 1e-9);
  g_assert_true(pose_between(recording, 0.25).mirrored);
  g_assert_cmpfloat_with_epsilon(pose_between(recording, 0.75).scale, 2, 1e-9);
  g_assert_false(pose_between(recording, 0.75).mirrored);
}

static void test_progress(void) {
  g_autoptr(DcRecording) recording = dc_test_short_recording();
  DcPalette palette = dc_palette_get(DC_THEME_LIGHT);
  g_auto(DcProgress) progress = dc_progress_make(recording, plot_area, &palette);
  g_assert_cmpfloat(g_array_index(progress.bound, DcPoint, 0).y, ==, 5);
  g_assert_true(isnan(g_array_index(progress.best, DcPoint, 0).y));
  g_assert_cmpfloat(g_array_index(progress.best, DcPoint, 2).y, ==, 4);
  g_assert_cmpfloat(progress.chart.range.min.y, <, 4);
  g_assert_cmpfloat(progress.chart.range.max.y, >, 5);
}

static void test_plot_is_linked(void) {
  g_autoptr(DcProblem) problem = dc_test_slotted_problem();
  DcOptions options = dc_options_default(DC_METHOD_VERTEX_ADDITION);
  DcPalette palette = dc_palette_get(DC_THEME_LIGHT);
  g_autoptr(DcRecording) recording = dc_recording_new(problem, &options);
  for (guint n = 1; n < 100; n++) {
    g_autoptr(DcIterate) iterate = dc_test_relaxed(dc_test_diamond(1, 0, 0), 0);
    dc_recording_add(recording, iterate);
    g_auto(DcProgress) progress = dc_progress_make(recording, plot_area, &palette);
    for (guint i = 0; i < n; i++) {
      double x = dc_chart_map(&progress.chart, g_array_index(progress.bound, DcPoint, i)).x;
      g_assert_cmpfloat_with_epsilon(dc_progress_position_at(recording, &palette, plot_area, x), i,
                                     1e-6);
    }
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/step/marks", test_marks);
  g_test_add_func("/step/added-vertex-rides-along", test_added_vertex_rides_along);
  g_test_add_func("/step/slave-over-master", test_slave_over_master);
  g_test_add_func("/step/glide", test_glide);
  g_test_add_func("/step/progress", test_progress);
  g_test_add_func("/step/plot-is-linked", test_plot_is_linked);
  return g_test_run();
}
