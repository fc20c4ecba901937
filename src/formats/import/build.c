/* From a drawing and the user's choices to a valid shape. */
#include <glib/gi18n.h>

#include "formats/import/drawing.h"
#include "geometry/crack.h"
#include "geometry/overlay.h"
#include "geometry/pierce.h"
#include "geometry/untangle.h"
#include "geometry/validity.h"

#define AREA_LOSS 1e-3 /* the most that flattening may cost, as a part of the net area */
#define FINEST 2e-6    /* tolerance, as a part of the size */
#define MEASURING 1e-8 /* tolerance for the true width and height, likewise */
#define ON_EDGE 1e-4   /* of the size */
#define MAX_CHORD_WORK 1e7
#define CHORD_LOSS (2.0 / 3) /* the area under a flat arc, over its length and height */

typedef struct {
  const DcDrawing *drawing;
  const DcImportChoices *choices;
  GPtrArray *warnings;
  guint stone;
  GArray *flaws, *cracks; /* guint */
  double scale;
  double tolerance; /* at the drawn size */
  guint n_mended;
  DcPoint mended_place;
  GArray *points; /* DcPoint: all that has been flattened */
} Builder;

G_GNUC_PRINTF(2, 3) static void warn(Builder *builder, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_ptr_array_add(builder->warnings, g_strconcat(builder->drawing->name, ": ", text, NULL));
}

static DcChain chain_of(const Builder *builder, guint index) {
  const DcDrawingPrivate *self = dc_drawing_private(builder->drawing);
  DcChain chain = dc_sketch_chain(self->sketch, self->sources[index].subpath);
  chain.closed = TRUE;
  return chain;
}

static gboolean check_number(const Builder *builder, guint number, GError **error) {
  if (number >= 1 && number <= builder->drawing->n_outlines)
    return TRUE;
  return dc_import_fail(error, DC_IMPORT_ERROR_CHOICE,
                        _("there is no outline %u; they are numbered from 1 to %u"), number,
                        builder->drawing->n_outlines);
}

static void report_rival(Builder *builder, guint rival, DcReason aside) {
  guint stone = builder->stone + 1;
  if (aside == DC_REASON_PEN)
    warn(builder,
         _("this reading may be wrong: outline %u was taken for the stone, inside a pen line or "
           "border; if the stone is a ring, choose outline %u"),
         stone, rival + 1);
  else if (aside != DC_REASON_STONE)
    warn(builder,
         _("this reading may be wrong: outline %u was taken for the stone; if it is a hole in a "
           "slab, choose outline %u"),
         stone, rival + 1);
  else if (rival != builder->stone)
    warn(builder,
         _("this reading may be wrong: outline %u was taken for the stone; if it is only a frame "
           "or a background, choose outline %u"),
         stone, rival + 1);
}

static gboolean choose_stone(Builder *builder, DcPurpose purpose, GError **error) {
  const DcDrawing *drawing = builder->drawing;
  if (builder->choices->stone > 0) {
    builder->stone = builder->choices->stone - 1;
    return check_number(builder, builder->choices->stone, error);
  }
  /* Whoever names the inner side of a pen line as a flaw means a ring. */
  for (guint i = 0; builder->choices->choose_flaws && i < builder->choices->n_flaws; i++)
    purpose = (int)builder->choices->flaws[i] == drawing->stone + 1 ? DC_PURPOSE_DIAMOND : purpose;
  builder->stone = drawing->stone >= 0 ? (guint)dc_drawing_default(drawing, purpose)
                                       : dc_drawing_find_culprit(drawing);
  const DcOutlineSource *sources = dc_drawing_private(drawing)->sources;
  for (guint i = 0; i < drawing->n_outlines; i++)
    if (sources[i].rival && sources[builder->stone].aside != DC_REASON_PEN)
      report_rival(builder, i, sources[i].aside);
  return TRUE;
}

