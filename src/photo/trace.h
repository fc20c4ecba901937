/* From a picture of a stone to its outline in millimetres. Safe on any thread. */
#pragma once

#include "photo/camera.h"
#include "photo/silhouette.h"

#define DC_TRACE_SIDE 3200 /* the pixels that a picture is best decoded to */
#define DC_TRACE_GUESSED_DPI 96
#define DC_SHEET_A4                                                                                \
  { 210, 297 }
#define DC_SHEET_LETTER                                                                            \
  { 215.9, 279.4 }

typedef enum {
  DC_GROUND_EITHER, /* a sheet of A4 or Letter if one is seen, and else plain */
  DC_GROUND_SHEET,
  DC_GROUND_PLAIN, /* a scan, or a picture taken square on */
} DcGroundKind;

/* One dab of a brush. */
typedef struct {
  DcPoint centre; /* in the picture's pixels */
  double radius;  /* as a part of the longer side of the sheet, or of a plain picture */
  gboolean adds;
} DcDab;

/* All zero for the defaults. Places are in the picture's pixels. */
typedef struct {
  DcGroundKind ground;
  DcPoint sheet; /* mm, either way round; 0 for A4 or Letter, whichever it looks like */
  gboolean has_corners, has_seed;
  gboolean sized;     /* by a known length: then a dark rectangle is the stone, and no sheet */
  DcPoint corners[4]; /* clockwise from the top left */
  DcPoint seed;       /* on the stone */
  double thickness;   /* mm: how far the stone's face lies above the sheet */
  double dpi;         /* of a plain picture; 0 for its own, or a guess */
  const DcDab *dabs;  /* borrowed */
  guint n_dabs;
} DcTraceOptions;

/* Immutable and reference counted. */
typedef struct {
  DcPicture *picture;
  DcTraceOptions options;     /* without its dabs */
  gboolean on_sheet, is_card; /* a card is a sheet in a scan, and is sized by its resolution */
  gboolean is_dark_sheet;     /* darker than the table, and not asked for */
  DcPoint sheet, corners[4];  /* as found or given; where neither, corners to start from */
  double dpi;                 /* of a plain picture */

  GdkPixbuf *straight;     /* the sheet without perspective; NULL where there is none */
  DcHomography to_picture; /* from its pixels */
  DcPose place;            /* takes those to the page, at the height of the stone's face */

  DcShape *outline;           /* valid; NULL where the trace failed */
  GPtrArray *holes, *patches; /* DcShape: flaws; and pale parts that were not taken for such */
  GPtrArray *doubts;          /* char *: why the trace may be wrong */
  const char *failure;        /* why there is no outline */

  /* For the next trace. */
  GPtrArray *sheet_doubts;
  GBytes *kinds; /* DcPixelKind, before any dab */
  DcDoubt pixel_doubts;
} DcTrace;

/* `earlier`, if given, is a trace of the same picture, and saves the work that still holds. */
DcTrace *dc_trace_new(const DcPicture *picture, const DcTraceOptions *options,
                      const DcTrace *earlier);
DcTrace *dc_trace_ref(const DcTrace *trace);
void dc_trace_unref(DcTrace *trace);

/* The straight picture as a project keeps it, with the page scaled by `factor`. The caller owns its
 * image. */
DcPhoto dc_trace_photo(const DcTrace *trace, double factor);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcTrace, dc_trace_unref)
