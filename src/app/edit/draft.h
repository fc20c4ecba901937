/* Changes to a project that is being edited.
 *
 * Copies share their arrays of points, so that keeping one for every undo step is cheap. No array
 * of points is therefore ever changed in place: dc_draft_set_ring() replaces it. */
#pragma once

#include "formats/project.h"
#include "model/library.h"
#include "wording/measure.h"

/* What is being drawn on: the stone with its flaws, or the design with this index. Ring 0 of a
 * subject is its outline, which may be empty; the stone's flaws follow. */
typedef int DcSubject;
#define DC_SUBJECT_STONE (-1)

/* No stone yet, the side-profile diamond, and vertex addition. */
DcProject *dc_draft_new(void);
DcProject *dc_draft_copy(const DcProject *project);

/* Whether a plan for one is a plan for the other; and whether nothing but the plan differs. */
gboolean dc_draft_same_problem(const DcProject *a, const DcProject *b);
gboolean dc_draft_equal(const DcProject *a, const DcProject *b);

gboolean dc_draft_same_scan(const DcProject *a, const DcProject *b);

static inline DcUnit dc_draft_unit(const DcProject *project) {
  return project->inches ? DC_UNIT_INCH : DC_UNIT_MM;
}

static inline DcProjectDesign *dc_draft_design(const DcProject *project, guint index) {
  return &g_array_index(project->designs, DcProjectDesign, index);
}

/* NULL gives an empty ring. */
static inline DcRing dc_points_ring(const GArray *points) {
  return points ? dc_ring_of_array(points) : (DcRing){0};
}

/* A new array of DcPoint with a copy of the ring's. */
GArray *dc_points_new(DcRing ring);

guint dc_draft_n_rings(const DcProject *project, DcSubject subject);
DcRing dc_draft_ring(const DcProject *project, DcSubject subject, guint index);
guint dc_draft_n_vertices(const DcProject *project, DcSubject subject);
/* The subject as a shape, valid or not; NULL while it has no outline. */
DcShape *dc_draft_shape(const DcProject *project, DcSubject subject);

/* An empty ring removes a flaw. A library design becomes a custom one. */
void dc_draft_set_ring(DcProject *draft, DcSubject subject, guint index, DcRing ring);
/* Replaces the outline, and drops the pins that depended on it and the flaws that it leaves out. */
void dc_draft_set_outline(DcProject *draft, DcSubject subject, DcRing ring);
/* Replaces the whole subject. A design gets `name`. */
void dc_draft_set_shape(DcProject *draft, DcSubject subject, const DcShape *shape,
                        const char *name);

/* The points of a new outline that is being drawn for the subject; or with `flaw`, of a flaw. */
DcRing dc_draft_unfinished(const DcProject *project, DcSubject subject, gboolean flaw);
void dc_draft_set_unfinished(DcProject *draft, DcSubject subject, gboolean flaw, DcRing ring);

/* Adds the thin flaws that stand for a crack. There must be a stone. */
void dc_draft_add_crack(DcProject *draft, DcRing line);

/* A design of the user's own goes on the shelf when it is replaced or removed. Returns a design's
 * place there, or the shelf's length. */
guint dc_draft_find_on_shelf(const DcProject *project, guint index);
void dc_draft_take_from_shelf(DcProject *draft, guint index, guint place);

/* An index one past the last adds a design. */
void dc_draft_set_library_design(DcProject *draft, guint index, const DcLibraryShape *shape);
/* For a solid stone: a convex mesh of the user's own. */
void dc_draft_set_gem(DcProject *draft, guint index, const DcMesh *gem, const char *name);
/* Adds an inclusion as large as the last, at a place in the scan's own units. */
void dc_draft_add_ball(DcProject *draft, DcVector centre);
/* What dc_draft_set_library_design() was given. The id is borrowed, and NULL for a design of the
 * user's own. */
DcLibraryShape dc_draft_library_shape(const DcProject *project, guint index);
/* 0 for any size. Drops pins, which are of another size, and sees that a fill has a least size. */
void dc_draft_set_stock_size(DcProject *draft, guint index, double size);
/* Sets a smallest size, where "as many as fit" needs one. */
void dc_draft_give_least_size(DcProject *draft);
void dc_draft_remove_design(DcProject *draft, guint index);

/* Moves all of a subject by a pose. The stone takes its flaws and pinned diamonds with it. */
void dc_draft_transform(DcProject *draft, DcSubject subject, const DcPose *pose);
/* After the stone has been turned or mirrored so, takes the photo along; and the plan, where the
 * rules allow. */
void dc_draft_carry(DcProject *draft, const DcPlan *before, const DcPose *pose);
/* These scale about `centre`. What is being traced goes with the photo, if there is one. */
void dc_draft_scale_stone(DcProject *draft, DcPoint centre, double factor);
void dc_draft_scale_photo(DcProject *draft, DcPoint centre, double factor);

/* Also clears options that the method does not take. */
void dc_draft_set_method(DcProject *draft, DcMethod method);
