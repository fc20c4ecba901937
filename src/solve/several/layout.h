/* Layouts: arrays of DcBody in an arena, the pinned diamonds first. */
#pragma once

#include "solve/several/arena.h"

static inline DcBody *dc_layout_body(const GArray *layout, guint index) {
  return &g_array_index(layout, DcBody, index);
}

GArray *dc_layout_new(void);
void dc_layout_assign(GArray *layout, const GArray *from);

/* To and from arrays of DcDiamond. Pinned diamonds come back exactly as they were. */
GArray *dc_layout_from_diamonds(const GArray *diamonds, const DcArena *arena);
GArray *dc_layout_to_diamonds(const GArray *layout, const DcArena *arena);

/* Where the body lies on the page, given its scale there. */
DcPose dc_body_pose(const DcBody *body, const DcArena *arena, double scale);

/* Lets every body move but the pinned ones. */
void dc_layout_release(GArray *layout, const DcArena *arena);

static inline double dc_body_value(const DcBody *body, const DcArena *arena) {
  double growth = arena->power == 2 ? body->size * body->size : pow(body->size, arena->power);
  return arena->forms[body->form].worth * growth;
}

static inline double dc_body_radius(const DcBody *body, const DcArena *arena) {
  return arena->forms[body->form].radius * body->size;
}

/* The value of the bodies that are not pinned, in the arena's own units. */
double dc_layout_value(const GArray *layout, const DcArena *arena);
/* The mean size of the bodies that may move; 0 if there are none. */
double dc_layout_mean_size(const GArray *layout);
