/* The lines in GeoJSON and WKT. Safe on any thread. */
#pragma once

#include "geometry/shape.h"

typedef void (*DcLineFunc)(DcRing line, gboolean closed, gpointer data);

/* Calls `take` for each ring and line. The caller must see to it that the text is not nested
 * deeply. Returns NULL, or the reader's own words for a fault. */
char *dc_features_visit(const char *text, gboolean geojson, DcLineFunc take, gpointer data);
