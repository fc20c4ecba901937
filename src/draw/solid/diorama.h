/* A solid stone with its plan, for the window and the exports alike. It keeps what it has drawn of
 * the stone until that changes. For one thread at a time. */
#pragma once

#include "draw/palette.h"
#include "draw/solid/orbit.h"
#include "model/plan.h"

#define DC_DIORAMA_FACES 150000 /* a stone with more is best coarsened first */

typedef struct DcDiorama DcDiorama;

/* All but the stone may be NULL or 0. */
typedef struct {
  const DcMesh *rough;
  const DcProblem *problem; /* of the gems */
  const GArray *gems;       /* DcDiamond */
  const GArray *planes;     /* DcSawPlane */
  const GArray *contacts;   /* DcVector */
  guint saw_step;           /* the number of the one cut to show */
  gboolean with_earlier;    /* and those that made its piece */
  gboolean stale;           /* the gems are faint: no longer the answer */
  gboolean sectioned;
  double section; /* what lies more than so many millimetres towards the viewer is then cut away */
} DcExhibit;

DcDiorama *dc_diorama_new(void);
void dc_diorama_free(DcDiorama *diorama);

/* The stone is drawn within `area`, with so many pixels to a unit of the surface. */
void dc_diorama_paint(DcDiorama *diorama, cairo_t *cr, const DcOrbit *orbit,
                      const DcPalette *palette, const DcExhibit *exhibit, DcBox area,
                      double pixels);
/* The same, roughly and quickly, for while it moves. */
void dc_diorama_draft(DcDiorama *diorama, cairo_t *cr, const DcOrbit *orbit,
                      const DcPalette *palette, const DcExhibit *exhibit, DcBox area);

/* A turn that shows a plan's first gem with its table up, or its first plane level. */
DcTurn dc_diorama_upright(const DcPlan *plan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcDiorama, dc_diorama_free)
