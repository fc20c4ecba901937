/* How solid gems are sawn apart: by planes, each right across its piece of the stone. */
#pragma once

#include "solid/mesh.h"

#define DC_MAX_GEMS 32

/* A plan's planes are an array of these in sawing order: one fewer than it has gems. */
typedef struct {
  DcPlane plane;        /* the blade's middle */
  guint32 below, above; /* a bit for each gem of the piece, on either side */
} DcSawPlane;

static inline guint32 dc_gem_bit(guint index) {
  return (guint32)1 << index;
}

/* The bits of the first `n` gems. */
static inline guint32 dc_gem_bits(guint n) {
  return (guint32)(((guint64)1 << n) - 1);
}

/* The plane turned so that the gems lie below it. Returns FALSE where they are of another piece. */
static inline gboolean dc_saw_plane_face(const DcSawPlane *cut, guint32 gems, DcPlane *wall) {
  *wall = cut->below & gems
              ? cut->plane
              : (DcPlane){dc_vector_scale(cut->plane.normal, -1), -cut->plane.distance};
  return ((cut->below | cut->above) & gems) != 0;
}

/* The same for the face that the blade leaves on their side, half a kerf nearer to them. */
static inline gboolean dc_saw_plane_sawn_face(const DcSawPlane *cut, guint32 gems, double kerf,
                                              DcPlane *wall) {
  gboolean own = dc_saw_plane_face(cut, gems, wall);
  wall->distance -= kerf / 2;
  return own;
}

/* Where a cut passes through its piece of a stone, as dc_section_new() gives it. */
GPtrArray *dc_planes_section(const GArray *planes, guint index, const DcMesh *rough, double kerf);
