/* A lesson: a scene, the words that go with it, and how it is computed and drawn. Lessons know
 * nothing of widgets. Strings in a DcLesson are marked for translation, and not yet translated. */
#pragma once

#include "draw/steps/marks.h"
#include "export/steps/handout.h"
#include "solve/solve.h"
#include "wording/measure.h"

#define DC_LESSON_MAX_DIALS 2
#define DC_LESSON_MAX_STOPS 6

/* A DcRing for a static array of points. */
#define DC_LESSON_RING(points)                                                                     \
  { points, G_N_ELEMENTS(points) }

/* A slider. */
typedef struct {
  const char *name; /* NULL where there is none */
  double min, max, step, initial;
  int decimals;
  const char *unit;  /* follows the number; may be NULL */
  gboolean computes; /* whether the scene must be computed again when it moves */
} DcDial;

/* What was computed for a scene. */
typedef struct {
  DcProblem *problem;
  GPtrArray *plans; /* DcPlan; what each is, is the lesson's business */
  GArray *poses;    /* DcPose, or NULL */
} DcFindings;

typedef struct {
  DcProblem *problem; /* with the lesson's rules applied */
  DcOptions options;
  double dials[DC_LESSON_MAX_DIALS];
  /* For this problem or, for the blink of an eye after an edit, for the one before; or NULL. */
  DcFindings *findings;
} DcLessonScene;

/* One of the copies of the page that are shown together. */
typedef struct {
  cairo_t *cr; /* clipped to the area */
  const DcPalette *palette;
  DcView view;
  DcBox area;
  guint index;
} DcPane;

typedef struct {
  const char *title;
  const char *source; /* where the paper has it */
  const char *text;   /* Pango markup */
  const char *task;   /* something to try */

  DcRing stone, diamond;
  gboolean edits_diamond; /* the scene shows the diamond, and no stone */
  DcBox page;             /* what to show; all zero for the stone with some room round it */
  gboolean two_panes;
  DcDial dials[DC_LESSON_MAX_DIALS];
  DcKey key;
  /* The values of the first dial that a presenter's remote and a handout go through. */
  double stops[DC_LESSON_MAX_STOPS];
  guint n_stops;

  /* Every function may be NULL. */

  /* Sets rules and options; by default one diamond is found by the search. */
  void (*prepare)(DcRules *rules, DcOptions *options, const double *dials);
  /* Runs on a worker thread. */
  void (*compute)(DcFindings *findings, const DcOptions *options, GCancellable *cancellable);
  /* Without this, the scene is solved and its steps are played on a timeline. */
  void (*draw)(const DcLessonScene *scene, const DcPane *pane);
  gboolean stages_only; /* a timeline leaves out the steps within a greedy stage */

  /* These are called only with findings, unless the lesson computes nothing. */
  char *(*caption)(const DcLessonScene *scene);
  void (*plot)(const DcLessonScene *scene, cairo_t *cr, const DcPalette *palette, DcBox area);
  /* In place of `stops`: fills in some, and returns how many. */
  guint (*find_stops)(const DcLessonScene *scene, double stops[DC_LESSON_MAX_STOPS]);
  /* The value of the first dial that a surface's x in the plot stands for, or NAN. */
  double (*pick)(const DcLessonScene *scene, const DcPalette *palette, DcBox area, double x);
} DcLesson;

/* The lessons, in the order of the paper. */
guint dc_lesson_count(void);
const DcLesson *dc_lesson_get(guint index);

DcBox dc_lesson_bounds(const DcLesson *lesson);

DcKey dc_lesson_key(const DcLesson *lesson);
/* The lesson's words, translated. */
DcHandout dc_lesson_handout(const DcLesson *lesson, guint per_page);
/* For a lesson that is not played on a timeline: computes the scene at each stop, and gives each a
 * picture. Safe on any thread. */
GBytes *dc_lesson_render_handout(const DcLesson *lesson, const DcProblem *problem,
                                 const double *dials, guint per_page, GError **error);

/* The part of `area` for one of `n` panes: side by side, or stacked if `page` is larger that way.
 */
DcBox dc_pane_area(DcBox page, DcBox area, guint n, guint index);
/* The dial's value as it is shown. */
char *dc_dial_format(const DcDial *dial, double value);

/* The scene as the lesson has it at first. */
DcLessonScene dc_scene_make(const DcLesson *lesson);
/* Gives the scene a new problem, for these shapes and its dials. */
void dc_scene_pose(DcLessonScene *scene, const DcLesson *lesson, const DcShape *stone,
                   const DcShape *diamond);
void dc_scene_clear(DcLessonScene *scene);
/* Turns a dial. Returns whether the scene has a new problem for it. */
gboolean dc_scene_set_dial(DcLessonScene *scene, const DcLesson *lesson, guint index, double value);
/* Returns how many there are. */
guint dc_scene_stops(const DcLessonScene *scene, const DcLesson *lesson,
                     double stops[DC_LESSON_MAX_STOPS]);

static inline const DcShape *dc_scene_diamond(const DcLessonScene *scene) {
  return dc_problem_design(scene->problem, 0)->shape;
}

/* The plan at that index of the findings, if there is one and it has a diamond; or NULL. */
const DcPlan *dc_scene_plan(const DcLessonScene *scene, guint index);

DcFindings *dc_findings_new(const DcProblem *problem);
void dc_findings_free(DcFindings *findings);
/* Solves a problem and adds its plan, which is empty where it cannot be solved. */
void dc_findings_solve(DcFindings *findings, const DcProblem *problem, const DcOptions *options,
                       GCancellable *cancellable);
