/* Vertices and polygons as a reader finds them, and the readers. */
#pragma once

#include "formats/scan/words.h"
#include "solid/mesh.h"

typedef struct {
  GArray *vertices; /* DcVector */
  GArray *corners;  /* guint32: the vertices of each polygon in turn */
  GArray *ends;     /* guint32: where each polygon's corners end */
  guint doubts;     /* signs that the file is cut short, in a format that has no mark of its end */
} DcSoup;

DcSoup dc_soup_new(void);
void dc_soup_clear(DcSoup *soup);

/* These refuse what is out of range, and hold to the limits. An index counts from 0. */
gboolean dc_soup_add_vertex(DcSoup *soup, DcVector vertex, GError **error);
gboolean dc_soup_read_vertex(DcSoup *soup, DcWords *words, GError **error);
gboolean dc_soup_add_corner(DcSoup *soup, double index, GError **error);
void dc_soup_end_polygon(DcSoup *soup);

/* An array of DcMeshFace. */
GArray *dc_soup_triangulate(const DcSoup *soup, GError **error);

gboolean dc_stl_sniff(GBytes *bytes, const char *name);
gboolean dc_stl_read(GBytes *bytes, DcSoup *soup, GError **error);
gboolean dc_obj_sniff(GBytes *bytes, const char *name);
gboolean dc_obj_read(GBytes *bytes, DcSoup *soup, GError **error);
gboolean dc_off_sniff(GBytes *bytes, const char *name);
gboolean dc_off_read(GBytes *bytes, DcSoup *soup, GError **error);
gboolean dc_ply_sniff(GBytes *bytes, const char *name);
gboolean dc_ply_read(GBytes *bytes, DcSoup *soup, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcSoup, dc_soup_clear)
