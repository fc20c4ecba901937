#include "draw/steps/export.h"

#include <cairo-pdf.h>
#include <gio/gio.h>

#include "draw/steps/caption.h"
#include "draw/steps/slide.h"

#define PAGE_SIZE ((DcPoint){960, 540}) /* points: the usual size of a slide */

static cairo_status_t append(void *bytes, const unsigned char *data, unsigned int length) {
  g_byte_array_append(bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

GBytes *dc_steps_render_pdf(const DcRecording *recording, GError **error) {
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  DcPalette palette = dc_palette_get(DC_THEME_LIGHT);
  palette.background = dc_palette_get(DC_THEME_PRINT).background;
  DcSlide slide = dc_slide_make(recording, &palette, PAGE_SIZE);
  cairo_surface_t *surface =
      cairo_pdf_surface_create_for_stream(append, bytes, PAGE_SIZE.x, PAGE_SIZE.y);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, dc_caption_title(recording));
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Diamondcut");
  cairo_t *cr = cairo_create(surface);
  for (guint i = 0; i < recording->steps->len; i++) {
    dc_slide_draw(&slide, cr, recording, i);
    cairo_show_page(cr);
  }
  cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  cairo_surface_finish(surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status(surface);
  cairo_surface_destroy(surface);
  if (status == CAIRO_STATUS_SUCCESS)
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
  g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED, cairo_status_to_string(status));
  return NULL;
}
