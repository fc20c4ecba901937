/* The edges of a set of faces, and which faces share them. */
#pragma once

#include "solid/mesh.h"

/* Side k of face f is numbered 3 f + k, and runs from corner k to the next. */
typedef struct {
  guint32 low, high; /* its vertices */
  guint32 side;
} DcEdge;

/* An array of DcEdge with every side, in which those of one edge follow each other. */
GArray *dc_edges_list(const DcMeshFace *faces, guint n_faces);

/* Where the sides that share an edge with the one at `first` end. */
static inline guint dc_edges_next(const GArray *edges, guint first) {
  const DcEdge *all = (const DcEdge *)edges->data;
  guint end = first + 1;
  while (end < edges->len && all[end].low == all[first].low && all[end].high == all[first].high)
    end++;
  return end;
}

/* 1 for a side that runs from `low` to `high`, and -1 for one that runs back. */
static inline int dc_edge_way(const DcEdge *edge, const DcMeshFace *faces) {
  return faces[edge->side / 3].corners[edge->side % 3] == edge->low ? 1 : -1;
}

typedef struct {
  guint64 from, to;
} DcLink;

/* An array of DcLink: the sides, from vertex to vertex, that no side runs back along. */
GArray *dc_edges_find_rims(const DcMeshFace *faces, guint n_faces);

/* Joins links, of which as many must leave each place as arrive, in loops that pass no place twice.
 * Returns an array of arrays of guint64. */
GPtrArray *dc_links_join(GArray *links);
