#include "app/widgets/parts.h"

#include "draw/paint.h"

#define PADDING 2
#define SCALE 0.6

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  const DcShape *shape = data;
  DcPalette palette = dc_appearance_palette();
  palette.scale = SCALE;
  DcView view = dc_view_padded(shape->bounds, width, height, PADDING);
  dc_paint_diamond(cr, &view, &palette, shape, 0, 0);
}

GtkWidget *dc_thumbnail_new(int size) {
  GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", size, "content-height",
                                 size, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  dc_appearance_follow(area);
  return area;
}

void dc_thumbnail_take(GtkWidget *thumbnail, DcShape *shape) {
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(thumbnail), shape ? draw : NULL, shape,
                                 shape ? (GDestroyNotify)dc_shape_unref : NULL);
}
