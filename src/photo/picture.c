#include "photo/picture.h"

#include <glib/gi18n.h>
#include <libexif/exif-data.h>

#include "photo/jpeg.h"

/* Only a JPEG of one scan can be decoded straight to a smaller size. */
#define MAX_JPEG_PIXELS 300e6
#define MAX_PIXELS 100e6
#define FILM_DIAGONAL 43.27 /* mm, of the 35 mm frame */
#define LEAST_DPI 100       /* cameras and screenshots claim 72 or 96 */
#define HEAD_BYTES 32
#define PNM_HEAD_BYTES 256
#define BMP_HEADER 40     /* bytes in one that has a resolution */
#define BMP_RESOLUTION 38 /* where that is, in pixels a metre */

typedef struct {
  const char *pattern; /* of the first bytes, in hexadecimal */
  const char *loader;  /* of GdkPixbuf */
} Kind;

/* "P5" may also label a list's first point. */
static gboolean is_pnm(const guint8 *data, gsize size) {
  g_autofree char *head = g_strndup((const char *)data, MIN(size, PNM_HEAD_BYTES));
  return g_regex_match_simple("^P.(\\s+(#.*+\\s+)*\\d+){2}\\s+255\\s", head, G_REGEX_RAW, 0) ||
         !g_utf8_validate_len((const char *)data, size, NULL);
}

static const Kind *find_kind(GBytes *bytes) {
  static const Kind kinds[] = {{"ffd8ff*", "jpeg"},
                               {"89504e47*", "png"},
                               {"49492a00*", "tiff"},
                               {"4d4d002a*", "tiff"},
                               {"47494638??61*", "gif"},
                               {"424d????????00000000*", "bmp"},
                               {"50350a*", "pnm"},
                               {"50360a*", "pnm"},
                               {"503520*", "pnm"},
                               {"503620*", "pnm"},
                               {"52494646????????57454250*", "webp"},
                               {"000000??66747970*", "heif"},
                               {"0000000c4a584c*", "jxl"},
                               {"ff0a*", "jxl"},
                               {"0000000c6a50*", "jpeg2000"},
                               {"384250530001*", "psd"}};
  gsize size;
  const guint8 *data = g_bytes_get_data(bytes, &size);
  char head[2 * HEAD_BYTES + 1] = "";
  for (gsize i = 0; i < MIN(size, HEAD_BYTES); i++)
    g_snprintf(head + 2 * i, 3, "%02x", data[i]);
  for (guint i = 0; i < G_N_ELEMENTS(kinds); i++)
    if (g_pattern_match_simple(kinds[i].pattern, head) && (data[0] != 'P' || is_pnm(data, size)))
      return &kinds[i];
  return NULL;
}

gboolean dc_picture_sniff(GBytes *bytes) {
  return find_kind(bytes) != NULL;
}

typedef struct {
  int side;
  double most;
  DcPoint size;
} Sizing;

static void on_size_prepared(GdkPixbufLoader *loader, int width, int height, Sizing *sizing) {
  sizing->size = (DcPoint){width, height};
  double shrink = (double)sizing->side / MAX(width, height);
  if (sizing->size.x * sizing->size.y > sizing->most)
    gdk_pixbuf_loader_set_size(loader, 0, 0); /* which ends the decoding */
  else if (shrink < 1)
    gdk_pixbuf_loader_set_size(loader, (int)ceil(width * shrink), (int)ceil(height * shrink));
}

/* In millimetres of 35 mm film; or 0. */
static double read_focal_length(GBytes *bytes) {
  ExifData *exif =
      exif_data_new_from_data(g_bytes_get_data(bytes, NULL), (guint)g_bytes_get_size(bytes));
  const ExifEntry *entry =
      exif ? exif_content_get_entry(exif->ifd[EXIF_IFD_EXIF], EXIF_TAG_FOCAL_LENGTH_IN_35MM_FILM)
           : NULL;
  double length = entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2
                      ? exif_get_short(entry->data, exif_data_get_byte_order(exif))
                      : 0;
  exif_data_unref(exif);
  return length;
}

/* Some decoders show what there is of a picture, and leave the rest blank. */
static gboolean is_whole(GBytes *bytes, const char *loader, DcPoint pixels) {
  gsize size;
  const guint8 *data = g_bytes_get_data(bytes, &size);
  if (g_str_equal(loader, "jpeg"))
    return dc_jpeg_is_sound(bytes);
  if (g_str_equal(loader, "bmp"))
    return (data[2] | data[3] << 8 | data[4] << 16 | (gsize)data[5] << 24) <= size;
  if (g_str_equal(loader, "pnm"))
    return pixels.x * pixels.y * (data[1] == '6' ? 3 : 1) < (double)size;
  return !g_str_equal(loader, "png") || memmem(data, size, "IEND", 4);
}

static GdkPixbuf *refuse_kind(GError **error) {
  g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                      _("this kind of picture cannot be read; save it as JPEG, PNG, TIFF or BMP"));
  return NULL;
}

