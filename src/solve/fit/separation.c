#include "solve/fit/separation.h"

typedef double Lanes __attribute__((vector_size(DC_LANES * sizeof(double)), aligned(8), may_alias));
typedef gint64 Mask __attribute__((vector_size(DC_LANES * sizeof(double))));

#define LOAD(array, i) (*(const Lanes *)((array) + (i)))
#define PICK(mask, yes, no) (((Mask)(yes) & (mask)) | ((Mask)(no) & ~(mask)))

/* The loader picks the version that the processor runs. All round alike, so results agree. */
#if defined(__x86_64__) && !defined(__clang__)
#define VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define VECTORISED
#endif

/* The running greatest value in each lane, and where it was seen. */
typedef struct {
  Lanes value;
  Mask index;
} Lead;

#define FOLLOW(lead, values, indices)                                                              \
  do {                                                                                             \
    Mask ahead = (values) > (lead).value;                                                          \
    (lead).value = (Lanes)PICK(ahead, values, (lead).value);                                       \
    (lead).index = PICK(ahead, indices, (lead).index);                                             \
  } while (0)

static inline double finish(const Lead *lead, guint n, guint *index) {
  int low = lead->value[1] > lead->value[0], high = 2 + (lead->value[3] > lead->value[2]);
  int lane = lead->value[high] > lead->value[low] ? high : low;
  *index = MIN((guint)lead->index[lane], n - 1);
  return lead->value[lane];
}

VECTORISED void dc_separation_measure(DcSeparation *separation, const DcConvex *convex,
                                      const DcChord *chord, const DcFrame *frame,
                                      double *edge_gaps) {
  DcPoint a = dc_point_unturn(dc_point_sub(chord->a, frame->place), frame->turn);
  DcPoint b = dc_point_unturn(dc_point_sub(chord->b, frame->place), frame->turn);
  DcPoint normal = dc_point_unturn(chord->normal, frame->turn);
  double scale = frame->scale;
  Lead edge = {.value = {-INFINITY, -INFINITY, -INFINITY, -INFINITY}}, against = edge, along = edge;
  Mask indices = {0, 1, 2, 3};
  for (guint i = 0, n = convex->padded; i < n; i += DC_LANES) {
    Lanes nx = LOAD(convex->nx, i), ny = LOAD(convex->ny, i);
    Lanes to_a = nx * a.x + ny * a.y, to_b = nx * b.x + ny * b.y;
    Lanes gaps = (Lanes)PICK(to_a < to_b, to_a, to_b) - LOAD(convex->h, i) * scale;
    Lanes heights = LOAD(convex->x, i) * normal.x + LOAD(convex->y, i) * normal.y;
    *(Lanes *)(edge_gaps + i) = gaps;
    FOLLOW(edge, gaps, indices);
    FOLLOW(against, -heights, indices);
    FOLLOW(along, heights, indices);
    indices += DC_LANES;
  }
  double level = dc_point_dot(normal, a);
  separation->ends[0] = a;
  separation->ends[1] = b;
  separation->normal = normal;
  separation->edge_gap = finish(&edge, convex->n, &separation->edge);
  separation->side_gap[0] = -level - scale * finish(&against, convex->n, &separation->vertex[0]);
  separation->side_gap[1] = level - scale * finish(&along, convex->n, &separation->vertex[1]);
  separation->gap =
      MAX(separation->edge_gap, MAX(separation->side_gap[0], separation->side_gap[1]));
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
