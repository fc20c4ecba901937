/* Solids to test with. */
#pragma once

#include "model/problem.h"

DcMesh *dc_test_box(DcVector low, DcVector high);
/* About 10 mm across, with hills and hollows of up to `roughness` of that, and about 4 n² faces. */
DcMesh *dc_test_pebble(GRand *dice, guint n, double roughness);
/* With the usual proportions. */
DcMesh *dc_test_cut(const char *name);
/* A copy of `stone` that has `inclusion`, a mesh of one shell, in it. */
DcMesh *dc_test_include(const DcMesh *stone, const DcMesh *inclusion);
DcProblem *dc_test_solid_problem(const DcMesh *stone, const DcMesh *gem);
