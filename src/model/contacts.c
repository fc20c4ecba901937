#include "model/contacts.h"

#include "geometry/ring-tree.h"
#include "model/verify.h"

/* As parts of a diamond's size. */
#define TOUCH_TOLERANCE 1e-4
#define MERGE_DISTANCE 0.04

typedef struct {
  DcContact contact;
  guint edge;   /* of the diamond */
  double along; /* that edge */
  double distance;
} Touch;

typedef struct {
  const DcProblem *problem;
  const GArray *diamonds;
  const DcRingTree *trees; /* see dc_verifier_place() */
  GArray *contacts;
  /* One diamond against one other ring. */
  const DcRingTree *own, *other;
  double reach;
  GArray *touches;
} Meeting;

static void note(const Meeting *meeting, guint edge, DcPoint point, DcPoint opposite) {
  Touch touch = {{point, opposite},
                 edge,
                 dc_point_distance(dc_ring_tree_point(meeting->own, edge), point),
                 dc_point_distance(point, opposite)};
  if (touch.distance <= meeting->reach)
    g_array_append_val(meeting->touches, touch);
}

static gboolean meet_edges(guint own, guint other, gpointer data) {
  const Meeting *meeting = data;
  DcPoint a = dc_ring_tree_point(meeting->own, own), b = dc_ring_tree_point(meeting->own, own + 1);
  DcPoint c = dc_ring_tree_point(meeting->other, other),
          d = dc_ring_tree_point(meeting->other, other + 1);
  note(meeting, own, a, dc_segment_nearest(c, d, a));
  note(meeting, own, b, dc_segment_nearest(c, d, b));
  note(meeting, own, dc_segment_nearest(a, b, c), c);
  return TRUE;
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

static gboolean meet_rings(guint first, guint second, gpointer data) {
  Meeting *meeting = data;
  const DcProblem *problem = meeting->problem;
  guint n_rings = problem->stone->n_rings, own = first < n_rings ? second : first;
  double size =
      dc_diamond_size(&g_array_index(meeting->diamonds, DcDiamond, own - n_rings), problem);
  meeting->own = &meeting->trees[own];
  meeting->other = &meeting->trees[first + second - own];
  meeting->reach =
      (first < n_rings ? problem->rules.margin : problem->rules.kerf) + TOUCH_TOLERANCE * size;
  dc_ring_trees_meet(meeting->own, meeting->other, meeting->reach, meet_edges, meeting);
  if (meeting->touches->len > 0)
    keep_distinct(meeting->touches, MERGE_DISTANCE * size, meeting->contacts);
  return TRUE;
}

GArray *dc_contacts_find(const GArray *diamonds, const DcProblem *problem) {
  g_autoptr(DcVerifier) verifier = dc_verifier_new(problem);
  g_autoptr(GArray) trees = dc_verifier_place(verifier, diamonds);
  g_autoptr(GArray) touches = g_array_new(FALSE, FALSE, sizeof(Touch));
  Meeting meeting = {problem, diamonds, (const DcRingTree *)trees->data,
                     g_array_new(FALSE, FALSE, sizeof(DcContact)), .touches = touches};
  double reach = MAX(problem->rules.kerf, problem->rules.margin) +
                 2 * TOUCH_TOLERANCE * dc_box_size(problem->stone->bounds);
  dc_ring_trees_pair(meeting.trees, trees->len, problem->stone->n_rings, reach, meet_rings,
                     &meeting);
  return meeting.contacts;
}
