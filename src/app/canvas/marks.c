/* The editor's own marks, over the drawing. Sizes are in pixels. */
#include "app/canvas/scene.h"
#include "draw/label.h"
#include "draw/paint.h"

#define HANDLE 3 /* from a vertex's handle's centre to its side */
#define HANDLE_SPACING 11
#define CROWDED_PART 0.15
#define FEW_CROWDED 4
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

static void path_circle(cairo_t *cr, DcPoint centre, double radius) {
  DcPath path = dc_path_start(cr);
  if (dc_path_sees(&path, centre))
    cairo_arc(cr, centre.x, centre.y, radius, 0, 2 * G_PI);
}

/* Upright, or with `degrees` 45 a saltire. */
static void path_cross(cairo_t *cr, DcPoint centre, double arm, double degrees) {
  DcPoint one = dc_point_polar(arm, dc_radians(degrees)), other = dc_point_perp(one);
  dc_path_add_line(cr, dc_point_sub(centre, one), dc_point_add(centre, one));
  dc_path_add_line(cr, dc_point_sub(centre, other), dc_point_add(centre, other));
}

static void paint_square(cairo_t *cr, DcPoint centre, int reach, DcColor color) {
  cairo_rectangle(cr, floor(centre.x) - reach, floor(centre.y) - reach, 2 * reach + 1,
                  2 * reach + 1);
  dc_color_set(cr, color);
  cairo_fill(cr);
}

static gboolean is_seen(const DcScene *scene, DcPoint place) {
  return dc_box_near(scene->area, (DcBox){place, place}, HANDLE_SPACING);
}

/* A selected handle is solid and larger, and another is hollow. */
static void paint_handle(const DcScene *scene, DcPoint centre, gboolean selected, int grown) {
  const DcPalette *palette = &scene->palette;
  if (!is_seen(scene, centre))
    return;
  int reach = HANDLE + grown + (selected ? 2 : 0);
  paint_square(scene->cr, centre, reach, selected ? palette->background : palette->stone_line);
  paint_square(scene->cr, centre, reach - 1, selected ? palette->selection : palette->background);
}

/* Whether so many of its vertices in sight lie too close to be told apart that none has a handle.
 */
static gboolean is_dense(const DcScene *scene, DcRing ring, gboolean closed) {
  guint seen = 0, crowded = 0;
  for (guint i = 0; i + !closed < ring.n; i++)
    if (is_seen(scene, dc_view_map(&scene->view, ring.points[i]))) {
      seen++;
      crowded += dc_point_distance(ring.points[i], dc_ring_next(ring, i)) * scene->view.zoom <
                 HANDLE_SPACING;
    }
  return crowded > FEW_CROWDED && crowded > CROWDED_PART * seen;
}

/* A selected stretch is a heavy line, with a handle at each end. */
static void paint_stretches(const DcScene *scene, DcRing ring, const guint8 *selected) {
  if (!memchr(selected, 0, ring.n))
    dc_path_add_ring(scene->cr, &scene->view, &scene->palette, ring);
  else
    for (guint i = 0; i < ring.n; i++)
      if (selected[i] && selected[(i + 1) % ring.n])
        dc_path_add_line(scene->cr, dc_view_map(&scene->view, ring.points[i]),
                         dc_view_map(&scene->view, dc_ring_next(ring, i)));
  stroke(scene->cr, scene->palette.selection, 3.5, FALSE);
  for (guint i = 0; i < ring.n; i++)
    if (selected[i] && !(selected[(i + 1) % ring.n] && selected[(i + ring.n - 1) % ring.n]))
      paint_handle(scene, dc_view_map(&scene->view, ring.points[i]), TRUE, 0);
}

static void paint_handles(const DcScene *scene) {
  const DcEditor *editor = scene->editor;
  const DcProject *project = dc_editor_project(editor);
  const guint8 *selected = editor->selection->data;
  for (guint r = 0; r < dc_draft_n_rings(project, editor->subject); r++) {
    DcRing ring = dc_draft_ring(project, editor->subject, r);
    gboolean dense = is_dense(scene, ring, TRUE) ||
                     dc_box_size(dc_ring_bounds(ring)) * scene->view.zoom < HANDLE_SPACING;
    if (dense && ring.n > 0 && memchr(selected, 1, ring.n))
      paint_stretches(scene, ring, selected);
    for (guint i = 0; i < ring.n && !dense; i++)
      paint_handle(scene, dc_view_map(&scene->view, ring.points[i]), selected[i], 0);
    selected += ring.n;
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
  if (!is_seen(scene, place))
    return;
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
    dc_path_add_line(scene->cr, anchor, dc_point_add(place, beyond));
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

/* Those that wait while another tool is in hand. */
static void paint_unfinished(const DcScene *scene) {
  const DcEditor *editor = scene->editor;
  for (int flaw = 0; flaw <= (editor->subject == DC_SUBJECT_STONE); flaw++) {
    DcRing line = dc_draft_unfinished(dc_editor_project(editor), editor->subject, flaw);
    if (line.n == 0 || editor->tool == (flaw ? DC_TOOL_FLAW : DC_TOOL_OUTLINE))
      continue;
    dc_view_add_chain(&scene->view, scene->cr, line);
    stroke(scene->cr, scene->palette.selection, 2, TRUE);
    path_circle(scene->cr, dc_view_map(&scene->view, line.points[line.n - 1]), HANDLE);
    stroke(scene->cr, scene->palette.selection, 2, FALSE);
  }
}

static void paint_pen(const DcScene *scene) {
  const DcEditor *editor = scene->editor;
  const DcPalette *palette = &scene->palette;
  DcRing pen = dc_editor_pen(editor);
  gboolean measured = !dc_editor_is_drawing(editor) && pen.n == 2;
  gboolean aiming = editor->hover.kind != DC_TARGET_NONE && !measured;
  DcPoint aim = dc_view_map(&scene->view, editor->snap.point);
  DcPath path = dc_view_add_chain(&scene->view, scene->cr, pen);
  if (aiming)
    dc_path_add(&path, aim);
  stroke(scene->cr, palette->selection, 2, FALSE);
  dc_view_add_ring(&scene->view, scene->cr, pen);
  fill(scene->cr, dc_color_fade(palette->selection, 0.12));
  cairo_new_path(scene->cr);
  gboolean dense = editor->dragging || is_dense(scene, pen, FALSE);
  for (guint i = 0; i < pen.n; i++)
    if (!dense || i == 0 || i + 1 == pen.n)
      paint_handle(scene, dc_view_map(&scene->view, pen.points[i]), i == 0, 0);
  if (measured) {
    g_autofree char *length = dc_measure_length(dc_point_distance(pen.points[0], pen.points[1]),
                                                dc_draft_unit(dc_editor_project(editor)));
    paint_note(scene, dc_view_map(&scene->view, dc_point_lerp(pen.points[0], pen.points[1], 0.5)),
               length);
  }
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
  paint_unfinished(scene);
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
