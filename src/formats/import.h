/* Outlines from an SVG, a DXF, a picture or a vertex list, in two steps: read a DcDrawing, which
 * lists every outline in the file, then build a valid shape from it and the user's choices.
 *
 * Errors are in DC_IMPORT_ERROR, DC_SHAPE_ERROR or G_IO_ERROR. Errors and warnings start with the
 * file's name. Safe on any thread. */
#pragma once

#include <gio/gio.h>

#include "photo/trace.h"

#define DC_IMPORT_ERROR (dc_import_error_quark())
GQuark dc_import_error_quark(void);

typedef enum {
  DC_IMPORT_ERROR_MALFORMED, /* empty, damaged, or of no known format */
  DC_IMPORT_ERROR_LIMIT,     /* past a limit in formats/import/limits.h */
  DC_IMPORT_ERROR_NOTHING,   /* sound, but without an outline */
  DC_IMPORT_ERROR_OPEN,      /* the outline is not closed */
  DC_IMPORT_ERROR_CROSSING,  /* an outline crosses itself: offer DcImportChoices.repair */
  DC_IMPORT_ERROR_DECIMAL,   /* 1,234 could be read two ways: ask for DcReadOptions.decimal_mark */
  DC_IMPORT_ERROR_COLUMNS,   /* unclear which are x and y: ask for DcReadOptions.x_column */
  DC_IMPORT_ERROR_CHOICE,    /* the choices do not suit the drawing */
} DcImportError;

/* How to read a vertex list or a picture. All zero, or a NULL pointer, detects everything. */
typedef struct {
  char decimal_mark;        /* '.' or ',' */
  guint x_column, y_column; /* from 1; y follows x where only x is given */
  gboolean y_up;            /* the list's y axis points up, as on graph paper: negate y */
  DcTraceOptions trace;
} DcReadOptions;

typedef enum {
  DC_ROLE_LEFT_OUT,
  DC_ROLE_STONE,
  DC_ROLE_FLAW,
} DcRole;

/* Why an outline has its role. */
typedef enum {
  DC_REASON_STONE,
  DC_REASON_INSIDE,     /* a flaw */
  DC_REASON_ON_EDGE,    /* a flaw that crosses the stone's edge, and is cut out of it */
  DC_REASON_OUTSIDE,    /* left out, like all below */
  DC_REASON_AROUND,     /* covers the whole stone, or repeats it */
  DC_REASON_BACKGROUND, /* a rectangle that covers the page */
  DC_REASON_FRAME,      /* of a technical drawing or a plot */
  DC_REASON_PEN,        /* the outer edge of a thin line whose inner edge is the stone */
  DC_REASON_PALE,       /* in a photo: it may be a hole */
  DC_REASON_PLAN,       /* a diamond or an annotation of an exported plan */
  DC_REASON_OPEN,
  DC_REASON_NO_AREA,
} DcReason;

/* One outline of a drawing, in millimetres at the file's own size. */
typedef struct {
  DcRing ring; /* for showing; an open outline has its gap from the last point to the first */
  DcBox bounds;
  double area;
  gboolean closed;
  gboolean crosses; /* crosses itself */
  DcPoint place;    /* of the crossing, or the middle of the gap */
  const char *name; /* the element's label or id, or NULL */
} DcOutline;

/* Immutable and reference counted. */
typedef struct {
  char *name;
  DcOutline *outlines; /* at least one; closed ones first, then by falling area */
  guint n_outlines;
  int stone;           /* the default stone's index; -1 if no outline can be one */
  DcBox bounds;        /* of all outlines */
  GPtrArray *warnings; /* char *: what reading skipped; dc_drawing_build() repeats them */
  /* NULL where the file states its size; otherwise a sentence on what was assumed. */
  char *size_guess;
  DcTrace *trace;    /* of a picture; or NULL */
  gboolean is_list;  /* so that DcReadOptions matter */
  double dpi;        /* with a guess, the drawing units an inch that were assumed */
  double likely_dpi; /* with a guess, the dpi that the saving program probably meant, or 0 */
} DcDrawing;

/* Reads by content, whatever the name. Succeeds even if every outline is open or crosses itself. */
DcDrawing *dc_drawing_load(const char *path, const DcReadOptions *options, GError **error);
/* The same for data that is known to be no solid; `name` stands for it in messages. */
DcDrawing *dc_drawing_parse(GBytes *bytes, const char *name, const DcReadOptions *options,
                            GError **error);
DcDrawing *dc_drawing_ref(const DcDrawing *drawing);
void dc_drawing_unref(DcDrawing *drawing);

/* For each outline, why it has its default role when outline `stone` is the stone (-1 for the
 * default one). The caller frees the array. */
DcReason *dc_drawing_classify(const DcDrawing *drawing, int stone);
DcRole dc_reason_role(DcReason reason);
/* A few translated words, such as "outside the stone". */
const char *dc_reason_describe(DcReason reason);

typedef enum {
  DC_PURPOSE_STONE,   /* curves err inward, and those of flaws outward */
  DC_PURPOSE_DIAMOND, /* curves err outward; has no holes */
} DcPurpose;

/* The outline that is taken by default; or -1. For a diamond, the safe side of a pen line is the
 * outer one. */
int dc_drawing_default(const DcDrawing *drawing, DcPurpose purpose);

/* All zero, or a NULL pointer, gives the defaults. Outlines are numbered from 1 here, as users see
 * them: number k is outlines[k - 1]. */
typedef struct {
  guint stone;           /* 0 for the default */
  gboolean choose_flaws; /* take exactly `flaws`, where an open line is a crack */
  const guint *flaws;
  guint n_flaws;
  /* At most one of these three; each scales evenly about the page's origin. */
  double width, height; /* the true size of the stone's outline, in mm */
  double dpi;           /* drawing units an inch, where the size is a guess */
  gboolean repair;      /* untangle outlines that cross themselves; close chosen open ones */
} DcImportChoices;

/* A shape that passes dc_shape_validate(). Adds newly allocated strings to `warnings`, if given:
 * what was left out, merged, repaired or guessed. */
DcShape *dc_drawing_build(const DcDrawing *drawing, DcPurpose purpose,
                          const DcImportChoices *choices, GPtrArray *warnings, GError **error);

/* dc_drawing_load() and dc_drawing_build() in one. */
DcShape *dc_import_file(const char *path, DcPurpose purpose, const DcReadOptions *options,
                        const DcImportChoices *choices, GPtrArray *warnings, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcDrawing, dc_drawing_unref)
