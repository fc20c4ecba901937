#include "export/encode.h"

#include <cairo-pdf.h>
#include <gio/gio.h>
#include <glib/gi18n.h>

#include "wording/summary.h"

#define MAX_TITLE_LENGTH 200

static cairo_status_t append(void *array, const unsigned char *data, unsigned length) {
  g_byte_array_append(array, data, length);
  return CAIRO_STATUS_SUCCESS;
}

/* Takes over the array. */
static GBytes *conclude(GByteArray *array, cairo_status_t status, GError **error) {
  g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(array);
  if (status == CAIRO_STATUS_SUCCESS)
    return g_steal_pointer(&bytes);
  g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, _("the plan could not be drawn: %s"),
              cairo_status_to_string(status));
  return NULL;
}

static void describe(cairo_surface_t *surface, const char *title) {
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Diamondcut");
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
  if (title) {
    g_autofree char *line = dc_summary_clean(title, MAX_TITLE_LENGTH);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, line);
  }
}

GBytes *dc_encode_pdf(DcPoint size, const char *title, guint n_pages, DcPageFunc draw,
                      gconstpointer data, GError **error) {
  GByteArray *array = g_byte_array_new();
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(append, array, size.x, size.y);
  describe(surface, title);
  cairo_t *cr = cairo_create(surface);
  for (guint i = 0; i < n_pages; i++) {
    cairo_save(cr);
    draw(cr, i, data);
    cairo_restore(cr);
    cairo_show_page(cr);
  }
  cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  cairo_surface_finish(surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status(surface);
  cairo_surface_destroy(surface);
  return conclude(array, status, error);
}

GBytes *dc_encode_png(cairo_t *cr, GError **error) {
  GByteArray *array = g_byte_array_new();
  cairo_status_t status = cairo_status(cr);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_write_to_png_stream(cairo_get_target(cr), append, array);
  return conclude(array, status, error);
}
