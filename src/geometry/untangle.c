#include "geometry/untangle.h"

#include "geometry/geos-bridge.h"
#include "geometry/validity.h"

#define MAX_EDGE_PAIRS 20000000
#define TREE_FANOUT 10
#define STAR_CLEARANCE 1e-9 /* of the squared size: far above rounding */

/* Whether every edge runs the same way round the centroid, and once only. */
static gboolean is_star(DcRing ring) {
  DcBox box = dc_ring_bounds(ring);
  DcPoint centre = dc_ring_centroid(ring);
  double size = dc_box_size(box), sign = dc_ring_signed_area(ring) < 0 ? -1 : 1;
  guint rises = 0;
  for (guint i = 0; i < ring.n; i++) {
    DcPoint a = dc_point_sub(ring.points[i], centre);
    DcPoint b = dc_point_sub(dc_ring_next(ring, i), centre);
    if (!(sign * dc_point_cross(a, b) > STAR_CLEARANCE * size * size))
      return FALSE;
    rises += a.y <= 0 && b.y > 0;
  }
  return rises == 1 && size >= 1 / DC_MAX_COORDINATE &&
         dc_box_size(dc_box_add(box, (DcPoint){0, 0})) <= DC_MAX_COORDINATE;
}

gboolean dc_ring_is_simple(DcRing ring) {
  if (is_star(ring))
    return TRUE;
  g_autoptr(DcShape) shape = dc_shape_new(&ring, 1);
  return dc_shape_validate(shape, NULL, NULL);
}

/* A ring's edges, indexed. An item of the tree is the edge's first point. */
typedef struct {
  DcGeos *geos;
  DcRing ring;
  GEOSSTRtree *tree;
  GArray *crossings; /* DcPoint */
  guint64 pairs;
  guint edge;    /* being tested for crossings */
  DcPoint point; /* whose winding is being counted */
  int winding;
} Edges;

static GEOSGeometry *make_segment(DcGeos *geos, DcPoint a, DcPoint b) {
  double numbers[] = {a.x, a.y, b.x, b.y};
  return GEOSGeom_createLineString_r(
      geos->handle, GEOSCoordSeq_copyFromBuffer_r(geos->handle, numbers, 2, FALSE, FALSE));
}

static void visit_near(Edges *edges, DcPoint a, DcPoint b, GEOSQueryCallback visit) {
  GEOSGeometry *segment = make_segment(edges->geos, a, b);
  GEOSSTRtree_query_r(edges->geos->handle, edges->tree, segment, visit, edges);
  GEOSGeom_destroy_r(edges->geos->handle, segment);
}

static void note_crossing(void *item, void *data) {
  Edges *edges = data;
  DcRing ring = edges->ring;
  guint i = edges->edge, j = (guint)((const DcPoint *)item - ring.points);
  DcPoint a = ring.points[i], b = dc_ring_next(ring, i);
  double along;
  edges->pairs++;
  if (j > i + 1 && j - i != ring.n - 1 &&
      dc_segment_cross(a, b, ring.points[j], dc_ring_next(ring, j), &along)) {
    DcPoint place = dc_point_lerp(a, b, along);
    g_array_append_val(edges->crossings, place);
  }
}

static gboolean find_crossings(Edges *edges) {
  DcRing ring = edges->ring;
  for (guint i = 0; i < ring.n; i++) {
    GEOSGeometry *segment = make_segment(edges->geos, ring.points[i], dc_ring_next(ring, i));
    GEOSSTRtree_insert_r(edges->geos->handle, edges->tree, segment, (void *)&ring.points[i]);
    GEOSGeom_destroy_r(edges->geos->handle, segment);
  }
  for (guint i = 0; i < ring.n; i++) {
    edges->edge = i;
    visit_near(edges, ring.points[i], dc_ring_next(ring, i), note_crossing);
    if (edges->crossings->len > DC_MAX_CROSSINGS || edges->pairs > MAX_EDGE_PAIRS)
      return FALSE;
  }
  return TRUE;
}

static void count_winding(void *item, void *data) {
  Edges *edges = data;
  DcPoint a = *(const DcPoint *)item, p = edges->point;
  DcPoint b = dc_ring_next(edges->ring, (guint)((const DcPoint *)item - edges->ring.points));
  double side = dc_point_cross(dc_point_sub(b, a), dc_point_sub(p, a));
  edges->winding += (a.y <= p.y && b.y > p.y && side > 0) - (b.y <= p.y && a.y > p.y && side < 0);
}

