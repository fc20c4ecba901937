/* Faceting designs, which give a gem as the planes of its facets, with z up through the table. */
#pragma once

#include "solid/mesh.h"

/* Whether it is from GemCad or from Gem Cut Studio. */
gboolean dc_faceting_sniff(GBytes *bytes);
DcMesh *dc_faceting_read(GBytes *bytes, GError **error);
