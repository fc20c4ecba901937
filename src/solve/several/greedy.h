/* Greedy placement: one diamond after another, each the most valuable that fits in what remains. */
#pragma once

#include "solve/several/sequence.h"

/* Places up to dc_bound_count() diamonds beside `pinned`, and streams each stage.
 *
 * Where the largest size holds diamonds back they could lie in many places. They are then slid to
 * the top left, or laid in a lattice if that takes more. Where the rules ask for one size, it is
 * the largest found at which all can be placed; for "as many as fit", the most valuable. An order
 * is also tried one design after another. */
DcSequence dc_greedy_place(const DcPlacer *placer, const GArray *pinned);

/* The most valuable lattice of any one design, at one size in millimetres, that passes the check;
 * or NULL. It is quick however many diamonds it holds. */
GArray *dc_greedy_lattice(const DcPlacer *placer, double size);

/* A copy of the problem that allows one size only. */
DcProblem *dc_problem_at_size(const DcProblem *problem, double size);
