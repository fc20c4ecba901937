#include "app/teach/style.h"

#define PRESENTED_TEXT 1.1
#define USUAL_FONT_PIXELS (11 * 96.0 / 72)

typedef struct {
  void (*pick)(GtkWidget *owner, double x);
  GtkWidget *owner;
} Picker;

void dc_teach_load_style(void) {
  g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
  gtk_css_provider_load_from_resource(provider, DC_UI_RESOURCE("teach-style.css"));
  gtk_style_context_add_provider_for_display(gdk_display_get_default(),
                                             GTK_STYLE_PROVIDER(provider),
                                             GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

gboolean dc_teach_is_presenting(GtkWidget *widget) {
  GtkRoot *root = gtk_widget_get_root(widget);
  return root && gtk_widget_has_css_class(GTK_WIDGET(root), "presenting");
}

DcPalette dc_teach_palette(GtkWidget *widget) {
  const PangoFontDescription *font =
      pango_context_get_font_description(gtk_widget_get_pango_context(widget));
  double pixels = pango_units_to_double(pango_font_description_get_size(font));
  if (!pango_font_description_get_size_is_absolute(font))
    pixels *= 96.0 / 72;
  DcPalette palette = dc_appearance_palette();
  palette.scale = fmax(1, pixels / USUAL_FONT_PIXELS);
  if (dc_teach_is_presenting(widget)) { /* a projector washes grey out */
    palette.dim_text = palette.text;
    palette.font_size *= PRESENTED_TEXT;
  }
  return palette;
}

DcBox dc_teach_area(GtkWidget *widget) {
  return (DcBox){{0, 0}, {gtk_widget_get_width(widget), gtk_widget_get_height(widget)}};
}

void dc_teach_set_draw_func(GtkDrawingArea *area, GtkDrawingAreaDrawFunc draw, gpointer data) {
  gtk_drawing_area_set_draw_func(area, draw, data, NULL);
  dc_appearance_follow(GTK_WIDGET(area));
}

static void on_pick(GtkGestureDrag *gesture, double unused_x, double unused_y, Picker *picker) {
  double start = 0, offset = 0;
  gtk_gesture_drag_get_start_point(gesture, &start, NULL);
  gtk_gesture_drag_get_offset(gesture, &offset, NULL);
  picker->pick(picker->owner, start + offset);
}

void dc_teach_on_pick(GtkWidget *widget, void (*pick)(GtkWidget *owner, double x),
                      GtkWidget *owner) {
  GtkGesture *drag = gtk_gesture_drag_new();
  Picker *picker = g_memdup2(&(Picker){pick, owner}, sizeof *picker);
  g_object_set_data_full(G_OBJECT(drag), "picker", picker, g_free);
  g_signal_connect(drag, "drag-begin", G_CALLBACK(on_pick), picker);
  g_signal_connect(drag, "drag-update", G_CALLBACK(on_pick), picker);
  gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));
}

void dc_teach_name(GtkWidget *widget, const char *name) {
  if (g_strcmp0(gtk_widget_get_tooltip_text(widget), name) == 0)
    return;
  gtk_widget_set_tooltip_text(widget, name);
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}