static void report_left_out(Builder *builder, const DcReason *reasons, const gboolean *taken) {
  for (DcReason reason = DC_REASON_INSIDE; reason <= DC_REASON_NO_AREA; reason++) {
    guint count = 0;
    DcPoint place = {0, 0};
    for (guint i = 0; i < builder->drawing->n_outlines; i++)
      if (reasons[i] == reason && !taken[i] && count++ == 0) {
        const DcOutline *outline = &builder->drawing->outlines[i];
        place = outline->closed ? dc_box_centre(outline->bounds) : outline->place;
      }
    if (count > 0)
      warn(builder,
           /* Translators: %s is a reason, such as "outside the main outline". */
           ngettext("%u outline was left out (%s), at x = %.6g, y = %.6g mm",
                    "%u outlines were left out (%s), the largest at x = %.6g, y = %.6g mm", count),
           count, dc_reason_describe(reason), place.x, place.y);
  }
}

static gboolean lies_on(const DcOutline *outline, DcPoint point) {
  DcRing ring = outline->ring;
  for (guint i = 0; i < ring.n; i++)
    if (dc_segment_distance(ring.points[i], dc_ring_next(ring, i), point) <=
        ON_EDGE * dc_box_size(outline->bounds))
      return TRUE;
  return FALSE;
}

/* Joining takes the outermost loop, which may have taken in more than the stone. */
static void report_chord(Builder *builder, const DcReason *reasons, const gboolean *taken) {
  const DcOutline *outlines = builder->drawing->outlines, *stone = &outlines[builder->stone];
  double work = 0;
  for (guint i = 0; i < builder->drawing->n_outlines && work < MAX_CHORD_WORK; i++) {
    DcRing line = outlines[i].ring;
    if (outlines[i].closed || taken[i] || reasons[i] == DC_REASON_PLAN || i == builder->stone)
      continue;
    work += stone->ring.n;
    if (lies_on(stone, line.points[0]) && lies_on(stone, line.points[line.n - 1])) {
      warn(builder,
           _("outline %u runs from edge to edge, and both its sides were taken as stone; if one is "
             "a dimension or another part, remove that"),
           i + 1);
      return;
    }
  }
}

static gboolean choose_flaws(Builder *builder, DcPurpose purpose, GError **error) {
  const DcImportChoices *choices = builder->choices;
  guint n = builder->drawing->n_outlines, on_edge = 0;
  g_autofree DcReason *reasons = dc_drawing_classify(builder->drawing, (int)builder->stone);
  g_autofree gboolean *taken = g_new0(gboolean, n);
  for (guint i = 0; choices->choose_flaws && i < choices->n_flaws; i++) {
    if (!check_number(builder, choices->flaws[i], error))
      return FALSE;
    if (choices->flaws[i] - 1 == builder->stone)
      return dc_import_fail(error, DC_IMPORT_ERROR_CHOICE,
                            _("outline %u cannot be both the stone and a flaw"), choices->flaws[i]);
    taken[choices->flaws[i] - 1] = TRUE;
  }
  for (guint i = 0; i < n; i++) {
    taken[i] = purpose == DC_PURPOSE_STONE &&
               (choices->choose_flaws ? taken[i] : dc_reason_role(reasons[i]) == DC_ROLE_FLAW);
    const DcOutline *outline = &builder->drawing->outlines[i];
    gboolean crack = outline->area == 0 || (!outline->closed && !choices->repair);
    if (taken[i])
      g_array_append_val(crack ? builder->cracks : builder->flaws, i);
    on_edge += taken[i] && reasons[i] == DC_REASON_ON_EDGE;
  }
  report_left_out(builder, reasons, taken);
  report_chord(builder, reasons, taken);
  if (on_edge > 0)
    warn(builder,
         ngettext("%u flaw crosses the stone’s edge, and was cut out of it",
                  "%u flaws cross the stone’s edge, and were cut out of it", on_edge),
         on_edge);
  return TRUE;
}

/* Thin walls between curves need a finer tolerance, lest their area suffer. */
static double find_tolerance(const Builder *builder) {
  const DcOutline *outlines = builder->drawing->outlines, *stone = &outlines[builder->stone];
  double size = dc_box_size(stone->bounds), area = stone->area, length = 0;
  for (guint i = 0; i <= builder->flaws->len; i++) {
    guint index = i == 0 ? builder->stone : g_array_index(builder->flaws, guint, i - 1);
    area -= i == 0 ? 0 : outlines[index].area;
    if (dc_chain_is_curved(chain_of(builder, index)))
      length += dc_points_length(outlines[index].ring);
  }
  if (length == 0 || builder->flaws->len > DC_FEW_OUTLINES)
    return DC_FLATTEN_TOLERANCE * size;
  double tolerance = AREA_LOSS * (area > 0 ? area : stone->area) / (CHORD_LOSS * length);
  return CLAMP(tolerance, FINEST * size, DC_FLATTEN_TOLERANCE * size);
}

