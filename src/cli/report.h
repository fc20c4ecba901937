/* Results on standard output, and iterates in a trace. */
#pragma once

#include <stdio.h>

#include "model/iterate.h"
#include "wording/measure.h"

void dc_report_json(const DcPlan *plan);
void dc_report_text(const DcPlan *plan, DcUnit unit);
/* One line of JSON for a relaxed iterate. */
void dc_report_iterate(const DcIterate *iterate, const DcProblem *problem, guint step, FILE *trace);

/* Prints an array of GStrv in aligned columns; bit k of `right` aligns column k to the right. */
void dc_report_table(const GPtrArray *rows, guint right);
/* An empty array for that, and a row for it, which takes over the strings up to a NULL. */
GPtrArray *dc_report_rows_new(void);
void dc_report_add_row(GPtrArray *rows, char *const *cells);
