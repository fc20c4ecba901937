/* Finding and changing the vertices of a subject.
 *
 * Vertices are numbered from 0 through all of a subject's rings, and an edge has the number of the
 * vertex that it starts at. A selection has one byte a vertex, which is 1 where it is selected. */
#pragma once

#include "app/edit/draft.h"

#define DC_NO_VERTEX G_MAXUINT

typedef struct {
  guint ring, index; /* its ring, and its place in that */
  DcPoint point;
  guint previous, next; /* its neighbours' numbers */
} DcVertex;

DcVertex dc_vertices_get(const DcProject *project, DcSubject subject, guint number);

/* The nearest within `reach`, or DC_NO_VERTEX. Vertices in `skipped`, if given, do not count. */
guint dc_vertices_find(const DcProject *project, DcSubject subject, DcPoint near, double reach,
                       const guint8 *skipped);
/* `place` gets the edge's nearest point. */
guint dc_vertices_find_edge(const DcProject *project, DcSubject subject, DcPoint near, double reach,
                            DcPoint *place);
/* The first vertex of the flaw around a point, or DC_NO_VERTEX. */
guint dc_vertices_find_flaw(const DcProject *project, DcSubject subject, DcPoint inside);

void dc_vertices_select_box(const DcProject *project, DcSubject subject, DcBox box,
                            guint8 *selection);

/* Moves the selection as one, so that a point at `from` lands exactly on `to`. */
void dc_vertices_move(DcProject *draft, DcSubject subject, const guint8 *selection, DcPoint from,
                      DcPoint to);
void dc_vertices_transform(DcProject *draft, DcSubject subject, const guint8 *selection,
                           const DcPose *pose);
/* The box round a selection. */
DcBox dc_vertices_bounds(const DcProject *project, DcSubject subject, const guint8 *selection);
void dc_vertices_set(DcProject *draft, DcSubject subject, guint number, DcPoint point);
/* The new vertex has the number `edge` + 1. */
void dc_vertices_insert(DcProject *draft, DcSubject subject, guint edge, DcPoint point);
/* Adds a vertex in the middle of each edge between selected vertices, and of the edge after a
 * vertex selected alone. Returns a selection of the new vertices. */
GByteArray *dc_vertices_halve(DcProject *draft, DcSubject subject, const guint8 *selection);
/* A ring left with under three vertices goes altogether. */
void dc_vertices_delete(DcProject *draft, DcSubject subject, const guint8 *selection);
