/* A handout on A4: some words, then pictures with captions, one or several to a page. Safe on any
 * thread. */
#pragma once

#include "draw/steps/marks.h"
#include "replay/recording.h"

typedef struct {
  const char *title;
  const char *source, *text, *task; /* each may be NULL; `text` is Pango markup */
  guint per_page;                   /* 1, 2, 3 or 6 */
} DcHandout;

typedef struct {
  char *heading, *caption; /* freed by the caller */
  DcKey key;
} DcFrameWords;

/* Draws picture number `index` in `area`, and returns its words. */
typedef DcFrameWords (*DcFrameFunc)(cairo_t *cr, const DcPalette *palette, DcBox area, guint index,
                                    gconstpointer data);

/* Errors are in G_IO_ERROR. */
GBytes *dc_handout_render(const DcHandout *handout, guint n_frames, DcFrameFunc draw,
                          gconstpointer data, GError **error);
/* With a picture for each step. */
GBytes *dc_handout_render_steps(const DcHandout *handout, const DcRecording *recording,
                                GError **error);
