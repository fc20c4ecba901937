/* Walks a DXF's model as a CAD program would draw it, seen from above. */
#include <glib/gi18n.h>

#include "formats/import/dxf/entities.h"
#include "formats/import/limits.h"
#include "formats/import/readers.h"

#define AXIS_LIMIT (1.0 / 64) /* of DXF's rule for the axes of a plane */
#define LEAST_TILT 1e-6
#define MAX_NAMED_KINDS 4
#define MAX_NAME_BYTES 255
/* In mm: a drawing beyond these probably names the wrong unit. */
#define PLAUSIBLE_LEAST 1
#define PLAUSIBLE_MOST 6000

enum {
  LAYER_FROZEN = 1,
  LAYER_OFF = 2,
};

typedef struct {
  DcSketch *sketch;
  GHashTable *blocks, *layers; /* by name in capitals: the first DcTag; LAYER_ flags */
  GPtrArray *active;           /* the blocks being drawn */
  GPtrArray *skipped;          /* names of kinds */
  const DcTag *entities;
  int units;
  gboolean paper; /* draw the paper space, as the model is empty */
  gboolean is_plan, has_hidden, has_tilted;
  gsize work;
} Walker;

/* What an insert hands down to its block. */
typedef struct {
  DcAffine map;
  const char *layer;
  gboolean frame;
} Context;

static gboolean draw_records(Walker *walker, DcRecord record, const Context *context,
                             GError **error);

static char *make_key(const char *name) {
  return g_ascii_strup(name, (gssize)strnlen(name, MAX_NAME_BYTES));
}

static gpointer look_up(GHashTable *table, const char *name) {
  g_autofree char *key = make_key(name);
  return g_hash_table_lookup(table, key);
}

static void index_records(Walker *walker, const GArray *tags) {
  for (DcRecord record = dc_record_at((const DcTag *)tags->data); !dc_record_is(record, "EOF");
       record = dc_record_next(record)) {
    const char *name = dc_record_text(record, 2, "");
    if (dc_record_is(record, "BLOCK"))
      g_hash_table_insert(walker->blocks, make_key(name), (gpointer)record.tags);
    else if (dc_record_is(record, "LAYER"))
      g_hash_table_insert(walker->layers, make_key(name),
                          GINT_TO_POINTER((dc_record_integer(record, 70) & LAYER_FROZEN) |
                                          (dc_record_integer(record, 62) < 0 ? LAYER_OFF : 0)));
    else if (dc_record_is(record, "SECTION") && g_ascii_strcasecmp(name, "ENTITIES") == 0)
      walker->entities = record.tags;
    for (guint i = 1; i + 1 < record.n; i++)
      if (record.tags[i].code == 9 && g_ascii_strcasecmp(record.tags[i].text, "$INSUNITS") == 0)
        walker->units = dc_record_integer((DcRecord){record.tags + i + 1, 1}, 70);
  }
  walker->is_plan = g_hash_table_contains(walker->layers, "STONE") &&
                    g_hash_table_contains(walker->layers, "FLAWS") &&
                    g_hash_table_contains(walker->layers, "DIAMONDS");
}

/* In mm; 0 for none. */
static double find_unit(int code) {
  static const double units[] = {
      0,          25.4,        304.8, 1609344, 1,    10,  1e3, 1e6, 25.4e-6,
      25.4e-3,    914.4,       1e-7,  1e-6,    1e-3, 100, 1e4, 1e5, [21] = 1.2e6 / 3937,
      1e5 / 3937, 3.6e6 / 3937};
  return code > 0 && code < (int)G_N_ELEMENTS(units) ? units[code] : 0;
}

static gboolean names_a_frame(const char *name) {
  static const char *const words[] = {"TITLE",       "BORDER", "FRAME",    "RAHMEN",
                                      "SCHRIFTFELD", "FORMAT", "CARTOUCHE"};
  g_autofree char *key = make_key(name);
  for (guint i = 0; i < G_N_ELEMENTS(words); i++)
    if (strstr(key, words[i]))
      return TRUE;
  return FALSE;
}

