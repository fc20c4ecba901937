#include "export/legend.h"

#include <glib/gi18n.h>

#include "draw/label.h"
#include "wording/summary.h"

#define MAX_TITLE_LENGTH 44
#define TITLE_SIZE 1.35
/* Enough for wide fonts such as DejaVu Sans. */
#define PROSE_ADVANCE 0.56
#define CELL_ADVANCE 0.64
#define BOLD_ADVANCE 0.72
#define COLUMN_GAP 1.5

static void clear_text(gpointer text) {
  g_free(((DcLegendText *)text)->text);
}

static void add_line(DcLegend *legend, const char *line, double size, gboolean bold) {
  DcLegendText text = {g_strdup(line), legend->n_lines++, .size = size, .bold = bold};
  g_array_append_val(legend->texts, text);
  double width = dc_summary_text_width(line) * size * (bold ? BOLD_ADVANCE : PROSE_ADVANCE);
  legend->width = MAX(legend->width, width);
}

static void add_table(DcLegend *legend, const GPtrArray *table) {
  double edges[DC_N_COLUMNS + 1] = {0};
  for (guint column = 0; column < DC_N_COLUMNS; column++)
    edges[column + 1] =
        edges[column] + dc_summary_column_width(table, column) * CELL_ADVANCE + COLUMN_GAP;
  legend->width = MAX(legend->width, edges[DC_N_COLUMNS] - COLUMN_GAP);
  for (guint row = 0; row < table->len; row++, legend->n_lines++)
    for (guint column = 0; column < DC_N_COLUMNS; column++) {
      const char *cell = ((GStrv)table->pdata[row])[column];
      if (!*cell)
        continue;
      gboolean right = dc_summary_aligns_right(column);
      double x = right ? edges[column + 1] - COLUMN_GAP : edges[column];
      DcLegendText text = {g_strdup(cell), legend->n_lines, x, 1, right, row == 0};
      g_array_append_val(legend->texts, text);
    }
}

DcLegend *dc_legend_new(const DcPlan *plan, const DcExportOptions *options) {
  DcLegend *legend = g_new0(DcLegend, 1);
  legend->texts = g_array_new(FALSE, FALSE, sizeof(DcLegendText));
  g_array_set_clear_func(legend->texts, clear_text);
  g_autofree char *title = dc_summary_clean(
      options->title && *options->title ? options->title : _("Cut plan"), MAX_TITLE_LENGTH);
  add_line(legend, title, TITLE_SIZE, TRUE);
  g_autoptr(GPtrArray) facts = dc_summary_facts(plan, options->unit);
  for (guint i = 0; i < facts->len; i++)
    add_line(legend, facts->pdata[i], 1, FALSE);
  if (plan->problem->stone || dc_plan_count_cuts(plan) > 0)
    add_line(legend,
             dc_plan_count_cuts(plan) > 0
                 ? _("Saw along the middle of the numbered lines, in their order")
                 : _("Kerf is not compensated: cut outside the lines"),
             1, FALSE);
  if (options->back)
    add_line(legend, _("Mirrored: for the back of the stone"), 1, TRUE);
  legend->heading = ++legend->n_lines;
  if (plan->diamonds->len > 0) {
    g_autoptr(GPtrArray) table = dc_summary_table(plan, options->unit);
    add_table(legend, table);
  }
  return legend;
}

void dc_legend_free(DcLegend *legend) {
  g_array_unref(legend->texts);
  g_free(legend);
}

void dc_legend_paint(const DcLegend *legend, cairo_t *cr, const DcPalette *palette, DcPoint corner,
                     double em, guint first, guint end) {
  corner.y -= first * DC_LEGEND_LINE_HEIGHT * em;
  for (guint i = 0; i < legend->texts->len; i++) {
    const DcLegendText *text = &g_array_index(legend->texts, DcLegendText, i);
    DcLabelStyle style = {.anchor = {text->right, 0.5},
                          .size = text->size * em / (palette->font_size * palette->scale),
                          .bold = text->bold};
    if (text->line >= first && text->line < end)
      dc_label_paint(cr, palette, text->text, dc_legend_place(text, corner, em), palette->text,
                     &style);
  }
}
