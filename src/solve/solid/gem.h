/* A design made ready for the solver: about its centroid, and scaled to a radius of 1. */
#pragma once

#include "solid/mesh.h"
#include "solve/common/lanes.h"

#define DC_COMPASS 32 /* cells along each side of the cube of directions */

/* Vectors in columns, padded with copies of the first to whole lanes. */
typedef struct {
  guint n;
  double *x, *y, *z;
} DcColumns;

typedef struct {
  DcVector centre; /* in the design */
  double unit;     /* the design's length that is 1 here */
  double inner;    /* the radius of the largest ball about the centre */
  DcVector axis;   /* about which it is most nearly round, and towards its table */

  /* Each corner is the furthest from those before it, and `spacings` says how far. */
  DcColumns corners;
  double *spacings, *radii;
  /* Each facet's normal over its distance, and 1 over that distance. */
  DcColumns facets;
  double *inverses;

  /* For the middle of each cell of directions: the facet that lies that way, and the corner that
   * reaches furthest. */
  struct {
    guint16 facet, corner;
  } compass[6 * DC_COMPASS * DC_COMPASS];

  GArray *symmetries; /* DcTurn: those that take it to itself, but the one that does nothing */
  double blur;        /* the part of its scale by which facets and symmetries may be wrong */
} DcGem;

DcGem *dc_gem_new(const DcMesh *design);
void dc_gem_free(DcGem *gem);

static inline DcVector dc_columns_get(const DcColumns *columns, guint i) {
  return (DcVector){columns->x[i], columns->y[i], columns->z[i]};
}

#define DC_COLUMNS_DOT(columns, i, way)                                                            \
  (DC_LOAD((columns)->x, i) * (way).x + DC_LOAD((columns)->y, i) * (way).y +                       \
   DC_LOAD((columns)->z, i) * (way).z)

static inline double dc_lanes_most(const DcLanes *lanes) {
  double first = MAX((*lanes)[0], (*lanes)[1]), second = MAX((*lanes)[2], (*lanes)[3]);
  return MAX(first, second);
}

/* The greatest way · p on the gem. */
static inline double dc_gem_reach(const DcGem *gem, DcVector way) {
  DcLanes most = DC_ALL(0);
  for (guint i = 0; i < gem->corners.n; i += DC_LANES) {
    DcLanes reach = DC_COLUMNS_DOT(&gem->corners, i, way);
    most = DC_MAX(reach, most);
  }
  return dc_lanes_most(&most);
}

/* Which of them has the greatest way · p. */
static inline guint dc_columns_furthest(const DcColumns *columns, DcVector way) {
  DcLanes most = DC_ALL(0), found = DC_ALL(0), index = {0, 1, 2, 3};
  for (guint i = 0; i < columns->n; i += DC_LANES, index += DC_LANES) {
    DcLanes reach = DC_COLUMNS_DOT(columns, i, way);
    DcMask further = reach > most;
    found = DC_PICK(further, index, found);
    most = DC_PICK(further, reach, most);
  }
  int first = most[1] > most[0], second = 2 + (most[3] > most[2]);
  return (guint)found[most[second] > most[first] ? second : first];
}

/* The greatest scale at which some facet has a point `room` above it. */
static inline double dc_gem_gauge(const DcGem *gem, DcVector point, double room) {
  DcLanes most = DC_ALL(-INFINITY);
  for (guint i = 0; i < gem->facets.n; i += DC_LANES) {
    DcLanes scale = DC_COLUMNS_DOT(&gem->facets, i, point) - DC_LOAD(gem->inverses, i) * room;
    most = DC_MAX(scale, most);
  }
  return dc_lanes_most(&most);
}

static inline guint dc_compass_cell(DcVector way) {
  double parts[] = {way.x, way.y, way.z, way.x, way.y};
  guint axis = fabs(way.y) > fabs(way.x);
  axis = fabs(way.z) > fabs(parts[axis]) ? 2 : axis;
  double stretch = (DC_COMPASS / 2.0 - 1e-6) / (fabs(parts[axis]) + 1e-300);
  /* MAX turns a NaN into 0. */
  guint row = (guint)MAX(parts[axis + 1] * stretch + DC_COMPASS / 2.0, 0),
        column = (guint)MAX(parts[axis + 2] * stretch + DC_COMPASS / 2.0, 0);
  return ((2 * axis + (parts[axis] < 0)) * DC_COMPASS + row) * DC_COMPASS + column;
}

/* These two are quick, and never more than the reach and the gauge. */
static inline double dc_gem_guess_reach(const DcGem *gem, DcVector way) {
  return dc_vector_dot(way,
                       dc_columns_get(&gem->corners, gem->compass[dc_compass_cell(way)].corner));
}

static inline double dc_gem_guess_gauge(const DcGem *gem, DcVector point, double room) {
  guint facet = gem->compass[dc_compass_cell(point)].facet;
  return dc_vector_dot(point, dc_columns_get(&gem->facets, facet)) - gem->inverses[facet] * room;
}
