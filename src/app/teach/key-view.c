#include "app/teach/key-view.h"

#include "app/teach/style.h"

#define INSET 2

struct _DcKeyView {
  GtkDrawingArea parent;
  DcKey key, longest;
  double align;
};

G_DEFINE_FINAL_TYPE(DcKeyView, dc_key_view, GTK_TYPE_DRAWING_AREA)

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  DcKeyView *self = DC_KEY_VIEW(area);
  DcPalette palette = dc_teach_palette(GTK_WIDGET(area));
  dc_key_draw(&self->key, cr, &palette, (DcBox){{INSET, 0}, {width, height}}, self->align);
}

static gsize text_length(const DcKey *key) {
  gsize length = 0;
  for (const DcKeyEntry *entry = key->entries; entry->text; entry++)
    length += strlen(entry->text);
  return length;
}

void dc_key_view_show(DcKeyView *self, DcKey key, double align, gboolean fresh) {
  self->key = key;
  self->align = align;
  if (fresh || text_length(&key) > text_length(&self->longest)) {
    self->longest = key;
    gtk_widget_queue_resize(GTK_WIDGET(self));
  }
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline) {
  DcPalette palette = dc_teach_palette(widget);
  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL
                            ? 0
                            : (int)ceil(dc_key_height(&DC_KEY_VIEW(widget)->longest, &palette,
                                                      for_size > 0 ? for_size - INSET : G_MAXINT));
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget) {
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void dc_key_view_class_init(DcKeyViewClass *class) {
  GTK_WIDGET_CLASS(class)->measure = measure;
  GTK_WIDGET_CLASS(class)->get_request_mode = get_request_mode;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void dc_key_view_init(DcKeyView *self) {
  dc_teach_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL);
}
