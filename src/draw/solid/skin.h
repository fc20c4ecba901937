/* A rough stone and its inclusions, drawn through a depth buffer as two translucent pictures: what
 * lies behind the gems, and what lies in front of them. */
#pragma once

#include "draw/palette.h"
#include "draw/solid/orbit.h"

typedef struct DcSkin DcSkin;

DcSkin *dc_skin_new(void);
void dc_skin_free(DcSkin *skin);

/* Draws the part of the surface in `area`, with so many pixels to a unit. `gems` holds DcMesh as
 * placed. What lies more than `cut` millimetres towards the viewer is left out. */
void dc_skin_draw(DcSkin *skin, const DcMesh *rough, const GPtrArray *gems, const DcOrbit *orbit,
                  double cut, DcBox area, double pixels, const DcPalette *palette);

void dc_skin_paint_back(const DcSkin *skin, cairo_t *cr);
void dc_skin_paint_front(const DcSkin *skin, cairo_t *cr);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcSkin, dc_skin_free)
