#include "app/canvas/scene.h"

#include "draw/crowd.h"
#include "draw/paint.h"
#include "draw/sawing.h"

#define MAX_GRID_PIXELS 40
#define MAJOR_GRID_EVERY 5
#define MAX_GRID_LINES 2000
#define PREVIEW_OPACITY 0.5

double dc_scene_grid_step(double zoom, DcUnit unit) {
  return dc_measure_round_length(MAX_GRID_PIXELS / zoom, unit);
}

/* Whole-pixel rectangles are far quicker to fill than lines are to stroke. */
static void paint_grid_lines(const DcScene *scene, double step, DcColor color) {
  DcPoint first = dc_view_unmap(&scene->view, scene->area.min);
  dc_color_set(scene->cr, color);
  for (int i = 0; i < MAX_GRID_LINES; i++) {
    DcPoint page = {(ceil(first.x / step) + i) * step, (ceil(first.y / step) + i) * step};
    DcPoint line = dc_view_map(&scene->view, page);
    if (line.x > scene->area.max.x && line.y > scene->area.max.y)
      break;
    cairo_rectangle(scene->cr, floor(line.x), 0, 1, scene->area.max.y);
    cairo_fill(scene->cr);
    cairo_rectangle(scene->cr, 0, floor(line.y), scene->area.max.x, 1);
    cairo_fill(scene->cr);
  }
}

void dc_scene_paint_grid(const DcScene *scene) {
  double step =
      dc_scene_grid_step(scene->view.zoom, dc_draft_unit(dc_editor_project(scene->editor)));
  paint_grid_lines(scene, step, scene->palette.grid);
  paint_grid_lines(scene, step * MAJOR_GRID_EVERY, scene->palette.grid_major);
}

/* Current and stale fits alternate in a drag, so they differ only in their line: a stale one is
 * dashed. */
static void paint_preview(const DcScene *scene, const DcPlan *plan, gboolean stale) {
  g_auto(DcCrowd) crowd = dc_crowd_start(scene->cr, &scene->view, &scene->palette, plan->problem);
  dc_crowd_count(&crowd, plan->diamonds);
  for (guint i = 0; i < plan->diamonds->len; i++) {
    if (dc_plan_diamond(plan, i)->pinned ||
        dc_crowd_paint(&crowd, dc_plan_diamond(plan, i),
                       dc_color_fade(scene->palette.diamond_line, PREVIEW_OPACITY)))
      continue;
    g_autoptr(DcShape) outline = dc_diamond_outline(dc_plan_diamond(plan, i), plan->problem);
    dc_paint_shape(scene->cr, &scene->view, &scene->palette, outline,
                   dc_color_fade(scene->palette.diamond_fill, PREVIEW_OPACITY),
                   scene->palette.diamond_line, stale);
  }
}

static void paint_pinned(const DcScene *scene) {
  const DcProject *project = dc_editor_project(scene->editor);
  DcPalette palette = scene->palette;
  DcFaultKind fault = dc_session_get_fault(scene->session)->kind;
  if (fault == DC_FAULT_PINS) {
    palette.diamond_fill = dc_color_fade(palette.outside_fill, 0.5);
    palette.diamond_line = palette.outside_line;
  }
  for (guint i = 0; i < project->pinned->len; i++) {
    const DcDiamond *pin = &g_array_index(project->pinned, DcDiamond, i);
    g_autoptr(DcShape) outline = dc_pins_outline(project, pin);
    if (outline && fault == DC_FAULT_OUTLINE)
      dc_paint_diamond(scene->cr, &scene->view, &palette, outline, 0, DC_PAINT_STALE);
    else if (outline)
      dc_paint_diamond(scene->cr, &scene->view, &palette, outline, pin->number, DC_PAINT_PINNED);
  }
}

static void paint_diamonds(const DcScene *scene) {
  const DcPlan *plan = dc_session_get_plan(scene->session);
  const DcPlan *stale = dc_session_get_stale_plan(scene->session);
  if (dc_session_is_replaying(scene->session))
    dc_player_draw(dc_session_get_player(scene->session), scene->cr, &scene->view, &scene->palette);
  else if (plan && !dc_editor_is_reshaping(scene->editor)) {
    dc_paint_diamonds(scene->cr, &scene->view, &scene->palette, plan->diamonds, plan->problem, 0);
    if (scene->editor->subject == DC_SUBJECT_STONE)
      dc_paint_sawing(scene->cr, &scene->view, &scene->palette, plan, scene->editor->saw_step);
  } else {
    if (plan || stale)
      paint_preview(scene, plan ? plan : stale, !plan);
    paint_pinned(scene);
  }
}

void dc_scene_paint_contacts(const DcScene *scene) {
  const DcEditor *editor = scene->editor;
  const GArray *contacts = dc_session_get_contacts(scene->session);
  if (contacts && editor->saw_step == 0 && editor->subject == DC_SUBJECT_STONE &&
      editor->tool != DC_TOOL_OUTLINE && !dc_session_is_replaying(scene->session) &&
      !dc_editor_is_reshaping(editor))
    dc_paint_contacts(scene->cr, &scene->view, &scene->palette, contacts);
}

/* Flaws may overlap each other and the edge. The stone is then shown as the solver gets it. */
static void paint_stone(const DcScene *scene, const DcShape *drawn) {
  const DcProblem *problem = drawn->n_rings > 1 ? dc_session_get_problem(scene->session) : NULL;
  const DcShape *stone = problem ? problem->stone : drawn;
  if (!dc_shape_equal(stone, drawn))
    dc_paint_shape(scene->cr, &scene->view, &scene->palette, drawn, (DcColor){0},
                   dc_color_fade(scene->palette.flaw_line, 0.5), TRUE);
  dc_paint_stone(scene->cr, &scene->view, &scene->palette, stone);
}

void dc_scene_paint_subject(const DcScene *scene, DcSubject subject) {
  g_autoptr(DcShape) shape = dc_draft_shape(dc_editor_project(scene->editor), subject);
  const DcPalette *palette = &scene->palette;
  const DcFault *fault = dc_session_get_fault(scene->session);
  gboolean redrawn = scene->editor->tool == DC_TOOL_OUTLINE && scene->editor->subject == subject;
  if (!shape)
    return;
  if (redrawn)
    dc_paint_shape(scene->cr, &scene->view, palette, shape, (DcColor){0},
                   dc_color_fade(palette->stone_line, 0.5), TRUE);
  else if (subject == DC_SUBJECT_STONE) {
    paint_stone(scene, shape);
    paint_diamonds(scene);
  } else if (fault->kind == DC_FAULT_OUTLINE)
    dc_paint_shape(scene->cr, &scene->view, palette, shape, palette->diamond_fill,
                   palette->diamond_line, FALSE);
  else
    dc_paint_diamond(scene->cr, &scene->view, palette, shape, 0, 0);
}
