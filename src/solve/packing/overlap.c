#include "solve/packing/overlap.h"

/* Pairs are listed while within some part of a body's radius of touching: the skin. */
#define THICKEST_SKIN 0.25
/* Fine outlines make long lists. Beyond this many pairs a body, the skin is thinned whenever a list
 * has lasted for LONG_LIFE measurements, and thickened when one has not lasted for SHORT_LIFE. */
#define CROWDED 40
#define LONG_LIFE 24
#define SHORT_LIFE 6
#define THINNEST_SKIN 1e-5

/* A body as it lay when last measured. */
typedef struct {
  DcBody body;
  const DcForm *form;
  DcTile *tiles; /* NULL until some pair needs them */
  guint first_tile, first_point;
  DcGradient gradient;
  double tips_wake; /* no tip leaves the stone before the body has travelled so far */
  double travel;    /* no point of the body has come further than this, along its path */
  DcBody listed;    /* as it lay when the pairs were listed */
  double skin;      /* how far it may move from there */
} Mover;

/* A pair with room to spare sleeps until its bodies have travelled that far between them. */
typedef struct {
  const Mover *movers[2];
  double wake;
  DcTilePair pair;
} Link;

/* A circle that a body stays in until the pairs are listed again. */
typedef struct {
  double left;
  DcPoint centre;
  double reach;
  Mover *mover;
} Range;

struct DcOverlap {
  const DcPacking *packing;
  const GArray *layout;
  double pad;
  gboolean walls_only;
  guint64 *work;
  GArray *movers, *moving, *tiles, *points, *links, *ranges;
  GPtrArray *walls;
  Mover stone;
  double skin;
  guint age;      /* measurements since the pairs were listed */
  gboolean stale; /* the pairs must be listed again */
};

DcOverlap *dc_overlap_new(guint64 *work) {
  DcOverlap *overlap = g_new0(DcOverlap, 1);
  overlap->work = work;
  overlap->movers = g_array_new(FALSE, FALSE, sizeof(Mover));
  overlap->moving = g_array_new(FALSE, FALSE, sizeof(guint));
  overlap->tiles = g_array_new(FALSE, FALSE, sizeof(DcTile));
  overlap->points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  overlap->links = g_array_new(FALSE, FALSE, sizeof(Link));
  overlap->ranges = g_array_new(FALSE, FALSE, sizeof(Range));
  overlap->walls = g_ptr_array_new();
  return overlap;
}

void dc_overlap_free(DcOverlap *overlap) {
  g_array_unref(overlap->movers);
  g_array_unref(overlap->moving);
  g_array_unref(overlap->tiles);
  g_array_unref(overlap->points);
  g_array_unref(overlap->links);
  g_array_unref(overlap->ranges);
  g_ptr_array_unref(overlap->walls);
  g_free(overlap);
}

static inline Mover *mover_at(const DcOverlap *overlap, guint index) {
  return &g_array_index(overlap->movers, Mover, index);
}

static void place_tiles(DcOverlap *overlap, Mover *mover) {
  DcPoint turn, place = mover->body.place;
  sincos(mover->body.angle, &turn.y, &turn.x);
  double size = mover->body.size;
  DcPoint stretch = dc_point_scale(turn, size);
  DcPoint *next = &g_array_index(overlap->points, DcPoint, mover->first_point);
  mover->tiles = &g_array_index(overlap->tiles, DcTile, mover->first_tile);
  for (guint i = 0; i < mover->form->n_tiles; i++) {
    const DcTile *from = &mover->form->tiles[i];
    guint n = from->n;
    DcPoint *restrict points = next, *restrict normals = next + n;
    for (guint j = 0; j < n; j++) {
      points[j] = dc_point_add(dc_point_turn(from->points[j], stretch), place);
      normals[j] = dc_point_turn(from->normals[j], turn);
    }
    mover->tiles[i] = (DcTile){points,
                               normals,
                               n,
                               dc_point_add(dc_point_turn(from->centre, stretch), place),
                               from->radius * size,
                               from->inradius * size};
    next += 2 * (gsize)n;
  }
  *overlap->work += 25 + 2 * mover->form->n_points;
}

