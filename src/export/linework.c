#include "export/linework.h"

#include <string.h>

#include "draw/paint.h"
#include "export/legend.h"

#define DIGITS 13
#define EMS_ACROSS 40.0 /* the stone's longer side */
/* In ems. */
#define PADDING 2.0
#define LINE_WIDTH 0.08
#define BASELINE_DROP 0.35 /* from the middle of a line */

const char *dc_layer_name(DcLayer layer) {
  static const char *const names[] = {"stone", "flaws", "diamonds", "annotations"};
  return names[layer];
}

static void clear_text(gpointer text) {
  g_free(((DcLineworkText *)text)->text);
}

/* Takes over the string, and centres its line on `middle`. */
static void add_text(DcLinework *self, char *string, DcPoint middle, double size, DcAlign align,
                     gboolean bold) {
  DcLineworkText text = {string, {middle.x, middle.y + BASELINE_DROP * size}, size, align, bold};
  g_array_append_val(self->texts, text);
}

static void add_numbers(DcLinework *self, double em) {
  for (guint i = 0; i < self->outlines->len; i++) {
    double room;
    DcPoint place = dc_paint_label_place(self->outlines->pdata[i], &room);
    char *number = g_strdup_printf("%u", i + 1);
    add_text(self, number, place, MIN(1.4 * em, dc_paint_label_size(number, room)), DC_ALIGN_CENTRE,
             TRUE);
  }
}

static void add_scale_bar(DcLinework *self, DcPoint left, double em, DcUnit unit) {
  double length = dc_measure_round_length(EMS_ACROSS / 2 * em, unit), tick = 0.5 * em;
  DcPoint *bar = self->scale_bar;
  bar[0] = (DcPoint){left.x, left.y - tick};
  bar[1] = left;
  bar[2] = (DcPoint){left.x + length, left.y};
  bar[3] = (DcPoint){left.x + length, left.y - tick};
  DcRing ring = {bar, G_N_ELEMENTS(self->scale_bar)};
  g_array_append_val(self->rings[DC_LAYER_ANNOTATIONS], ring);
  add_text(self, dc_measure_round_label(length, unit),
           (DcPoint){bar[2].x + 0.7 * em, left.y - tick / 2}, em, DC_ALIGN_LEFT, FALSE);
}

/* Below the stone: a scale bar, then the legend. */
static void annotate(DcLinework *self, const DcPlan *plan, const DcExportOptions *options) {
  const DcShape *stone = plan->problem->stone;
  double em = dc_box_size(stone->bounds) / EMS_ACROSS;
  self->line_width = LINE_WIDTH * em;
  g_array_append_vals(self->rings[DC_LAYER_STONE], stone->rings, 1);
  g_array_append_vals(self->rings[DC_LAYER_FLAWS], stone->rings + 1, stone->n_rings - 1);
  add_numbers(self, em);
  DcPoint corner = {stone->bounds.min.x, stone->bounds.max.y + PADDING * em};
  add_scale_bar(self, corner, em, options->unit);

  corner.y += 1.5 * em;
  g_autoptr(DcLegend) legend = dc_legend_new(plan, options);
  for (guint i = 0; i < legend->texts->len; i++) {
    const DcLegendText *text = &g_array_index(legend->texts, DcLegendText, i);
    add_text(self, g_strdup(text->text), dc_legend_place(text, corner, em), text->size * em,
             text->right ? DC_ALIGN_RIGHT : DC_ALIGN_LEFT, text->bold);
  }
  DcPoint size = {legend->width * em, legend->n_lines * DC_LEGEND_LINE_HEIGHT * em};
  DcBox used = dc_box_add(stone->bounds, dc_point_add(corner, size));
  DcPoint padding = {PADDING * em, PADDING * em};
  self->page = (DcBox){dc_point_sub(used.min, padding), dc_point_add(used.max, padding)};
}

DcLinework *dc_linework_new(const DcPlan *plan, const DcExportOptions *options,
                            gboolean annotated) {
  DcLinework *self = g_new0(DcLinework, 1);
  self->annotated = annotated;
  self->page = self->stone = plan->problem->stone->bounds;
  self->line_width = options->hairline;
  for (DcLayer layer = 0; layer < DC_N_LAYERS; layer++)
    self->rings[layer] = g_array_new(FALSE, FALSE, sizeof(DcRing));
  self->texts = g_array_new(FALSE, FALSE, sizeof(DcLineworkText));
  g_array_set_clear_func(self->texts, clear_text);
  self->outlines = dc_shape_array_new();
  for (guint i = 0; i < plan->diamonds->len; i++) {
    DcShape *outline = dc_diamond_outline(dc_plan_diamond(plan, i), plan->problem);
    g_ptr_array_add(self->outlines, outline);
    g_array_append_vals(self->rings[DC_LAYER_DIAMONDS], outline->rings, 1);
  }
  if (annotated)
    annotate(self, plan, options);
  return self;
}

void dc_linework_free(DcLinework *self) {
  for (DcLayer layer = 0; layer < DC_N_LAYERS; layer++)
    g_array_unref(self->rings[layer]);
  g_array_unref(self->texts);
  g_ptr_array_unref(self->outlines);
  g_free(self);
}

void dc_linework_append_number(const DcLinework *self, GString *out, double value) {
  char format[16], digits[80];
  int places = MAX(1, DIGITS - (int)floor(log10(dc_box_size(self->stone))));
  g_snprintf(format, sizeof format, "%%.%df", places);
  char *end = strchr(g_ascii_formatd(digits, sizeof digits, format, value), '\0');
  while (end[-1] == '0')
    end--;
  end[end[-1] == '.' ? -1 : 0] = '\0';
  g_string_append(out, g_str_equal(digits, "-0") ? "0" : digits);
}
