/* Lays patterns of one form in the stone, beside the pinned diamonds. For one thread at a time. */
#pragma once

#include "solve/common/run.h"
#include "solve/packing/layout.h"

typedef struct DcLattice DcLattice;

/* Borrows all its arguments, and adds what each use costs to `work`. */
DcLattice *dc_lattice_new(const DcPacking *exact, guint form, const DcRun *run, guint64 *work);
void dc_lattice_free(DcLattice *self);

typedef struct {
  double size;
  double max_size; /* the best lattice then grows up to this, for as long as it keeps its count */
  guint fewest, wanted;
  double work; /* about how much to spend */
  GRand *rand; /* given, all tries are random; otherwise those along the longest edges come first */
  gboolean mixed; /* under the saw, strips of other designs may join in, at their stock sizes */
} DcLatticeRequest;

/* Replaces the bodies that are not pinned by as many as it finds to fit, up to the number wanted,
 * and returns how many. With fewer than `fewest`, the layout stays as it was. */
guint dc_lattice_lay(DcLattice *self, const DcLatticeRequest *request, GArray *layout);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcLattice, dc_lattice_free)
