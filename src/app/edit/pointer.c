/* What pressing and dragging do with each of the editor's tools. */
#include "app/edit/editor.h"

#include "geometry/overlay.h"
#include "geometry/untangle.h"

#define DRAG_THRESHOLD_PIXELS 3
/* In drawing freehand: how far a click may slip, the line stray, and its end miss its start. */
#define STROKE_THRESHOLD_PIXELS 8
#define STROKE_PIXELS 1.2
#define CLOSING_PIXELS 18
#define MOST_OF_A_STROKE 0.65

static DcPlace chosen_place(const DcEditor *self) {
  const DcProject *project = dc_editor_project(self);
  return dc_pins_get_place(project,
                           &g_array_index(dc_pins_diamonds(project), DcDiamond, self->diamond));
}

/* The handle stands above the diamond as its design is drawn. */
static DcPoint handle_of(DcPlace place) {
  return dc_point_add(place.centre, dc_point_polar(place.size / 2, dc_radians(place.angle - 90)));
}

gboolean dc_editor_get_handle(const DcEditor *self, DcPoint *handle) {
  if (self->diamond == DC_NO_DIAMOND)
    return FALSE;
  *handle = handle_of(chosen_place(self));
  return TRUE;
}

static DcTarget find_on_outline(const DcEditor *self, DcPoint at, double reach) {
  const DcProject *project = dc_editor_project(self);
  guint index = dc_vertices_find(project, self->subject, at, reach, NULL);
  if (index != DC_NO_VERTEX)
    return (DcTarget){DC_TARGET_VERTEX, index,
                      dc_vertices_get(project, self->subject, index).point};
  DcPoint place = at;
  index = dc_vertices_find_edge(project, self->subject, at, reach, &place);
  if (index != DC_NO_VERTEX)
    return (DcTarget){DC_TARGET_EDGE, index, place};
  index = dc_vertices_find_flaw(project, self->subject, at);
  return (DcTarget){index == DC_NO_VERTEX ? DC_TARGET_PAGE : DC_TARGET_FLAW, index, at};
}

static DcTarget find_target(const DcEditor *self, const DcPointer *pointer) {
  double reach = dc_pointer_reach(pointer);
  if (self->tool == DC_TOOL_VERTICES)
    return find_on_outline(self, pointer->at, reach);
  if (self->tool == DC_TOOL_DIAMONDS) {
    DcPoint handle;
    if (dc_editor_get_handle(self, &handle) && dc_point_distance(handle, pointer->at) <= reach)
      return (DcTarget){DC_TARGET_HANDLE, self->diamond, handle};
    guint index = dc_pins_find(dc_editor_project(self), pointer->at);
    return (DcTarget){index == DC_NO_DIAMOND ? DC_TARGET_NONE : DC_TARGET_DIAMOND, index,
                      pointer->at};
  }
  DcRing pen = dc_editor_pen(self);
  if (pen.n >= 3 && dc_point_distance(pen.points[0], pointer->at) <= reach)
    return (DcTarget){DC_TARGET_START, 0, pen.points[0]};
  return (DcTarget){DC_TARGET_PAGE, 0, pointer->at};
}

static DcSnap snap_pen(const DcEditor *self, const DcPointer *pointer) {
  if (self->hover.kind == DC_TARGET_START)
    return (DcSnap){.point = self->hover.point, .kind = DC_SNAP_VERTEX};
  DcRing pen = dc_editor_pen(self);
  DcPoint anchors[2] = {0};
  if (pen.n > 0) {
    anchors[0] = pen.points[pen.n - 1];
    anchors[1] = pen.points[0];
  }
  DcPointer aim = *pointer;
  if (!dc_editor_is_drawing(self))
    aim.snaps &= DC_SNAP_VERTEX;
  return dc_snap(dc_editor_project(self), self->subject, &aim, NULL,
                 (DcRing){anchors, MIN(pen.n, 2)});
}

