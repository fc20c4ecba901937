#include "app/panels/panels.h"

#include <glib/gi18n.h>

#include "app/solid/solid.h"
#include "app/teach/timeline.h"
#include "app/widgets/parts.h"

#define BUTTON_CLEARANCE 36
#define SKIP_FROM_SECONDS 1
#define INSET_PADDING 5
#define INSET_SCALE 0.65

struct _DcStage {
  DcPanel parent;
  DcCanvas *canvas;
  DcSolidView *solid;
  GtkStack *views;
  GtkWidget *inset, *inset_button, *skip, *saw_steps, *timeline;
  GtkLabel *inset_label, *hint;
  GtkToggleButton *compare;
  GMenuModel *context_menu;
  GtkWidget *popover;
};

G_DEFINE_FINAL_TYPE(DcStage, dc_stage, DC_TYPE_PANEL)

DcCanvas *dc_stage_get_canvas(DcStage *self) {
  return self->canvas;
}

void dc_stage_focus(DcStage *self) {
  gboolean solid = dc_panel_project(self)->scan.mesh != NULL;
  gtk_widget_grab_focus(solid ? dc_solid_view_get_area(self->solid) : GTK_WIDGET(self->canvas));
}

void dc_stage_zoom(DcStage *self, double factor) {
  if (dc_panel_project(self)->scan.mesh)
    dc_solid_view_zoom(self->solid, factor);
  else if (factor > 0)
    dc_canvas_zoom(self->canvas, factor, NULL);
  else
    dc_canvas_fit(self->canvas);
}

/* The inset shows the subject that the canvas does not. */
static void draw_inset(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer self) {
  const DcEditor *editor = dc_panel_editor(self);
  DcSubject subject =
      editor->subject == DC_SUBJECT_STONE ? (DcSubject)editor->design : DC_SUBJECT_STONE;
  DcBox page = dc_ring_bounds(dc_draft_ring(dc_editor_project(editor), subject, 0));
  DcScene scene = {.cr = cr,
                   .view = dc_view_padded(page, width, height, INSET_PADDING),
                   .palette = dc_appearance_palette(),
                   .area = {{0, 0}, {width, height}},
                   .editor = editor,
                   .session = dc_panel_session(self)};
  scene.palette.scale = INSET_SCALE;
  dc_scene_paint_subject(&scene, subject);
}

static const char *pen_hint(const DcEditor *editor) {
  if (editor->tool == DC_TOOL_RULER)
    return _("Click two points on the photo that are a known length apart");
  if (editor->tool == DC_TOOL_MEASURE)
    return _("Click two points to measure between them");
  if (dc_editor_pen(editor).n >= 3)
    return _("Click the first point or press Enter to close the outline");
  if (editor->tool == DC_TOOL_FLAW)
    return _("Click around the flaw, or drag to draw it");
  return editor->subject == DC_SUBJECT_STONE ? _("Click around the stone, or drag to draw it")
                                             : _("Click around the diamond, or drag to draw it");
}

static const char *hint(const DcEditor *editor) {
  if (dc_editor_project(editor)->scan.mesh)
    return _("Drag to turn, scroll to zoom, and drag with Shift to move");
  if (dc_editor_has_pen(editor))
    return pen_hint(editor);
  if (editor->tool == DC_TOOL_VERTICES)
    return _("Drag a vertex, or double-click an edge to add one");
  if (dc_pins_diamonds(dc_editor_project(editor))->len == 0)
    return _("Solve first, then drag a diamond to pin it");
  if (editor->diamond == DC_NO_DIAMOND)
    return _("Drag a diamond to pin it somewhere else");
  const DcProject *project = dc_editor_project(editor);
  guint design = g_array_index(dc_pins_diamonds(project), DcDiamond, editor->diamond).design;
  return dc_draft_design(project, design)->size > 0
             ? _("Drag the round handle to turn it")
             : _("Drag the round handle to turn and size it");
}

/* NULL unless a measurement is complete. */
static char *describe_measurement(const DcEditor *editor) {
  DcRing ends = dc_points_ring(editor->ends);
  if (editor->tool != DC_TOOL_MEASURE || ends.n < 2)
    return NULL;
  DcUnit unit = dc_draft_unit(dc_editor_project(editor));
  DcPoint along = dc_point_sub(ends.points[1], ends.points[0]);
  g_autofree char *length = dc_measure_length(dc_point_length(along), unit);
  g_autofree char *across = dc_measure_length(fabs(along.x), unit);
  g_autofree char *down = dc_measure_length(fabs(along.y), unit);
  /* Translators: a distance, its angle in degrees, and its horizontal and vertical parts. */
  return g_strdup_printf(_("%s at %.1f°: %s across, %s down"), length,
                         fmod(dc_degrees(atan2(along.y, along.x)) + 360, 180), across, down);
}

