#include <glib/gi18n.h>

#include "app/panels/panels.h"
#include "app/solid/solid.h"
#include "app/solid/viewpoint.h"
#include "app/widgets/parts.h"
#include "draw/label.h"
#include "draw/solid/diorama.h"
#include "solid/tree.h"

#define AT_REST_MS 160 /* after which it is drawn finely */
#define FINE_PIXELS 2
#define SCALE_BAR_INSET 16
#define SCALE_BAR_WIDTH 120
#define STILL_PIXELS 4

struct _DcSolidView {
  DcPanel parent;
  GtkWidget *area, *upright;
  GtkToggleButton *sectioned, *placing;
  GtkRange *section;
  DcViewpoint viewpoint;
  DcDiorama *diorama;
  guint resting;
  DcPoint pressed;

  DcProject *shown; /* whose stone the rest is of */
  DcMesh *likeness; /* of its scan */
  DcMesh *rough;
  DcBall ball;
};

G_DEFINE_FINAL_TYPE(DcSolidView, dc_solid_view, DC_TYPE_PANEL)

GtkWidget *dc_solid_view_get_area(DcSolidView *self) {
  return self->area;
}

void dc_solid_view_zoom(DcSolidView *self, double factor) {
  if (factor > 0)
    dc_viewpoint_zoom(&self->viewpoint, factor);
  else
    dc_viewpoint_reset(&self->viewpoint, self->viewpoint.turn);
}

/* FALSE where the stone is flat. */
static gboolean follow_stone(DcSolidView *self) {
  const DcProject *project = dc_panel_project(self);
  if (!project->scan.mesh || (self->shown && dc_draft_same_scan(project, self->shown)))
    return project->scan.mesh != NULL;
  if (!self->shown || self->shown->scan.mesh != project->scan.mesh) {
    g_clear_pointer(&self->likeness, dc_mesh_unref);
    self->likeness = dc_mesh_coarsen(project->scan.mesh, DC_DIORAMA_FACES);
    dc_viewpoint_reset(&self->viewpoint, dc_orbit_usual_turn());
    gtk_toggle_button_set_active(self->sectioned, FALSE);
    gtk_toggle_button_set_active(self->placing, FALSE);
  }
  g_clear_pointer(&self->shown, dc_project_free);
  g_clear_pointer(&self->rough, dc_mesh_unref);
  self->shown = dc_document_draft(dc_panel_document(self));
  self->rough = dc_project_rough(&project->scan, self->likeness);
  DcOrbit whole = dc_orbit_fit(self->rough, DC_TURN_NONE, (DcBox){{0, 0}, {2, 2}}, TRUE);
  self->ball = (DcBall){whole.centre, 1 / whole.zoom};
  return TRUE;
}

static void find_gems(DcSolidView *self, DcExhibit *exhibit) {
  DcSession *session = dc_panel_session(self);
  DcPlayer *player = dc_session_get_player(session);
  const DcRecording *recording =
      dc_session_is_replaying(session) ? dc_player_get_recording(player) : NULL;
  const DcPlan *plan = dc_session_get_plan(session), *stale = dc_session_get_stale_plan(session);
  if (recording) {
    const DcIterate *iterate =
        dc_recording_step(recording,
                          dc_recording_nearest(recording, dc_player_get_position(player)))
            ->iterate;
    exhibit->problem = recording->problem;
    exhibit->gems = dc_iterate_diamonds(iterate);
  } else if (plan) {
    exhibit->problem = plan->problem;
    exhibit->gems = plan->diamonds;
    exhibit->planes = plan->planes;
    exhibit->contacts = dc_session_get_contacts(session);
    exhibit->saw_step = dc_panel_editor(self)->saw_step;
  } else if (stale && stale->problem->rough &&
             fabs(dc_cuboid_size(stale->problem->rough->bounds) /
                      dc_cuboid_size(self->rough->bounds) -
                  1) < 0.02) {
    exhibit->problem = stale->problem;
    exhibit->gems = stale->diamonds;
    exhibit->stale = TRUE;
  }
}

/* The slider runs through the stone, away from the viewer. */
static double find_section(DcSolidView *self) {
  return self->ball.radius * (1 - 2 * gtk_range_get_value(self->section));
}

static gboolean on_rest(gpointer data) {
  DcSolidView *self = data;
  self->resting = 0;
  gtk_widget_queue_draw(self->area);
  return G_SOURCE_REMOVE;
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  DcSolidView *self = data;
  DcPalette palette = dc_appearance_palette();
  dc_color_set(cr, palette.background);
  cairo_paint(cr);
  if (!follow_stone(self))
    return;
  DcOrbit orbit = dc_viewpoint_orbit(&self->viewpoint, self->ball);
  DcExhibit exhibit = {self->rough, .sectioned = gtk_toggle_button_get_active(self->sectioned),
                       .section = find_section(self)};
  find_gems(self, &exhibit);
  gboolean moving =
      g_get_monotonic_time() - self->viewpoint.changed < AT_REST_MS * G_TIME_SPAN_MILLISECOND;
  g_clear_handle_id(&self->resting, g_source_remove);
  self->resting = moving ? g_timeout_add(AT_REST_MS, on_rest, self) : 0;
  DcBox whole = {{0, 0}, {width, height}};
  if (moving)
    dc_diorama_draft(self->diorama, cr, &orbit, &palette, &exhibit, whole);
  else
    dc_diorama_paint(self->diorama, cr, &orbit, &palette, &exhibit, whole, FINE_PIXELS);
  const DcProject *project = dc_panel_project(self);
  if (project->scan.sized)
    dc_label_paint_scale_bar(cr, &(DcView){orbit.zoom, {0, 0}}, &palette,
                             (DcPoint){SCALE_BAR_INSET, height - SCALE_BAR_INSET}, SCALE_BAR_WIDTH,
                             dc_draft_unit(project));
}

