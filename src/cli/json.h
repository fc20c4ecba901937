/* Members of the JSON that the command line prints. Numbers read back exactly. */
#pragma once

#include <json-glib/json-glib.h>
#include <stdio.h>

#include "geometry/shape.h"

/* With a NULL name these add an element to the open array instead. */
void dc_json_open_object(JsonBuilder *json, const char *name);
void dc_json_open_array(JsonBuilder *json, const char *name);
/* null where it is not finite. */
void dc_json_number(JsonBuilder *json, const char *name, double value);
void dc_json_integer(JsonBuilder *json, const char *name, gint64 value);
void dc_json_boolean(JsonBuilder *json, const char *name, gboolean value);
/* null for NULL. */
void dc_json_string(JsonBuilder *json, const char *name, const char *value);
void dc_json_point(JsonBuilder *json, const char *name, DcPoint point);
void dc_json_points(JsonBuilder *json, const char *name, DcRing ring);

/* A builder with its outer object open. */
JsonBuilder *dc_json_start(void);
/* Closes that object, and writes it as one line. */
void dc_json_print(JsonBuilder *json, FILE *stream);
