/* How the real window keeps up with a drag. It runs on an Xvfb of its own, drawn in software.
 *
 * A vertex is moved through the editor, as the canvas does for the pointer. Latency runs from the
 * move to the end of the first frame that shows the proved fit for it. Frame time is all the main
 * thread's work for one move: the edit, the layout and the painting. */
#include <stdio.h>

#include "app/application.h"
#include "app/window/window-private.h"
#include "support/shapes.h"

#define MOVES 120
#define TRAVEL 6.0 /* mm, on a stone about 100 across */

typedef struct {
  DcWindow *window;
  gint64 frame_began;
  guint frames;
  double frame_ms; /* the last frame's */
  gboolean fit_shown;
} Watch;

static double ms_since(gint64 start) {
  return (g_get_monotonic_time() - start) / 1000.0;
}

static void on_before_paint(Watch *watch) {
  watch->frame_began = g_get_monotonic_time();
}

static void on_after_paint(Watch *watch) {
  const DcPlan *plan = dc_session_get_plan(watch->window->session);
  watch->frame_ms = ms_since(watch->frame_began);
  watch->fit_shown = plan != NULL;
  watch->frames++;
}

static void wait_for_frame(Watch *watch) {
  for (guint before = watch->frames; watch->frames == before;)
    g_main_context_iteration(NULL, TRUE);
}

static int compare(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void report(const char *what, guint vertices, double *ms, int aim) {
  qsort(ms, MOVES, sizeof *ms, compare);
  printf("%-20s %8u %9.1f %9.1f %9d\n", what, vertices, ms[MOVES / 2], ms[MOVES * 95 / 100], aim);
}

/* Loads a stone, and takes hold of its first vertex. */
static DcPointer grab(Watch *watch, guint vertices) {
  g_autoptr(DcShape) stone = dc_test_random_stone(1, vertices, 0, 0);
  DcProject *project = dc_draft_new();
  dc_draft_set_shape(project, DC_SHEET_STONE, stone, NULL);
  dc_document_load(watch->window->document, project, "Benchmark", NULL);
  wait_for_frame(watch);
  double pixel = 1 / dc_canvas_get_view(dc_stage_get_canvas(watch->window->stage)).zoom;
  DcPointer pointer = {
      .at = stone->rings[0].points[0], .pixel = pixel, .grain = 1e-6, .snaps = DC_SNAP_VERTEX};
  dc_editor_press(watch->window->editor, &pointer, 1);
  return pointer;
}

/* Outwards from the stone's middle, so that the outline stays sound. */
static void move(Watch *watch, DcPointer pointer, int step) {
  DcRing stone = dc_points_ring(dc_document_get(watch->window->document)->stone);
  DcPoint outwards = dc_point_unit(dc_point_sub(pointer.at, dc_ring_centroid(stone)));
  pointer.at =
      dc_point_add(pointer.at, dc_point_scale(outwards, TRAVEL * (1 + (double)step / MOVES)));
  dc_editor_drag(watch->window->editor, &pointer);
}

static void measure_latency(Watch *watch, guint vertices) {
  DcPointer pointer = grab(watch, vertices);
  double ms[MOVES];
  for (int i = 0; i < MOVES; i++) {
    gint64 start = g_get_monotonic_time();
    move(watch, pointer, i);
    for (watch->fit_shown = FALSE; !watch->fit_shown;)
      wait_for_frame(watch);
    ms[i] = ms_since(start);
  }
  report("drag to new fit", vertices, ms, 33);
}

static void measure_frames(Watch *watch, guint vertices) {
  DcPointer pointer = grab(watch, vertices);
  double ms[MOVES];
  for (int i = 0; i < MOVES; i++) {
    gint64 start = g_get_monotonic_time();
    move(watch, pointer, i);
    ms[i] = ms_since(start);
    wait_for_frame(watch);
    ms[i] += watch->frame_ms;
  }
  report("frame while dragging", vertices, ms, 16);
}

static GSubprocess *start_display(void) {
  g_autoptr(GError) error = NULL;
  GSubprocess *server = g_subprocess_new(
      G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE, &error, "Xvfb",
      "-displayfd", "1", "-screen", "0", "1280x860x24", "-nolisten", "tcp", "-terminate", NULL);
  g_assert_no_error(error);
  g_autoptr(GDataInputStream) output =
      g_data_input_stream_new(g_subprocess_get_stdout_pipe(server));
  g_autofree char *number = g_data_input_stream_read_line(output, NULL, NULL, NULL);
  g_assert_nonnull(number);
  g_autofree char *display = g_strconcat(":", number, NULL);
  g_setenv("DISPLAY", display, TRUE);
  return server;
}

int main(void) {
  const char *const environment[][2] = {
      {"GDK_BACKEND", "x11"},          {"GSK_RENDERER", "cairo"},
      {"GDK_DEBUG", "gl-disable"},     {"GTK_A11Y", "none"},
      {"GSETTINGS_BACKEND", "memory"}, {"DBUS_SESSION_BUS_ADDRESS", "disabled:"},
      {"ADW_DISABLE_PORTAL", "1"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(environment); i++)
    g_setenv(environment[i][0], environment[i][1], TRUE);
  g_autoptr(GSubprocess) server = start_display();
  g_autoptr(GApplication) application = dc_application_new();
  g_application_register(application, NULL, NULL);
  Watch watch = {.window = dc_window_new(GTK_APPLICATION(application))};
  g_clear_pointer(&watch.window->recovery, dc_recovery_free); /* none of this is the user's work */
  gtk_window_present(GTK_WINDOW(watch.window));
  GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(watch.window));
  g_signal_connect_swapped(clock, "before-paint", G_CALLBACK(on_before_paint), &watch);
  g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(on_after_paint), &watch);
  wait_for_frame(&watch);

  printf("\nThe window at 1200x780, drawn in software, over %d moves (ms)\n", MOVES);
  printf("%-20s %8s %9s %9s %9s\n", "", "vertices", "median", "95%", "aim");
  measure_latency(&watch, 500);
  measure_frames(&watch, 10000);
  gtk_window_destroy(GTK_WINDOW(watch.window));
  return 0;
}