/* On the section; or with none, halfway through the stone. FALSE beside it. */
static gboolean find_place(DcSolidView *self, DcPoint at, DcVector *place) {
  DcOrbit orbit = dc_viewpoint_orbit(&self->viewpoint, self->ball);
  DcVector eye = dc_orbit_eye(&orbit), middle = dc_orbit_unmap(&orbit, at),
           from = dc_vector_step(middle, eye, 2 * self->ball.radius);
  double nearest[2] = {INFINITY, INFINITY}, furthest = 0;
  for (guint i = 0; i < self->rough->shell_ends[0]; i++) {
    DcTriangle face = dc_mesh_triangle(self->rough, i);
    int leaves = dc_vector_dot(dc_triangle_normal(&face), eye) < 0;
    double along = dc_triangle_meet(&face, from, dc_vector_scale(eye, -1));
    nearest[leaves] = fmin(nearest[leaves], along);
    furthest = isfinite(along) ? fmax(furthest, along) : furthest;
  }
  *place = gtk_toggle_button_get_active(self->sectioned)
               ? dc_vector_step(middle, eye, find_section(self))
               : dc_vector_step(from, eye, -(nearest[0] + nearest[1]) / 2);
  double depth = dc_vector_dot(dc_vector_sub(from, *place), eye);
  return isfinite(nearest[0] + nearest[1]) && depth >= nearest[0] && depth <= furthest;
}

static void on_pressed(DcSolidView *self, int clicks, double x, double y) {
  self->pressed = (DcPoint){x, y};
}

static void on_released(DcSolidView *self, int clicks, double x, double y) {
  DcVector place;
  if (!gtk_toggle_button_get_active(self->placing) ||
      dc_point_distance(self->pressed, (DcPoint){x, y}) > STILL_PIXELS || !follow_stone(self) ||
      !find_place(self, self->pressed, &place))
    return;
  DcProject *draft = dc_document_draft(dc_panel_document(self));
  dc_draft_add_ball(draft, dc_vector_scale(place, 1 / draft->scan.unit));
  dc_document_commit(dc_panel_document(self), draft);
}

static void on_view_changed(DcSolidView *self) {
  gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->section)),
                         gtk_toggle_button_get_active(self->sectioned));
  gtk_widget_set_cursor_from_name(
      self->area, gtk_toggle_button_get_active(self->placing) ? "crosshair" : "grab");
  dc_viewpoint_touch(&self->viewpoint);
}

static void on_upright_clicked(DcSolidView *self) {
  const DcPlan *plan = dc_session_get_plan(dc_panel_session(self));
  if (plan)
    dc_viewpoint_reset(&self->viewpoint,
                       dc_turn_compose(dc_orbit_usual_turn(), dc_diorama_upright(plan)));
}

static void refresh(DcPanel *panel) {
  DcSolidView *self = DC_SOLID_VIEW(panel);
  const DcPlan *plan = dc_session_get_plan(dc_panel_session(self));
  follow_stone(self);
  gtk_widget_set_sensitive(self->upright, plan && plan->diamonds->len > 0);
  gtk_widget_queue_draw(self->area);
}

static void bound(DcPanel *panel) {
  DcSolidView *self = DC_SOLID_VIEW(panel);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->area), draw, self, NULL);
  dc_appearance_follow(self->area);
}

static void dc_solid_view_dispose(GObject *object) {
  DcSolidView *self = DC_SOLID_VIEW(object);
  g_clear_handle_id(&self->resting, g_source_remove);
  g_clear_pointer(&self->diorama, dc_diorama_free);
  g_clear_pointer(&self->shown, dc_project_free);
  g_clear_pointer(&self->likeness, dc_mesh_unref);
  g_clear_pointer(&self->rough, dc_mesh_unref);
  G_OBJECT_CLASS(dc_solid_view_parent_class)->dispose(object);
}

static void dc_solid_view_class_init(DcSolidViewClass *class) {
  G_OBJECT_CLASS(class)->dispose = dc_solid_view_dispose;
  DC_PANEL_CLASS(class)->bound = bound;
  DC_PANEL_CLASS(class)->refresh = refresh;
  g_type_ensure(DC_TYPE_NOTICE);
  DC_SET_TEMPLATE("solid-view.ui");
  DC_BIND_CHILD(DcSolidView, area);
  DC_BIND_CHILD(DcSolidView, upright);
  DC_BIND_CHILD(DcSolidView, sectioned);
  DC_BIND_CHILD(DcSolidView, placing);
  DC_BIND_CHILD(DcSolidView, section);
  DC_BIND_CALLBACK(on_view_changed);
  DC_BIND_CALLBACK(on_upright_clicked);
}

static void dc_solid_view_init(DcSolidView *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->diorama = dc_diorama_new();
  dc_viewpoint_attach(&self->viewpoint, self->area);
  GtkGesture *click = gtk_gesture_click_new();
  g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
  g_signal_connect_swapped(click, "released", G_CALLBACK(on_released), self);
  gtk_widget_add_controller(self->area, GTK_EVENT_CONTROLLER(click));
  dc_widget_set_name(self->area, _("Solid Stone"));
  dc_widget_set_name(self->section, _("Depth of the Section"));
  on_view_changed(self);
}
