#include "formats/import/drawing.h"

#include <glib/gi18n.h>

#include "formats/file.h"
#include "formats/import/limits.h"
#include "formats/import/readers.h"
#include "formats/scan.h"
#include "geometry/untangle.h"

/* The crossings that are looked into; outlines past them are just marked as crossing. */
#define TANGLE_BUDGET (2 * DC_MAX_CROSSINGS)
#define TANGLE_COST 10   /* of one outline, in crossings */
#define CORNER_LOOP 0.25 /* mm, in radius */
#define CORNER_LOOP_PART 0.005
#define MAX_COMPARED 64 /* outlines that a hatching is compared with */

typedef struct {
  DcOutline outline;
  DcOutlineSource source;
} Entry;

static DcSketch *read_sketch(GBytes *bytes, const DcReadOptions *options, DcTrace **trace,
                             GError **error) {
  gboolean picture = dc_picture_sniff(bytes), binary = picture || dc_dxf_is_binary(bytes), read;
  g_autofree char *text = binary ? NULL : dc_text_decode(bytes, error);
  if (!binary && !text)
    return NULL;
  g_autoptr(DcSketch) sketch = dc_sketch_new();
  if (picture)
    read = (*trace = dc_picture_read(bytes, &options->trace, sketch, error)) != NULL;
  else if (binary || dc_dxf_is_text(text))
    read = dc_dxf_read(bytes, text, sketch, error);
  else if (text[strspn(text, " \t\r\n")] == '\0')
    read = dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED, _("the file is empty"));
  else if (text[strspn(text, " \t\r\n")] == '<')
    read = dc_svg_read(text, sketch, error);
  else
    read = dc_list_read(text, options, sketch, error);
  if (!read || !dc_sketch_join(sketch, error))
    return NULL;
  dc_sketch_trim_overshoots(sketch);
  return g_steal_pointer(&sketch);
}

static gboolean flatten_all(DcDrawingPrivate *self, Entry *entries, GError **error) {
  const DcSketch *sketch = self->sketch;
  guint n = sketch->subpaths->len;
  DcBox whole = n > DC_FEW_OUTLINES ? dc_sketch_bounds(sketch) : DC_BOX_EMPTY;
  g_autofree DcRing *rings = dc_sketch_flatten(sketch, 0, dc_box_size(whole), self->points, error);
  if (!rings)
    return FALSE;
  for (guint i = 0; i < n; i++) {
    const DcSubpath *subpath = dc_sketch_subpath(sketch, i);
    DcRing ring = rings[i];
    entries[i].source.subpath = i;
    entries[i].outline =
        (DcOutline){.ring = ring,
                    .bounds = dc_ring_bounds(ring),
                    .area = dc_points_are_flat(ring) ? 0 : fabs(dc_ring_signed_area(ring)),
                    .closed = subpath->closed,
                    .place = dc_point_lerp(ring.points[0], ring.points[ring.n - 1], 0.5),
                    .name = subpath->name};
  }
  return TRUE;
}

/* How thick a loop may be and still be no reason to refuse: such loops come from rounding, or are
 * what laser programs draw at corners. */
static double find_harmless(const DcOutline *outline, const DcSubpath *subpath) {
  double size = dc_box_size(outline->bounds);
  return fmax(fmax(DC_FLATTEN_TOLERANCE * size, subpath->slack),
              fmin(CORNER_LOOP, CORNER_LOOP_PART * size));
}

static void inspect(Entry *entry, const DcSubpath *subpath, int *budget) {
  DcOutline *outline = &entry->outline;
  if (!outline->closed || dc_points_are_flat(outline->ring))
    return;
  entry->source.simple = dc_ring_is_simple(outline->ring);
  if (entry->source.simple)
    return;
  DcTangle tangle = {.place = outline->ring.points[0]};
  g_autoptr(GPtrArray) pieces =
      *budget > 0 ? dc_ring_untangle(outline->ring, DC_FILL_NONZERO, &tangle) : NULL;
  *budget -= pieces ? (int)tangle.crossings + TANGLE_COST : DC_MAX_CROSSINGS;
  *budget = MAX(*budget, 0);
  outline->crosses = !pieces || tangle.thickness > find_harmless(outline, subpath);
  outline->place = tangle.place;
  outline->area = pieces ? 0 : dc_box_width(outline->bounds) * dc_box_height(outline->bounds) / 2;
  for (guint i = 0; pieces && i < pieces->len; i++)
    outline->area += ((const DcShape *)pieces->pdata[i])->area;
}

static int by_rank(gconstpointer a, gconstpointer b, gpointer unused) {
  const DcOutline *first = a, *second = b;
  if (first->closed != second->closed)
    return second->closed - first->closed;
  return dc_compare(second->area, first->area);
}

