/* A ring under a binary tree of chords, each with how far its edges stray from it, for finding the
 * places where two rings come near. One tree serves every placed copy of its ring. It shares no
 * code with the solvers. Safe on any thread. */
#pragma once

#include "geometry/shape.h"

typedef struct {
  DcRing ring;
  double *stray; /* of each chord, by the vertex that halves it */
  DcPose pose;
  DcPoint turn; /* the pose's scale and angle */
  DcBox bounds; /* hold it as placed, loosely if it is turned */
} DcRingTree;

/* An array of DcRingTree, and a way to add to it. It borrows the rings. */
GArray *dc_ring_trees_new(void);
void dc_ring_trees_add(GArray *trees, DcRing ring);

/* A copy that borrows from the tree. Its points are exactly those of dc_shape_place(). */
DcRingTree dc_ring_tree_place(const DcRingTree *tree, const DcPose *pose);

/* `index` may be the number of points, which stands for 0. */
static inline DcPoint dc_ring_tree_point(const DcRingTree *tree, guint index) {
  DcPoint point = tree->ring.points[index == tree->ring.n ? 0 : index];
  point.x = tree->pose.mirrored ? -point.x : point.x;
  return dc_point_add(dc_point_turn(point, tree->turn), tree->pose.offset);
}

/* Exact for a point that is further than `slack` from the ring, which must be above rounding. */
gboolean dc_ring_tree_contains(const DcRingTree *tree, DcPoint point, double slack);

/* Gets two edges, or two trees, by their indices. Returns whether to go on. */
typedef gboolean (*DcPairFunc)(guint first, guint second, gpointer data);

/* Calls `func` for each edge of `a` and edge of `b` that come within `reach`. These two functions
 * return FALSE as soon as `func` does. */
gboolean dc_ring_trees_meet(const DcRingTree *a, const DcRingTree *b, double reach, DcPairFunc func,
                            gpointer data);
/* Calls `func` for each two of `n` trees whose bounds come within `reach`, the earlier first. Pairs
 * of which both come before `first_new` are left out. */
gboolean dc_ring_trees_pair(const DcRingTree *trees, guint n, guint first_new, double reach,
                            DcPairFunc func, gpointer data);

/* The distance between the segments ab and cd, good to rounding in their lengths wherever they lie.
 */
double dc_segments_distance(DcPoint a, DcPoint b, DcPoint c, DcPoint d);