void dc_editor_hover(DcEditor *self, const DcPointer *pointer) {
  if (self->grip.kind != DC_TARGET_NONE)
    return;
  DcTarget before = self->hover;
  self->hover = pointer ? find_target(self, pointer) : (DcTarget){0};
  if (pointer && dc_editor_has_pen(self))
    self->snap = snap_pen(self, pointer);
  if (dc_editor_has_pen(self) || self->hover.kind == DC_TARGET_EDGE ||
      self->hover.kind != before.kind || self->hover.index != before.index)
    g_signal_emit_by_name(self, "hovered");
}

static void press_pen(DcEditor *self, const DcPointer *pointer, int clicks) {
  DcRing pen = dc_editor_pen(self);
  gboolean repeats = pen.n > 0 && dc_point_distance(pen.points[pen.n - 1], self->snap.point) <
                                      DRAG_THRESHOLD_PIXELS * pointer->pixel;
  if (self->hover.kind == DC_TARGET_START || (repeats && clicks > 1)) {
    dc_editor_close_pen(self);
    return;
  }
  if ((repeats && (self->tool != DC_TOOL_MEASURE || pen.n < 2)) ||
      (self->tool == DC_TOOL_RULER && pen.n == 2))
    return;
  g_autoptr(GArray) points =
      dc_points_new(self->tool == DC_TOOL_MEASURE && pen.n == 2 ? (DcRing){0} : pen);
  g_array_append_val(points, self->snap.point);
  dc_editor_set_pen(self, dc_points_ring(points));
  if (self->tool == DC_TOOL_RULER && points->len == 2)
    g_signal_emit_by_name(self, "measured");
}

static DcTarget insert_vertex(DcEditor *self, DcTarget edge) {
  DcProject *draft = dc_document_draft(self->document);
  dc_vertices_insert(draft, self->subject, edge.index, edge.point);
  dc_document_commit(self->document, draft);
  return (DcTarget){DC_TARGET_VERTEX, edge.index + 1, edge.point};
}

/* Selects what was pressed. What is selected already keeps its company, to be dragged with it. */
static void select_target(DcEditor *self, DcTarget target, gboolean extend) {
  const DcProject *project = dc_editor_project(self);
  guint8 *selection = self->selection->data;
  if (target.kind == DC_TARGET_PAGE) {
    if (!extend)
      dc_editor_select(self, 0, 0);
    return;
  }
  DcVertex vertex = dc_vertices_get(project, self->subject, target.index);
  guint first = target.index, last = first, partner = first;
  if (target.kind == DC_TARGET_EDGE)
    partner = vertex.next;
  else if (target.kind == DC_TARGET_FLAW)
    last = vertex.previous;
  gboolean selected = selection[partner] && !memchr(selection + first, 0, last - first + 1);
  if (!selected && !extend)
    memset(selection, 0, self->selection->len);
  selection[partner] = !(selected && extend);
  memset(selection + first, selection[partner], last - first + 1);
  g_signal_emit_by_name(self, "changed");
}

void dc_editor_press(DcEditor *self, const DcPointer *pointer, int clicks) {
  dc_editor_release(self);
  dc_editor_hover(self, pointer);
  DcTarget target = self->hover;
  if (dc_editor_has_pen(self)) {
    if (dc_editor_is_drawing(self)) /* a stroke's first point is part of it */
      dc_document_begin_gesture(self->document);
    press_pen(self, pointer, clicks);
    self->grip.kind =
        dc_editor_is_drawing(self) && dc_editor_pen(self).n > 0 ? DC_TARGET_STROKE : DC_TARGET_NONE;
    if (self->grip.kind == DC_TARGET_NONE)
      dc_document_end_gesture(self->document);
    self->pressed_at = pointer->at;
    return;
  }
  if (self->tool == DC_TOOL_DIAMONDS) {
    dc_editor_choose_diamond(self, target.index);
    if (self->diamond != DC_NO_DIAMOND)
      self->place = chosen_place(self);
  } else {
    if (target.kind == DC_TARGET_EDGE && clicks > 1)
      target = insert_vertex(self, target);
    select_target(self, target, pointer->extend);
  }
  self->grip = target;
  self->pressed_at = pointer->at;
}

