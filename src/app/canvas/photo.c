#include "app/canvas/photo.h"

#include <gdk/gdk.h>
#include <glib/gi18n.h>

#define MAX_PIXELS 300e6
#define LARGEST_SIDE 4096 /* of the sizes kept */
#define SMALLEST_SIDE 128

struct DcBackdrop {
  DcPoint size;
  GPtrArray *levels; /* cairo_surface_t, each half the size of the one before */
};

static void on_size_prepared(GdkPixbufLoader *loader, int width, int height, DcPoint *size) {
  *size = (DcPoint){width, height};
  double shrink = (double)LARGEST_SIDE / MAX(width, height);
  if (size->x * size->y > MAX_PIXELS)
    gdk_pixbuf_loader_set_size(loader, 0, 0); /* which ends the decoding */
  else if (shrink < 1)
    gdk_pixbuf_loader_set_size(loader, (int)ceil(width * shrink), (int)ceil(height * shrink));
}

static cairo_surface_t *make_level(GdkPixbuf *pixbuf) {
  cairo_surface_t *surface = cairo_image_surface_create(
      CAIRO_FORMAT_ARGB32, gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf));
  cairo_t *cr = cairo_create(surface);
  gdk_cairo_set_source_pixbuf(cr, pixbuf, 0, 0);
  cairo_paint(cr);
  cairo_destroy(cr);
  return surface;
}

DcBackdrop *dc_backdrop_decode(GBytes *bytes, GError **error) {
  g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new();
  DcPoint size = {0, 0};
  g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size_prepared), &size);
  gboolean read = g_bytes_get_size(bytes) > 0 && gdk_pixbuf_loader_write_bytes(loader, bytes, NULL);
  GdkPixbuf *stored =
      gdk_pixbuf_loader_close(loader, NULL) && read ? gdk_pixbuf_loader_get_pixbuf(loader) : NULL;
  if (!stored) {
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                        size.x * size.y > MAX_PIXELS
                            ? _("the picture has more than 300 million pixels")
                            : _("the picture is damaged, or of no known format"));
    return NULL;
  }
  g_autoptr(GdkPixbuf) level = gdk_pixbuf_apply_embedded_orientation(stored);
  DcBackdrop *photo = g_new(DcBackdrop, 1);
  gboolean turned = gdk_pixbuf_get_width(level) != gdk_pixbuf_get_width(stored);
  photo->size = turned ? (DcPoint){size.y, size.x} : size;
  photo->levels = g_ptr_array_new_with_free_func((GDestroyNotify)cairo_surface_destroy);
  for (;;) {
    g_ptr_array_add(photo->levels, make_level(level));
    int width = gdk_pixbuf_get_width(level) / 2, height = gdk_pixbuf_get_height(level) / 2;
    if (MIN(width, height) < SMALLEST_SIDE)
      return photo;
    g_autoptr(GdkPixbuf) larger = level;
    level = gdk_pixbuf_scale_simple(larger, width, height, GDK_INTERP_BILINEAR);
  }
}

void dc_backdrop_free(DcBackdrop *photo) {
  g_ptr_array_unref(photo->levels);
  g_free(photo);
}

DcPoint dc_backdrop_size(const DcBackdrop *photo) {
  return photo->size;
}

DcBox dc_backdrop_bounds(const DcBackdrop *photo, const DcPhoto *place) {
  DcBox box = DC_BOX_EMPTY;
  for (int i = 0; i < 4; i++)
    box = dc_box_add(box, dc_pose_apply(&place->place, (DcPoint){i & 1 ? photo->size.x : 0,
                                                                 i & 2 ? photo->size.y : 0}));
  return box;
}

void dc_backdrop_paint(const DcBackdrop *photo, cairo_t *cr, const DcView *view,
                       const DcPhoto *place) {
  DcPoint corner = dc_view_map(view, place->place.offset);
  DcPoint extent = dc_point_scale(photo->size, place->place.scale * view->zoom);
  if (!(extent.x >= 1 && extent.y >= 1))
    return;
  guint chosen = photo->levels->len - 1;
  while (chosen > 0 && cairo_image_surface_get_width(photo->levels->pdata[chosen]) < extent.x)
    chosen--;
  cairo_surface_t *level = photo->levels->pdata[chosen];
  cairo_save(cr);
  cairo_translate(cr, corner.x, corner.y);
  cairo_rotate(cr, dc_radians(place->place.angle));
  cairo_scale(cr,
              (place->place.mirrored ? -extent.x : extent.x) / cairo_image_surface_get_width(level),
              extent.y / cairo_image_surface_get_height(level));
  cairo_set_source_surface(cr, level, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
  cairo_paint_with_alpha(cr, place->opacity);
  cairo_restore(cr);
}
