/* Solids from files: meshes as STL, OBJ, PLY or OFF, and faceting designs from GemCad or Gem Cut
 * Studio. Errors are in DC_IMPORT_ERROR. Errors and warnings start with the file's name. Safe on
 * any thread. */
#pragma once

#include "formats/import.h"
#include "solid/mesh.h"

#define DC_SCAN_MAX_BYTES 500000000
#define DC_SCAN_MAX_FACES 5000000

typedef struct {
  char *name;
  DcMesh *mesh;        /* in the file's own coordinates, with any holes closed */
  gboolean is_design;  /* and so convex */
  char *holes;         /* says what holes had to be closed; NULL if there were none */
  GPtrArray *warnings; /* char *: what else was mended */
} DcScan;

/* Whether a file's name is that of a solid, which may be larger than a drawing. */
gboolean dc_scan_is_named(const char *name);
/* Whether data is meant as a solid. */
gboolean dc_scan_sniff(GBytes *bytes, const char *name);
DcScan *dc_scan_parse(GBytes *bytes, const char *name, GError **error);
void dc_scan_free(DcScan *scan);

/* Its convex hull, where that is all but the solid itself. Adds to its warnings. */
DcMesh *dc_scan_make_gem(DcScan *scan, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcScan, dc_scan_free)
