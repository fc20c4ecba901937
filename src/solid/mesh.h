/* A solid, as closed shells of triangles. Reference counted and immutable. */
#pragma once

#include "solid/vector.h"

#define DC_MESH_MAX_COORDINATE 1e15

typedef struct {
  guint32 corners[3];
} DcMeshFace;

/* The first shell is the outside. The others are inclusions, wound inside out, and may overlap each
 * other or the outside. So a point is in the solid where the shells wind round it at least once. */
typedef struct {
  guint n_vertices, n_faces, n_shells;
  guint n_outer; /* the vertices of the first shell, which come before all others */
  DcVector *vertices;
  DcMeshFace *faces;
  guint32 *shell_ends; /* where the faces of each shell end */
  double whole_volume; /* of the first shell: what a stone's weight goes by */
  double volume;       /* that, less what the inclusions take of it */
  DcVector centroid;   /* of the first shell */
  DcCuboid bounds;     /* of the first shell */
} DcMesh;

/* A spherical inclusion. */
typedef struct {
  DcVector centre;
  double radius;
} DcBall;

/* Takes over arrays of DcVector, DcMeshFace and guint32. Without `shell_ends` there is one shell.
 */
DcMesh *dc_mesh_new_take(GArray *vertices, GArray *faces, GArray *shell_ends);
DcMesh *dc_mesh_ref(const DcMesh *mesh);
void dc_mesh_unref(DcMesh *mesh);

static inline DcTriangle dc_mesh_triangle(const DcMesh *mesh, guint face) {
  const guint32 *corners = mesh->faces[face].corners;
  return (DcTriangle){
      {mesh->vertices[corners[0]], mesh->vertices[corners[1]], mesh->vertices[corners[2]]}};
}

static inline guint dc_mesh_shell_start(const DcMesh *mesh, guint shell) {
  return shell > 0 ? mesh->shell_ends[shell - 1] : 0;
}

/* Negative for an inclusion. */
double dc_mesh_shell_volume(const DcMesh *mesh, guint shell);
/* The greatest way · p on the first shell. */
double dc_mesh_reach(const DcMesh *mesh, DcVector way);
/* The greatest that calipers would measure on the first shell. */
double dc_mesh_length(const DcMesh *mesh);

/* Scaled about the origin, and then moved, unless `motion` is NULL. */
DcMesh *dc_mesh_place(const DcMesh *mesh, double scale, const DcMotion *motion);
/* With a copy of `inclusion`, a mesh of one shell about the origin, in the place of each ball. */
DcMesh *dc_mesh_add_balls(const DcMesh *mesh, const DcMesh *inclusion, const DcBall *balls,
                          guint n);
/* A likeness with about so many faces, or the mesh itself if it has no more. It may be larger or
 * smaller in places, but keeps every inclusion, and the mesh's volumes. */
DcMesh *dc_mesh_coarsen(const DcMesh *mesh, guint n_faces);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcMesh, dc_mesh_unref)
