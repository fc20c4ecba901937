#include "draw/backdrop.h"

#include "photo/raster.h"

#define LARGEST_SIDE 4096 /* of the sizes kept */
#define SMALLEST_SIDE 256
#define PAPER_SIDE 2400

struct DcBackdrop {
  DcPoint size;
  GPtrArray *levels; /* cairo_surface_t, each half the size of the one before */
};

static DcBackdrop *make_empty(DcPoint size) {
  DcBackdrop *backdrop = g_new(DcBackdrop, 1);
  *backdrop =
      (DcBackdrop){size, g_ptr_array_new_with_free_func((GDestroyNotify)cairo_surface_destroy)};
  return backdrop;
}

static cairo_surface_t *add_level(DcBackdrop *backdrop, const GdkPixbuf *rgb) {
  DcRaster raster = dc_raster_of(rgb);
  cairo_surface_t *surface =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, raster.width, raster.height);
  guint32 *out = (guint32 *)cairo_image_surface_get_data(surface);
  for (int y = 0; out && y < raster.height; y++) {
    const guint8 *in = gdk_pixbuf_read_pixels(rgb) + (gssize)y * gdk_pixbuf_get_rowstride(rgb);
    for (int x = 0; x < raster.width; x++, in += 3)
      *out++ = 0xFFU << 24 | (guint32)in[0] << 16 | (guint32)in[1] << 8 | in[2];
  }
  cairo_surface_mark_dirty(surface);
  g_ptr_array_add(backdrop->levels, surface);
  return surface;
}

DcBackdrop *dc_backdrop_new(const GdkPixbuf *pixels, DcPoint size) {
  DcBackdrop *backdrop = make_empty(size);
  g_autoptr(GdkPixbuf) level = gdk_pixbuf_get_has_alpha(pixels)
                                   ? dc_pixels_shrink(pixels, LARGEST_SIDE)
                                   : g_object_ref((GdkPixbuf *)pixels);
  for (;;) {
    add_level(backdrop, level);
    int side = MAX(gdk_pixbuf_get_width(level), gdk_pixbuf_get_height(level)) / 2;
    if (side < SMALLEST_SIDE)
      return backdrop;
    g_autoptr(GdkPixbuf) larger = level;
    level = dc_pixels_shrink(larger, side);
  }
}

DcBackdrop *dc_backdrop_decode(GBytes *bytes, GError **error) {
  g_autoptr(DcPicture) picture = dc_picture_decode(bytes, LARGEST_SIDE, error);
  return picture ? dc_backdrop_new(picture->pixels, picture->size) : NULL;
}

DcBackdrop *dc_backdrop_for_paper(const DcPhoto *photo) {
  g_autoptr(DcPicture) picture =
      photo->image && photo->opacity > 0 ? dc_picture_decode(photo->image, PAPER_SIDE, NULL) : NULL;
  if (!picture)
    return NULL;
  DcBackdrop *backdrop = make_empty(picture->size);
  g_autoptr(GdkPixbuf) rgb = dc_pixels_shrink(picture->pixels, PAPER_SIDE);
  cairo_surface_t *surface = add_level(backdrop, rgb);
  char *jpeg;
  gsize size;
  if (gdk_pixbuf_save_to_buffer(rgb, &jpeg, &size, "jpeg", NULL, "quality", "90", NULL))
    cairo_surface_set_mime_data(surface, CAIRO_MIME_TYPE_JPEG, (const guchar *)jpeg, size, g_free,
                                jpeg);
  return backdrop;
}

void dc_backdrop_free(DcBackdrop *backdrop) {
  g_ptr_array_unref(backdrop->levels);
  g_free(backdrop);
}

DcBox dc_backdrop_bounds(const DcBackdrop *backdrop, const DcPhoto *photo) {
  DcBox box = DC_BOX_EMPTY;
  for (int i = 0; i < 4; i++)
    box = dc_box_add(box, dc_pose_apply(&photo->place, (DcPoint){i & 1 ? backdrop->size.x : 0,
                                                                 i & 2 ? backdrop->size.y : 0}));
  return box;
}

void dc_backdrop_paint(const DcBackdrop *backdrop, cairo_t *cr, const DcView *view,
                       const DcPhoto *photo) {
  DcPoint corner = dc_view_map(view, photo->place.offset);
  DcPoint extent = dc_point_scale(backdrop->size, photo->place.scale * view->zoom);
  if (!(extent.x >= 1 && extent.y >= 1))
    return;
  guint chosen = backdrop->levels->len - 1;
  while (chosen > 0 && cairo_image_surface_get_width(backdrop->levels->pdata[chosen]) < extent.x)
    chosen--;
  cairo_surface_t *level = backdrop->levels->pdata[chosen];
  cairo_save(cr);
  cairo_translate(cr, corner.x, corner.y);
  cairo_rotate(cr, dc_radians(photo->place.angle));
  cairo_scale(cr,
              (photo->place.mirrored ? -extent.x : extent.x) / cairo_image_surface_get_width(level),
              extent.y / cairo_image_surface_get_height(level));
  cairo_set_source_surface(cr, level, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr),
                           backdrop->levels->len > 1 ? CAIRO_FILTER_BILINEAR : CAIRO_FILTER_GOOD);
  cairo_paint_with_alpha(cr, photo->opacity);
  cairo_restore(cr);
}

void dc_backdrop_paint_within(const DcBackdrop *backdrop, cairo_t *cr, const DcView *view,
                              const DcPhoto *photo, DcRing outline) {
  cairo_save(cr);
  dc_view_add_ring(view, cr, outline);
  cairo_clip(cr);
  dc_backdrop_paint(backdrop, cr, view, photo);
  cairo_restore(cr);
}
