/* The lessons that are one solve, played on a timeline. */
#include "app/teach/lessons/all.h"

#define ADDITION_BREAKPOINT_WIDTH 1.0
#define ADDITION_GAP 0.01

static void prepare_addition(DcRules *rules, DcOptions *options, const double *dials) {
  options->method = DC_METHOD_VERTEX_ADDITION;
  options->breakpoint_width = ADDITION_BREAKPOINT_WIDTH;
  options->gap = ADDITION_GAP;
}

const DcLesson dc_lesson_addition = {
    .title = N_("Vertex Addition"),
    .source = N_("Section 3.1, figure 6"),
    .text = N_("Ask only the diamond’s <i>vertices</i> to stay out of the notch. That asks too "
               "little: the notch can poke in between two of them. So the answer is too large, and "
               "bounds the true one.\n\n"
               "Where the outlines cross, add a vertex halfway between the crossings and solve "
               "again. Each new vertex pushes the bound down, until it meets a diamond that fits."),
    .task = N_("Pause, and guess where the next vertex goes before you step on. Then sharpen the "
               "notch and count the steps."),
    .stone = DC_LESSON_RING(dc_lesson_notched_stone),
    .diamond = DC_LESSON_RING(dc_lesson_gem),
    .prepare = prepare_addition,
};

static void prepare_greedy(DcRules *rules, DcOptions *options, const double *dials) {
  rules->count = (guint)lround(dials[0]);
  rules->placement = DC_PLACEMENT_GREEDY;
}

static const DcPoint long_stone[] = {{4, 24}, {34, 6}, {96, 4}, {124, 30}, {108, 62}, {26, 66}};

const DcLesson dc_lesson_greedy = {
    .title = N_("Greedy Placement"),
    .source = N_("Section 4, figure 7"),
    .text = N_("One diamond leaves much waste. So cut the largest, call what is left a new stone, "
               "and start again.\n\n"
               "The remainder is full of notches and may fall into pieces, which is why non-convex "
               "stones had to come first. Each diamond is the best for its own stage, but no stage "
               "thinks of the next."),
    .task = N_("Ask for more diamonds, and see how little each further one adds to the yield."),
    .stone = DC_LESSON_RING(long_stone),
    .diamond = DC_LESSON_RING(dc_lesson_gem),
    .dials = {{N_("Diamonds"), 2, 12, 1, 5, .computes = TRUE}},
    .prepare = prepare_greedy,
    .stages_only = TRUE,
};

static void prepare_pair(DcRules *rules, DcOptions *options, const double *dials) {
  rules->count = 2;
  rules->placement = DC_PLACEMENT_SIMULTANEOUS;
  options->method = DC_METHOD_VERTEX_ADDITION;
  options->retrace = options->plain = TRUE;
}

static const DcPoint wedge[] = {{25, 57}, {9, 31}, {26, 12}, {98, 14}, {111, 40}, {91, 59}};
static const DcPoint square[] = {{-5, -5}, {5, -5}, {5, 5}, {-5, 5}};

const DcLesson dc_lesson_pair = {
    .title = N_("Master and Slave"),
    .source = N_("Section 4"),
    .text = N_("Two diamonds can share one model if one, the <i>master</i>, may move and grow but "
               "not turn. It is then just another notch, which the centre and the vertices of the "
               "<i>slave</i> must avoid.\n\n"
               "Where the two still overlap, the slave gains a vertex, as before. Then the master "
               "is turned a little, and it all begins again. The pair to beat is the greedy one."),
    .task = N_("Step to where the two overlap, and watch the added vertex push them apart."),
    .stone = DC_LESSON_RING(wedge),
    .diamond = DC_LESSON_RING(square),
    .prepare = prepare_pair,
    .stages_only = TRUE,
};