/* From the plane that an entity's extrusion and elevation give. */
static DcAffine find_plane(Walker *walker, DcRecord record) {
  DcPoint tilt = dc_record_point(record, 210);
  double up = dc_record_number(record, 230, 1), length = hypot(dc_point_length(tilt), up);
  if (!(dc_point_length(tilt) > LEAST_TILT * length))
    return dc_affine_scaling(up < 0 ? -1 : 1, 1);
  walker->has_tilted = TRUE;
  tilt = dc_point_scale(tilt, 1 / length);
  up /= length;
  DcPoint across = dc_point_unit(dc_point_perp(tilt));
  double rise = 0;
  if (fabs(tilt.x) < AXIS_LIMIT && fabs(tilt.y) < AXIS_LIMIT) {
    across = (DcPoint){up / hypot(up, tilt.x), 0};
    rise = -tilt.x / hypot(up, tilt.x);
  }
  return (DcAffine){
      across,
      {tilt.y * rise - up * across.y, up * across.x - tilt.x * rise},
      dc_point_scale(tilt, dc_record_number(record, 38, dc_record_number(record, 30, 0)))};
}

static gboolean charge(Walker *walker, gsize values, GError **error) {
  walker->work += values;
  if (walker->active->len > DC_LIMIT_DEPTH)
    return dc_import_fail(error, DC_IMPORT_ERROR_LIMIT,
                          _("blocks are nested deeper than the limit of %d"), DC_LIMIT_DEPTH);
  return walker->work + walker->sketch->work <= DC_LIMIT_CELLS ||
         dc_import_fail(error, DC_IMPORT_ERROR_LIMIT,
                        _("with each block expanded, the drawing is past the limit of %d values"),
                        DC_LIMIT_CELLS);
}

static gboolean draw_insert(Walker *walker, DcRecord insert, Context context, GError **error) {
  const char *name = dc_record_text(insert, 2, "");
  const DcTag *found = look_up(walker->blocks, name);
  if (!found || g_ptr_array_find(walker->active, found, NULL)) {
    g_autofree char *excerpt = dc_import_excerpt(name);
    dc_sketch_note(walker->sketch,
                   found ? _("the block “%s” was skipped where it holds itself")
                         : _("the block “%s” is not in the file, and was skipped"),
                   excerpt);
    return TRUE;
  }
  DcRecord block = dc_record_at(found);
  DcPoint turn = dc_point_polar(1, dc_radians(fmod(dc_record_number(insert, 50, 0), 360)));
  DcAffine placed =
      dc_affine_compose(dc_affine_compose(context.map, find_plane(walker, insert)),
                        (DcAffine){turn, dc_point_perp(turn), dc_record_point(insert, 10)});
  DcAffine sized = dc_affine_compose(
      dc_affine_scaling(dc_record_number(insert, 41, 1), dc_record_number(insert, 42, 1)),
      dc_affine_shift(dc_point_scale(dc_record_point(block, 10), -1)));
  DcPoint spacing = {dc_record_number(insert, 44, 0), dc_record_number(insert, 45, 0)};
  int columns = MAX(1, dc_record_integer(insert, 70)), rows = MAX(1, dc_record_integer(insert, 71));
  context.frame = context.frame || names_a_frame(name);
  g_ptr_array_add(walker->active, (gpointer)found);
  for (int row = 0; row < rows; row++)
    for (int column = 0; column < columns; column++) {
      DcAffine shift = dc_affine_shift((DcPoint){column * spacing.x, row * spacing.y});
      context.map = dc_affine_compose(dc_affine_compose(placed, shift), sized);
      if (!charge(walker, block.n, error) ||
          !draw_records(walker, dc_record_next(block), &context, error))
        return FALSE;
    }
  g_ptr_array_remove_index(walker->active, walker->active->len - 1);
  return TRUE;
}

