/* Finds where a relaxed diamond breaks the stone, and the holds that mend it. */
#pragma once

#include "solve/addition/hold.h"

/* A point of the diamond that is somewhere it must not be. */
typedef struct {
  DcPoint point; /* in the figure's own frame */
  double depth;
  gboolean added; /* it is not one of the diamond's own vertices */
} DcBreach;

typedef struct {
  GArray *crossings; /* DcPoint, as placed */
  GArray *breaches;  /* DcBreach, deepest first */
  /* The stone's vertex that lies deepest in a piece of the diamond. */
  DcPoint flaw;
  double flaw_depth;
  const DcPiece *flaw_piece;
} DcInspection;

/* How deep a placed point lies in what is forbidden; not positive where it is free. */
typedef double (*DcDepthFunc)(DcPoint placed, gconstpointer data);

DcInspection dc_inspection_start(void);
void dc_inspection_clear(DcInspection *inspection);

/* Looks at the diamond's vertices, and halfway between each two places where one of its edges
 * crosses `walls`: the paper's sections 3.1.2 and 3.1.3. With a clearance, also where its edges
 * pass nearest to the walls' corners. */
void dc_inspection_walk(DcInspection *inspection, const DcFigure *figure, const DcSpot *spot,
                        const GPtrArray *walls, double clearance, DcDepthFunc depth,
                        gconstpointer data);

/* The same against the free part of the stone, and also looks for flaws inside the diamond. */
DcInspection dc_inspect(const DcSpace *space, const DcSpot *spot);

/* The depth of the worst fault; 0 for a diamond that fits. */
double dc_inspection_worst(const DcInspection *inspection);

/* Adds holds for the worst faults, which cut the spot off, and returns what it did. They hold
 * within the ranges of `body`. `hull` is the stone's convex hull. */
DcAction dc_inspection_mend(const DcInspection *inspection, const DcSpace *space,
                            const DcShape *hull, const DcSpot *spot, const DcUnknowns *body,
                            GPtrArray *holds);

/* The holds that a first model starts with: the paper's, where they are few, and otherwise a
 * sample. The rest, and without `notches` all that need binaries, are added as they are broken. */
GPtrArray *dc_first_holds(const DcSpace *space, const DcShape *hull, guint side, gboolean notches);

/* Notes the crossings and the added vertices in an iterate. Holds from `first_new` on are new. */
void dc_inspection_describe(const DcInspection *inspection, const DcSpace *space,
                            const DcSpot *spot, const GPtrArray *holds, guint first_new,
                            DcIterate *iterate);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcInspection, dc_inspection_clear)
