/* The editor's own marks, over the drawing. Sizes are in pixels. */
#include "app/canvas/scene.h"
#include "draw/label.h"
#include "draw/paint.h"

#define HANDLE 3 /* from a vertex's handle's centre to its side */
#define HANDLE_SPACING 11
#define MARK_RADIUS 8
#define NOTE_OFFSET 16
#define RAY_OVERSHOOT 60

static void stroke(cairo_t *cr, DcColor color, double width, gboolean dashed) {
  cairo_set_dash(cr, (double[]){5, 4}, dashed ? 2 : 0, 0);
  cairo_set_line_width(cr, width);
  dc_color_set(cr, color);
  cairo_stroke(cr);
}

static void fill(cairo_t *cr, DcColor color) {
  dc_color_set(cr, color);
  cairo_fill_preserve(cr);
}

static void path_line(cairo_t *cr, DcPoint from, DcPoint to) {
  cairo_move_to(cr, from.x, from.y);
  cairo_line_to(cr, to.x, to.y);
}

static void path_circle(cairo_t *cr, DcPoint centre, double radius) {
  cairo_new_sub_path(cr);
  cairo_arc(cr, centre.x, centre.y, radius, 0, 2 * G_PI);
}

/* Upright, or with `degrees` 45 a saltire. */
static void path_cross(cairo_t *cr, DcPoint centre, double arm, double degrees) {
  DcPoint one = dc_point_polar(arm, dc_radians(degrees)), other = dc_point_perp(one);
  path_line(cr, dc_point_sub(centre, one), dc_point_add(centre, one));
  path_line(cr, dc_point_sub(centre, other), dc_point_add(centre, other));
}

static void paint_square(cairo_t *cr, DcPoint centre, int reach, DcColor color) {
  cairo_rectangle(cr, floor(centre.x) - reach, floor(centre.y) - reach, 2 * reach + 1,
                  2 * reach + 1);
  dc_color_set(cr, color);
  cairo_fill(cr);
}

/* A selected handle is solid and larger, and another is hollow. */
static void paint_handle(const DcScene *scene, DcPoint centre, gboolean selected, int grown) {
  const DcPalette *palette = &scene->palette;
  int reach = HANDLE + grown + (selected ? 2 : 0);
  paint_square(scene->cr, centre, reach, selected ? palette->background : palette->stone_line);
  paint_square(scene->cr, centre, reach - 1, selected ? palette->selection : palette->background);
}

/* Where vertices crowd, only selected ones get handles, and only as many as can be told apart. */
static void paint_handles(const DcScene *scene) {
  const DcEditor *editor = scene->editor;
  const DcProject *project = dc_editor_project(editor);
  const guint8 *selected = editor->selection->data;
  double spacing = HANDLE_SPACING / scene->view.zoom;
  for (guint r = 0; r < dc_draft_n_rings(project, editor->subject); r++) {
    DcRing ring = dc_draft_ring(project, editor->subject, r);
    DcPoint last = {INFINITY, INFINITY};
    for (guint i = 0; i < ring.n; i++, selected++) {
      DcPoint point = ring.points[i], place = dc_view_map(&scene->view, point);
      if (!dc_box_near(scene->area, (DcBox){place, place}, HANDLE_SPACING) ||
          dc_point_distance(point, last) < (*selected ? spacing / 2 : spacing))
        continue;
      if (*selected || dc_point_distance(point, dc_ring_next(ring, i)) >= spacing ||
          dc_point_distance(point, dc_ring_previous(ring, i)) >= spacing) {
        paint_handle(scene, place, *selected, 0);
        last = *selected ? point : last;
      }
    }
  }
}

static void paint_hover(const DcScene *scene) {
  const DcEditor *editor = scene->editor;
  DcPoint place = dc_view_map(&scene->view, editor->hover.point);
  if (editor->hover.kind == DC_TARGET_VERTEX)
    paint_handle(scene, place, editor->selection->data[editor->hover.index], 2);
  else if (editor->hover.kind == DC_TARGET_EDGE) {
    path_circle(scene->cr, place, MARK_RADIUS - 1);
    fill(scene->cr, scene->palette.background);
    path_cross(scene->cr, place, MARK_RADIUS / 2.0, 0);
    stroke(scene->cr, scene->palette.selection, 1.5, FALSE);
  }
}

static void paint_note(const DcScene *scene, DcPoint place, const char *text) {
  gboolean leftward = place.x > scene->area.max.x * 0.75;
  place = dc_point_add(place, (DcPoint){leftward ? -NOTE_OFFSET : NOTE_OFFSET, -NOTE_OFFSET / 2.0});
  dc_label_paint(scene->cr, &scene->palette, text, place, scene->palette.text,
                 &(DcLabelStyle){.anchor = {leftward, 1}, .halo = TRUE});
}

/* Each kind of snap has its own mark: a ring, a cross or a ray. */
static void paint_snap(const DcScene *scene) {
  const DcSnap *snap = &scene->editor->snap;
  DcPoint place = dc_view_map(&scene->view, snap->point);
  if (snap->kind == DC_SNAP_VERTEX)
    path_circle(scene->cr, place, MARK_RADIUS + 2);
  else if (snap->kind == DC_SNAP_GRID)
    path_cross(scene->cr, place, MARK_RADIUS + 4, 0);
  else if (snap->kind == DC_SNAP_DIRECTION) {
    DcPoint anchor = dc_view_map(&scene->view, snap->anchor);
    DcPoint beyond = dc_point_scale(dc_point_unit(dc_point_sub(place, anchor)), RAY_OVERSHOOT);
    path_line(scene->cr, anchor, dc_point_add(place, beyond));
  }
  stroke(scene->cr, scene->palette.selection, 1.5, snap->kind == DC_SNAP_DIRECTION);
}

