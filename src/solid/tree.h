/* A mesh's faces in a tree of patches, for questions about what lies where. Immutable. */
#pragma once

#include "solid/mesh.h"

#define DC_TREE_DEPTH 64 /* a stack of this many patches is enough for any walk */

/* Its faces lie within `radius` of the centre, and within `thickness` of its plane. */
typedef struct {
  DcVector centre, normal;
  double radius, thickness;
  double area;   /* the length of the sum of its faces' areas, as vectors */
  guint32 first; /* of its faces in the tree's order; or of its two children */
  guint32 n;     /* how many faces a leaf has; 0 for a patch with children */
} DcPatch;

typedef struct {
  DcMesh *mesh;
  DcPatch *patches;
  guint32 *order;            /* of the faces */
  guint outside, inclusions; /* the patches of those shells; `inclusions` is 0 if there are none */
} DcTree;

#define DC_TREE_ROOT 0

DcTree *dc_tree_new(const DcMesh *mesh);
void dc_tree_free(DcTree *tree);

static inline DcTriangle dc_tree_triangle(const DcTree *tree, guint index) {
  return dc_mesh_triangle(tree->mesh, tree->order[index]);
}

/* No point of the patch has a greater way · p, for a unit vector. */
static inline double dc_patch_reach(const DcPatch *patch, DcVector way) {
  double along = fabs(dc_vector_dot(way, patch->normal));
  double aside = patch->radius * sqrt(fabs(1 - along * along)) + patch->thickness * along;
  return dc_vector_dot(way, patch->centre) + MIN(patch->radius, aside);
}

/* How often the shells below a patch wind round a point that is on none of them. */
int dc_tree_winding(const DcTree *tree, guint root, DcVector point);

/* The first face that a ray meets within `limit`, for a unit vector; or G_MAXUINT. */
guint dc_tree_first_met(const DcTree *tree, DcVector from, DcVector way, double limit);

typedef struct {
  DcVector point;
  guint face;
  double distance;
} DcNearest;

/* Among the faces below a patch, to within `tolerance`. The distance is `limit` if none is nearer.
 */
DcNearest dc_tree_nearest(const DcTree *tree, guint root, DcVector point, double limit,
                          double tolerance);

DcVector dc_triangle_nearest(const DcTriangle *triangle, DcVector point);
/* After how many times `way` a ray from `from` meets the triangle; or INFINITY. */
double dc_triangle_meet(const DcTriangle *triangle, DcVector from, DcVector way);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcTree, dc_tree_free)