void dc_overlap_watch(DcOverlap *overlap, const DcPacking *packing, const GArray *layout,
                      double pad, gboolean walls_only) {
  overlap->packing = packing;
  overlap->layout = layout;
  overlap->pad = pad;
  overlap->walls_only = walls_only;
  overlap->stale = TRUE;
  overlap->skin = THICKEST_SKIN;
  overlap->age = SHORT_LIFE;
  g_array_set_size(overlap->movers, layout->len);
  g_array_set_size(overlap->moving, 0);
  guint n_tiles = 0, n_points = 0;
  for (guint i = 0; i < layout->len; i++) {
    const DcBody *body = dc_layout_body(layout, i);
    const DcForm *form = &packing->forms[body->form];
    *mover_at(overlap, i) =
        (Mover){.body = *body, .form = form, .first_tile = n_tiles, .first_point = n_points};
    n_tiles += form->n_tiles;
    n_points += 2 * form->n_points;
    if (!body->fixed)
      g_array_append_val(overlap->moving, i);
  }
  g_array_set_size(overlap->tiles, n_tiles);
  g_array_set_size(overlap->points, n_points);
  *overlap->work += 100 + 10 * layout->len;
}

/* No point of the form moves further than this between two poses. */
static inline double stray(const DcForm *form, const DcBody *from, const DcBody *to) {
  return dc_point_distance(from->place, to->place) +
         form->radius * (fabs(to->size - from->size) + to->size * fabs(to->angle - from->angle));
}

static void add_link(DcOverlap *overlap, Mover *first, const DcTile *a, Mover *second,
                     const DcTile *b, double gap, gboolean solid) {
  Link link = {{first, second},
               -INFINITY,
               {{a, b}, {&first->gradient, &second->gradient}, gap, solid, 0, 0, 0}};
  double room = dc_tile_pair_aim(&link.pair);
  link.wake = first->travel + second->travel + room;
  if (room < first->skin + second->skin)
    g_array_append_val(overlap->links, link);
  *overlap->work += 30 + 2 * (a->n + b->n);
}

static inline gboolean within(DcPoint a, DcPoint b, double reach) {
  DcPoint apart = dc_point_sub(a, b);
  return dc_point_dot(apart, apart) < reach * reach;
}

static void link_bodies(DcOverlap *overlap, Mover *a, Mover *b) {
  if (!a->tiles)
    place_tiles(overlap, a);
  if (!b->tiles)
    place_tiles(overlap, b);
  double gap = overlap->packing->kerf + overlap->pad, reach = gap + a->skin + b->skin;
  for (guint i = 0; i < a->form->n_tiles; i++)
    for (guint j = 0; j < b->form->n_tiles; j++) {
      const DcTile *first = &a->tiles[i], *second = &b->tiles[j];
      if (within(first->centre, second->centre, first->radius + second->radius + reach))
        add_link(overlap, a, first, b, second, gap, FALSE);
    }
  *overlap->work += 2 * (guint64)a->form->n_tiles * b->form->n_tiles;
}

static void link_walls(DcOverlap *overlap, Mover *mover) {
  const DcPacking *packing = overlap->packing;
  double gap = packing->margin + overlap->pad;
  for (guint i = 0; i < mover->form->n_tiles; i++) {
    const DcTile *tile = &mover->tiles[i];
    g_ptr_array_set_size(overlap->walls, 0);
    dc_packing_find_walls(packing, tile, gap + mover->skin, overlap->walls);
    for (guint w = 0; w < overlap->walls->len; w++) {
      const DcWall *wall = overlap->walls->pdata[w];
      add_link(overlap, &overlap->stone, &wall->tile, mover, tile, gap, wall->solid);
    }
    *overlap->work += packing->lookup_work;
  }
}

static Range range_of(const DcOverlap *overlap, Mover *mover) {
  double reach = mover->form->radius * mover->body.size + mover->skin +
                 (overlap->packing->kerf + overlap->pad) / 2;
  return (Range){mover->body.place.x - reach, mover->body.place, reach, mover};
}

/* Sweeps from left to right over the moving bodies, and the fixed ones that lie among them. */
static void list_pairs(DcOverlap *overlap) {
  g_array_set_size(overlap->links, 0);
  g_array_set_size(overlap->ranges, 0);
  double least_size = dc_layout_mean_size(overlap->layout) / 2;
  DcBox busy = DC_BOX_EMPTY;
  for (guint i = 0; i < overlap->moving->len; i++) {
    Mover *mover = mover_at(overlap, g_array_index(overlap->moving, guint, i));
    mover->listed = mover->body;
    mover->skin = overlap->skin * mover->form->radius * MAX(mover->body.size, least_size);
    link_walls(overlap, mover);
    Range range = range_of(overlap, mover);
    DcPoint corner = {range.reach, range.reach};
    busy = dc_box_add(dc_box_add(busy, dc_point_add(range.centre, corner)),
                      dc_point_sub(range.centre, corner));
  }
  for (guint i = 0; i < overlap->movers->len && !overlap->walls_only; i++) {
    Range range = range_of(overlap, mover_at(overlap, i));
    if (dc_box_near(busy, (DcBox){range.centre, range.centre}, range.reach))
      g_array_append_val(overlap->ranges, range);
  }
  DC_SORT_BY(overlap->ranges, Range, left);
  const Range *ranges = (const Range *)overlap->ranges->data;
  for (guint i = 0; i < overlap->ranges->len; i++) {
    const Range *a = &ranges[i];
    for (guint j = i + 1; j < overlap->ranges->len && ranges[j].left < a->centre.x + a->reach; j++)
      if (!(a->mover->body.fixed && ranges[j].mover->body.fixed) &&
          within(a->centre, ranges[j].centre, a->reach + ranges[j].reach))
        link_bodies(overlap, a->mover, ranges[j].mover);
  }
  *overlap->work += 6 * overlap->movers->len + 80 * overlap->ranges->len;
  overlap->stale = FALSE;
  overlap->age = 0;
}

