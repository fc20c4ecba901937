/* A mixed-integer linear model that is to be maximised, as plain data: what vertex addition gives
 * to Cbc, and what an LP file is written from. Reference counted; fixed once shared. */
#pragma once

#include <glib.h>

typedef struct {
  char name[16]; /* letters, digits and underscores */
  double low, high, gain;
  gboolean binary;
} DcMilpColumn;

typedef struct {
  guint column;
  double factor;
} DcMilpTerm;

typedef struct {
  const char *kind; /* a static name, as for columns; rows of one kind share it */
  guint first, n;   /* its terms */
  char sense;       /* 'G', 'L' or 'E' */
  double limit;
} DcMilpRow;

typedef struct {
  GArray *columns; /* DcMilpColumn */
  GArray *rows;    /* DcMilpRow */
  GArray *terms;   /* DcMilpTerm */
  guint n_binaries;
} DcMilp;

DcMilp *dc_milp_new(void);
DcMilp *dc_milp_ref(const DcMilp *milp);
void dc_milp_unref(DcMilp *milp);

/* Each returns the new column's index. A binary's name gets that index appended. */
guint dc_milp_add_column(DcMilp *milp, const char *name, double low, double high, double gain);
guint dc_milp_add_binary(DcMilp *milp, const char *prefix, double gain);

/* Starts a row; dc_milp_add_term() then fills it, naming each column at most once. */
void dc_milp_add_row(DcMilp *milp, const char *kind, char sense, double limit);
/* Drops factors below 1e-11: rounding residue such as sin(π) makes Cbc prove false optima. */
void dc_milp_add_term(DcMilp *milp, guint column, double factor);

/* Adds a variable from 0 to `top`, and to the objective the chords of weight * x^power between
 * breakpoints `width` apart. Returns its column. */
guint dc_milp_add_piecewise(DcMilp *milp, const char *name, double top, double width, double weight,
                            double power);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcMilp, dc_milp_unref)
