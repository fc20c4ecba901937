#include "solve/search/contact.h"

typedef double Lanes __attribute__((vector_size(DC_LANES * sizeof(double)), aligned(8), may_alias));
typedef gint64 Mask __attribute__((vector_size(DC_LANES * sizeof(double))));

#define LOAD(array, i) (*(const Lanes *)((array) + (i)))
#define PICK(mask, yes, no) (((Mask)(yes) & (mask)) | ((Mask)(no) & ~(mask)))

/* The loader picks the version that the processor runs. All round alike, so results are the same.
 */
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

VECTORISED void dc_contact_measure(DcContact *contact, const DcHull *hull, const DcChord *chord,
                                   const DcStance *stance, double *edge_gaps) {
  DcPoint a = dc_point_unturn(dc_point_sub(chord->a, stance->place), stance->turn);
  DcPoint b = dc_point_unturn(dc_point_sub(chord->b, stance->place), stance->turn);
  DcPoint normal = dc_point_unturn(chord->normal, stance->turn);
  double scale = stance->scale;
  Lead edge = {.value = {-INFINITY, -INFINITY, -INFINITY, -INFINITY}}, against = edge, along = edge;
  Mask indices = {0, 1, 2, 3};
  for (guint i = 0, n = hull->padded; i < n; i += DC_LANES) {
    Lanes nx = LOAD(hull->nx, i), ny = LOAD(hull->ny, i);
    Lanes to_a = nx * a.x + ny * a.y, to_b = nx * b.x + ny * b.y;
    Lanes gaps = (Lanes)PICK(to_a < to_b, to_a, to_b) - LOAD(hull->h, i) * scale;
    Lanes heights = LOAD(hull->x, i) * normal.x + LOAD(hull->y, i) * normal.y;
    *(Lanes *)(edge_gaps + i) = gaps;
    FOLLOW(edge, gaps, indices);
    FOLLOW(against, -heights, indices);
    FOLLOW(along, heights, indices);
    indices += DC_LANES;
  }
  double level = dc_point_dot(normal, a);
  contact->ends[0] = a;
  contact->ends[1] = b;
  contact->normal = normal;
  contact->edge_gap = finish(&edge, hull->n, &contact->edge);
  contact->side_gap[0] = -level - scale * finish(&against, hull->n, &contact->vertex[0]);
  contact->side_gap[1] = level - scale * finish(&along, hull->n, &contact->vertex[1]);
  contact->gap = MAX(contact->edge_gap, MAX(contact->side_gap[0], contact->side_gap[1]));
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

void dc_contact_witness(const DcContact *contact, const DcHull *hull, const DcStance *stance,
                        DcWitness witnesses[DC_WITNESSES]) {
  int side = contact->side_gap[1] > contact->side_gap[0];
  guint first = contact->vertex[side];
  guint vertices[] = {first, dc_hull_runner_up(hull, first, dc_contact_axis(contact, side))};
  DcPoint a = contact->ends[0], b = contact->ends[1];
  DcPoint from = dc_point_scale(dc_hull_vertex(hull, contact->edge), stance->scale);
  DcPoint to =
      dc_point_scale(dc_hull_vertex(hull, dc_hull_next(hull, contact->edge)), stance->scale);
  for (int i = 0; i < 2; i++) {
    DcWitness *witness = &witnesses[i];
    DcPoint placed = dc_point_scale(dc_hull_vertex(hull, vertices[i]), stance->scale);
    DcPoint nearest = dc_segment_nearest(a, b, placed);
    *witness = make_witness(placed, nearest, nearest, a, b, stance->scale);
    /* The normal itself is exact where the difference of two near points is not. */
    if (witness->leeway > 0)
      witness->axis = dc_contact_axis(contact, dc_point_dot(witness->axis, contact->normal) < 0);

    witness = &witnesses[2 + i];
    nearest = dc_segment_nearest(from, to, contact->ends[i]);
    *witness = make_witness(nearest, contact->ends[i], nearest, from, to, stance->scale);
    if (witness->leeway > 0)
      witness->edge = (int)contact->edge;
  }
}
