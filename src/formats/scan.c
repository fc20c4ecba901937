#include "formats/scan.h"

#include <glib/gi18n.h>

#include "formats/import/sketch.h"
#include "formats/scan/faceting.h"
#include "formats/scan/soup.h"
#include "model/gems.h"
#include "solid/hull.h"
#include "solid/mend.h"

#define CONVEX 1e-4 /* of its hull's volume, that a convex mesh may lack by rounding */
#define DENTED 0.02
#define HOLLOW 0.5
#define LEAST_SIZE 1e-12

typedef struct {
  gboolean (*sniff)(GBytes *bytes, const char *name);
  gboolean (*read)(GBytes *bytes, DcSoup *soup, GError **error);
} Format;

static const Format *find_format(GBytes *bytes, const char *name) {
  static const Format formats[] = {{dc_ply_sniff, dc_ply_read},
                                   {dc_stl_sniff, dc_stl_read},
                                   {dc_off_sniff, dc_off_read},
                                   {dc_obj_sniff, dc_obj_read}};
  g_autofree char *lower = g_ascii_strdown(name, -1);
  for (guint i = 0; i < G_N_ELEMENTS(formats); i++)
    if (formats[i].sniff(bytes, lower))
      return &formats[i];
  return NULL;
}

static gboolean has_suffix(const char *name, const char *const *suffixes) {
  g_autofree char *suffix = g_ascii_strdown(strrchr(name, '.') ? strrchr(name, '.') + 1 : "", -1);
  return g_strv_contains(suffixes, suffix);
}

/* In UTF-8, or in UTF-16 with its mark. */
static gboolean is_text(GBytes *bytes) {
  gsize size;
  const guint8 *data = g_bytes_get_data(bytes, &size);
  return size < 2 || !memchr(data, 0, size) || (data[0] >= 0xFE && data[1] >= 0xFE);
}

gboolean dc_scan_is_named(const char *name) {
  return has_suffix(name, (const char *[]){"stl", "obj", "ply", "off", NULL});
}

gboolean dc_scan_sniff(GBytes *bytes, const char *name) {
  return find_format(bytes, name) || dc_faceting_sniff(bytes) ||
         (!is_text(bytes) &&
          has_suffix(name, (const char *[]){"3mf", "glb", "fbx", "usdz", "gem", NULL}));
}

static void warn(DcScan *scan, char *text) {
  g_ptr_array_add(scan->warnings, g_strconcat(scan->name, ": ", text, NULL));
  g_free(text);
}

static void add_doubt(char **fault) {
  g_autofree char *plain = *fault;
  *fault = g_strconcat(plain, "; ", _("the file may be cut short"), NULL);
}

/* A whole file may show one sign of being cut short, so that alone is not told. */
static void report(DcScan *scan, const DcMending *done, guint doubts) {
  const DcMesh *mesh = scan->mesh;
  if (done->holes > 0)
    scan->holes = g_strdup_printf(ngettext("the surface has %u hole, which is %.2g%% of its area",
                                           "the surface has %u holes, which are %.2g%% of its area",
                                           done->holes),
                                  done->holes, 100 * done->hole_share);
  if (scan->holes && doubts > 0)
    add_doubt(&scan->holes);
  else if (doubts + (done->open + done->strays > 0) > 1)
    warn(scan, g_strdup(_("the file may be cut short")));
  if (2 * done->turned > mesh->shell_ends[0])
    warn(scan, g_strdup(_("the mesh was inside out, and was turned")));
  else if (done->turned > 0)
    warn(scan, g_strdup_printf(ngettext("%u face was the wrong way round, and was turned",
                                        "%u faces were the wrong way round, and were turned",
                                        done->turned),
                               done->turned));
  if (done->repeated > 0)
    warn(scan, g_strdup_printf(
                   ngettext("%u face was there twice", "%u faces were there twice", done->repeated),
                   done->repeated));
  if (done->strays > 0)
    warn(scan, g_strdup_printf(
                   ngettext("%u shell apart from the stone was set aside (%.2g%% of its volume)",
                            "%u shells apart from the stone were set aside (%.2g%% of its volume)",
                            done->strays),
                   done->strays, 100 * done->stray_share));
  if (done->open > 0)
    warn(scan,
         g_strdup_printf(ngettext("%u open shell in the stone was closed, and is an inclusion",
                                  "%u open shells in the stone were closed, and are inclusions",
                                  done->open),
                         done->open));
  if (done->breaking > 0)
    warn(scan,
         g_strdup_printf(ngettext("%u shell crosses the surface, and is kept clear as an inclusion",
                                  "%u shells cross the surface, and are kept clear as inclusions",
                                  done->breaking),
                         done->breaking));
  if (mesh->volume < HOLLOW * mesh->whole_volume)
    warn(scan, g_strdup(_("the solid is hollow: what lies inside it is taken for inclusions")));
}

