#include "formats/lp.h"

#include <math.h>

/* Readers limit the length of a line. */
#define TERMS_A_LINE 4

static void append_number(GString *text, double value) {
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append(text, g_ascii_dtostr(digits, sizeof digits, value));
}

static const DcMilpColumn *column_at(const DcMilp *milp, guint index) {
  return &g_array_index(milp->columns, DcMilpColumn, index);
}

static void append_term(GString *text, const DcMilp *milp, DcMilpTerm term, guint position) {
  if (position > 0 && position % TERMS_A_LINE == 0)
    g_string_append(text, "\n  ");
  g_string_append(text, term.factor < 0 ? " - " : " + ");
  append_number(text, fabs(term.factor));
  g_string_append_printf(text, " %s", column_at(milp, term.column)->name);
}

static void append_row(GString *text, const DcMilp *milp, guint index) {
  const DcMilpRow *row = &g_array_index(milp->rows, DcMilpRow, index);
  g_string_append_printf(text, " %s_%u:", row->kind, index);
  for (guint i = 0; i < row->n; i++)
    append_term(text, milp, g_array_index(milp->terms, DcMilpTerm, row->first + i), i);
  if (row->n == 0)
    append_term(text, milp, (DcMilpTerm){0, 0}, 0);
  g_string_append(text, row->sense == 'G' ? " >= " : row->sense == 'L' ? " <= " : " = ");
  append_number(text, row->limit);
  g_string_append_c(text, '\n');
}

char *dc_lp_write(const DcMilp *milp) {
  GString *text = g_string_new("\\ One step of Diamondcut's vertex addition\nMaximize\n size:");
  for (guint i = 0, written = 0; i < milp->columns->len; i++)
    if (column_at(milp, i)->gain != 0)
      append_term(text, milp, (DcMilpTerm){i, column_at(milp, i)->gain}, written++);
  g_string_append(text, "\nSubject To\n");
  for (guint i = 0; i < milp->rows->len; i++)
    append_row(text, milp, i);
  g_string_append(text, "Bounds\n");
  for (guint i = 0; i < milp->columns->len; i++) {
    const DcMilpColumn *column = column_at(milp, i);
    if (column->binary)
      continue;
    g_string_append_c(text, ' ');
    append_number(text, column->low);
    g_string_append_printf(text, " <= %s <= ", column->name);
    append_number(text, column->high);
    g_string_append_c(text, '\n');
  }
  if (milp->n_binaries > 0)
    g_string_append(text, "Binaries\n");
  for (guint i = 0; i < milp->columns->len; i++)
    if (column_at(milp, i)->binary)
      g_string_append_printf(text, " %s\n", column_at(milp, i)->name);
  g_string_append(text, "End\n");
  return g_string_free(text, FALSE);
}
