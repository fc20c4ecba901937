/* What reading refuses to go past. docs/import.md lists the same. */
#pragma once

#define DC_LIMIT_BYTES 100000000       /* in a file, also once unzipped */
#define DC_LIMIT_ENTITY_BYTES 20000000 /* that XML entities expand to, in all */
#define DC_LIMIT_DEPTH 256             /* of nested elements, counted through <use> */
#define DC_LIMIT_ATTRIBUTES 10000      /* on one element */
#define DC_LIMIT_ELEMENTS 2000000      /* in the file, and drawn once <use> is expanded */
#define DC_LIMIT_DRAWN_BYTES 200000000 /* of attributes, once <use> is expanded */
#define DC_LIMIT_STYLE_STEPS 50000000  /* in matching CSS selectors */
#define DC_LIMIT_SUBPATHS 1000000
#define DC_LIMIT_SEGMENTS 5000000
#define DC_LIMIT_VERTICES 10000000 /* once curves are flattened */
#define DC_LIMIT_CELLS                                                                             \
  20000000 /* in a vertex list; values in a DXF, also once blocks are expanded */
#define DC_LIMIT_JSON_VALUES 5000000
