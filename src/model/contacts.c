#include "model/contacts.h"

/* As parts of a diamond's size. */
#define TOUCH_TOLERANCE 1e-4
#define MERGE_DISTANCE 0.04

#define LEAF_EDGES 8

/* A ring under a binary tree of boxes, in which node k has the children 2k and 2k + 1. */
typedef struct {
  DcRing ring;
  DcBox *boxes;
} Tree;

/* A node, and its edges from `first` up to but without `end`. */
typedef struct {
  guint node, first, end;
} Span;

typedef struct {
  DcContact contact;
  guint edge;   /* of the diamond */
  double along; /* that edge */
  double distance;
} Touch;

/* One diamond against one other ring. */
typedef struct {
  const Tree *own, *other;
  double reach;
  GArray *touches;
} Meeting;

static Span root(const Tree *tree) {
  return (Span){1, 0, tree->ring.n};
}

static Span child(Span span, guint side) {
  guint middle = (span.first + span.end) / 2;
  return (Span){2 * span.node + side, side ? middle : span.first, side ? span.end : middle};
}

static gboolean is_leaf(Span span) {
  return span.end - span.first <= LEAF_EDGES;
}

static DcBox fill_boxes(Tree *tree, Span span) {
  DcBox box = DC_BOX_EMPTY;
  if (is_leaf(span)) {
    for (guint i = span.first; i < span.end; i++)
      box = dc_box_add(dc_box_add(box, tree->ring.points[i]), dc_ring_next(tree->ring, i));
  } else {
    DcBox second = fill_boxes(tree, child(span, 1));
    box = dc_box_add(dc_box_add(fill_boxes(tree, child(span, 0)), second.min), second.max);
  }
  return tree->boxes[span.node] = box;
}

static void add_tree(GArray *trees, DcRing ring) {
  Tree tree = {ring, g_new(DcBox, 4 * (ring.n / LEAF_EDGES + 1))};
  fill_boxes(&tree, root(&tree));
  g_array_append_val(trees, tree);
}

static void clear_tree(gpointer tree) {
  g_free(((Tree *)tree)->boxes);
}

static void note(const Meeting *meeting, guint edge, DcPoint point, DcPoint opposite) {
  double distance = dc_point_distance(point, opposite);
  if (distance > meeting->reach)
    return;
  Touch touch = {
      {point, opposite}, edge, dc_point_distance(meeting->own->ring.points[edge], point), distance};
  g_array_append_val(meeting->touches, touch);
}

static void meet_edges(const Meeting *meeting, guint own, guint other) {
  DcPoint a = meeting->own->ring.points[own], b = dc_ring_next(meeting->own->ring, own);
  DcPoint c = meeting->other->ring.points[other], d = dc_ring_next(meeting->other->ring, other);
  note(meeting, own, a, dc_segment_nearest(c, d, a));
  note(meeting, own, b, dc_segment_nearest(c, d, b));
  note(meeting, own, dc_segment_nearest(a, b, c), c);
}

static void meet(const Meeting *meeting, Span own, Span other) {
  DcBox own_box = meeting->own->boxes[own.node], other_box = meeting->other->boxes[other.node];
  if (!dc_box_near(own_box, other_box, meeting->reach))
    return;
  if (is_leaf(own) && is_leaf(other)) {
    for (guint i = own.first; i < own.end; i++)
      for (guint j = other.first; j < other.end; j++)
        meet_edges(meeting, i, j);
    return;
  }
  gboolean split_own =
      is_leaf(other) || (!is_leaf(own) && dc_box_size(own_box) > dc_box_size(other_box));
  for (guint side = 0; side < 2; side++)
    meet(meeting, split_own ? child(own, side) : own, split_own ? other : child(other, side));
}

static int by_place(gconstpointer first, gconstpointer second) {
  const Touch *a = first, *b = second;
  return a->edge != b->edge ? dc_compare(a->edge, b->edge) : dc_compare(a->along, b->along);
}

/* Moves the first and last touch of each edge to `contacts`, the closest of each cluster alone. */
static void keep_distinct(GArray *touches, double merge, GArray *contacts) {
  g_array_sort(touches, by_place);
  g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(Touch));
  for (guint i = 0; i < touches->len; i++) {
    const Touch *touch = &g_array_index(touches, Touch, i);
    if (i == 0 || i + 1 == touches->len || touch[-1].edge != touch[1].edge)
      g_array_append_val(ends, *touch);
  }
  g_array_set_size(touches, 0);
  DC_SORT_BY(ends, Touch, distance);
  guint first = contacts->len;
  for (guint i = 0; i < ends->len; i++) {
    const DcContact *contact = &g_array_index(ends, Touch, i).contact;
    guint k = first;
    while (k < contacts->len &&
           dc_point_distance(g_array_index(contacts, DcContact, k).point, contact->point) > merge)
      k++;
    if (k == contacts->len)
      g_array_append_val(contacts, *contact);
  }
}

GArray *dc_contacts_find(const GArray *diamonds, const DcProblem *problem) {
  /* The diamonds' trees, then those of the stone's rings. */
  g_autoptr(GArray) trees = g_array_new(FALSE, FALSE, sizeof(Tree));
  g_array_set_clear_func(trees, clear_tree);
  g_autoptr(GPtrArray) outlines = dc_shape_array_new();
  for (guint i = 0; i < diamonds->len; i++) {
    DcShape *outline = dc_diamond_outline(&g_array_index(diamonds, DcDiamond, i), problem);
    g_ptr_array_add(outlines, outline);
    add_tree(trees, outline->rings[0]);
  }
  for (guint r = 0; r < problem->stone->n_rings; r++)
    add_tree(trees, problem->stone->rings[r]);

  GArray *contacts = g_array_new(FALSE, FALSE, sizeof(DcContact));
  g_autoptr(GArray) touches = g_array_new(FALSE, FALSE, sizeof(Touch));
  for (guint i = 0; i < diamonds->len; i++) {
    double size = dc_diamond_size(&g_array_index(diamonds, DcDiamond, i), problem);
    for (guint j = i + 1; j < trees->len; j++) {
      double spacing = j < diamonds->len ? problem->rules.kerf : problem->rules.margin;
      Meeting meeting = {&g_array_index(trees, Tree, i), &g_array_index(trees, Tree, j),
                         spacing + TOUCH_TOLERANCE * size, touches};
      meet(&meeting, root(meeting.own), root(meeting.other));
      if (touches->len > 0)
        keep_distinct(touches, MERGE_DISTANCE * size, contacts);
    }
  }
  return contacts;
}