static gboolean admit(Builder *builder, const DcOutline *outline, GError **error) {
  DcPoint place = outline->place, start = outline->ring.points[0];
  DcPoint end = outline->ring.points[outline->ring.n - 1];
  if (!outline->closed && !builder->choices->repair)
    return dc_import_fail(error, DC_IMPORT_ERROR_OPEN,
                          _("the outline is not closed: it has a gap of %.3g mm, from x = %.6g, "
                            "y = %.6g to x = %.6g, y = %.6g mm"),
                          dc_outline_gap(outline), end.x, end.y, start.x, start.y);
  if (outline->crosses && !builder->choices->repair)
    return dc_import_fail(error, DC_IMPORT_ERROR_CROSSING,
                          _("the outline crosses itself at x = %.6g, y = %.6g mm"), place.x,
                          place.y);
  return TRUE;
}

/* Loops of either winding are kept, so no one side of a curve is safe; the whole is offset. */
static GPtrArray *offset_all(const GPtrArray *pieces, double distance) {
  GPtrArray *moved = dc_shape_array_new();
  for (guint i = 0; i < pieces->len; i++)
    g_ptr_array_extend_and_steal(moved, dc_shape_offset(pieces->pdata[i], distance));
  return moved;
}

/* Adds the pieces of an outline to `shapes`, largest first; at least one. */
static gboolean add_pieces(Builder *builder, guint index, gboolean inward, GPtrArray *shapes,
                           GError **error) {
  const DcOutline *outline = &builder->drawing->outlines[index];
  if (!admit(builder, outline, error))
    return FALSE;
  DcChain chain = chain_of(builder, index);
  gboolean curved = dc_chain_is_curved(chain);
  gboolean simple = dc_drawing_private(builder->drawing)->sources[index].simple;
  gboolean tangled = outline->crosses || (!outline->closed && !dc_ring_is_simple(outline->ring));
  int side = (dc_ring_signed_area(outline->ring) > 0) == inward ? 1 : -1;
  guint first = builder->points->len;
  if (!dc_chain_flatten(chain, builder->tolerance, tangled ? 0 : side, builder->points, error))
    return FALSE;
  for (guint i = first; i < builder->points->len; i++) {
    DcPoint *point = &g_array_index(builder->points, DcPoint, i);
    *point = dc_point_scale(*point, builder->scale);
  }
  DcRing ring = dc_points_ring(builder->points, first);
  if (!simple && builder->n_mended++ == 0)
    builder->mended_place = outline->place;
  if ((simple && !curved && builder->scale == 1) || (!tangled && dc_ring_is_simple(ring))) {
    g_ptr_array_add(shapes, dc_shape_new(&ring, 1));
    return TRUE;
  }
  gboolean even_odd = inward && dc_drawing_subpath(builder->drawing, index)->even_odd;
  DcFill fill = even_odd ? DC_FILL_EVEN_ODD : DC_FILL_NONZERO;
  /* Flattening to one side may twist a cusp; but every lobe that a flaw was drawn with counts. */
  if (!tangled && (simple || index == builder->stone))
    fill = inward ? DC_FILL_EVERY_TURN : DC_FILL_POSITIVE;
  DcTangle tangle;
  g_autoptr(GPtrArray) pieces = dc_ring_untangle(ring, fill, &tangle);
  if (!pieces)
    return dc_import_fail(error, DC_IMPORT_ERROR_LIMIT,
                          _("the outline at x = %.6g, y = %.6g mm is too tangled to repair"),
                          tangle.place.x, tangle.place.y);
  guint n_before = shapes->len;
  double growth = (inward ? -1 : 1) * builder->tolerance * builder->scale;
  /* Grown by a hair, the lobes of one flaw stay one. */
  gboolean lobed = index != builder->stone && !tangled && pieces->len > 1;
  g_ptr_array_extend_and_steal(shapes, tangled && curved ? offset_all(pieces, growth)
                                       : lobed           ? offset_all(pieces, growth / 100)
                                                         : g_steal_pointer(&pieces));
  if (shapes->len == n_before)
    g_set_error(error, DC_SHAPE_ERROR, DC_SHAPE_ERROR_NO_AREA,
                _("the outline at x = %.6g, y = %.6g mm encloses no area"), ring.points[0].x,
                ring.points[0].y);
  return shapes->len > n_before;
}

