/* What a reader finds in a file, before it is judged: subpaths in millimetres, and notes. */
#pragma once

#include "formats/import.h"
#include "formats/import/curve.h"

/* The layers of an exported plan. */
typedef enum {
  DC_SVG_LAYER_OTHER,
  DC_SVG_LAYER_STONE,
  DC_SVG_LAYER_PLAN, /* diamonds and annotations */
} DcSvgLayer;

typedef struct {
  guint first, n; /* in the sketch's segments */
  gboolean closed;
  gboolean filled, even_odd;
  DcSvgLayer layer;
  const char *name; /* in the sketch's strings, or NULL */
  double slack;     /* the widest gap that joining bridged */
} DcSubpath;

typedef struct {
  GArray *segments; /* DcSegment */
  GArray *subpaths; /* DcSubpath */
  GStringChunk *strings;
  GPtrArray *notes;        /* char *: warnings, without the file's name */
  GPtrArray *note_formats; /* that each was made with */
  DcBox page;              /* DC_BOX_EMPTY if there is none */
  double dpi; /* the drawing units an inch that were assumed; 0 where the file settles it */
  double likely_dpi;
  const char *size_guess; /* static, or NULL */
} DcSketch;

DcSketch *dc_sketch_new(void);
void dc_sketch_free(DcSketch *sketch);

static inline DcSubpath *dc_sketch_subpath(const DcSketch *sketch, guint index) {
  return &g_array_index(sketch->subpaths, DcSubpath, index);
}

/* Valid until the sketch next changes. */
DcChain dc_sketch_chain(const DcSketch *sketch, guint index);

/* Flattens the subpaths from `first` on, of which there is at least one, into `points`. Each is
 * flattened to its own size, or to `least_size` if that is more. Returns a ring for each; they are
 * valid until `points` next changes, and the caller frees the array. */
DcRing *dc_sketch_flatten(const DcSketch *sketch, guint first, double least_size, GArray *points,
                          GError **error);

/* Starts a subpath, which the next two functions then act on. */
void dc_sketch_move(DcSketch *sketch, DcPoint to);
void dc_sketch_add(DcSketch *sketch, DcSegment segment);
void dc_sketch_close(DcSketch *sketch);

/* Whether a limit has been passed, so that a reader should stop and call dc_sketch_check(). */
gboolean dc_sketch_is_full(const DcSketch *sketch);
/* Checks the limits, and that all coordinates from segment `first` on are in range. */
gboolean dc_sketch_check(const DcSketch *sketch, guint first, GError **error);

/* Adds a warning, unless it is there already or there are several of its kind. */
void dc_sketch_note(DcSketch *sketch, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Sets a DC_IMPORT_ERROR and returns FALSE. */
gboolean dc_import_fail(GError **error, DcImportError code, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* The start of some text from a file, fit for quoting in a message. */
char *dc_import_excerpt(const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcSketch, dc_sketch_free)
