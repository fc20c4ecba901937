/* The lattice of a plan that is to be sawn: parallel strips, each with one row of bodies. */
#pragma once

#include "solve/several/lattice.h"

/* As dc_lattice_lay(), but seeks the most value. `walls` holds pointers to DcChord, the longest
 * first. */
guint dc_strips_lay(const DcPacking *exact, guint form, const GPtrArray *walls,
                    const DcLatticeRequest *request, const DcRun *run, GArray *layout,
                    guint64 *work);
