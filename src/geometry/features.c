#include "geometry/features.h"

#include "geometry/geos-bridge.h"

static void keep_message(const char *message, void *slot) {
  g_free(*(char **)slot);
  *(char **)slot = g_strdup(message);
}

char *dc_features_visit(const char *text, gboolean geojson, DcLineFunc take, gpointer data) {
  char *fault = NULL;
  g_auto(DcGeos) geos = dc_geos_open();
  GEOSContext_setErrorMessageHandler_r(geos.handle, keep_message, &fault);
  GEOSGeometry *geometry;
  if (geojson) {
    GEOSGeoJSONReader *reader = GEOSGeoJSONReader_create_r(geos.handle);
    geometry = GEOSGeoJSONReader_readGeometry_r(geos.handle, reader, text);
    GEOSGeoJSONReader_destroy_r(geos.handle, reader);
  } else {
    GEOSWKTReader *reader = GEOSWKTReader_create_r(geos.handle);
    geometry = GEOSWKTReader_read_r(geos.handle, reader, text);
    GEOSWKTReader_destroy_r(geos.handle, reader);
  }
  GEOSContext_setErrorMessageHandler_r(geos.handle, NULL, NULL);
  dc_geos_visit_lines(&geos, dc_geos_keep(&geos, geometry), take, data);
  return geometry || fault ? fault : g_strdup("");
}