static DcSketchLayer find_layer(const Walker *walker, const Context *context) {
  if (!walker->is_plan)
    return context->frame || names_a_frame(context->layer) ? DC_SKETCH_FRAME : DC_SKETCH_OTHER;
  if (g_ascii_strcasecmp(context->layer, "stone") == 0)
    return DC_SKETCH_STONE;
  return g_strv_contains((const char *[]){"diamonds", "annotations", "saw", "marks", NULL},
                         context->layer)
             ? DC_SKETCH_PLAN
             : DC_SKETCH_OTHER;
}

static gboolean draw_entity(Walker *walker, const DcEntityKind *kind, DcRecord record,
                            const Context *context, GError **error) {
  DcSketch *sketch = walker->sketch;
  guint first = sketch->subpaths->len, first_segment = sketch->segments->len;
  DcPen pen = {.sketch = sketch, .map = context->map};
  if (kind->flat)
    pen.map = dc_affine_compose(pen.map, find_plane(walker, record));
  if (!kind->draw(&pen, record))
    return dc_record_refuse(record, error);
  g_autofree char *name = dc_import_excerpt(context->layer);
  for (guint i = first; i < sketch->subpaths->len; i++) {
    DcSubpath *subpath = dc_sketch_subpath(sketch, i);
    subpath->stroked = TRUE;
    subpath->layer = find_layer(walker, context);
    subpath->name =
        g_str_equal(name, "0") ? NULL : g_string_chunk_insert_const(sketch->strings, name);
  }
  return dc_sketch_check(sketch, first_segment, error) && charge(walker, 0, error);
}

static gboolean is_one_of(DcRecord record, const char *const *kinds) {
  while (*kinds && !dc_record_is(record, *kinds))
    kinds++;
  return *kinds != NULL;
}

static void pass_over(Walker *walker, DcRecord record, const Context *context) {
  static const char *const texts[] = {"TEXT", "MTEXT", "ATTRIB", "ATTDEF", "ACAD_TABLE", NULL};
  static const char *const dimensions[] = {"DIMENSION", "ARC_DIMENSION", "LEADER", "MULTILEADER",
                                           "MLEADER",   "TOLERANCE",     NULL};
  static const char *const unseen[] = {"VERTEX", "SEQEND", "POINT", "VIEWPORT",
                                       "XLINE",  "RAY",    NULL};
  DcSketch *sketch = walker->sketch;
  gboolean text = is_one_of(record, texts), dimension = is_one_of(record, dimensions);
  if (text || dimension) {
    sketch->has_text |= text;
    sketch->has_dimensions |= dimension;
    if (!dc_record_is(record, "MULTILEADER"))
      sketch->lettering =
          dc_box_add(sketch->lettering, dc_affine_point(context->map, dc_record_point(record, 10)));
  } else if (!is_one_of(record, unseen) && walker->skipped->len < MAX_NAMED_KINDS) {
    g_autofree char *kind = dc_import_excerpt(record.tags->text);
    if (!g_ptr_array_find_with_equal_func(walker->skipped, kind, g_str_equal, NULL))
      g_ptr_array_add(walker->skipped, g_steal_pointer(&kind));
  }
}

static gboolean draw_record(Walker *walker, DcRecord record, Context context, GError **error) {
  const char *layer = dc_record_text(record, 8, "0");
  context.layer = g_str_equal(layer, "0") ? context.layer : layer;
  if (dc_record_integer(record, 60) != 0 ||
      (walker->active->len == 0 && (dc_record_integer(record, 67) != 0) != walker->paper))
    return TRUE;
  int state = GPOINTER_TO_INT(look_up(walker->layers, context.layer));
  /* This layer holds helpers, and is never printed. */
  state |=
      g_ascii_strcasecmp(context.layer, "Defpoints") == 0 && dc_entity_kind(record) ? LAYER_OFF : 0;
  gboolean insert = dc_record_is(record, "INSERT");
  /* A layer that is only off still shows those parts of a block that lie on other layers. */
  if (insert ? state & LAYER_FROZEN : state) {
    walker->has_hidden = TRUE;
    return TRUE;
  }
  const DcEntityKind *kind = dc_entity_kind(record);
  if (!kind && !insert) {
    pass_over(walker, record, &context);
    return TRUE;
  }
  return dc_record_check(record, error) &&
         (insert ? draw_insert(walker, record, context, error)
                 : draw_entity(walker, kind, record, &context, error));
}

