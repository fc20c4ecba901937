#include "draw/steps/slide.h"

#include <glib/gi18n.h>

#include "draw/label.h"
#include "draw/paint.h"
#include "draw/steps/progress.h"
#include "draw/steps/step.h"
#include "wording/caption.h"
#include "wording/measure.h"

/* The page on which the palette's scale is 1, and the lengths on it. */
#define PAGE_WIDTH 680 /* at least */
#define PAGE_HEIGHT 450
#define MARGIN 24
#define HEADING_HEIGHT 34
#define CAPTION_HEIGHT 50
#define KEY_HEIGHT 28
#define SIDE_WIDTH 270
#define FACTS_HEIGHT 74
#define MAX_PLOT_HEIGHT 250
#define SCENE_PADDING 10

DcSlide dc_slide_make(const DcRecording *recording, const DcPalette *palette, DcPoint size) {
  DcSlide slide = {.palette = *palette};
  double unit = slide.palette.scale = fmin(size.x / PAGE_WIDTH, size.y / PAGE_HEIGHT);
  double left = MARGIN * unit, right = size.x - left;
  double top = 0.75 * MARGIN * unit, bottom = size.y - 0.5 * MARGIN * unit;
  double side = right - fmin(SIDE_WIDTH * unit, size.x / 3), split = side - MARGIN * unit;

  slide.heading = (DcBox){{left, top}, {right, top + HEADING_HEIGHT * unit}};
  double caption = CAPTION_HEIGHT * unit * (size.x < 1.5 * size.y ? 1.4 : 1);
  slide.caption = (DcBox){{left, bottom - caption}, {right, bottom}};
  double floor = slide.caption.min.y - (KEY_HEIGHT + 6) * unit;
  slide.key = (DcBox){{left, floor}, {right, floor + KEY_HEIGHT * unit}};
  slide.scene = (DcBox){{left, slide.heading.max.y}, {split, floor}};

  double room = dc_box_height(slide.scene) - (FACTS_HEIGHT + SCENE_PADDING) * unit;
  double height = fmin(room, MAX_PLOT_HEIGHT * unit);
  double plot_top = slide.scene.min.y + SCENE_PADDING * unit + (room - height) / 2;
  slide.plot = (DcBox){{side, plot_top}, {right, plot_top + height}};
  slide.facts = (DcBox){{side + 6 * unit, slide.plot.max.y + 10 * unit},
                        {right, slide.plot.max.y + FACTS_HEIGHT * unit}};

  DcPoint padding = {SCENE_PADDING * unit, SCENE_PADDING * unit};
  slide.view =
      dc_view_fit(dc_steps_bounds(recording), (DcBox){dc_point_add(slide.scene.min, padding),
                                                      dc_point_sub(slide.scene.max, padding)});
  return slide;
}

static void add_line(GString *facts, char *line) {
  if (line)
    g_string_append_printf(facts, "%s%s", facts->len > 0 ? "\n" : "", line);
  g_free(line);
}

char *dc_slide_facts(const DcRecording *recording, guint index) {
  const DcStep *step = dc_recording_step(recording, index);
  const DcIterate *iterate = step->iterate;
  const GArray *best = step->is_plan ? iterate->settled : iterate->best;
  GString *facts = g_string_new(NULL);
  if (best->len <= 1 && iterate->relaxed->len <= 1 && isfinite(iterate->bound)) {
    add_line(facts, g_strdup_printf(_("Bound on the scale: %s"), dc_numeral(iterate->bound).text));
    if (best->len == 1)
      add_line(facts,
               g_strdup_printf(_("Best fit: %s"),
                               dc_numeral(g_array_index(best, DcDiamond, 0).pose.scale).text));
  }
  add_line(facts, dc_caption_model(step));
  return g_string_free(facts, FALSE);
}

static void draw_scene(const DcSlide *slide, cairo_t *cr, const DcRecording *recording,
                       double position) {
  cairo_save(cr);
  cairo_rectangle(cr, slide->scene.min.x, slide->scene.min.y, dc_box_width(slide->scene),
                  dc_box_height(slide->scene));
  cairo_clip(cr);
  dc_paint_stone(cr, &slide->view, &slide->palette, recording->problem->stone);
  dc_step_draw(cr, &slide->view, &slide->palette, recording, position);
  cairo_restore(cr);
}

/* A caption that is too long for its box is set smaller. */
static void draw_caption(const DcSlide *slide, cairo_t *cr, const char *caption) {
  DcLabelStyle style = {.size = DC_SLIDE_CAPTION_SIZE, .width = dc_box_width(slide->caption)};
  while (style.size > 1 &&
         dc_label_measure(cr, &slide->palette, caption, &style).y > dc_box_height(slide->caption))
    style.size -= 0.1;
  dc_label_paint(cr, &slide->palette, caption, slide->caption.min, slide->palette.text, &style);
}

void dc_slide_draw(const DcSlide *slide, cairo_t *cr, const DcRecording *recording,
                   double position) {
  const DcPalette *palette = &slide->palette;
  guint index = dc_recording_nearest(recording, position);
  g_autofree char *counter = dc_caption_counter(recording, index);
  g_autofree char *caption = dc_caption_sentence(recording, index);
  g_autofree char *facts = dc_slide_facts(recording, index);
  DcKey key = dc_step_key(dc_recording_step(recording, index));

  dc_color_set(cr, palette->background);
  cairo_paint(cr);
  DcBox title =
      dc_label_paint(cr, palette, dc_caption_title(recording), slide->heading.min, palette->text,
                     &(DcLabelStyle){.size = DC_SLIDE_TITLE_SIZE, .bold = TRUE});
  dc_label_paint(cr, palette, counter, (DcPoint){title.max.x + 16 * palette->scale, title.min.y},
                 palette->dim_text, &(DcLabelStyle){.size = DC_SLIDE_TITLE_SIZE});
  draw_scene(slide, cr, recording, position);
  dc_key_draw(&key, cr, palette, slide->key, 0);
  dc_progress_draw(recording, cr, palette, slide->plot, position);
  dc_label_paint(cr, palette, facts, slide->facts.min, palette->dim_text,
                 &(DcLabelStyle){.size = DC_KEY_TEXT_SIZE, .width = dc_box_width(slide->facts)});
  draw_caption(slide, cr, caption);
}
