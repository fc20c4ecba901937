/* Shapes and problems that many tests use. */
#pragma once

#include "model/problem.h"

/* DC_TEST_SHAPE({0, 0}, {4, 0}, {0, 3}) */
#define DC_TEST_SHAPE(...)                                                                         \
  dc_shape_new_outline((DcPoint[]){__VA_ARGS__}, G_N_ELEMENTS(((DcPoint[]){__VA_ARGS__})))

DcShape *dc_test_rectangle(double x, double y, double width, double height);
DcShape *dc_test_regular(guint sides, double radius);
DcShape *dc_test_star(guint points, double outer, double inner);
/* Five vertices, 10 by 8.2, with one axis of symmetry. */
DcShape *dc_test_gem(void);
/* Eight vertices; no point of it sees all the rest. */
DcShape *dc_test_hook(void);
/* Six vertices and one notch, 110 by 70. */
DcShape *dc_test_notched_stone(void);

/* A lumpy outline of `n` vertices, about 100 across, with up to `flaws` small holes. Its lumps
 * depend on the seed alone, and `roughness` (0 to 0.5) adds noise at each vertex. */
DcShape *dc_test_random_stone(guint32 seed, guint n, double roughness, guint flaws);

/* `shape` with one more hole. */
DcShape *dc_test_pierce(const DcShape *shape, const DcShape *hole);

/* A problem with default rules. Takes over both shapes. */
DcProblem *dc_test_problem(DcShape *stone, DcShape *diamond);
