#include "draw/steps/export.h"

#include "draw/encode.h"
#include "draw/steps/caption.h"
#include "draw/steps/slide.h"

#define PAGE_SIZE ((DcPoint){960, 540}) /* points: the usual size of a slide */

static void draw_page(cairo_t *cr, guint index, gconstpointer recording) {
  DcPalette palette = dc_palette_get(DC_THEME_LIGHT);
  palette.background = dc_palette_get(DC_THEME_PRINT).background;
  DcSlide slide = dc_slide_make(recording, &palette, PAGE_SIZE);
  dc_slide_draw(&slide, cr, recording, index);
}

GBytes *dc_steps_render_pdf(const DcRecording *recording, GError **error) {
  return dc_encode_pdf(PAGE_SIZE, dc_caption_title(recording), recording->steps->len, draw_page,
                       recording, error);
}
