/* A small line chart. A plain value. */
#pragma once

#include "draw/steps/marks.h"

/* The text on axes, as a part of the palette's font size. */
#define DC_CHART_TEXT_SIZE 0.82
#define DC_CHART_MAX_GRID 7

typedef struct {
  DcBox range; /* in the data's units, y up */
  DcBox frame; /* where that range lies on the surface */
  DcBox area;  /* the frame and its labels */
} DcChart;

DcChart dc_chart_make(DcBox range, DcBox area, const DcPalette *palette);

DcPoint dc_chart_map(const DcChart *chart, DcPoint data);
/* The x of the data at a surface's x, kept within the range. */
double dc_chart_unmap_x(const DcChart *chart, double x);

/* A line of the grid, at a round value. */
typedef struct {
  double y; /* on the surface */
  char label[32];
} DcGridLine;

/* Returns how many there are. */
guint dc_chart_grid(const DcChart *chart, const DcPalette *palette,
                    DcGridLine lines[DC_CHART_MAX_GRID]);
/* Where the title begins, and the middle of its height. */
DcPoint dc_chart_title_place(const DcChart *chart, const DcPalette *palette);

/* Draws the grid with its values of y, the title above it, and the key beside the title. */
void dc_chart_draw_axes(const DcChart *chart, cairo_t *cr, const DcPalette *palette,
                        const char *title, const DcKey *key);
void dc_chart_draw_x_label(const DcChart *chart, cairo_t *cr, const DcPalette *palette, double x,
                           const char *text);
/* Joins an array of DcPoint. The line breaks where a y is not finite. */
void dc_chart_draw_line(const DcChart *chart, cairo_t *cr, const DcPalette *palette, DcMark mark,
                        const GArray *points, double opacity);
/* A dotted line across the chart. */
void dc_chart_draw_level(const DcChart *chart, cairo_t *cr, const DcPalette *palette, double y);
void dc_chart_draw_cursor(const DcChart *chart, cairo_t *cr, const DcPalette *palette, double x);

/* An empty array of DcPoint, and a way to add to it. */
GArray *dc_series_new(void);
void dc_series_add(GArray *series, double x, double y);
