#include "geometry/pierce.h"

#include "geometry/geos-bridge.h"

#define TREE_FANOUT 10
#define TOUCH_DEPTH 1e-9 /* of the ring's size: an overlap no deeper is a touch */

static gboolean contains(DcGeos *geos, const GEOSPreparedGeometry *area,
                         const GEOSGeometry *other) {
  return GEOSPreparedContainsProperly_r(geos->handle, area, other) == 1;
}

static gboolean meets(DcGeos *geos, const GEOSPreparedGeometry *area, const GEOSGeometry *other) {
  return GEOSPreparedIntersects_r(geos->handle, area, other) != 0;
}

static DcRelation relate(const GEOSPreparedGeometry *area, const DcShape *outline, DcRing ring) {
  g_auto(DcGeos) geos = dc_geos_open();
  g_autoptr(DcShape) shape = dc_shape_new(&ring, 1);
  GEOSGeometry *polygon = dc_geos_polygon(&geos, shape);
  if (!polygon)
    return DC_RELATION_APART;
  const GEOSGeometry *line = GEOSGetExteriorRing_r(geos.handle, polygon);
  if (contains(&geos, area, line))
    return DC_RELATION_INSIDE;
  if (!meets(&geos, area, line))
    return dc_ring_contains(ring, outline->rings[0].points[0]) ? DC_RELATION_AROUND
                                                               : DC_RELATION_APART;
  if (GEOSisValid_r(geos.handle, polygon) != 1)
    return DC_RELATION_ACROSS;
  GEOSGeometry *core = dc_geos_keep(
      &geos, GEOSBuffer_r(geos.handle, polygon, -TOUCH_DEPTH * dc_box_size(shape->bounds), 1));
  if (!core || GEOSisEmpty_r(geos.handle, core))
    return DC_RELATION_ACROSS;
  if (contains(&geos, area, core))
    return DC_RELATION_INSIDE;
  return meets(&geos, area, core) ? DC_RELATION_ACROSS : DC_RELATION_APART;
}

DcRelation *dc_ring_relate(DcRing outline, const DcRing *rings, guint n) {
  DcRelation *relations = g_new0(DcRelation, n);
  g_auto(DcGeos) geos = dc_geos_open();
  g_autoptr(DcShape) shape = dc_shape_new(&outline, 1);
  GEOSGeometry *polygon = dc_geos_polygon(&geos, shape);
  if (!polygon)
    return relations;
  const GEOSPreparedGeometry *area = GEOSPrepare_r(geos.handle, polygon);
  for (guint i = 0; i < n; i++)
    if (dc_box_near(shape->bounds, dc_ring_bounds(rings[i]), 0))
      relations[i] = relate(area, shape, rings[i]);
  GEOSPreparedGeom_destroy_r(geos.handle, area);
  return relations;
}

typedef struct {
  GEOSGeometry *polygon;
  gboolean crowded; /* may meet another flaw or the edge, so it needs a boolean operation */
} Flaw;

static void note_neighbour(void *item, void *data) {
  Flaw *neighbour = item, *flaw = data;
  if (neighbour != flaw)
    neighbour->crowded = flaw->crowded = TRUE;
}

static void mark_crowded(DcGeos *geos, const GEOSGeometry *whole, Flaw *flaws, guint n) {
  GEOSSTRtree *tree = GEOSSTRtree_create_r(geos->handle, TREE_FANOUT);
  const GEOSPreparedGeometry *area = GEOSPrepare_r(geos->handle, whole);
  for (guint i = 0; i < n; i++)
    GEOSSTRtree_insert_r(geos->handle, tree, flaws[i].polygon, &flaws[i]);
  for (guint i = 0; i < n; i++) {
    if (!flaws[i].crowded)
      GEOSSTRtree_query_r(geos->handle, tree, flaws[i].polygon, note_neighbour, &flaws[i]);
    flaws[i].crowded = flaws[i].crowded || !contains(geos, area, flaws[i].polygon);
  }
  GEOSPreparedGeom_destroy_r(geos->handle, area);
  GEOSSTRtree_destroy_r(geos->handle, tree);
}

/* NULL where no flaw is crowded. */
static GPtrArray *take_crowded(DcGeos *geos, const GEOSGeometry *whole, const Flaw *flaws,
                               guint n) {
  g_autoptr(GPtrArray) crowd = g_ptr_array_new();
  for (guint i = 0; i < n; i++)
    if (flaws[i].crowded)
      g_ptr_array_add(crowd, GEOSGeom_clone_r(geos->handle, flaws[i].polygon));
  if (crowd->len == 0)
    return NULL;
  GEOSGeometry *all =
      dc_geos_keep(geos, GEOSGeom_createCollection_r(geos->handle, GEOS_GEOMETRYCOLLECTION,
                                                     (GEOSGeometry **)crowd->pdata, crowd->len));
  GEOSGeometry *merged = dc_geos_keep(geos, GEOSUnaryUnion_r(geos->handle, all));
  return dc_geos_shapes(
      geos, merged ? dc_geos_keep(geos, GEOSDifference_r(geos->handle, whole, merged)) : NULL);
}

static guint hash_shape(gconstpointer shape) {
  g_autoptr(GBytes) bytes = g_bytes_new_static(&((const DcShape *)shape)->bounds, sizeof(DcBox));
  return g_bytes_hash(bytes);
}

/* Drawings often have every flaw twice, as a fill and as a stroke. */
static GPtrArray *without_repeats(const GPtrArray *shapes) {
  g_autoptr(GHashTable) seen = g_hash_table_new(hash_shape, (GEqualFunc)dc_shape_equal);
  GPtrArray *distinct = g_ptr_array_new();
  for (guint i = 0; i < shapes->len; i++)
    if (g_hash_table_add(seen, shapes->pdata[i]))
      g_ptr_array_add(distinct, shapes->pdata[i]);
  return distinct;
}

DcShape *dc_shape_pierce(const DcShape *shape, const GPtrArray *flaws, guint *n_pieces) {
  g_autoptr(GPtrArray) distinct = without_repeats(flaws);
  flaws = distinct;
  *n_pieces = 1;
  if (flaws->len == 0)
    return dc_shape_ref(shape);
  g_auto(DcGeos) geos = dc_geos_open();
  GEOSGeometry *whole = dc_geos_polygon(&geos, shape);
  g_autofree Flaw *each = g_new0(Flaw, flaws->len);
  for (guint i = 0; i < flaws->len; i++)
    each[i].polygon = dc_geos_polygon(&geos, flaws->pdata[i]);
  mark_crowded(&geos, whole, each, flaws->len);
  g_autoptr(GPtrArray) pieces = take_crowded(&geos, whole, each, flaws->len);
  if (pieces && (*n_pieces = pieces->len) == 0)
    return NULL;

  const DcShape *piece = pieces ? pieces->pdata[0] : shape;
  const GEOSPreparedGeometry *area = GEOSPrepare_r(geos.handle, dc_geos_polygon(&geos, piece));
  g_autoptr(GArray) rings = g_array_new(FALSE, FALSE, sizeof(DcRing));
  g_array_append_vals(rings, piece->rings, piece->n_rings);
  for (guint i = 0; i < flaws->len; i++)
    if (!each[i].crowded && (*n_pieces == 1 || meets(&geos, area, each[i].polygon)))
      g_array_append_vals(rings, ((const DcShape *)flaws->pdata[i])->rings, 1);
  GEOSPreparedGeom_destroy_r(geos.handle, area);
  return dc_shape_new((const DcRing *)rings->data, rings->len);
}
