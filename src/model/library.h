/* The built-in diamond shapes. Each is 10 mm long, centred on the origin, and exactly symmetric
 * about the y axis, along which its length runs. Safe on any thread. */
#pragma once

#include "geometry/shape.h"

#define DC_LIBRARY_ERROR (dc_library_error_quark())
GQuark dc_library_error_quark(void);

typedef enum {
  DC_LIBRARY_ERROR_UNKNOWN,   /* no shape has that name */
  DC_LIBRARY_ERROR_PARAMETER, /* the shape is known, but not with that ratio or count */
} DcLibraryError;

#define DC_LIBRARY_SIZE 10.0 /* the longer side of every shape's bounding box */
#define DC_LIBRARY_MIN_RATIO 1.0
#define DC_LIBRARY_MAX_RATIO 10.0
#define DC_LIBRARY_MIN_SIDES 3
#define DC_LIBRARY_MAX_SIDES 48

/* A library shape with its parameter. A plain value. */
typedef struct {
  const char *id;       /* as on the command line and in files: "oval", "polygon" */
  double ratio;         /* length over width; 0 for a shape that takes none */
  guint sides;          /* of a polygon, or points of a star; 0 for a shape that takes none */
  double length, width; /* a stock size in millimetres, which then sets the proportions; or 0 */
} DcLibraryShape;

/* The shapes in gallery order, each with its usual parameter and a static id. */
guint dc_library_count(void);
DcLibraryShape dc_library_get(guint index);

/* Reads "oval", "oval:1.5", "hexagon", "polygon:7", "star:6", or with a stock size "oval:18x13",
 * "round:6x6" and "star:6:12x12", in any case. */
gboolean dc_library_parse(const char *name, DcLibraryShape *shape, GError **error);
/* The shortest name that dc_library_parse() reads back; the same in every language. Name a DcDesign
 * with this, and show it through dc_library_label(). */
char *dc_library_name(const DcLibraryShape *shape);

/* The translated title of an id, such as "Oval"; NULL for an unknown one. */
const char *dc_library_title(const char *id);
/* A design's name for people: "Oval 1.5:1" for "oval:1.5", "Oval 18×13" for "oval:18x13", and any
 * other name as it is. */
char *dc_library_label(const char *name);

/* The sizes that settings for a shape are commonly sold in, as length and width, up to one of 0. */
const DcPoint *dc_library_stock_sizes(const char *id);

/* Sets the length, and the width of a shape that takes a ratio. Others keep their proportions. */
void dc_library_set_size(DcLibraryShape *shape, DcPoint size);

/* NULL for an unknown id. A parameter of 0 is the usual one; others are clamped to their range. */
DcShape *dc_library_build(const DcLibraryShape *shape);
/* Whether a design is that library shape, unchanged, and its short edges stand for curves. */
gboolean dc_library_is_curved(const char *name, const DcShape *outline);
