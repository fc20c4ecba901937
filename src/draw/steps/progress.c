#include "draw/steps/progress.h"

#include <glib/gi18n.h>

/* Up to this many steps are evenly spaced; in longer runs the axis is logarithmic past KNEE. */
#define EVEN_STEPS 60
#define KNEE 12.0
/* An early bound may be far off: the axis ends at this many times the best fit. */
#define MAX_HEADROOM 2.0
#define PADDING 0.08
#define LEAST_SPAN 0.02

#define LABEL_SPACING 40

static double warp(const DcRecording *recording, double position) {
  return recording->steps->len <= EVEN_STEPS ? position : log1p(position / KNEE);
}

static double unwarp(const DcRecording *recording, double x) {
  return recording->steps->len <= EVEN_STEPS ? x : expm1(x) * KNEE;
}

static double first_scale(const GArray *diamonds) {
  return diamonds->len > 0 ? g_array_index(diamonds, DcDiamond, 0).pose.scale : NAN;
}

static void add_scales(DcProgress *progress, double x, const DcIterate *iterate) {
  dc_series_add(progress->bound, x, iterate->bound);
  dc_series_add(progress->best, x, first_scale(dc_iterate_diamonds(iterate)));
}

/* While one diamond is being placed, its bound limits the yield at the end of that stage. */
static void add_yields(DcProgress *progress, double x, const DcIterate *iterate,
                       const DcProblem *problem) {
  double settled = dc_diamonds_yield(iterate->settled, problem), best = settled, bound = NAN;
  if (iterate->kind != DC_ITERATE_STAGE) {
    const GArray *moving = iterate->best->len > 0 ? iterate->best : iterate->relaxed;
    best += dc_diamonds_yield(iterate->best, problem);
    if (moving->len == 1 && iterate->relaxed->len <= 1 && problem->stone) {
      DcDiamond largest = g_array_index(moving, DcDiamond, 0);
      largest.pose.scale = iterate->bound;
      bound = settled + dc_diamond_yield(&largest, problem);
    }
  }
  dc_series_add(progress->bound, x, 100 * bound);
  dc_series_add(progress->best, x, best > 0 ? 100 * best : NAN);
}

static void add_gem_yields(DcProgress *progress, double x, const DcIterate *iterate,
                           const DcProblem *problem) {
  const GArray *gems = dc_iterate_diamonds(iterate);
  double bound = dc_problem_most_volume(problem, iterate->bound) / problem->rough->volume;
  dc_series_add(progress->bound, x, 100 * fmin(bound, 1));
  dc_series_add(progress->best, x, gems->len > 0 ? 100 * dc_diamonds_yield(gems, problem) : NAN);
}

static DcBox series_bounds(const GArray *series) {
  DcBox bounds = DC_BOX_EMPTY;
  for (guint i = 0; i < series->len; i++)
    if (isfinite(g_array_index(series, DcPoint, i).y))
      bounds = dc_box_add(bounds, g_array_index(series, DcPoint, i));
  return bounds;
}

static DcBox find_range(const DcProgress *progress, double width) {
  DcBox best = series_bounds(progress->best), bound = series_bounds(progress->bound);
  double low = fmin(fmin(best.min.y, bound.min.y), progress->greedy);
  double high = fmax(best.max.y, bound.max.y);
  if (!isfinite(high))
    return (DcBox){{0, 0}, {width, 1}};
  if (isfinite(best.max.y))
    high = fmin(high, MAX_HEADROOM * best.max.y);
  double padding = PADDING * fmax(high - low, LEAST_SPAN * high);
  return (DcBox){{0, fmax(0, low - padding)}, {width, high + padding}};
}

static GArray *pick_numbered(const DcRecording *recording, const DcChart *chart, double spacing) {
  GArray *numbered = g_array_new(FALSE, FALSE, sizeof(guint));
  guint last = recording->steps->len - 1;
  double free_from = -INFINITY;
  for (guint i = 0; i <= last; i++) {
    double x = dc_chart_map(chart, (DcPoint){warp(recording, i), 0}).x;
    if (i == 0 || i == last || (x >= free_from && x <= chart->frame.max.x - 0.8 * spacing)) {
      g_array_append_val(numbered, i);
      free_from = x + spacing;
    }
  }
  return numbered;
}

