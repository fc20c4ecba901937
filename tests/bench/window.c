/* How the real window keeps up with a drag, and with Stop. It runs on an Xvfb of its own, drawn in
 * software.
 *
 * A vertex is moved through the editor at the start of a frame, which is when GTK delivers the
 * pointer's motion. Latency is the wall time from there to the end of the first frame that shows
 * the fit for that move. Frame time is the main thread's processor time for the edit, the layout
 * and the painting, while the live fit runs beside it. */
#include <stdio.h>

#include "app/application.h"
#include "app/window/window-private.h"
#include "support/shapes.h"

#define MOVES 120
#define STOPS 20
#define STOP_SPACING_MS 37
#define TRAVEL 6.0 /* mm, on a stone about 100 across */

typedef struct {
  DcWindow *window;
  DcPointer pointer;
  gboolean move_due;
  gint64 moved_at;
  double frame_began, frame_ms; /* processor time of the main thread */
  guint frames;
  gboolean fit_shown;
} Watch;

static double thread_ms(void) {
  struct timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

static void on_before_paint(Watch *watch) {
  watch->frame_began = thread_ms();
  if (!watch->move_due)
    return;
  watch->move_due = FALSE;
  watch->moved_at = g_get_monotonic_time();
  dc_editor_drag(watch->window->editor, &watch->pointer);
}

static void on_after_paint(Watch *watch) {
  watch->frame_ms = thread_ms() - watch->frame_began;
  watch->fit_shown = dc_session_get_plan(watch->window->session) != NULL;
  watch->frames++;
}

static void wait_for_frame(Watch *watch) {
  for (guint before = watch->frames; watch->frames == before;)
    g_main_context_iteration(NULL, TRUE);
}

static int compare(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void report(const char *what, guint vertices, double *ms, int n, int aim) {
  qsort(ms, n, sizeof *ms, compare);
  printf("%-20s %8u %9.1f %9.1f %9d\n", what, vertices, ms[n / 2], ms[n * 95 / 100], aim);
}

/* Loads a stone, and takes hold of its first vertex. */
static void grab(Watch *watch, guint vertices) {
  g_autoptr(DcShape) stone = dc_test_random_stone(1, vertices, 0, 0);
  DcProject *project = dc_draft_new();
  dc_draft_set_shape(project, DC_SUBJECT_STONE, stone, NULL);
  dc_document_load(watch->window->document, project, "Benchmark", NULL);
  wait_for_frame(watch);
  double pixel = 1 / dc_canvas_get_view(dc_stage_get_canvas(watch->window->stage)).zoom;
  watch->pointer = (DcPointer){
      .at = stone->rings[0].points[0], .pixel = pixel, .grain = 1e-6, .snaps = DC_SNAP_VERTEX};
  dc_editor_press(watch->window->editor, &watch->pointer, 1);
}

/* Outwards from the stone's middle, so that the outline stays sound. Returns after that frame. */
static void move(Watch *watch, double distance) {
  DcRing stone = dc_points_ring(dc_document_get(watch->window->document)->stone);
  DcPoint outwards = dc_point_unit(dc_point_sub(watch->pointer.at, dc_ring_centroid(stone)));
  watch->pointer.at = dc_point_add(watch->pointer.at, dc_point_scale(outwards, distance));
  watch->move_due = TRUE;
  gdk_frame_clock_request_phase(gtk_widget_get_frame_clock(GTK_WIDGET(watch->window)),
                                GDK_FRAME_CLOCK_PHASE_BEFORE_PAINT);
  wait_for_frame(watch);
}

static void measure_latency(Watch *watch, guint vertices) {
  double ms[MOVES];
  grab(watch, vertices);
  for (int i = 0; i < MOVES; i++) {
    move(watch, i == 0 ? TRAVEL : TRAVEL / MOVES);
    while (!watch->fit_shown)
      wait_for_frame(watch);
    ms[i] = (g_get_monotonic_time() - watch->moved_at) / 1e3;
  }
  report("drag to new fit", vertices, ms, MOVES, 33);
}

static void measure_frames(Watch *watch, guint vertices) {
  double ms[MOVES];
  grab(watch, vertices);
  for (int i = 0; i < MOVES; i++) {
    move(watch, i == 0 ? TRAVEL : TRAVEL / MOVES);
    ms[i] = watch->frame_ms;
  }
  report("frame while dragging", vertices, ms, MOVES, 16);
}

static void note_time(gpointer due) {
  *(gboolean *)due = TRUE;
}

/* From Stop to the plan, at ever later moments of a run of Cbc for several diamonds. */
static void measure_stops(Watch *watch, guint vertices) {
  double ms[STOPS];
  DcSession *session = watch->window->session;
  grab(watch, vertices);
  dc_editor_release(watch->window->editor);
  DcProject *draft = dc_document_draft(watch->window->document);
  draft->rules.count = DC_MAX_COUNT;
  draft->rules.placement = DC_PLACEMENT_GREEDY;
  dc_document_commit(watch->window->document, draft);
  for (int i = 0; i < STOPS; i++) {
    gboolean due = FALSE;
    dc_session_solve(session);
    g_timeout_add_once((i + 1) * STOP_SPACING_MS, note_time, &due);
    while (!due)
      g_main_context_iteration(NULL, TRUE);
    gint64 start = g_get_monotonic_time();
    dc_session_stop(session);
    while (dc_session_get_activity(session) != DC_ACTIVITY_IDLE)
      g_main_context_iteration(NULL, TRUE);
    ms[i] = (g_get_monotonic_time() - start) / 1e3;
  }
  report("Stop to plan", vertices, ms, STOPS, 200);
}

/* The server ends with its last client. */
static void start_display(void) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GSubprocess) server = g_subprocess_new(
      G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE, &error, "Xvfb",
      "-displayfd", "1", "-screen", "0", "1280x860x24", "-nolisten", "tcp", "-terminate", NULL);
  g_assert_no_error(error);
  g_autoptr(GDataInputStream) output =
      g_data_input_stream_new(g_subprocess_get_stdout_pipe(server));
  g_autofree char *number = g_data_input_stream_read_line(output, NULL, NULL, NULL);
  g_assert_nonnull(number);
  g_autofree char *display = g_strconcat(":", number, NULL);
  g_setenv("DISPLAY", display, TRUE);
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
  start_display();
  g_autoptr(GApplication) application = dc_application_new();
  g_application_register(application, NULL, NULL);
  Watch watch = {.window = dc_window_new(GTK_APPLICATION(application))};
  g_clear_pointer(&watch.window->recovery, dc_recovery_free); /* none of this is the user's work */
  gtk_window_present(GTK_WINDOW(watch.window));
  GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(watch.window));
  g_signal_connect_swapped(clock, "before-paint", G_CALLBACK(on_before_paint), &watch);
  g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(on_after_paint), &watch);
  wait_for_frame(&watch);

  printf("\nThe window at 1200x780, drawn in software, over %d moves and %d stops (ms)\n", MOVES,
         STOPS);
  printf("%-20s %8s %9s %9s %9s\n", "", "vertices", "median", "95%", "aim");
  measure_latency(&watch, 500);
  measure_frames(&watch, 10000);
  measure_stops(&watch, 500);
  gtk_window_destroy(GTK_WINDOW(watch.window));
  return 0;
}
