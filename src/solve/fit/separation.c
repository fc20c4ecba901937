#include "solve/fit/separation.h"

/* A value carries its index in its lowest bits, so that one maximum finds both. That can only swap
 * values that agree to rounding. */
#define TAG(lanes, indices, bits) ((DcLanes)(((DcMask)(lanes) & ~(bits)) | (indices)))

static inline guint read_tag(const DcLanes *lanes, gint64 bits, guint n) {
  double low = MAX((*lanes)[0], (*lanes)[1]), high = MAX((*lanes)[2], (*lanes)[3]);
  double most = MAX(low, high);
  gint64 tagged;
  memcpy(&tagged, &most, sizeof tagged);
  return MIN((guint)(tagged & bits), n - 1);
}

DC_VECTORISED void dc_separation_measure(DcSeparation *separation, const DcConvex *convex,
                                         const DcChord *chord, const DcFrame *frame,
                                         double *edge_gaps) {
  DcPoint a = dc_point_unturn(dc_point_sub(chord->a, frame->place), frame->turn);
  DcPoint b = dc_point_unturn(dc_point_sub(chord->b, frame->place), frame->turn);
  DcPoint normal = dc_point_unturn(chord->normal, frame->turn);
  double scale = frame->scale;
  DcLanes edge = DC_ALL(-G_MAXDOUBLE), against = -edge, along = edge;
  gint64 bits = ((gint64)1 << g_bit_storage(convex->padded - 1)) - 1;
  const DcConvex own = *convex; /* or each store would have its pointers read again */
  DcMask indices = {0, 1, 2, 3};
  for (guint i = 0, n = convex->padded; i < n; i += DC_LANES) {
    DcLanes nx = DC_LOAD(own.nx, i), ny = DC_LOAD(own.ny, i);
    DcLanes to_a = nx * a.x + ny * a.y, to_b = nx * b.x + ny * b.y;
    DcLanes gaps = DC_MIN(to_a, to_b) - DC_LOAD(own.h, i) * scale;
    DcLanes heights = DC_LOAD(own.x, i) * normal.x + DC_LOAD(own.y, i) * normal.y;
    *(DcLanes *)(edge_gaps + i) = gaps;
    heights = TAG(heights, indices, bits);
    gaps = TAG(gaps, indices, bits);
    edge = DC_MAX(edge, gaps);
    against = DC_MIN(against, heights);
    along = DC_MAX(along, heights);
    indices += DC_LANES;
  }
  double level = dc_point_dot(normal, a);
  separation->ends[0] = a;
  separation->ends[1] = b;
  separation->normal = normal;
  against = -against;
  guint j = separation->edge = read_tag(&edge, bits, convex->n);
  guint near = separation->vertex[0] = read_tag(&against, bits, convex->n);
  guint far = separation->vertex[1] = read_tag(&along, bits, convex->n);
  double edge_gap = separation->edge_gap = edge_gaps[j];
  double front = separation->side_gap[0] =
      scale * dc_point_dot(dc_convex_vertex(convex, near), normal) - level;
  double back = separation->side_gap[1] =
      level - scale * dc_point_dot(dc_convex_vertex(convex, far), normal);
  separation->gap = MAX(edge_gap, MAX(front, back));
}

static DcWitness make_witness(DcPoint placed, DcPoint end, DcPoint nearest, DcPoint from,
                              DcPoint to, double scale) {
  DcPoint apart = dc_point_sub(placed, end);
  return (DcWitness){
      .vertex = dc_point_scale(placed, 1 / scale),
      .end = end,
      .distance = dc_point_length(apart),
      .leeway = MIN(dc_point_distance(nearest, from), dc_point_distance(nearest, to)),
      .edge = -1,
      .axis = dc_point_unit(apart),
  };
}

void dc_separation_witness(const DcSeparation *separation, const DcConvex *convex,
                           const DcFrame *frame, DcWitness witnesses[DC_WITNESSES]) {
  int side = separation->side_gap[1] > separation->side_gap[0];
  guint first = separation->vertex[side];
  guint vertices[] = {first,
                      dc_convex_runner_up(convex, first, dc_separation_axis(separation, side))};
  DcPoint a = separation->ends[0], b = separation->ends[1];
  DcPoint from = dc_point_scale(dc_convex_vertex(convex, separation->edge), frame->scale);
  DcPoint to = dc_point_scale(dc_convex_vertex(convex, dc_convex_next(convex, separation->edge)),
                              frame->scale);
  for (int i = 0; i < 2; i++) {
    DcWitness *witness = &witnesses[i];
    DcPoint placed = dc_point_scale(dc_convex_vertex(convex, vertices[i]), frame->scale);
    DcPoint nearest = dc_segment_nearest(a, b, placed);
    *witness = make_witness(placed, nearest, nearest, a, b, frame->scale);
    /* The normal itself is exact where the difference of two near points is not. */
    if (witness->leeway > 0)
      witness->axis =
          dc_separation_axis(separation, dc_point_dot(witness->axis, separation->normal) < 0);

    witness = &witnesses[2 + i];
    nearest = dc_segment_nearest(from, to, separation->ends[i]);
    *witness = make_witness(nearest, separation->ends[i], nearest, from, to, frame->scale);
    if (witness->leeway > 0)
      witness->edge = (int)separation->edge;
  }
}