static DcMesh *read_mesh(GBytes *bytes, const char *name, DcMending *mending, guint *doubts,
                         GError **error) {
  const Format *format = find_format(bytes, name);
  g_auto(DcSoup) soup = dc_soup_new();
  if (!format)
    dc_import_fail(
        error, DC_IMPORT_ERROR_MALFORMED,
        _("this kind of solid cannot be read; save a mesh as STL, OBJ, PLY or OFF, and a "
          "faceting design as .asc or .gcs"));
  GArray *faces =
      format && format->read(bytes, &soup, error) ? dc_soup_triangulate(&soup, error) : NULL;
  *doubts = soup.doubts;
  if (!faces)
    return NULL;
  GArray *vertices = g_steal_pointer(&soup.vertices);
  dc_soup_clear(&soup);
  g_autoptr(DcMesh) mesh = dc_mend(vertices, faces, mending);
  if (mesh && mesh->volume > 0 && dc_cuboid_size(mesh->bounds) > LEAST_SIZE)
    return g_steal_pointer(&mesh);
  dc_import_fail(error, DC_IMPORT_ERROR_NOTHING, _("the mesh encloses no volume"));
  return NULL;
}

DcScan *dc_scan_parse(GBytes *bytes, const char *name, GError **error) {
  g_autoptr(DcScan) scan = g_new(DcScan, 1);
  *scan = (DcScan){g_strdup(name), .is_design = dc_faceting_sniff(bytes),
                   .warnings = g_ptr_array_new_with_free_func(g_free)};
  DcMending mending = {0};
  guint doubts = 0;
  scan->mesh = scan->is_design ? dc_faceting_read(bytes, error)
                               : read_mesh(bytes, name, &mending, &doubts, error);
  if (!scan->mesh) {
    if (doubts > 0 && error && (*error)->code != DC_IMPORT_ERROR_LIMIT)
      add_doubt(&(*error)->message);
    g_prefix_error(error, "%s: ", name);
    return NULL;
  }
  report(scan, &mending, doubts);
  return g_steal_pointer(&scan);
}

void dc_scan_free(DcScan *scan) {
  g_free(scan->name);
  g_free(scan->holes);
  g_clear_pointer(&scan->mesh, dc_mesh_unref);
  g_ptr_array_unref(scan->warnings);
  g_free(scan);
}

DcMesh *dc_scan_make_gem(DcScan *scan, GError **error) {
  const DcMesh *mesh = scan->mesh;
  g_autoptr(DcMesh) hull = dc_hull_of_points(mesh->vertices, mesh->n_outer);
  double lack = hull ? 1 - mesh->volume / hull->volume : 1;
  if (!hull || lack > DENTED) {
    dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                   _("%s: a solid gem must be convex, but dents take %.2g%% of this one"),
                   scan->name, 100 * lack);
    return NULL;
  }
  if (hull->n_vertices > DC_GEM_MAX_CORNERS) {
    dc_import_fail(error, DC_IMPORT_ERROR_LIMIT,
                   _("%s: a gem may have at most %d corners, but this has %u; simplify it"),
                   scan->name, DC_GEM_MAX_CORNERS, hull->n_vertices);
    return NULL;
  }
  if (lack > CONVEX)
    warn(scan,
         g_strdup_printf(_("the gem’s dents, %.2g%% of its volume, were filled"), 100 * lack));
  return g_steal_pointer(&hull);
}