static gboolean draw_records(Walker *walker, DcRecord record, const Context *context,
                             GError **error) {
  for (; !is_one_of(record, (const char *[]){"ENDSEC", "ENDBLK", "BLOCK", NULL});
       record = dc_record_next(record))
    if (!charge(walker, record.n, error) || !draw_record(walker, record, *context, error))
      return FALSE;
  return TRUE;
}

static gboolean report_others(Walker *walker, GError **error) {
  DcSketch *sketch = walker->sketch;
  g_ptr_array_add(walker->skipped, NULL);
  g_autofree char *kinds = g_strjoinv(", ", (char **)walker->skipped->pdata);
  if (sketch->subpaths->len == 0 && *kinds)
    return dc_import_fail(
        error, DC_IMPORT_ERROR_NOTHING,
        _("the drawing has no lines or curves, only %s; explode those, or export a flat sketch"),
        kinds);
  if (sketch->subpaths->len == 0 && walker->has_hidden)
    return dc_import_fail(error, DC_IMPORT_ERROR_NOTHING,
                          _("every outline is on a layer that is off or frozen"));
  if (*kinds)
    dc_sketch_note(sketch, _("entities of these kinds were left out: %s"), kinds);
  if (sketch->has_text && !walker->is_plan)
    dc_sketch_note(sketch, _("text was left out"));
  if (sketch->has_dimensions)
    dc_sketch_note(sketch, _("dimensions were left out"));
  if (walker->has_hidden)
    dc_sketch_note(sketch, _("layers that are off or frozen were left out"));
  if (walker->has_tilted)
    dc_sketch_note(sketch, _("some outlines do not lie flat, and are taken as seen from above"));
  return TRUE;
}

static void check_units(DcSketch *sketch, double unit) {
  double size = dc_box_size(dc_sketch_bounds(sketch));
  if (unit == 0) {
    dc_sketch_assume_mm(sketch);
    sketch->likely_dpi = 1;
  } else if (size > 0 && (size < PLAUSIBLE_LEAST || size > PLAUSIBLE_MOST)) {
    dc_sketch_note(sketch,
                   _("in the unit that the file names, the drawing is %.4g mm across; if that is "
                     "wrong, set its size"),
                   size);
  }
}

gboolean dc_dxf_read(GBytes *bytes, char *text, DcSketch *sketch, GError **error) {
  g_autoptr(GArray) tags = dc_tags_read(bytes, text, error);
  if (!tags)
    return FALSE;
  g_autoptr(GHashTable) blocks = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) layers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GPtrArray) active = g_ptr_array_new();
  g_autoptr(GPtrArray) skipped = g_ptr_array_new_with_free_func(g_free);
  Walker walker = {sketch, blocks, layers, active, .skipped = skipped};
  index_records(&walker, tags);
  if (!walker.entities)
    return dc_import_fail(error, DC_IMPORT_ERROR_MALFORMED,
                          _("the DXF is damaged or truncated: it has no section of entities"));
  double unit = find_unit(walker.units), mm = unit > 0 ? unit : 1;
  Context context = {dc_affine_scaling(mm, -mm), "0", FALSE};
  for (; walker.paper <= TRUE && sketch->subpaths->len == 0 && skipped->len == 0 &&
         !walker.has_hidden;
       walker.paper++)
    if (!draw_records(&walker, dc_record_next(dc_record_at(walker.entities)), &context, error))
      return FALSE;
  check_units(sketch, unit);
  return report_others(&walker, error);
}
