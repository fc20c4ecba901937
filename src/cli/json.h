/* The JSON that the command line prints, written straight to text: a tree of the outlines of 10,000
 * diamonds would take seconds and a gigabyte. Numbers read back exactly. */
#pragma once

#include <stdio.h>

#include "geometry/shape.h"

/* With a NULL name these add an element to the open array instead. */
void dc_json_open_object(GString *json, const char *name);
void dc_json_open_array(GString *json, const char *name);
void dc_json_close_object(GString *json);
void dc_json_close_array(GString *json);
/* null where it is not finite. */
void dc_json_number(GString *json, const char *name, double value);
void dc_json_integer(GString *json, const char *name, gint64 value);
void dc_json_boolean(GString *json, const char *name, gboolean value);
/* null for NULL. */
void dc_json_string(GString *json, const char *name, const char *value);
void dc_json_point(GString *json, const char *name, DcPoint point);
void dc_json_points(GString *json, const char *name, DcRing ring);

/* Text with its outer object open. */
GString *dc_json_start(void);
/* Closes that object, and writes it as one line. */
void dc_json_print(GString *json, FILE *stream);