DcProgress dc_progress_make(const DcRecording *recording, DcBox area, const DcPalette *palette) {
  const DcProblem *problem = recording->problem;
  gboolean several = dc_recording_has_several(recording) || problem->rough;
  DcProgress progress = {.title = several ? _("Yield, %") : _("Scale"),
                         .bound = dc_series_new(),
                         .best = dc_series_new(),
                         .greedy = NAN};
  for (guint i = 0; i < recording->steps->len; i++) {
    const DcIterate *iterate = dc_recording_step(recording, i)->iterate;
    if (problem->rough && !dc_recording_has_several(recording))
      add_gem_yields(&progress, warp(recording, i), iterate, problem);
    else if (several)
      add_yields(&progress, warp(recording, i), iterate, problem);
    else
      add_scales(&progress, warp(recording, i), iterate);
  }
  if (recording->plan && recording->plan->greedy)
    progress.greedy = 100 * dc_diamonds_yield(recording->plan->greedy, problem);

  DcKeyEntry *entry = progress.key.entries;
  if (isfinite(series_bounds(progress.bound).max.y))
    *entry++ = (DcKeyEntry){DC_MARK_BOUND_LINE, _("Bound")};
  *entry++ = (DcKeyEntry){DC_MARK_FIT_LINE, _("Best fit")};
  if (isfinite(progress.greedy))
    *entry = (DcKeyEntry){DC_MARK_GUIDE_LINE, _("Greedy")};
  double width = warp(recording, recording->steps->len - 1);
  progress.chart = dc_chart_make(find_range(&progress, width), area, palette);
  progress.numbered = pick_numbered(recording, &progress.chart, LABEL_SPACING * palette->scale);
  return progress;
}

void dc_progress_clear(DcProgress *progress) {
  g_clear_pointer(&progress->bound, g_array_unref);
  g_clear_pointer(&progress->best, g_array_unref);
  g_clear_pointer(&progress->numbered, g_array_unref);
}

static void draw_series(const DcChart *chart, cairo_t *cr, const DcPalette *palette, DcMark mark,
                        const GArray *series, double x) {
  dc_chart_draw_line(chart, cr, palette, mark, series, DC_PROGRESS_FUTURE_OPACITY);
  cairo_save(cr);
  cairo_rectangle(cr, chart->area.min.x, chart->area.min.y,
                  dc_chart_map(chart, (DcPoint){x, 0}).x - chart->area.min.x,
                  dc_box_height(chart->area));
  cairo_clip(cr);
  dc_chart_draw_line(chart, cr, palette, mark, series, 1);
  cairo_restore(cr);
}

static void draw_dot(const DcChart *chart, cairo_t *cr, const DcPalette *palette, DcMark mark,
                     const GArray *series, double position, double x) {
  guint index = (guint)position;
  double y = g_array_index(series, DcPoint, index).y;
  if (position > index)
    y += (g_array_index(series, DcPoint, index + 1).y - y) * (position - index);
  if (y <= chart->range.max.y)
    dc_mark_point(cr, palette, mark, dc_chart_map(chart, (DcPoint){x, y}), 1);
}

void dc_progress_draw(const DcRecording *recording, cairo_t *cr, const DcPalette *palette,
                      DcBox area, double position) {
  g_auto(DcProgress) progress = dc_progress_make(recording, area, palette);
  const DcChart *chart = &progress.chart;
  position = CLAMP(position, 0, recording->steps->len - 1);
  double x = warp(recording, position);
  dc_chart_draw_axes(chart, cr, palette, progress.title, &progress.key);
  for (guint i = 0; i < progress.numbered->len; i++) {
    guint index = g_array_index(progress.numbered, guint, i);
    g_autofree char *text = g_strdup_printf("%u", dc_recording_step(recording, index)->number);
    dc_chart_draw_x_label(chart, cr, palette, warp(recording, index), text);
  }
  dc_chart_draw_level(chart, cr, palette, progress.greedy);
  draw_series(chart, cr, palette, DC_MARK_BOUND_LINE, progress.bound, x);
  draw_series(chart, cr, palette, DC_MARK_FIT_LINE, progress.best, x);
  dc_chart_draw_cursor(chart, cr, palette, x);
  draw_dot(chart, cr, palette, DC_MARK_FIT_DOT, progress.best, position, x);
  draw_dot(chart, cr, palette, DC_MARK_VERTEX, progress.bound, position, x);
}

double dc_progress_position_at(const DcRecording *recording, const DcPalette *palette, DcBox area,
                               double x) {
  DcBox range = {{0, 0}, {warp(recording, recording->steps->len - 1), 1}};
  DcChart chart = dc_chart_make(range, area, palette);
  return unwarp(recording, dc_chart_unmap_x(&chart, x));
}
