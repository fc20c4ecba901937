/* A step of a recording as a whole page: title, scene, key, plot, figures and caption. The
 * presentation and the exports share its layout. */
#pragma once

#include "draw/palette.h"
#include "draw/view.h"
#include "replay/recording.h"

/* Sizes of text, as parts of the palette's font size. */
#define DC_SLIDE_TITLE_SIZE 1.55
#define DC_SLIDE_CAPTION_SIZE 1.4

typedef struct {
  DcPalette palette; /* scaled to suit the page */
  DcView view;       /* of the scene */
  DcBox heading, scene, key, plot, facts, caption;
} DcSlide;

/* The recording must have a step. */
DcSlide dc_slide_make(const DcRecording *recording, const DcPalette *palette, DcPoint size);

void dc_slide_draw(const DcSlide *slide, cairo_t *cr, const DcRecording *recording,
                   double position);

/* The figures that stand under a step's plot, one a line. The caller frees them. */
char *dc_slide_facts(const DcRecording *recording, guint index);
