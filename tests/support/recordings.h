/* Recordings for the tests of what is drawn from them. */
#pragma once

#include "replay/recording.h"

/* Solves the problem and records all of it. */
DcRecording *dc_test_record(const DcProblem *problem, const DcOptions *options);

/* A stone of 100 by 60 with a slot from the middle of its bottom edge, 40 < x < 60 and y > 30, and
 * a square diamond of side 10 about the origin. */
DcProblem *dc_test_slotted_problem(void);

/* An unturned copy of the first design. */
DcDiamond dc_test_diamond(double scale, double x, double y);

/* A relaxed iterate with that one diamond, whose scale is its bound. */
DcIterate *dc_test_relaxed(DcDiamond diamond, DcAction actions);

/* Three steps in the slotted problem: a square of side 50 about (50, 30) that covers the slot and
 * gains the vertex (50, 55); one of side 40 about (20, 40) that fits; and the plan with that. */
DcRecording *dc_test_short_recording(void);
