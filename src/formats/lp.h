/* A model as text in the LP format that Cbc, Gurobi, CPLEX and HiGHS read. */
#pragma once

#include "model/milp.h"

char *dc_lp_write(const DcMilp *milp);