void dc_editor_point_out(DcEditor *self, const DcPointer *pointer) {
  dc_editor_release(self);
  dc_editor_hover(self, pointer);
  if (dc_editor_has_pen(self))
    return;
  DcTarget target = self->hover;
  guint diamond = self->subject == DC_SUBJECT_STONE
                      ? dc_pins_find(dc_editor_project(self), pointer->at)
                      : DC_NO_DIAMOND;
  if (self->tool == DC_TOOL_DIAMONDS ||
      (target.kind == DC_TARGET_PAGE && diamond != DC_NO_DIAMOND &&
       dc_editor_first_selected(self) == DC_NO_VERTEX))
    dc_editor_choose_diamond(self, diamond);
  else if (target.kind != DC_TARGET_PAGE)
    select_target(self, target, FALSE);
}

static DcPoint travel(const DcEditor *self, const DcPointer *pointer) {
  DcPoint by = dc_point_sub(pointer->at, self->pressed_at);
  if (!pointer->lock)
    return by;
  return fabs(by.x) >= fabs(by.y) ? (DcPoint){by.x, 0} : (DcPoint){0, by.y};
}

static void drag_vertices(DcEditor *self, const DcPointer *pointer) {
  guint8 *selection = self->selection->data;
  DcVertex held = dc_vertices_get(self->before, self->subject, self->grip.index);
  DcPoint anchors[2], by = travel(self, pointer);
  guint n_anchors = 0;
  if (!selection[held.previous])
    anchors[n_anchors++] = dc_vertices_get(self->before, self->subject, held.previous).point;
  if (!selection[held.next])
    anchors[n_anchors++] = dc_vertices_get(self->before, self->subject, held.next).point;

  DcPointer aim = *pointer;
  aim.at = dc_point_add(held.point, by);
  if (pointer->lock)
    aim.snaps &= DC_SNAP_GRID;
  self->snap = dc_snap(self->before, self->subject, &aim, selection, (DcRing){anchors, n_anchors});
  if (pointer->lock && by.y == 0)
    self->snap.point.y = held.point.y;
  else if (pointer->lock)
    self->snap.point.x = held.point.x;

  DcProject *draft = dc_draft_copy(self->before);
  dc_vertices_move(draft, self->subject, selection, held.point, self->snap.point);
  dc_document_commit(self->document, draft);
}

static void drag_diamond(DcEditor *self, const DcPointer *pointer) {
  DcPlace place = self->place;
  if (self->grip.kind == DC_TARGET_HANDLE) {
    DcPoint arm = dc_point_sub(pointer->at, place.centre);
    const DcRules *rules = &dc_editor_project(self)->rules;
    place.angle = fmod(dc_degrees(atan2(arm.y, arm.x)) + 450, 360);
    if (pointer->snaps & DC_SNAP_DIRECTION)
      place.angle = round(place.angle / DC_SNAP_ANGLE) * DC_SNAP_ANGLE;
    place.size = fmax(2 * dc_point_length(arm), fmax(rules->min_size, pointer->pixel));
    if (rules->max_size > 0)
      place.size = fmin(place.size, rules->max_size);
  } else
    place.centre = dc_point_add(place.centre, travel(self, pointer));
  dc_editor_place_diamond(self, place, !pointer->extend, NULL);
}

static void drag_pen(DcEditor *self, const DcPointer *pointer) {
  DcRing before = dc_draft_unfinished(self->before, self->subject, self->tool == DC_TOOL_FLAW);
  if (self->stroke->len == 0)
    g_array_append_val(self->stroke, before.points[before.n - 1]);
  g_array_append_val(self->stroke, pointer->at);
  self->pixel = pointer->pixel;
  g_autoptr(GArray) points =
      dc_chain_simplify(dc_points_ring(self->stroke), STROKE_PIXELS * pointer->pixel);
  g_array_prepend_vals(points, before.points, before.n - 1);
  self->hover = (DcTarget){0};
  dc_editor_set_pen(self, dc_points_ring(points));
}