static GdkPixbuf *load(GBytes *bytes, const Kind *kind, Sizing *sizing, GError **error) {
  g_autoptr(GdkPixbufLoader) loader =
      kind ? gdk_pixbuf_loader_new_with_type(kind->loader, NULL) : gdk_pixbuf_loader_new();
  if (!loader)
    return refuse_kind(error);
  gboolean jpeg = kind && g_str_equal(kind->loader, "jpeg") && !dc_jpeg_is_progressive(bytes);
  sizing->most = jpeg ? MAX_JPEG_PIXELS : MAX_PIXELS;
  g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size_prepared), sizing);
  gboolean read = g_bytes_get_size(bytes) > 0 &&
                  gdk_pixbuf_loader_write_bytes(loader, bytes, NULL) &&
                  sizing->size.x * sizing->size.y <= sizing->most;
  GdkPixbuf *stored = gdk_pixbuf_loader_close(loader, NULL) && read &&
                              (!kind || is_whole(bytes, kind->loader, sizing->size))
                          ? gdk_pixbuf_loader_get_pixbuf(loader)
                          : NULL;
  if (sizing->size.x * sizing->size.y > sizing->most)
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                _("the picture has more than the limit of %g million pixels"), sizing->most / 1e6);
  else if (!stored && !kind)
    refuse_kind(error);
  else if (!stored)
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                        _("the picture is damaged or truncated"));
  else
    return g_object_ref(stored);
  return NULL;
}

/* GdkPixbuf passes on that of a JPEG, PNG or TIFF. */
static DcPoint read_resolution(GBytes *bytes, GdkPixbuf *pixels) {
  gsize size;
  const guint8 *data = g_bytes_get_data(bytes, &size);
  double dpi[2] = {0, 0};
  for (int axis = 0; axis < 2; axis++) {
    const char *stated = gdk_pixbuf_get_option(pixels, axis ? "y-dpi" : "x-dpi");
    const gsize at = BMP_RESOLUTION + 4 * (gsize)axis;
    if (stated)
      dpi[axis] = g_ascii_strtod(stated, NULL);
    else if (size > at + 4 && data[0] == 'B' && data[14] >= BMP_HEADER)
      dpi[axis] =
          round((data[at] | data[at + 1] << 8 | data[at + 2] << 16) * DC_MM_PER_INCH / 1000);
  }
  return (DcPoint){dpi[0], dpi[1] > 0 ? dpi[1] : dpi[0]};
}

static void square_pixels(DcPicture *picture, DcPoint dpi) {
  g_autoptr(GdkPixbuf) pixels = picture->pixels;
  DcPoint shrink = {picture->dpi / dpi.x, picture->dpi / dpi.y};
  picture->size = (DcPoint){picture->size.x * shrink.x, picture->size.y * shrink.y};
  picture->pixels = gdk_pixbuf_scale_simple(
      pixels, (int)ceil(gdk_pixbuf_get_width(pixels) * shrink.x),
      (int)ceil(gdk_pixbuf_get_height(pixels) * shrink.y), GDK_INTERP_BILINEAR);
}

DcPicture *dc_picture_decode(GBytes *bytes, int side, GError **error) {
  if (g_bytes_get_size(bytes) > DC_PICTURE_MAX_BYTES) {
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _("a picture may take at most %g MB"),
                DC_PICTURE_MAX_BYTES / 1e6);
    return NULL;
  }
  Sizing sizing = {.side = side};
  g_autoptr(GdkPixbuf) stored = load(bytes, find_kind(bytes), &sizing, error);
  if (!stored)
    return NULL;
  DcPicture *picture = g_atomic_rc_box_new0(DcPicture);
  picture->pixels = gdk_pixbuf_apply_embedded_orientation(stored);
  gboolean turned = gdk_pixbuf_get_width(picture->pixels) != gdk_pixbuf_get_width(stored);
  picture->size = turned ? (DcPoint){sizing.size.y, sizing.size.x} : sizing.size;
  picture->focal = read_focal_length(bytes) / FILM_DIAGONAL * dc_point_length(picture->size);
  DcPoint dpi = read_resolution(bytes, stored);
  picture->dpi = fmin(dpi.x, dpi.y) >= LEAST_DPI && fmax(dpi.x / dpi.y, dpi.y / dpi.x) <= 8 &&
                         picture->focal == 0
                     ? fmin(dpi.x, dpi.y)
                     : 0;
  if (picture->dpi > 0 && dpi.x != dpi.y)
    square_pixels(picture, turned ? (DcPoint){dpi.y, dpi.x} : dpi);
  return picture;
}

DcPicture *dc_picture_ref(const DcPicture *picture) {
  return g_atomic_rc_box_acquire((DcPicture *)picture);
}

static void clear_picture(gpointer picture) {
  g_object_unref(((DcPicture *)picture)->pixels);
}

void dc_picture_unref(DcPicture *picture) {
  g_atomic_rc_box_release_full(picture, clear_picture);
}