static DcShape *subtract_flaws(Builder *builder, const DcShape *outline, guint *n_pieces,
                               GError **error) {
  g_autoptr(GPtrArray) flaws = dc_shape_array_new();
  for (guint i = 0; i < builder->flaws->len; i++)
    if (!add_pieces(builder, g_array_index(builder->flaws, guint, i), FALSE, flaws, error))
      return NULL;
  DcShape *stone = dc_shape_pierce(outline, flaws, n_pieces);
  if (!stone)
    dc_import_fail(error, DC_IMPORT_ERROR_CHOICE, _("the flaws leave no area of the stone"));
  else if (stone->n_rings < outline->n_rings + builder->flaws->len && flaws->len > 1)
    warn(builder, _("flaws that overlap each other or the edge were merged"));
  if (stone && stone->area < (1 - DC_EATEN) * outline->area && !builder->drawing->trace &&
      !builder->choices->choose_flaws && builder->choices->stone == 0)
    warn(builder,
         _("flaws take up %.0f%% of the stone; if outline %u is the inner edge of a border, choose "
           "it as the stone"),
         100 * (1 - stone->area / outline->area), g_array_index(builder->flaws, guint, 0) + 1);
  return stone;
}

/* Takes over the stone. */
static DcShape *subtract_cracks(Builder *builder, DcShape *stone, guint *n_pieces, GError **error) {
  for (guint i = 0; stone && i < builder->cracks->len; i++) {
    g_autoptr(DcShape) whole = stone;
    g_autoptr(GArray) line = g_array_new(FALSE, FALSE, sizeof(DcPoint));
    DcChain chain = chain_of(builder, g_array_index(builder->cracks, guint, i));
    chain.closed = FALSE;
    if (!dc_chain_flatten(chain, builder->tolerance, 0, line, error))
      return NULL;
    for (guint k = 0; k < line->len; k++)
      g_array_index(line, DcPoint, k) =
          dc_point_scale(g_array_index(line, DcPoint, k), builder->scale);
    g_autoptr(GPtrArray) flaws = dc_crack_widen(dc_points_ring(line, 0), whole);
    guint n = 1;
    stone = dc_shape_pierce(whole, flaws, &n);
    *n_pieces = MAX(*n_pieces, n);
    if (!stone)
      dc_import_fail(error, DC_IMPORT_ERROR_CHOICE, _("the flaws leave no area of the stone"));
  }
  return stone;
}

static DcShape *assemble(Builder *builder, DcPurpose purpose, GError **error) {
  g_autoptr(GPtrArray) pieces = dc_shape_array_new();
  builder->tolerance = find_tolerance(builder);
  if (!add_pieces(builder, builder->stone, purpose == DC_PURPOSE_STONE, pieces, error))
    return NULL;
  const DcShape *largest = pieces->pdata[0];
  guint n_pieces = 1;
  DcShape *shape = purpose == DC_PURPOSE_STONE ? subtract_flaws(builder, largest, &n_pieces, error)
                                               : dc_shape_new(largest->rings, 1);
  shape = subtract_cracks(builder, shape, &n_pieces, error);
  if (builder->n_mended > 0)
    warn(builder,
         ngettext("%u outline that was open or met itself was mended, at x = %.6g, y = %.6g mm",
                  "%u outlines that were open or met themselves were mended, the first at "
                  "x = %.6g, y = %.6g mm",
                  builder->n_mended),
         builder->n_mended, builder->mended_place.x, builder->mended_place.y);
  if (n_pieces > 1 || pieces->len > 1)
    warn(builder, _("the outline falls into pieces; only the largest was kept"));
  return shape;
}