/* The loop from vertex i's edge to vertex j's, where those cross or come within reach; or NULL. */
static GArray *cut_loop(DcRing line, guint i, guint j, double reach) {
  const DcPoint *p = line.points;
  double along;
  gboolean crosses = dc_segment_cross(p[i], p[i + 1], p[j], p[j + 1], &along);
  DcPoint start = crosses ? dc_point_lerp(p[i], p[i + 1], along) : p[i];
  DcPoint end = dc_segment_nearest(p[j], p[j + 1], start);
  if (!crosses && (i > 0 || dc_point_distance(start, end) > reach))
    return NULL;
  GArray *loop = dc_points_new((DcRing){p + i, j - i + 1});
  g_array_index(loop, DcPoint, 0) = start;
  if (!crosses && dc_point_distance(start, end) > reach / 2 && !dc_point_equal(end, p[j]))
    g_array_append_val(loop, end);
  return loop;
}

/* The largest simple loop that a line makes, if that is most of it; or NULL. */
static GArray *find_loop(DcRing line, double reach) {
  g_autoptr(GArray) largest = NULL;
  DcBox whole = dc_ring_bounds(line);
  double most = 0;
  for (guint i = 0; i + 3 < line.n; i++)
    for (guint j = i + 2; j + 1 < line.n; j++) {
      g_autoptr(GArray) loop = cut_loop(line, i, j, fmin(reach, dc_box_size(whole) / 3));
      DcRing ring = dc_points_ring(loop);
      double area = loop ? fabs(dc_ring_signed_area(ring)) : 0;
      if (area > most &&
          dc_box_size(dc_ring_bounds(ring)) > MOST_OF_A_STROKE * dc_box_size(whole) &&
          dc_ring_is_simple(ring)) {
        most = area;
        g_clear_pointer(&largest, g_array_unref);
        largest = g_steal_pointer(&loop);
      }
    }
  return g_steal_pointer(&largest);
}

void dc_editor_end_stroke(DcEditor *self) {
  g_autoptr(GArray) loop = find_loop(dc_editor_pen(self), CLOSING_PIXELS * self->pixel);
  if (!loop)
    return;
  dc_editor_set_pen(self, dc_points_ring(loop));
  dc_editor_close_pen(self);
}

void dc_editor_drag(DcEditor *self, const DcPointer *pointer) {
  if (self->grip.kind == DC_TARGET_NONE)
    return;
  if (!self->dragging) {
    int pixels =
        self->grip.kind == DC_TARGET_STROKE ? STROKE_THRESHOLD_PIXELS : DRAG_THRESHOLD_PIXELS;
    if (dc_point_distance(pointer->at, self->pressed_at) < pixels * pointer->pixel)
      return;
    g_array_set_size(self->stroke, 0);
    self->dragging = TRUE;
    self->before = dc_document_draft(self->document);
    dc_document_begin_gesture(self->document);
    /* Shift also suspends snapping, so a drag that began with it must not have deselected. */
    if (self->tool == DC_TOOL_VERTICES && self->grip.kind != DC_TARGET_PAGE &&
        !self->selection->data[self->grip.index])
      select_target(self, self->grip, TRUE);
  }
  if (self->grip.kind == DC_TARGET_PAGE)
    self->band = dc_box_add(dc_box_add(DC_BOX_EMPTY, self->pressed_at), pointer->at);
  else if (self->grip.kind == DC_TARGET_STROKE)
    drag_pen(self, pointer);
  else if (self->tool == DC_TOOL_DIAMONDS)
    drag_diamond(self, pointer);
  else
    drag_vertices(self, pointer);
  g_signal_emit_by_name(self, "hovered");
}
