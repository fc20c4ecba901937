#include "draw/steps/figures.h"

#include "draw/measure.h"

#define DIGITS 4
#define MAX_DECIMALS 12

/* Takes over the text. */
static DcFigure adopt(char *text) {
  DcFigure figure;
  g_strlcpy(figure.text, text, sizeof figure.text);
  g_free(text);
  return figure;
}

DcFigure dc_figure(double value) {
  int whole_digits = value != 0 && isfinite(value) ? (int)floor(log10(fabs(value))) + 1 : 1;
  return adopt(g_strdup_printf("%.*f", CLAMP(DIGITS - whole_digits, 0, MAX_DECIMALS), value));
}

DcFigure dc_figure_percent(double part) {
  return adopt(dc_measure_percent(part));
}

DcFigure dc_figure_gap(double gap) {
  return adopt(dc_measure_gap(gap));
}

DcFigure dc_figure_angle(double degrees) {
  return adopt(g_strdup_printf("%ld°", (lround(fmod(degrees, 360)) + 360) % 360));
}
