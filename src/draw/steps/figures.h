/* Numbers as they stand in captions, with the user's decimal mark. Returned by value, so that
 * `dc_figure(x).text` can be an argument. */
#pragma once

typedef struct {
  char text[32];
} DcFigure;

/* Four significant digits: "6.200", "0.01250", "1235". */
DcFigure dc_figure(double value);
/* As dc_measure_percent() and dc_measure_gap(). */
DcFigure dc_figure_percent(double part);
DcFigure dc_figure_gap(double gap);
/* Whole degrees from 0 to 359, with their sign. */
DcFigure dc_figure_angle(double degrees);
