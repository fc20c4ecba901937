#include "export/steps/handout.h"

#include <glib/gi18n.h>

#include "draw/label.h"
#include "draw/paint.h"
#include "draw/steps/step.h"
#include "export/encode.h"
#include "wording/caption.h"

/* In points. The page also prints whole on Letter. */
#define PAGE ((DcPoint){595.28, 841.89})
#define BODY ((DcBox){{42, 40}, {553, 742}})
#define KEY_BOTTOM 774
#define GUTTER 14
#define CAPTION_HEIGHT 52
#define SCALE 0.78
#define SQUEEZED                                                                                   \
  0.6 /* of a page, which a page's pictures may be fitted into to save a second one */

typedef struct {
  const DcHandout *handout;
  guint n_frames;
  DcFrameFunc draw;
  gconstpointer data;
  DcPalette palette;
  guint columns, rows, first_rows, n_pages;
} Pages;

/* Returns where the next paragraph starts. With no `cr` it only measures. */
static double write_words(const Pages *pages, cairo_t *cr, const char *text, double top,
                          DcLabelStyle style) {
  if (!text)
    return top;
  g_autofree char *set = dc_label_typeset(text, style.markup);
  style.width = dc_box_width(BODY);
  if (cr)
    dc_label_paint(cr, &pages->palette, set, (DcPoint){BODY.min.x, top}, pages->palette.text,
                   &style);
  return top + dc_label_measure(cr, &pages->palette, set, &style).y + GUTTER / 2.0;
}

static double write_head(const Pages *pages, cairo_t *cr) {
  const DcHandout *handout = pages->handout;
  g_autofree char *task =
      handout->task ? g_markup_printf_escaped("<b>%s:</b> %s", _("Try this"), handout->task) : NULL;
  double top =
      write_words(pages, cr, handout->title, BODY.min.y, (DcLabelStyle){.size = 1.8, .bold = TRUE});
  top = write_words(pages, cr, handout->source, top, (DcLabelStyle){.size = 0.85});
  top = write_words(pages, cr, handout->text, top, (DcLabelStyle){.markup = TRUE});
  return write_words(pages, cr, task, top, (DcLabelStyle){.markup = TRUE}) + GUTTER / 2.0;
}

static DcKey draw_frame(const Pages *pages, cairo_t *cr, DcBox box, guint index) {
  const DcPalette *palette = &pages->palette;
  DcBox picture = {box.min, {box.max.x, box.max.y - CAPTION_HEIGHT}};
  cairo_save(cr);
  cairo_rectangle(cr, box.min.x, box.min.y, dc_box_width(picture), dc_box_height(picture));
  dc_color_set(cr, palette->grid_major);
  cairo_set_line_width(cr, 0.5);
  cairo_stroke_preserve(cr);
  cairo_clip(cr);
  DcFrameWords words = pages->draw(cr, palette, picture, index, pages->data);
  cairo_restore(cr);
  g_autofree char *heading = words.heading, *caption = words.caption;
  g_autofree char *markup = g_markup_printf_escaped("<b>%s</b>  %s", heading, caption);
  g_autofree char *set = dc_label_typeset(markup, TRUE);
  dc_label_paint(cr, palette, set, (DcPoint){box.min.x, picture.max.y + 3}, palette->text,
                 &(DcLabelStyle){.size = pages->columns > 1 ? 0.88 : 1,
                                 .width = dc_box_width(box),
                                 .markup = TRUE});
  return words.key;
}

static void draw_page(cairo_t *cr, guint page, gconstpointer data) {
  const Pages *pages = data;
  double top = page == 0 ? write_head(pages, cr) : BODY.min.y;
  guint rows = page == 0 ? pages->first_rows : pages->rows;
  guint first = page == 0 ? 0 : (pages->first_rows + (page - 1) * pages->rows) * pages->columns;
  DcPoint pitch = {(dc_box_width(BODY) + GUTTER) / pages->columns, (BODY.max.y - top) / rows};
  DcKey key = {0};
  for (guint i = 0; i < rows * pages->columns && first + i < pages->n_frames; i++) {
    guint row = i / pages->columns;
    DcPoint corner = {BODY.min.x + i % pages->columns * pitch.x, top + row * pitch.y};
    DcKey own = draw_frame(
        pages, cr, (DcBox){corner, {corner.x + pitch.x - GUTTER, corner.y + pitch.y}}, first + i);
    key = own.entries[1].text || !key.entries[0].text ? own : key;
  }
  dc_key_draw(&key, cr, &pages->palette,
              (DcBox){{BODY.min.x, BODY.max.y}, {BODY.max.x - 2 * GUTTER, KEY_BOTTOM}}, 0);
  g_autofree char *number = g_strdup_printf("%u/%u", page + 1, pages->n_pages);
  dc_label_paint(cr, &pages->palette, number, (DcPoint){BODY.max.x, (BODY.max.y + KEY_BOTTOM) / 2},
                 pages->palette.dim_text, &(DcLabelStyle){{1, 0.5}, .size = DC_KEY_TEXT_SIZE});
}

GBytes *dc_handout_render(const DcHandout *handout, guint n_frames, DcFrameFunc draw,
                          gconstpointer data, GError **error) {
  Pages pages = {handout,
                 n_frames,
                 draw,
                 data,
                 dc_palette_get(DC_THEME_LIGHT),
                 .columns = handout->per_page > 3 ? 2 : 1};
  pages.palette.background = dc_palette_get(DC_THEME_PRINT).background;
  pages.palette.scale = SCALE;
  pages.rows = handout->per_page / pages.columns;
  double left = (BODY.max.y - write_head(&pages, NULL)) / dc_box_height(BODY);
  pages.first_rows = (guint)fmax(1, floor(left * pages.rows + 0.6));
  guint rows = (n_frames + pages.columns - 1) / pages.columns;
  if (rows <= pages.rows && left > SQUEEZED)
    pages.first_rows = MAX(pages.first_rows, rows);
  pages.n_pages = 1 + (rows - MIN(rows, pages.first_rows) + pages.rows - 1) / pages.rows;
  return dc_encode_pdf(PAGE, handout->title, pages.n_pages, draw_page, &pages, error);
}

static DcFrameWords draw_step(cairo_t *cr, const DcPalette *palette, DcBox area, guint index,
                              gconstpointer data) {
  const DcRecording *recording = data;
  DcPoint inset = {GUTTER / 2.0, GUTTER / 2.0};
  DcView view = dc_view_fit(dc_steps_bounds(recording),
                            (DcBox){dc_point_add(area.min, inset), dc_point_sub(area.max, inset)});
  dc_paint_stone(cr, &view, palette, recording->problem->stone);
  dc_step_draw(cr, &view, palette, recording, index);
  return (DcFrameWords){dc_caption_counter(recording, index), dc_caption_sentence(recording, index),
                        dc_step_key(dc_recording_step(recording, index))};
}

GBytes *dc_handout_render_steps(const DcHandout *handout, const DcRecording *recording,
                                GError **error) {
  return dc_handout_render(handout, recording->steps->len, draw_step, recording, error);
}