static gboolean find_scale(Builder *builder, DcPurpose purpose, GError **error) {
  const DcImportChoices *choices = builder->choices;
  const DcDrawing *drawing = builder->drawing;
  double assumed_dpi = dc_drawing_private(drawing)->sketch->dpi;
  double given = choices->width + choices->height + choices->dpi;
  int n_given = (choices->width != 0) + (choices->height != 0) + (choices->dpi != 0);
  if (n_given > 1 || (n_given == 1 && !(isfinite(given) && given > 0)))
    return dc_import_fail(error, DC_IMPORT_ERROR_CHOICE,
                          _("give only one of width, height and dpi, and above zero"));
  if (choices->dpi > 0 && assumed_dpi == 0)
    return dc_import_fail(
        error, DC_IMPORT_ERROR_CHOICE,
        _("the file states its size, so no dpi applies; set a width or a height"));

  /* A diamond is scaled to fit, so its drawn size does not matter. */
  if (n_given == 0 && drawing->size_guess && purpose == DC_PURPOSE_STONE)
    warn(builder, "%s", drawing->size_guess);
  builder->scale = choices->dpi > 0 ? assumed_dpi / choices->dpi : 1;
  if (n_given == 0 || choices->dpi > 0)
    return TRUE;
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  double tolerance = MEASURING * dc_box_size(drawing->outlines[builder->stone].bounds);
  DcChain chain = chain_of(builder, builder->stone);
  if (!dc_chain_flatten(chain, tolerance * chain.n, 0, points, error))
    return FALSE;
  DcBox box = dc_ring_bounds(dc_points_ring(points, 0));
  double drawn = choices->width > 0 ? dc_box_width(box) : dc_box_height(box);
  builder->scale = drawn > 0 ? given / drawn : 1;
  return TRUE;
}

static gboolean check_scale(const Builder *builder, GError **error) {
  double reach = dc_box_size(dc_box_add(builder->drawing->bounds, (DcPoint){0, 0}));
  double size = dc_box_size(builder->drawing->outlines[builder->stone].bounds);
  if (builder->scale == 1 || (reach * builder->scale <= DC_MAX_COORDINATE &&
                              size * builder->scale >= 1 / DC_MAX_COORDINATE))
    return TRUE;
  return dc_import_fail(error, DC_IMPORT_ERROR_CHOICE, _("the size given is out of range"));
}

/* Booleans give valid shapes, but may leave holes without width. Checking ring by ring also spares
 * the time that dc_shape_validate() takes over many holes in a long outline. */
static DcShape *drop_slivers(const DcShape *shape, GError **error) {
  g_autoptr(DcShape) outline = dc_shape_new(shape->rings, 1);
  if (!dc_ring_is_simple(shape->rings[0]) && !dc_shape_validate(outline, NULL, error))
    return NULL;
  g_autofree DcRing *rings = g_new(DcRing, shape->n_rings);
  guint n = 0;
  for (guint r = 0; r < shape->n_rings; r++)
    if (r == 0 || dc_ring_is_simple(shape->rings[r]))
      rings[n++] = shape->rings[r];
  return n == shape->n_rings ? dc_shape_ref(shape) : dc_shape_new(rings, n);
}

static DcShape *build(Builder *builder, DcPurpose purpose, GError **error) {
  if (!choose_stone(builder, purpose, error) || !find_scale(builder, purpose, error) ||
      !check_scale(builder, error) || !choose_flaws(builder, purpose, error))
    return NULL;
  g_autoptr(DcShape) shape = assemble(builder, purpose, error);
  return shape ? drop_slivers(shape, error) : NULL;
}

DcShape *dc_drawing_build(const DcDrawing *drawing, DcPurpose purpose,
                          const DcImportChoices *choices, GPtrArray *warnings, GError **error) {
  g_autoptr(GArray) flaws = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) cracks = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  g_autoptr(GPtrArray) said = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < drawing->warnings->len; i++)
    g_ptr_array_add(said, g_strdup(drawing->warnings->pdata[i]));
  Builder builder = {.drawing = drawing,
                     .choices = choices ? choices : &(DcImportChoices){0},
                     .warnings = said,
                     .flaws = flaws,
                     .cracks = cracks,
                     .points = points};
  DcShape *shape = build(&builder, purpose, error);
  if (!shape)
    g_prefix_error(error, "%s: ", drawing->name);
  else if (warnings)
    g_ptr_array_extend_and_steal(warnings, g_steal_pointer(&said));
  return shape;
}

DcShape *dc_import_file(const char *path, DcPurpose purpose, const DcReadOptions *options,
                        const DcImportChoices *choices, GPtrArray *warnings, GError **error) {
  g_autoptr(DcDrawing) drawing = dc_drawing_load(path, options, error);
  return drawing ? dc_drawing_build(drawing, purpose, choices, warnings, error) : NULL;
}
