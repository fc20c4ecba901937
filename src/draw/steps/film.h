/* An animated SVG while it is being written: its clock, and the pieces that it is made of.
 * Private to the SVG export. Places are in the SVG's units, and times in seconds. */
#pragma once

#include "draw/label.h"
#include "draw/steps/marks.h"
#include "draw/steps/slide.h"

typedef struct {
  GString *text;
  const DcRecording *recording;
  DcSlide slide;
  cairo_t *ruler;  /* only measures text */
  double *arrival; /* when each step is reached, and last when the loop ends */
} DcFilm;

DcFilm dc_film_start(const DcRecording *recording, DcPoint size);
GBytes *dc_film_finish(DcFilm *film);

/* Appends as printf does, but knows only %s, %u, and these, which no locale changes:
 * %n a double to one decimal, %f a double to five digits, %p a DcPoint, %c a DcColor, and
 * %t text, which is escaped. */
void dc_film_write(DcFilm *film, const char *format, ...);

/* Opens a group that is seen from halfway into step `first` until halfway out of step `last`. */
void dc_film_open_steps(DcFilm *film, guint first, guint last);
/* Opens a group that is seen only while the step is at rest. */
void dc_film_open_rest(DcFilm *film, guint step);
/* Adds to an array of strings one that is formatted from one or two doubles. */
void dc_film_add_value(GPtrArray *values, const char *format, double a, double b);
/* Moves the open element's transform of a type through a value for each step. */
void dc_film_animate(DcFilm *film, const char *type, const GPtrArray *values);

/* Path data for a ring, as the view maps it, without detail too small to see. */
void dc_film_ring(DcFilm *film, const DcView *view, DcRing ring);
void dc_film_shape(DcFilm *film, const DcShape *shape);
/* The attributes that ink an element. */
void dc_film_ink(DcFilm *film, DcInk ink);
void dc_film_point(DcFilm *film, DcMark mark, DcPoint place);
/* The style's anchor, size, width and weight are obeyed. */
void dc_film_text(DcFilm *film, const char *text, DcPoint place, DcColor color, DcLabelStyle style);
void dc_film_key(DcFilm *film, const DcKey *key, DcBox area, double align);

/* The stone, the diamonds and their marks. */
void dc_film_scene(DcFilm *film);
