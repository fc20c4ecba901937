#include "export/steps/steps.h"

#include "draw/steps/progress.h"
#include "draw/steps/step.h"
#include "export/encode.h"
#include "export/steps/animation.h"
#include "wording/caption.h"

#define PAGE_SIZE ((DcPoint){960, 540}) /* points: the usual size of a slide */
#define ANIMATION_SIZE ((DcPoint){800, 450})

static void write_axes(DcAnimation *svg, const DcProgress *progress) {
  const DcPalette *palette = &svg->slide.palette;
  const DcChart *chart = &progress->chart;
  DcBox frame = chart->frame;
  DcGridLine lines[DC_CHART_MAX_GRID];
  for (guint i = 0, n = dc_chart_grid(chart, palette, lines); i < n; i++) {
    double y = lines[i].y;
    dc_animation_write(svg, "<path d=\"M%n %nH%n\" stroke=\"%c\"/>", frame.min.x, y, frame.max.x,
                       palette->grid_major);
    dc_animation_text(svg, lines[i].label, (DcPoint){frame.min.x - 5, y}, palette->dim_text,
                      (DcLabelStyle){{1, 0.5}, .size = DC_CHART_TEXT_SIZE});
  }
  dc_animation_write(svg, "\n<path d=\"M%pH%n\" stroke=\"%c\"/>", frame.max, frame.min.x,
                     palette->dim_text);
  for (guint i = 0; i < progress->numbered->len; i++) {
    guint index = g_array_index(progress->numbered, guint, i);
    double x = dc_chart_map(chart, g_array_index(progress->best, DcPoint, index)).x;
    g_autofree char *text = g_strdup_printf("%u", dc_recording_step(svg->recording, index)->number);
    dc_animation_text(svg, text, (DcPoint){x, frame.max.y + 3}, palette->dim_text,
                      (DcLabelStyle){{0.5, 0}, .size = DC_CHART_TEXT_SIZE});
  }
  DcPoint title = dc_chart_title_place(chart, palette);
  DcLabelStyle style = {{0, 0.5}, DC_KEY_TEXT_SIZE, .bold = TRUE};
  dc_animation_text(svg, progress->title, title, palette->text, style);
  title.x += 1.3 * dc_label_measure(svg->ruler, palette, progress->title, &style).x;
  dc_animation_key(svg, &progress->key, (DcBox){title, {frame.max.x, title.y}}, 1);
}

static void write_series(DcAnimation *svg, const DcChart *chart, DcMark mark,
                         const GArray *series) {
  gboolean joined = FALSE;
  dc_animation_write(svg, "<path d=\"M0 0");
  for (guint i = 0; i < series->len; i++) {
    DcPoint place = dc_chart_map(chart, g_array_index(series, DcPoint, i));
    if (isfinite(place.y))
      dc_animation_write(svg, joined ? " %p" : "M%p", place);
    joined = isfinite(place.y);
  }
  dc_animation_write(svg, "\"");
  dc_animation_ink(svg, dc_mark_ink(mark, &svg->slide.palette));
  dc_animation_write(svg, "/>\n");
}

/* The steps to come lie under a veil that moves with the cursor. */
static void write_plot(DcAnimation *svg) {
  const DcPalette *palette = &svg->slide.palette;
  g_auto(DcProgress) progress = dc_progress_make(svg->recording, svg->slide.plot, palette);
  const DcChart *chart = &progress.chart;
  DcBox frame = chart->frame;
  g_autoptr(GArray) greedy = dc_series_new();
  dc_series_add(greedy, chart->range.min.x, progress.greedy);
  dc_series_add(greedy, chart->range.max.x, progress.greedy);
  g_autoptr(GPtrArray) places = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < progress.best->len; i++)
    dc_animation_add_value(places, "%n",
                           dc_chart_map(chart, g_array_index(progress.best, DcPoint, i)).x, 0);

  dc_animation_write(svg,
                     "<clipPath id=\"plot\"><path d=\"M%n %nH%nV%nH%nZ\"/></clipPath>"
                     "<g clip-path=\"url(#plot)\">\n",
                     frame.min.x - 1, frame.min.y, frame.max.x + 1, frame.max.y, frame.min.x - 1);
  write_series(svg, chart, DC_MARK_GUIDE_LINE, greedy);
  write_series(svg, chart, DC_MARK_BOUND_LINE, progress.bound);
  write_series(svg, chart, DC_MARK_FIT_LINE, progress.best);
  dc_animation_write(svg, "<g transform=\"translate(%s)\">", places->pdata[0]);
  dc_animation_animate(svg, "translate", places);
  dc_animation_write(svg,
                     "<path d=\"M0 %nV%nH%nV%nZ\" fill=\"%c\"/><path d=\"M0 %nV%n\" stroke=\"%c\"/>"
                     "</g></g>\n",
                     frame.min.y, frame.max.y, dc_box_width(frame) + 2, frame.min.y,
                     dc_color_fade(palette->background, 1 - DC_PROGRESS_FUTURE_OPACITY),
                     frame.min.y, frame.max.y, palette->text);
  write_axes(svg, &progress);
}

static DcKey key_of(const DcAnimation *svg, guint step) {
  return dc_step_key(dc_recording_step(svg->recording, step));
}

/* One key for each run of steps that share it; a key is known by its first entry. */
static void write_keys(DcAnimation *svg) {
  guint n = svg->recording->steps->len;
  for (guint first = 0, last = 0; first < n; first = ++last) {
    DcKey key = key_of(svg, first);
    while (last + 1 < n && key_of(svg, last + 1).entries[0].text == key.entries[0].text)
      last++;
    if (!key.entries[0].text)
      continue;
    dc_animation_open_steps(svg, first, last);
    dc_animation_key(svg, &key, svg->slide.key, 0);
    dc_animation_write(svg, "</g>\n");
  }
}

static void write_words(DcAnimation *svg, guint step) {
  const DcSlide *slide = &svg->slide;
  g_autofree char *counter = dc_caption_counter(svg->recording, step);
  g_autofree char *caption = dc_caption_sentence(svg->recording, step);
  g_autofree char *facts = dc_slide_facts(svg->recording, step);
  dc_animation_open_steps(svg, step, step);
  dc_animation_text(svg, counter, (DcPoint){slide->heading.max.x, slide->heading.min.y},
                    slide->palette.dim_text, (DcLabelStyle){{1, 0}, .size = DC_SLIDE_TITLE_SIZE});
  dc_animation_text(
      svg, caption, slide->caption.min, slide->palette.text,
      (DcLabelStyle){.size = DC_SLIDE_CAPTION_SIZE, .width = dc_box_width(slide->caption)});
  dc_animation_text(
      svg, facts, slide->facts.min, slide->palette.dim_text,
      (DcLabelStyle){.size = DC_KEY_TEXT_SIZE, .width = 1.1 * dc_box_width(slide->facts)});
  dc_animation_write(svg, "</g>\n");
}

GBytes *dc_steps_render_svg(const DcRecording *recording) {
  DcAnimation svg = dc_animation_start(recording, ANIMATION_SIZE);
  dc_animation_text(&svg, dc_caption_title(recording), svg.slide.heading.min,
                    svg.slide.palette.text,
                    (DcLabelStyle){.size = DC_SLIDE_TITLE_SIZE, .bold = TRUE});
  dc_animation_scene(&svg);
  write_plot(&svg);
  write_keys(&svg);
  for (guint step = 0; step < recording->steps->len; step++)
    write_words(&svg, step);
  return dc_animation_finish(&svg);
}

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
