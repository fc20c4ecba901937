/* A lesson on paper. */
#include "app/teach/lessons/all.h"

#define PLOT_PART 0.42 /* of a picture's height, up to */
#define PLOT_HEIGHT 150
#define INSET 6

typedef struct {
  const DcLesson *lesson;
  DcLessonScene *scene;
  double stops[DC_LESSON_MAX_STOPS];
  guint n_stops;
} Paper;

DcHandout dc_lesson_handout(const DcLesson *lesson, guint per_page) {
  return (DcHandout){_(lesson->title), _(lesson->source), _(lesson->text), _(lesson->task),
                     per_page};
}

static void compute(const DcLesson *lesson, DcLessonScene *scene) {
  g_clear_pointer(&scene->findings, dc_findings_free);
  if (!lesson->compute)
    return;
  scene->findings = dc_findings_new(scene->problem);
  lesson->compute(scene->findings, &scene->options, NULL);
}

static void draw_scene(const Paper *paper, cairo_t *cr, const DcPalette *palette, DcBox area) {
  const DcLesson *lesson = paper->lesson;
  DcBox own =
      (lesson->edits_diamond ? dc_scene_diamond(paper->scene) : paper->scene->problem->stone)
          ->bounds;
  DcBox page = dc_box_add(dc_box_add(dc_lesson_bounds(lesson), own.min), own.max);
  DcPoint inset = {INSET, INSET};
  for (guint i = 0, n = lesson->two_panes ? 2 : 1; i < n; i++) {
    DcBox part = dc_pane_area(page, area, n, i);
    DcView view =
        dc_view_fit(page, (DcBox){dc_point_add(part.min, inset), dc_point_sub(part.max, inset)});
    cairo_save(cr);
    cairo_rectangle(cr, part.min.x, part.min.y, dc_box_width(part), dc_box_height(part));
    cairo_clip(cr);
    lesson->draw(paper->scene, &(DcPane){cr, palette, view, part, i});
    cairo_restore(cr);
  }
}

static DcFrameWords draw_stop(cairo_t *cr, const DcPalette *palette, DcBox area, guint index,
                              gconstpointer data) {
  const Paper *paper = data;
  const DcLesson *lesson = paper->lesson;
  if (paper->n_stops > 0 && dc_scene_set_dial(paper->scene, lesson, 0, paper->stops[index]))
    compute(lesson, paper->scene);
  DcPalette fine = *palette;
  fine.scale *= fmin(1, dc_box_width(area) / (2.2 * PLOT_HEIGHT));
  if (lesson->plot) {
    DcBox plot = area;
    plot.min.y = area.max.y -= fmin(PLOT_PART * dc_box_height(area), PLOT_HEIGHT);
    lesson->plot(paper->scene, cr, &fine, plot);
  }
  draw_scene(paper, cr, &fine, area);
  g_autofree char *value = dc_dial_format(lesson->dials, paper->scene->dials[0]);
  return (DcFrameWords){paper->n_stops > 0
                            ? g_strdup_printf("%s: %s", _(lesson->dials[0].name), value)
                            : g_strdup(_(lesson->title)),
                        lesson->caption(paper->scene), dc_lesson_key(lesson)};
}

GBytes *dc_lesson_render_handout(const DcLesson *lesson, const DcProblem *problem,
                                 const double *dials, guint per_page, GError **error) {
  DcLessonScene scene = {0};
  memcpy(scene.dials, dials, sizeof scene.dials);
  dc_scene_pose(&scene, lesson, problem->stone, dc_problem_design(problem, 0)->shape);
  compute(lesson, &scene);
  Paper paper = {lesson, .scene = &scene};
  paper.n_stops = dc_scene_stops(&scene, lesson, paper.stops);
  per_page = lesson->two_panes ? MIN(per_page, 3) : per_page;
  DcHandout handout = dc_lesson_handout(lesson, paper.n_stops > 1 ? per_page : 1);
  GBytes *bytes = dc_handout_render(&handout, MAX(paper.n_stops, 1), draw_stop, &paper, error);
  dc_scene_clear(&scene);
  return bytes;
}