static int by_size(gconstpointer a, gconstpointer b, gpointer unused) {
  return dc_compare(dc_box_size(((const DcOutline *)b)->bounds),
                    dc_box_size(((const DcOutline *)a)->bounds));
}

/* Drops those that repeat an outline, from entries in order of rank. Returns how many are left. */
static guint drop_hatchings(const DcSketch *sketch, Entry *entries, guint n) {
  g_autofree gboolean *dropped = g_new0(gboolean, n);
  for (guint i = 0; i < n; i++)
    for (guint k = i - MIN(i, MAX_COMPARED);
         k < MIN(n, i + MAX_COMPARED) &&
         dc_sketch_subpath(sketch, entries[i].source.subpath)->hatch;
         k++)
      dropped[i] |= k != i && !dropped[k] && entries[k].outline.closed &&
                    dc_outline_repeats(&entries[i].outline, &entries[k].outline);
  guint kept = 0;
  for (guint i = 0; i < n; i++)
    if (!dropped[i])
      entries[kept++] = entries[i];
  return kept;
}

static gboolean list_outlines(DcDrawingPrivate *self, GError **error) {
  DcDrawing *drawing = &self->drawing;
  guint n = self->sketch->subpaths->len;
  if (n == 0)
    return dc_import_fail(error, DC_IMPORT_ERROR_NOTHING, _("the drawing has no visible outline"));
  g_autofree Entry *entries = g_new0(Entry, n);
  if (!flatten_all(self, entries, error))
    return FALSE;
  int budget = TANGLE_BUDGET;
  g_qsort_with_data(entries, (int)n, sizeof(Entry), by_size, NULL);
  for (guint i = 0; i < n; i++)
    inspect(&entries[i], dc_sketch_subpath(self->sketch, entries[i].source.subpath), &budget);
  g_qsort_with_data(entries, (int)n, sizeof(Entry), by_rank, NULL);
  n = drop_hatchings(self->sketch, entries, n);
  drawing->n_outlines = n;
  drawing->outlines = g_new(DcOutline, n);
  self->sources = g_new(DcOutlineSource, n);
  for (guint i = 0; i < n; i++) {
    drawing->outlines[i] = entries[i].outline;
    self->sources[i] = entries[i].source;
  }
  drawing->bounds = dc_ring_bounds(dc_points_ring(self->points, 0));
  return TRUE;
}

DcDrawing *dc_drawing_parse(GBytes *bytes, const char *name, const DcReadOptions *options,
                            GError **error) {
  DcDrawingPrivate *self = g_atomic_rc_box_new0(DcDrawingPrivate);
  g_autoptr(DcDrawing) drawing = &self->drawing;
  drawing->name = g_strdup(name);
  drawing->warnings = g_ptr_array_new_with_free_func(g_free);
  self->points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  self->sketch =
      read_sketch(bytes, options ? options : &(DcReadOptions){0}, &drawing->trace, error);
  if (!self->sketch || !list_outlines(self, error)) {
    g_prefix_error(error, "%s: ", name);
    return NULL;
  }
  dc_drawing_choose_stone(self);
  for (guint i = 0; i < self->sketch->notes->len; i++)
    g_ptr_array_add(drawing->warnings,
                    g_strconcat(name, ": ", self->sketch->notes->pdata[i], NULL));
  drawing->size_guess = g_strdup(self->sketch->size_guess);
  drawing->is_list = self->sketch->is_list;
  drawing->dpi = self->sketch->dpi;
  drawing->likely_dpi = self->sketch->likely_dpi;
  return g_steal_pointer(&drawing);
}

DcDrawing *dc_drawing_load(const char *path, const DcReadOptions *options, GError **error) {
  g_autoptr(GBytes) bytes = dc_file_read(path, DC_LIMIT_BYTES, error);
  g_autofree char *name = g_filename_display_name(path);
  if (bytes && dc_scan_sniff(bytes, name)) {
    dc_import_fail(
        error, DC_IMPORT_ERROR_MALFORMED,
        _("%s: this is a solid, which suits only a solid stone; a flat one needs an outline"),
        name);
    return NULL;
  }
  return bytes ? dc_drawing_parse(bytes, name, options, error) : NULL;
}

DcDrawing *dc_drawing_ref(const DcDrawing *drawing) {
  return g_atomic_rc_box_acquire((DcDrawing *)drawing);
}

static void clear_drawing(gpointer data) {
  DcDrawingPrivate *self = data;
  g_free(self->drawing.name);
  g_free(self->drawing.outlines);
  g_free(self->drawing.size_guess);
  g_clear_pointer(&self->drawing.trace, dc_trace_unref);
  g_ptr_array_unref(self->drawing.warnings);
  g_clear_pointer(&self->sketch, dc_sketch_free);
  g_array_unref(self->points);
  g_free(self->sources);
}

void dc_drawing_unref(DcDrawing *drawing) {
  g_atomic_rc_box_release_full(drawing, clear_drawing);
}