static void follow_bodies(DcOverlap *overlap) {
  for (guint i = 0; i < overlap->moving->len; i++) {
    guint index = g_array_index(overlap->moving, guint, i);
    Mover *mover = mover_at(overlap, index);
    const DcBody *body = dc_layout_body(overlap->layout, index);
    mover->gradient = (DcGradient){0};
    double step = stray(mover->form, &mover->body, body);
    if (step == 0 && mover->tiles)
      continue;
    mover->travel += step;
    mover->body = *body;
    place_tiles(overlap, mover);
    overlap->stale |= stray(mover->form, &mover->listed, body) > mover->skin;
  }
}

/* A needle through a short wall overlaps it hardly at all, however far it sticks out. So a tip that
 * lies outside the stone adds its squared distance from it. */
static double push_tips(DcOverlap *overlap, Mover *mover) {
  DcPoint stretch = dc_point_polar(mover->body.size, mover->body.angle);
  double total = 0, least = INFINITY;
  for (guint i = 0; i < mover->form->n_tips; i++) {
    DcPoint tip = dc_point_add(dc_point_turn(mover->form->tips[i], stretch), mover->body.place);
    const DcChord *edge = NULL;
    double room = dc_border_room(overlap->packing->border, tip, &edge);
    least = MIN(least, room);
    if (room < 0) {
      total += room * room;
      dc_gradient_add(&mover->gradient, tip,
                      dc_point_sub(tip, dc_segment_nearest(edge->a, edge->b, tip)));
    }
  }
  mover->tips_wake = mover->travel + least;
  *overlap->work += 2 * (guint64)mover->form->n_tips * overlap->packing->lookup_work;
  return total;
}

double dc_overlap_measure(DcOverlap *overlap, double *depth) {
  follow_bodies(overlap);
  if (overlap->stale && overlap->age < SHORT_LIFE) {
    overlap->skin = MIN(2 * overlap->skin, THICKEST_SKIN);
  } else if (overlap->age >= LONG_LIFE && overlap->skin > THINNEST_SKIN &&
             overlap->links->len > CROWDED * overlap->moving->len) {
    overlap->skin /= 4;
    overlap->stale = TRUE;
  }
  if (overlap->stale)
    list_pairs(overlap);
  overlap->age++;
  double total = 0, deepest = 0;
  guint64 work = overlap->links->len;
  Link *links = (Link *)overlap->links->data;
  for (guint i = 0; i < overlap->links->len; i++) {
    Link *link = &links[i];
    double travel = link->movers[0]->travel + link->movers[1]->travel, shortfall;
    if (travel < link->wake)
      continue;
    double amount = dc_tile_pair_overlap(&link->pair, &shortfall);
    total += amount;
    deepest = MAX(deepest, shortfall);
    link->wake = travel - shortfall;
    work += amount > 0 ? 25 + 2 * (link->pair.tiles[0]->n + link->pair.tiles[1]->n) : 12;
  }
  for (guint i = 0; i < overlap->moving->len; i++) {
    Mover *mover = mover_at(overlap, g_array_index(overlap->moving, guint, i));
    if (mover->form->n_tips > 0 && mover->travel >= mover->tips_wake)
      total += push_tips(overlap, mover);
  }
  *overlap->work += work;
  *depth = deepest;
  return total;
}

void dc_overlap_push(DcOverlap *overlap, guint index, DcPoint point, DcPoint force) {
  dc_gradient_add(&mover_at(overlap, index)->gradient, point, force);
}

DcGradient dc_overlap_gradient(const DcOverlap *overlap, guint index) {
  const Mover *mover = mover_at(overlap, index);
  DcGradient gradient = mover->gradient;
  gradient.turn -= dc_point_cross(mover->body.place, gradient.shift);
  gradient.grow -= dc_point_dot(mover->body.place, gradient.shift);
  return gradient;
}
