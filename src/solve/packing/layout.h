/* Layouts: arrays of DcBody in a packing, the pinned diamonds first. */
#pragma once

#include "solve/packing/packing.h"

static inline DcBody *dc_layout_body(const GArray *layout, guint index) {
  return &g_array_index(layout, DcBody, index);
}

static inline GArray *dc_layout_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(DcBody));
}

void dc_layout_assign(GArray *layout, const GArray *from);

/* To and from arrays of DcDiamond. Pinned diamonds come back exactly as they were. */
GArray *dc_layout_from_diamonds(const GArray *diamonds, const DcPacking *packing);
GArray *dc_layout_to_diamonds(const GArray *layout, const DcPacking *packing);

/* Where the body lies on the page, given its scale there. */
DcPose dc_body_pose(const DcBody *body, const DcPacking *packing, double scale);

/* Lets every body move but the pinned ones. */
void dc_layout_release(GArray *layout, const DcPacking *packing);

static inline double dc_body_value(const DcBody *body, const DcPacking *packing) {
  double growth = packing->power == 2 ? body->size * body->size : pow(body->size, packing->power);
  return packing->forms[body->form].worth * growth;
}

static inline double dc_body_radius(const DcBody *body, const DcPacking *packing) {
  return packing->forms[body->form].radius * body->size;
}

/* The value of the bodies that are not pinned, in the packing's own units. */
double dc_layout_value(const GArray *layout, const DcPacking *packing);
/* The mean size of the bodies that may move; 0 if there are none. */
double dc_layout_mean_size(const GArray *layout);

/* How many more of a design the layout may take: G_MAXINT for any number, and below 0 where it has
 * too many. */
int dc_layout_allowance(const GArray *layout, const DcPacking *packing, guint design);