/* Sets edges->point to a point of the face, and edges->winding to the winding there. */
static void probe_face(Edges *edges, const GEOSGeometry *face) {
  GEOSContextHandle_t handle = edges->geos->handle;
  GEOSGeometry *inner = dc_geos_keep(edges->geos, GEOSPointOnSurface_r(handle, face));
  edges->winding = 0;
  if (inner && GEOSGeomGetX_r(handle, inner, &edges->point.x) &&
      GEOSGeomGetY_r(handle, inner, &edges->point.y))
    visit_near(edges, edges->point, (DcPoint){G_MAXFLOAT, edges->point.y}, count_winding);
}

static DcPoint nearest_crossing(const Edges *edges, DcPoint to) {
  DcPoint nearest = to;
  for (guint i = 0; i < edges->crossings->len; i++) {
    DcPoint each = g_array_index(edges->crossings, DcPoint, i);
    if (i == 0 || dc_point_distance(each, to) < dc_point_distance(nearest, to))
      nearest = each;
  }
  return nearest;
}

static gboolean is_filled(DcFill fill, int winding, int turns) {
  if (fill == DC_FILL_EVERY_TURN)
    return winding >= turns;
  if (fill == DC_FILL_EVEN_ODD)
    return winding % 2 != 0;
  return fill == DC_FILL_NONZERO ? winding != 0 : winding > 0;
}

/* The winding of the largest face, but at least 1. */
static int count_turns(Edges *edges, const GEOSGeometry *faces) {
  GEOSContextHandle_t handle = edges->geos->handle;
  const GEOSGeometry *largest = NULL;
  double most = 0, area = 0;
  for (int i = 0; i < GEOSGetNumGeometries_r(handle, faces); i++)
    if (GEOSArea_r(handle, GEOSGetGeometryN_r(handle, faces, i), &area) && area > most) {
      most = area;
      largest = GEOSGetGeometryN_r(handle, faces, i);
    }
  if (largest)
    probe_face(edges, largest);
  return MAX(edges->winding, 1);
}

static GPtrArray *fill_faces(Edges *edges, const DcShape *shape, DcFill fill, DcTangle *tangle) {
  DcGeos *geos = edges->geos;
  const GEOSGeometry *line = GEOSGetExteriorRing_r(geos->handle, dc_geos_polygon(geos, shape));
  const GEOSGeometry *noded = dc_geos_keep(geos, GEOSUnaryUnion_r(geos->handle, line));
  GEOSGeometry *faces =
      noded ? dc_geos_keep(geos, GEOSPolygonize_r(geos->handle, &noded, 1)) : NULL;
  if (!faces)
    return NULL;
  int turns = count_turns(edges, faces);
  g_autoptr(GPtrArray) filled = g_ptr_array_new();
  for (int i = 0; i < GEOSGetNumGeometries_r(geos->handle, faces); i++) {
    const GEOSGeometry *face = GEOSGetGeometryN_r(geos->handle, faces, i);
    double area = 0, length = 1;
    GEOSArea_r(geos->handle, face, &area);
    GEOSLength_r(geos->handle, face, &length);
    probe_face(edges, face);
    if (edges->winding != 0 && edges->winding != turns && 2 * area / length > tangle->thickness) {
      tangle->thickness = 2 * area / length;
      tangle->place = edges->point;
    }
    if (is_filled(fill, edges->winding, turns))
      g_ptr_array_add(filled, GEOSGeom_clone_r(geos->handle, face));
  }
  GEOSGeometry *all =
      dc_geos_keep(geos, GEOSGeom_createCollection_r(geos->handle, GEOS_GEOMETRYCOLLECTION,
                                                     (GEOSGeometry **)filled->pdata, filled->len));
  return dc_geos_shapes(geos, dc_geos_keep(geos, GEOSUnaryUnion_r(geos->handle, all)));
}

GPtrArray *dc_ring_untangle(DcRing ring, DcFill fill, DcTangle *tangle) {
  g_autoptr(DcShape) shape = dc_shape_new(&ring, 1);
  *tangle = (DcTangle){.place = dc_box_centre(shape->bounds)};
  if (shape->n_points < 3)
    return dc_shape_array_new();
  g_auto(DcGeos) geos = dc_geos_open();
  g_autoptr(GArray) crossings = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  Edges edges = {.geos = &geos,
                 .ring = shape->rings[0],
                 .tree = GEOSSTRtree_create_r(geos.handle, TREE_FANOUT),
                 .crossings = crossings};
  GPtrArray *pieces = find_crossings(&edges) ? fill_faces(&edges, shape, fill, tangle) : NULL;
  GEOSSTRtree_destroy_r(geos.handle, edges.tree);
  tangle->crossings = crossings->len;
  tangle->place = nearest_crossing(&edges, tangle->place);
  return pieces;
}
