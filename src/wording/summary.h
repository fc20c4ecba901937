/* A plan in words and as a table, translated: the text of every annotated export, and of the
 * command line's report. The caller owns the arrays. */
#pragma once

#include "wording/measure.h"

enum {
  DC_COLUMN_NUMBER,
  DC_COLUMN_SHAPE,
  DC_COLUMN_SIZE,
  DC_COLUMN_AREA, /* of a solid gem: its weight */
  DC_COLUMN_TURN, /* and its volume */
  DC_COLUMN_REMARK,
  DC_N_COLUMNS,
};

/* Strings, one fact each: the stone, the yield, the order, the sawing, the spacing and what is
 * proved. */
GPtrArray *dc_summary_facts(const DcPlan *plan, DcUnit unit);

/* Rows, the heading first; each is a GStrv of DC_N_COLUMNS cells, free of control characters. In a
 * long table, a run of diamonds that are alike shares one row. */
GPtrArray *dc_summary_table(const DcPlan *plan, DcUnit unit);
gboolean dc_summary_aligns_right(guint column);

/* How many character cells a text takes, and the most that any cell of a column takes. */
guint dc_summary_text_width(const char *text);
guint dc_summary_column_width(const GPtrArray *table, guint column);

/* A user's text as one line of valid UTF-8, shortened to `length` characters. */
char *dc_summary_clean(const char *text, guint length);
