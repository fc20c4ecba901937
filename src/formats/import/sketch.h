/* What a reader finds in a file, before it is judged: subpaths in millimetres, and notes. */
#pragma once

#include "formats/import.h"
#include "formats/import/curve.h"

#define DC_MEANT_CLOSED 0.3 /* the widest gap of a broken outline, as a part of its length */

/* The layers of an exported plan, what a CAD file calls its frame, and a photo's pale patches. */
typedef enum {
  DC_SKETCH_OTHER,
  DC_SKETCH_STONE,
  DC_SKETCH_PLAN, /* diamonds and annotations */
  DC_SKETCH_FRAME,
  DC_SKETCH_PALE,
} DcSketchLayer;

typedef enum {
  DC_SHADE_OTHER,
  DC_SHADE_PALE,
  DC_SHADE_WHITE,
} DcShade;

typedef struct {
  guint first, n; /* in the sketch's segments */
  gboolean closed;
  gboolean filled, stroked, even_odd;
  DcShade shade;    /* of the fill */
  guint element;    /* shared by the subpaths of one SVG element; 0 elsewhere */
  gboolean hatch;   /* the edge of a hatching, which mostly repeats an outline */
  gboolean trimmed; /* made of lines that ran past their corners */
  DcSketchLayer layer;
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
  DcBox lettering;         /* round the places of text and dimensions, where those are known */
  gboolean has_text, has_dimensions;
  gsize work; /* spent beyond reading, in about the time that a DXF's value takes */
  gboolean is_list;
  double dpi; /* the drawing units an inch that were assumed; 0 where the file settles it */
  double likely_dpi;
  const char *size_guess; /* static, or NULL */
} DcSketch;

DcSketch *dc_sketch_new(void);
void dc_sketch_free(DcSketch *sketch);

static inline DcSubpath *dc_sketch_subpath(const DcSketch *sketch, guint index) {
  return &g_array_index(sketch->subpaths, DcSubpath, index);
}

/* Whether it is there to be joined with others. */
static inline gboolean dc_subpath_is_loose(const DcSubpath *subpath) {
  return !subpath->closed && subpath->layer != DC_SKETCH_PLAN;
}

/* Valid until the sketch next changes. */
DcChain dc_sketch_chain(const DcSketch *sketch, guint index);
/* Round all subpaths, as dc_chain_rough_bounds() gives it. */
DcBox dc_sketch_bounds(const DcSketch *sketch);

/* Flattens the subpaths from `first` on, of which there is at least one, into `points`. Each is
 * flattened to its own size, or to `least_size` if that is more. Returns a ring for each; they are
 * valid until `points` next changes, and the caller frees the array. */
DcRing *dc_sketch_flatten(const DcSketch *sketch, guint first, double least_size, GArray *points,
                          GError **error);

/* Starts a subpath, which the next two functions then act on. */
void dc_sketch_move(DcSketch *sketch, DcPoint to);
void dc_sketch_add(DcSketch *sketch, DcSegment segment);
void dc_sketch_close(DcSketch *sketch);
/* Negates y, in a sketch of straight lines. */
void dc_sketch_flip(DcSketch *sketch);
/* Adds a whole subpath of straight lines. */
void dc_sketch_add_line(DcSketch *sketch, DcRing line, gboolean closed);
/* Notes that the file names no unit, and that its numbers were taken as millimetres. */
void dc_sketch_assume_mm(DcSketch *sketch);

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
