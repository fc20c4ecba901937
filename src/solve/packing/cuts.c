#include "solve/packing/cuts.h"

#include "geometry/parting.h"

/* By how much a gap may be too narrow: about half of what a plan is allowed. */
#define SLACK 9e-10
/* Each try for a cut bites this many times as deep as the last, up to this part of a body. */
#define DEEPER 2.2
#define DEEPEST 0.95
/* A cut heeds the fixed bodies that lie within this many radii of a moving one from it. */
#define NEAR 1.5
#define STRIDE 0.4
#define MOST_WORK 100000000
#define LARGE_PIECE 64 /* bodies: worth a look at the clock */

/* The line through `pivot` at `angle`, shifted along its normal by its first variable. The second
 * is the angle times `lever`. */
typedef struct {
  DcPoint pivot;
  double angle, lever;
  guint end; /* of its members, which follow those of the cut before */
} Cut;

typedef struct {
  guint body, vertex;
  double side; /* 1 above the cut, and -1 below */
} Member;

struct DcCuts {
  const DcRun *run;
  guint64 *work, most_work;
  const DcPacking *packing;
  const GArray *layout;
  GArray *cuts, *members, *hulls;
  GPtrArray *order; /* DcHull */
  GArray *moving;   /* guint */
  double radius;    /* the mean of the moving bodies */
  DcPoint normal;   /* of the last first cut: large layouts seldom have another */
};

DcCuts *dc_cuts_new(const DcRun *run, guint64 *work) {
  DcCuts *self = g_new(DcCuts, 1);
  *self = (DcCuts){run,
                   work,
                   .cuts = g_array_new(FALSE, FALSE, sizeof(Cut)),
                   .members = g_array_new(FALSE, FALSE, sizeof(Member)),
                   .hulls = g_array_new(FALSE, FALSE, sizeof(DcHull)),
                   .order = g_ptr_array_new(),
                   .moving = g_array_new(FALSE, FALSE, sizeof(guint)),
                   .normal = {1, 0}};
  return self;
}

void dc_cuts_free(DcCuts *self) {
  g_array_unref(self->cuts);
  g_array_unref(self->members);
  g_array_unref(self->hulls);
  g_ptr_array_unref(self->order);
  g_array_unref(self->moving);
  g_free(self);
}

static const DcBody *body_of(const DcCuts *self, const DcHull *hull) {
  return dc_layout_body(self->layout, hull->id);
}

/* Returns whether a deeper bite would make any difference. */
static gboolean set_bite(const DcCuts *self, DcHull **hulls, guint n, double bite) {
  gboolean more = FALSE;
  for (guint i = 0; i < n; i++) {
    const DcBody *body = body_of(self, hulls[i]);
    double half = self->packing->kerf / 2;
    double most = DEEPEST * (half + self->packing->forms[body->form].inradius * body->size);
    hulls[i]->reach = half - (body->fixed ? 0 : MIN(bite, most));
    more |= !body->fixed && bite < most;
  }
  return more && bite > 0;
}

static void add_cut(DcCuts *self, DcHull **hulls, guint n, const DcParting *parting) {
  DcPoint along = dc_point_perp(parting->normal);
  double sum = 0, squares = 0, count = 0;
  for (guint i = 0; i < n; i++) {
    const DcBody *body = body_of(self, hulls[i]);
    double room = fmax(hulls[i]->low - parting->distance, parting->distance - hulls[i]->high);
    if (!body->fixed || room < NEAR * self->radius)
      g_array_append_val(self->members, ((Member){hulls[i]->id, 0, i < parting->below ? -1 : 1}));
    if (room < self->radius / 2) {
      double at = dc_point_dot(body->place, along);
      sum += at;
      squares += at * at;
      count++;
    }
  }
  double middle = count > 0 ? sum / count : dc_point_dot(hulls[0]->place, along);
  Cut cut = {
      dc_point_turn((DcPoint){parting->distance, middle}, parting->normal),
      atan2(parting->normal.y, parting->normal.x),
      sqrt(fmax(0, squares / fmax(count, 1) - middle * middle) + self->radius * self->radius / 4),
      self->members->len};
  g_array_append_val(self->cuts, cut);
}

static gboolean part(DcCuts *self, DcHull **hulls, guint n, DcPoint normal, double least,
                     double bite) {
  gboolean moves = FALSE;
  for (guint i = 0; i < n; i++)
    moves |= !body_of(self, hulls[i])->fixed;
  if (n < 2 || !moves)
    return TRUE;
  DcParting parting = {.normal = normal};
  for (;; bite *= DEEPER) {
    gboolean more = set_bite(self, hulls, n, bite);
    if (dc_hulls_part(hulls, n, SLACK, &parting, self->work))
      break;
    if (!more || *self->work > self->most_work || (n > LARGE_PIECE && dc_run_is_over(self->run)))
      return FALSE;
  }
  if (n == self->layout->len)
    self->normal = parting.normal;
  add_cut(self, hulls, n, &parting);
  bite = fmax(least, bite / (DEEPER * DEEPER));
  return part(self, hulls, parting.below, parting.normal, least, bite) &&
         part(self, hulls + parting.below, n - parting.below, parting.normal, least, bite);
}

