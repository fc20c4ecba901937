#include "formats/import/sketch.h"

#include <glib/gi18n.h>

#include "formats/import/limits.h"
#include "geometry/validity.h"

#define MAX_NOTES_OF_A_KIND 3
#define EXCERPT_CHARACTERS 32
#define STRING_BLOCK 4096
#define MAX_ARC_RADIUS 1e30

G_DEFINE_QUARK(DcImportError, dc_import_error)

DcSketch *dc_sketch_new(void) {
  DcSketch *sketch = g_new0(DcSketch, 1);
  sketch->segments = g_array_new(FALSE, FALSE, sizeof(DcSegment));
  sketch->subpaths = g_array_new(FALSE, FALSE, sizeof(DcSubpath));
  sketch->strings = g_string_chunk_new(STRING_BLOCK);
  sketch->notes = g_ptr_array_new_with_free_func(g_free);
  sketch->note_formats = g_ptr_array_new();
  sketch->page = sketch->lettering = DC_BOX_EMPTY;
  return sketch;
}

void dc_sketch_free(DcSketch *sketch) {
  g_array_unref(sketch->segments);
  g_array_unref(sketch->subpaths);
  g_string_chunk_free(sketch->strings);
  g_ptr_array_unref(sketch->notes);
  g_ptr_array_unref(sketch->note_formats);
  g_free(sketch);
}

DcChain dc_sketch_chain(const DcSketch *sketch, guint index) {
  const DcSubpath *subpath = dc_sketch_subpath(sketch, index);
  return (DcChain){&g_array_index(sketch->segments, DcSegment, subpath->first), subpath->n,
                   subpath->closed};
}

DcBox dc_sketch_bounds(const DcSketch *sketch) {
  DcBox box = DC_BOX_EMPTY;
  for (guint i = 0; i < sketch->subpaths->len; i++) {
    DcBox each = dc_chain_rough_bounds(dc_sketch_chain(sketch, i));
    box = dc_box_add(dc_box_add(box, each.min), each.max);
  }
  return box;
}

DcRing *dc_sketch_flatten(const DcSketch *sketch, guint first, double least_size, GArray *points,
                          GError **error) {
  guint n = sketch->subpaths->len - first, start = points->len;
  g_autofree DcRing *rings = g_new(DcRing, n);
  for (guint i = 0; i < n; i++) {
    DcChain chain = dc_sketch_chain(sketch, first + i);
    double size = fmax(least_size, dc_box_size(dc_chain_rough_bounds(chain)));
    guint before = points->len;
    if (!dc_chain_flatten(chain, DC_FLATTEN_TOLERANCE * size, 0, points, error))
      return NULL;
    rings[i].n = points->len - before;
  }
  for (guint i = 0; i < n; start += rings[i++].n)
    rings[i].points = &g_array_index(points, DcPoint, start);
  return g_steal_pointer(&rings);
}

void dc_sketch_move(DcSketch *sketch, DcPoint to) {
  DcSubpath subpath = {.first = sketch->segments->len};
  g_array_append_val(sketch->subpaths, subpath);
  dc_sketch_add(sketch, (DcSegment){.to = to});
}

void dc_sketch_add(DcSketch *sketch, DcSegment segment) {
  g_array_append_val(sketch->segments, segment);
  dc_sketch_subpath(sketch, sketch->subpaths->len - 1)->n++;
}

void dc_sketch_close(DcSketch *sketch) {
  dc_sketch_subpath(sketch, sketch->subpaths->len - 1)->closed = TRUE;
}

void dc_sketch_flip(DcSketch *sketch) {
  for (guint i = 0; i < sketch->segments->len; i++) {
    DcPoint *to = &g_array_index(sketch->segments, DcSegment, i).to;
    to->y = 0 - to->y;
  }
}

void dc_sketch_add_line(DcSketch *sketch, DcRing line, gboolean closed) {
  if (line.n == 0)
    return;
  dc_sketch_move(sketch, line.points[0]);
  for (guint i = 1; i < line.n; i++)
    dc_sketch_add(sketch, (DcSegment){.to = line.points[i]});
  if (closed)
    dc_sketch_close(sketch);
}

void dc_sketch_assume_mm(DcSketch *sketch) {
  sketch->dpi = DC_MM_PER_INCH;
  sketch->size_guess =
      sketch->is_list
          ? _("the size is a guess: the list names no unit, so millimetres were assumed")
          : _("the size is a guess: the file names no unit, so millimetres were assumed");
}

gboolean dc_sketch_is_full(const DcSketch *sketch) {
  return sketch->segments->len > DC_LIMIT_SEGMENTS || sketch->subpaths->len > DC_LIMIT_SUBPATHS;
}

static gboolean is_within(DcPoint point, double limit) {
  return fabs(point.x) <= limit && fabs(point.y) <= limit;
}

/* A short arc may have a radius far beyond the range of coordinates. */
static gboolean is_in_range(const DcSegment *segment) {
  double limit = segment->kind == DC_SEGMENT_ARC
                     ? fmin(MAX_ARC_RADIUS, DC_MAX_COORDINATE / segment->sweep)
                     : DC_MAX_COORDINATE;
  return is_within(segment->to, DC_MAX_COORDINATE) && is_within(segment->a, limit) &&
         is_within(segment->b, limit) && isfinite(segment->sweep);
}

gboolean dc_sketch_check(const DcSketch *sketch, guint first, GError **error) {
  if (dc_sketch_is_full(sketch))
    return dc_import_fail(error, DC_IMPORT_ERROR_LIMIT,
                          _("the drawing has more than the limit of %d vertices or %d subpaths"),
                          DC_LIMIT_SEGMENTS, DC_LIMIT_SUBPATHS);
  for (guint i = first; i < sketch->segments->len; i++)
    if (!is_in_range(&g_array_index(sketch->segments, DcSegment, i)))
      return dc_import_fail(error, DC_IMPORT_ERROR_LIMIT,
                            _("a coordinate is not a number or lies beyond %g mm"),
                            DC_MAX_COORDINATE);
  return TRUE;
}

void dc_sketch_note(DcSketch *sketch, const char *format, ...) {
  guint alike = 0;
  for (guint i = 0; i < sketch->note_formats->len; i++)
    alike += sketch->note_formats->pdata[i] == format;
  if (alike == MAX_NOTES_OF_A_KIND)
    return;
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *note = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  if (g_ptr_array_find_with_equal_func(sketch->notes, note, g_str_equal, NULL))
    return;
  g_ptr_array_add(sketch->notes, g_steal_pointer(&note));
  g_ptr_array_add(sketch->note_formats, (gpointer)format);
}

gboolean dc_import_fail(GError **error, DcImportError code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(error, g_error_new_valist(DC_IMPORT_ERROR, code, format, arguments));
  va_end(arguments);
  return FALSE;
}

char *dc_import_excerpt(const char *text) {
  GString *excerpt = g_string_new(NULL);
  for (int i = 0; *text && i < EXCERPT_CHARACTERS; i++) {
    gunichar character = g_utf8_get_char_validated(text, -1);
    gboolean valid = g_unichar_validate(character);
    g_string_append_unichar(excerpt, valid && g_unichar_isprint(character) ? character : ' ');
    text = valid ? g_utf8_next_char(text) : text + 1;
  }
  if (*text)
    g_string_append(excerpt, "…");
  return g_string_free(excerpt, FALSE);
}
