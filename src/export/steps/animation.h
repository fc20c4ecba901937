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
} DcAnimation;

DcAnimation dc_animation_start(const DcRecording *recording, DcPoint size);
GBytes *dc_animation_finish(DcAnimation *svg);

/* Appends as printf does, but knows only %s, %u, and these, which no locale changes:
 * %n a double to one decimal, %f a double to five digits, %p a DcPoint, %c a DcColor, and
 * %t text, which is escaped. */
void dc_animation_write(DcAnimation *svg, const char *format, ...);

/* Opens a group that is seen from halfway into step `first` until halfway out of step `last`. */
void dc_animation_open_steps(DcAnimation *svg, guint first, guint last);
/* Opens a group that is seen only while the step is at rest. */
void dc_animation_open_rest(DcAnimation *svg, guint step);
/* Adds to an array of strings one that is formatted from one or two doubles. */
void dc_animation_add_value(GPtrArray *values, const char *format, double a, double b);
/* Moves the open element's transform of a type through a value for each step. */
void dc_animation_animate(DcAnimation *svg, const char *type, const GPtrArray *values);

/* Path data for a ring, as the view maps it, without detail too small to see. */
void dc_animation_ring(DcAnimation *svg, const DcView *view, DcRing ring);
void dc_animation_shape(DcAnimation *svg, const DcShape *shape);
/* The attributes that ink an element. */
void dc_animation_ink(DcAnimation *svg, DcInk ink);
void dc_animation_point(DcAnimation *svg, DcMark mark, DcPoint place);
/* The style's anchor, size, width and weight are obeyed. */
void dc_animation_text(DcAnimation *svg, const char *text, DcPoint place, DcColor color,
                       DcLabelStyle style);
void dc_animation_key(DcAnimation *svg, const DcKey *key, DcBox area, double align);

/* The stone, the diamonds and their marks. */
void dc_animation_scene(DcAnimation *svg);