static void refresh(DcPanel *panel) {
  DcStage *self = DC_STAGE(panel);
  const DcEditor *editor = dc_panel_editor(self);
  DcSession *session = dc_panel_session(self);
  gboolean on_stone = editor->subject == DC_SUBJECT_STONE;
  const char *swap = on_stone ? _("Edit Diamond") : _("Back to Stone");
  gtk_label_set_label(self->inset_label, swap);
  dc_widget_set_name(self->inset_button, swap);
  gtk_widget_queue_draw(self->inset);

  g_autofree char *gain = dc_comparison_gain(dc_session_get_plan(session));
  const DcPlan *plan =
      on_stone && !dc_session_is_replaying(session) && !dc_editor_is_reshaping(editor)
          ? dc_session_get_plan(session)
          : NULL;
  gboolean solid = dc_panel_project(self)->scan.mesh != NULL;
  gboolean comparable = gain && plan && !solid, sawn = plan && dc_plan_count_cuts(plan) > 0;
  gtk_widget_set_visible(GTK_WIDGET(self->compare), comparable);
  if (!comparable)
    gtk_toggle_button_set_active(self->compare, FALSE);
  gboolean comparing = gtk_toggle_button_get_active(self->compare);
  gtk_button_set_label(GTK_BUTTON(self->compare),
                       comparing ? _("Back to Stone") : _("Compare with Greedy"));
  gboolean entering = solid && gtk_stack_get_visible_child(self->views) != GTK_WIDGET(self->solid);
  gtk_stack_set_visible_child_name(self->views, solid       ? "solid"
                                                : comparing ? "comparison"
                                                            : "canvas");
  if (entering)
    dc_stage_focus(self);
  gtk_widget_set_visible(self->saw_steps, sawn && !comparing);

  g_autofree char *measurement = describe_measurement(editor);
  const char *advice = measurement ? measurement : hint(editor);
  gtk_label_set_label(self->hint, advice);
  DcPlayer *player = dc_session_get_player(session);
  gboolean replaying = on_stone && dc_session_is_replaying(session);
  gboolean solved = dc_session_get_plan(session) != NULL;
  gtk_widget_set_visible(
      self->skip, replaying && !comparing &&
                      (solved || (!solid && dc_session_get_seconds(session) > SKIP_FROM_SECONDS)));
  gtk_button_set_label(GTK_BUTTON(self->skip),
                       solved ? _("Skip to _Result") : _("Skip to _Newest Step"));
  gtk_widget_set_visible(
      GTK_WIDGET(self->hint),
      !comparing && !replaying &&
          (!(comparable || sawn) || (editor->tool != DC_TOOL_VERTICES && !solid)));
  gtk_widget_set_margin_bottom(GTK_WIDGET(self->hint), comparable || sawn ? BUTTON_CLEARANCE : 0);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->canvas), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 advice, -1);
  gtk_widget_set_visible(self->timeline, !dc_player_is_empty(player) && !comparing);
}

static void show_menu(DcStage *self, double x, double y) {
  if (!self->popover) {
    self->popover = gtk_popover_menu_new_from_model(self->context_menu);
    g_object_set(self->popover, "has-arrow", FALSE, "halign", GTK_ALIGN_START, NULL);
    gtk_widget_set_parent(self->popover, GTK_WIDGET(self));
    g_signal_connect_object(self->popover, "hide", G_CALLBACK(gtk_widget_grab_focus), self->canvas,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  }
  gtk_popover_set_pointing_to(GTK_POPOVER(self->popover), &(GdkRectangle){(int)x, (int)y, 1, 1});
  gtk_popover_popup(GTK_POPOVER(self->popover));
}

static void bound(DcPanel *panel) {
  DcStage *self = DC_STAGE(panel);
  DcSession *session = dc_panel_session(self);
  g_signal_connect_swapped(self->canvas, "menu", G_CALLBACK(show_menu), self);
  dc_canvas_bind(self->canvas, dc_panel_editor(self), session);
  dc_timeline_set_player(DC_TIMELINE(self->timeline), dc_session_get_player(session), NULL);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->inset), draw_inset, self, NULL);
  dc_appearance_follow(self->inset);
  g_signal_connect_object(dc_session_get_player(session), "changed",
                          G_CALLBACK(dc_panel_queue_refresh), self, G_CONNECT_SWAPPED);
}

static void dc_stage_dispose(GObject *object) {
  g_clear_pointer(&DC_STAGE(object)->popover, gtk_widget_unparent);
  G_OBJECT_CLASS(dc_stage_parent_class)->dispose(object);
}

static void dc_stage_class_init(DcStageClass *class) {
  G_OBJECT_CLASS(class)->dispose = dc_stage_dispose;
  DC_PANEL_CLASS(class)->bound = bound;
  DC_PANEL_CLASS(class)->refresh = refresh;
  g_type_ensure(DC_TYPE_CANVAS);
  g_type_ensure(DC_TYPE_COMPARISON);
  g_type_ensure(DC_TYPE_NOTICE);
  g_type_ensure(DC_TYPE_SAW_STEPS);
  g_type_ensure(DC_TYPE_SOLID_VIEW);
  g_type_ensure(DC_TYPE_TIMELINE);
  DC_SET_TEMPLATE("stage.ui");
  DC_BIND_CHILD(DcStage, canvas);
  DC_BIND_CHILD(DcStage, solid);
  DC_BIND_CHILD(DcStage, views);
  DC_BIND_CHILD(DcStage, inset);
  DC_BIND_CHILD(DcStage, inset_button);
  DC_BIND_CHILD(DcStage, inset_label);
  DC_BIND_CHILD(DcStage, hint);
  DC_BIND_CHILD(DcStage, skip);
  DC_BIND_CHILD(DcStage, compare);
  DC_BIND_CHILD(DcStage, saw_steps);
  DC_BIND_CHILD(DcStage, timeline);
  DC_BIND_CHILD(DcStage, context_menu);
  DC_BIND_CALLBACK(dc_panel_queue_refresh);
}

static void dc_stage_init(DcStage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
