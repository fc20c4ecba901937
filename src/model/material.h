/* What stones are made of. */
#pragma once

#include <glib.h>

#define DC_DIAMOND_DENSITY 3.52
#define DC_LEAST_DENSITY 0.1
#define DC_MOST_DENSITY 25

typedef struct {
  const char *id;    /* as on the command line */
  const char *title; /* untranslated */
  double density;    /* grams a cubic centimetre */
} DcMaterial;

/* Up to one with no id. Diamond comes first. */
const DcMaterial *dc_materials(void);

/* From cubic millimetres. */
static inline double dc_carats(double volume, double density) {
  return volume * density / 200;
}