static void paint_position(const DcScene *scene) {
  DcUnit unit = dc_draft_unit(dc_editor_project(scene->editor));
  DcPoint point = scene->editor->snap.point;
  g_autofree char *x = dc_measure_length(point.x, unit), *y = dc_measure_length(point.y, unit);
  g_autofree char *text = g_strdup_printf("x %s   y %s", x, y);
  paint_note(scene, dc_view_map(&scene->view, point), text);
}

static void paint_pen(const DcScene *scene) {
  const DcEditor *editor = scene->editor;
  const DcPalette *palette = &scene->palette;
  DcRing pen = dc_points_ring(editor->pen);
  gboolean aiming =
      editor->hover.kind != DC_TARGET_NONE && !(editor->tool == DC_TOOL_RULER && pen.n == 2);
  DcPoint aim = dc_view_map(&scene->view, editor->snap.point);
  for (guint i = 0; i < pen.n; i++) {
    DcPoint point = dc_view_map(&scene->view, pen.points[i]);
    cairo_line_to(scene->cr, point.x, point.y);
  }
  if (aiming)
    cairo_line_to(scene->cr, aim.x, aim.y);
  fill(scene->cr, dc_color_fade(palette->selection, 0.12));
  stroke(scene->cr, palette->selection, 2, FALSE);
  for (guint i = 0; i < pen.n; i++)
    paint_handle(scene, dc_view_map(&scene->view, pen.points[i]), i == 0, 0);
  if (!aiming)
    return;
  paint_snap(scene);
  paint_handle(scene, aim, FALSE, 1);
  DcUnit unit = dc_draft_unit(dc_editor_project(editor));
  if (pen.n == 0) {
    paint_position(scene);
    return;
  }
  g_autofree char *note =
      editor->hover.kind == DC_TARGET_START
          ? dc_measure_area(fabs(dc_ring_signed_area(pen)), unit)
          : dc_measure_length(dc_point_distance(pen.points[pen.n - 1], editor->snap.point), unit);
  paint_note(scene, aim, note);
}

static void paint_chosen_diamond(const DcScene *scene) {
  const DcProject *project = dc_editor_project(scene->editor);
  DcPoint handle;
  if (!dc_editor_get_handle(scene->editor, &handle))
    return;
  const DcDiamond *diamond =
      &g_array_index(dc_pins_diamonds(project), DcDiamond, scene->editor->diamond);
  g_autoptr(DcShape) outline = dc_pins_outline(project, diamond);
  if (!outline)
    return;
  dc_path_add_shape(scene->cr, &scene->view, &scene->palette, outline);
  stroke(scene->cr, scene->palette.selection, 3.5, FALSE);
  path_circle(scene->cr, dc_view_map(&scene->view, handle), MARK_RADIUS - 1);
  fill(scene->cr, scene->palette.background);
  stroke(scene->cr, scene->palette.selection, 2.5, FALSE);
}

static void paint_band(const DcScene *scene) {
  DcPoint min = dc_view_map(&scene->view, scene->editor->band.min);
  DcPoint max = dc_view_map(&scene->view, scene->editor->band.max);
  cairo_rectangle(scene->cr, floor(min.x) + 0.5, floor(min.y) + 0.5, round(max.x - min.x),
                  round(max.y - min.y));
  fill(scene->cr, dc_color_fade(scene->palette.selection, 0.12));
  stroke(scene->cr, scene->palette.selection, 1, FALSE);
}

void dc_mark_fault(cairo_t *cr, const DcPalette *palette, DcPoint place) {
  path_circle(cr, place, 1.75 * MARK_RADIUS);
  fill(cr, dc_color_fade(palette->background, 0.6));
  path_cross(cr, place, MARK_RADIUS, 45);
  stroke(cr, palette->outside_line, 2.5, FALSE);
}

void dc_scene_paint_marks(const DcScene *scene) {
  const DcEditor *editor = scene->editor;
  const DcFault *fault = dc_session_get_fault(scene->session);
  cairo_save(scene->cr);
  cairo_new_path(scene->cr);
  if (dc_editor_has_pen(editor))
    paint_pen(scene);
  else if (editor->tool == DC_TOOL_DIAMONDS)
    paint_chosen_diamond(scene);
  else
    paint_handles(scene);
  if (editor->tool == DC_TOOL_VERTICES && !editor->dragging)
    paint_hover(scene);
  else if (editor->dragging && editor->grip.kind == DC_TARGET_PAGE)
    paint_band(scene);
  else if (editor->tool == DC_TOOL_VERTICES) {
    paint_snap(scene);
    paint_position(scene);
  }
  if (fault->kind == DC_FAULT_OUTLINE && fault->subject == editor->subject)
    dc_mark_fault(scene->cr, &scene->palette, dc_view_map(&scene->view, fault->place));
  cairo_restore(scene->cr);
}
