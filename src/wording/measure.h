/* Lengths, areas and results in words, translated and with the locale's decimal mark.
 * The caller frees each string. Safe on any thread. */
#pragma once

#include "model/plan.h"

typedef enum {
  DC_UNIT_MM,
  DC_UNIT_INCH,
} DcUnit;

/* Millimetres in one unit, and its symbol. */
double dc_unit_mm(DcUnit unit);
const char *dc_unit_symbol(DcUnit unit);

/* The usual decimals, or as many more as show three digits of a small value. */
int dc_measure_decimals(double value, int usual);

char *dc_measure_length(double mm, DcUnit unit);                 /* 12.35 mm */
char *dc_measure_size(double length, double width, DcUnit unit); /* 12.35 × 8.20 mm */
char *dc_measure_area(double square_mm, DcUnit unit);            /* 101.3 mm² */
char *dc_measure_percent(double part);                           /* 0.412 gives 41.2% */
/* 33.7°; or NULL for a round, which has no angle. */
char *dc_measure_turn(const DcDiamond *diamond, const DcProblem *problem);
/* A diamond's length and width: its design's bounding box, scaled, the longer side first. */
char *dc_measure_diamond(const DcDiamond *diamond, const DcProblem *problem, DcUnit unit);

/* The longest length of 1, 2 or 5 times a power of ten units that is at most `mm`, in mm. */
double dc_measure_round_length(double mm, DcUnit unit);
/* Such a length without spare zeros: 20 mm, 0.5 in. */
char *dc_measure_round_label(double mm, DcUnit unit);

/* A gap as a percentage, rounded up to two digits and never below 0.0001%. */
char *dc_measure_gap(double gap);
/* What is known of a plan, in one line: "Proved best within 0.1%", "Best found", "Nothing fits". */
char *dc_measure_verdict(const DcPlan *plan);
/* Says that a plan has fewer diamonds than were asked for; NULL where it has them all, or none. */
char *dc_measure_shortfall(const DcPlan *plan);

/* Numbers as they stand in captions, with the user's decimal mark. Returned by value, so that
 * `dc_numeral(x).text` can be an argument. */
typedef struct {
  char text[32];
} DcNumeral;

/* Four significant digits: "6.200", "0.01250", "1235". */
DcNumeral dc_numeral(double value);
/* As dc_measure_percent() and dc_measure_gap(). */
DcNumeral dc_numeral_percent(double part);
DcNumeral dc_numeral_gap(double gap);
/* Whole degrees from 0 to 359, with their sign. */
DcNumeral dc_numeral_angle(double degrees);