gboolean dc_cuts_choose(DcCuts *self, const DcPacking *packing, const GArray *layout, double bite) {
  self->packing = packing;
  self->layout = layout;
  self->radius = 0;
  self->most_work = *self->work + MOST_WORK;
  g_array_set_size(self->cuts, 0);
  g_array_set_size(self->members, 0);
  g_array_set_size(self->moving, 0);
  g_array_set_size(self->hulls, layout->len);
  g_ptr_array_set_size(self->order, (int)layout->len);
  for (guint i = 0; i < layout->len; i++) {
    const DcBody *body = dc_layout_body(layout, i);
    const DcForm *form = &packing->forms[body->form];
    const DcTile *tile =
        form->n_tiles == 1 && packing->coarseness > 0 && !body->fixed ? form->tiles : &form->hull;
    DcHull *hull = self->order->pdata[i] = &g_array_index(self->hulls, DcHull, i);
    *hull = (DcHull){
        {tile->points, tile->n}, body->place, dc_point_polar(body->size, body->angle), .id = i};
    if (!body->fixed) {
      g_array_append_val(self->moving, i);
      self->radius += (dc_body_radius(body, packing) - self->radius) / self->moving->len;
    }
  }
  *self->work += 100 * (guint64)layout->len;
  return part(self, (DcHull **)self->order->pdata, layout->len, self->normal, bite, bite);
}

guint dc_cuts_count_variables(const DcCuts *self) {
  return 2 * self->cuts->len;
}

void dc_cuts_load(const DcCuts *self, double *x, double *stride) {
  for (guint i = 0; i < self->cuts->len; i++) {
    const Cut *cut = &g_array_index(self->cuts, Cut, i);
    x[2 * i] = 0;
    x[2 * i + 1] = cut->angle * cut->lever;
    stride[2 * i] = stride[2 * i + 1] = STRIDE * self->radius;
  }
}

/* One measurement of a cut. */
typedef struct {
  DcPoint normal, pivot;
  double shift, pad;
  DcOverlap *overlap;
  double total, depth, by_shift, by_angle;
} Pressure;

static void press(DcCuts *self, Member *member, Pressure *pressure) {
  const DcBody *body = dc_layout_body(self->layout, member->body);
  DcPoint toward = dc_point_scale(pressure->normal, -member->side);
  /* Fixed bodies can make no room, and may have used the slack. */
  double gap = self->packing->kerf / 2 + (body->fixed ? -SLACK / 2 : pressure->pad);
  double centre = gap + member->side * pressure->shift +
                  dc_point_dot(dc_point_sub(body->place, pressure->pivot), toward);
  if (centre + dc_body_radius(body, self->packing) <= 0)
    return;
  const DcHull *hull = &g_array_index(self->hulls, DcHull, member->body);
  DcRing ring = hull->ring;
  DcPoint own = dc_point_unturn(toward, hull->stretch);
  member->vertex = dc_ring_climb(ring, own, member->vertex);
  guint seen = 0;
  for (guint way = 0; way < 2; way++)
    for (guint k = way; seen < ring.n; k++, seen++) {
      DcPoint vertex = ring.points[(member->vertex + (way ? ring.n - k : k)) % ring.n];
      double shortfall = centre + dc_point_dot(vertex, own);
      if (shortfall <= 0)
        break;
      DcPoint point = dc_point_add(body->place, dc_point_turn(vertex, hull->stretch));
      pressure->total += shortfall * shortfall;
      pressure->depth = MAX(pressure->depth, shortfall);
      pressure->by_shift += member->side * shortfall;
      pressure->by_angle +=
          shortfall * dc_point_cross(toward, dc_point_sub(point, pressure->pivot));
      if (!body->fixed)
        dc_overlap_push(pressure->overlap, member->body, point, dc_point_scale(toward, shortfall));
    }
  *self->work += 25 + 10 * seen;
}

double dc_cuts_measure(DcCuts *self, const double *x, double *gradient, double pad,
                       DcOverlap *overlap, double *depth) {
  for (guint i = 0; i < self->moving->len; i++) {
    DcHull *hull = &g_array_index(self->hulls, DcHull, g_array_index(self->moving, guint, i));
    hull->stretch = dc_point_polar(body_of(self, hull)->size, body_of(self, hull)->angle);
  }
  double total = 0;
  for (guint i = 0, next = 0; i < self->cuts->len; i++) {
    const Cut *cut = &g_array_index(self->cuts, Cut, i);
    Pressure pressure = {dc_point_polar(1, x[2 * i + 1] / cut->lever), cut->pivot, x[2 * i], pad,
                         .overlap = overlap};
    for (; next < cut->end; next++)
      press(self, &g_array_index(self->members, Member, next), &pressure);
    gradient[2 * i] = pressure.by_shift;
    gradient[2 * i + 1] = pressure.by_angle / cut->lever;
    total += pressure.total;
    /* A body on the other side may fall as short. */
    *depth = MAX(*depth, 2 * pressure.depth);
  }
  *self->work += 20 * (self->moving->len + self->cuts->len) + 5 * self->members->len;
  return total;
}
