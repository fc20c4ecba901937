#include "draw/steps/export.h"

#include "draw/steps/caption.h"
#include "draw/steps/film.h"
#include "draw/steps/moment.h"
#include "draw/steps/progress.h"

#define FILM_SIZE ((DcPoint){800, 450})

static void write_axes(DcFilm *film, const DcProgress *progress) {
  const DcPalette *palette = &film->slide.palette;
  const DcChart *chart = &progress->chart;
  DcBox frame = chart->frame;
  double values[DC_CHART_MAX_GRID];
  guint n = dc_chart_grid(chart, palette, values);
  for (guint i = 0; i < n; i++) {
    double y = dc_chart_map(chart, (DcPoint){0, values[i]}).y;
    g_autofree char *text = g_strdup_printf("%g", values[i]);
    dc_film_write(film, "<path d=\"M%n %nH%n\" stroke=\"%c\"/>", frame.min.x, y, frame.max.x,
                  palette->grid_major);
    dc_film_text(film, text, (DcPoint){frame.min.x - 5, y}, palette->dim_text,
                 (DcLabelStyle){{1, 0.5}, .size = DC_CHART_TEXT_SIZE});
  }
  dc_film_write(film, "\n<path d=\"M%pH%n\" stroke=\"%c\"/>", frame.max, frame.min.x,
                palette->dim_text);
  for (guint i = 0; i < progress->numbered->len; i++) {
    guint index = g_array_index(progress->numbered, guint, i);
    double x = dc_chart_map(chart, g_array_index(progress->best, DcPoint, index)).x;
    g_autofree char *text =
        g_strdup_printf("%u", dc_recording_step(film->recording, index)->number);
    dc_film_text(film, text, (DcPoint){x, frame.max.y + 3}, palette->dim_text,
                 (DcLabelStyle){{0.5, 0}, .size = DC_CHART_TEXT_SIZE});
  }
  DcPoint title = dc_chart_title_place(chart, palette);
  DcLabelStyle style = {{0, 0.5}, DC_KEY_TEXT_SIZE, .bold = TRUE};
  dc_film_text(film, progress->title, title, palette->text, style);
  title.x += 1.3 * dc_label_measure(film->ruler, palette, progress->title, &style).x;
  dc_film_key(film, &progress->key, (DcBox){title, {frame.max.x, title.y}}, 1);
}

static void write_series(DcFilm *film, const DcChart *chart, DcMark mark, const GArray *series) {
  gboolean joined = FALSE;
  dc_film_write(film, "<path d=\"M0 0");
  for (guint i = 0; i < series->len; i++) {
    DcPoint place = dc_chart_map(chart, g_array_index(series, DcPoint, i));
    if (isfinite(place.y))
      dc_film_write(film, joined ? " %p" : "M%p", place);
    joined = isfinite(place.y);
  }
  dc_film_write(film, "\"");
  dc_film_ink(film, dc_mark_ink(mark, &film->slide.palette));
  dc_film_write(film, "/>\n");
}

/* The steps to come lie under a veil that moves with the cursor. */
static void write_plot(DcFilm *film) {
  const DcPalette *palette = &film->slide.palette;
  g_auto(DcProgress) progress = dc_progress_make(film->recording, film->slide.plot, palette);
  const DcChart *chart = &progress.chart;
  DcBox frame = chart->frame;
  g_autoptr(GArray) greedy = dc_series_new();
  dc_series_add(greedy, chart->range.min.x, progress.greedy);
  dc_series_add(greedy, chart->range.max.x, progress.greedy);
  g_autoptr(GPtrArray) places = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < progress.best->len; i++)
    dc_film_add_value(places, "%n", dc_chart_map(chart, g_array_index(progress.best, DcPoint, i)).x,
                      0);

  dc_film_write(film,
                "<clipPath id=\"plot\"><path d=\"M%n %nH%nV%nH%nZ\"/></clipPath>"
                "<g clip-path=\"url(#plot)\">\n",
                frame.min.x - 1, frame.min.y, frame.max.x + 1, frame.max.y, frame.min.x - 1);
  write_series(film, chart, DC_MARK_GUIDE_LINE, greedy);
  write_series(film, chart, DC_MARK_BOUND_LINE, progress.bound);
  write_series(film, chart, DC_MARK_FIT_LINE, progress.best);
  dc_film_write(film, "<g transform=\"translate(%s)\">", places->pdata[0]);
  dc_film_animate(film, "translate", places);
  dc_film_write(film,
                "<path d=\"M0 %nV%nH%nV%nZ\" fill=\"%c\"/><path d=\"M0 %nV%n\" stroke=\"%c\"/>"
                "</g></g>\n",
                frame.min.y, frame.max.y, dc_box_width(frame) + 2, frame.min.y,
                dc_color_fade(palette->background, 1 - DC_PROGRESS_FUTURE_OPACITY), frame.min.y,
                frame.max.y, palette->text);
  write_axes(film, &progress);
}

static DcKey key_of(const DcFilm *film, guint step) {
  return dc_moment_key(dc_recording_step(film->recording, step));
}

/* One key for each run of steps that share it; a key is known by its first entry. */
static void write_keys(DcFilm *film) {
  guint n = film->recording->steps->len;
  for (guint first = 0, last = 0; first < n; first = ++last) {
    DcKey key = key_of(film, first);
    while (last + 1 < n && key_of(film, last + 1).entries[0].text == key.entries[0].text)
      last++;
    if (!key.entries[0].text)
      continue;
    dc_film_open_steps(film, first, last);
    dc_film_key(film, &key, film->slide.key, 0);
    dc_film_write(film, "</g>\n");
  }
}

static void write_words(DcFilm *film, guint step) {
  const DcSlide *slide = &film->slide;
  g_autofree char *counter = dc_caption_counter(film->recording, step);
  g_autofree char *caption = dc_caption_sentence(film->recording, step);
  g_autofree char *facts = dc_slide_facts(film->recording, step);
  dc_film_open_steps(film, step, step);
  dc_film_text(film, counter, (DcPoint){slide->heading.max.x, slide->heading.min.y},
               slide->palette.dim_text, (DcLabelStyle){{1, 0}, .size = DC_SLIDE_TITLE_SIZE});
  dc_film_text(
      film, caption, slide->caption.min, slide->palette.text,
      (DcLabelStyle){.size = DC_SLIDE_CAPTION_SIZE, .width = dc_box_width(slide->caption)});
  dc_film_text(film, facts, slide->facts.min, slide->palette.dim_text,
               (DcLabelStyle){.size = DC_KEY_TEXT_SIZE, .width = 1.1 * dc_box_width(slide->facts)});
  dc_film_write(film, "</g>\n");
}

GBytes *dc_steps_render_svg(const DcRecording *recording) {
  DcFilm film = dc_film_start(recording, FILM_SIZE);
  dc_film_text(&film, dc_caption_title(recording), film.slide.heading.min, film.slide.palette.text,
               (DcLabelStyle){.size = DC_SLIDE_TITLE_SIZE, .bold = TRUE});
  dc_film_scene(&film);
  write_plot(&film);
  write_keys(&film);
  for (guint step = 0; step < recording->steps->len; step++)
    write_words(&film, step);
  return dc_film_finish(&film);
}
