#include "photo/trace.h"

#include <glib/gi18n.h>

#include "geometry/overlay.h"
#include "geometry/validity.h"
#include "photo/sheet.h"

#define STRAIGHT_SIDE 2000
#define LEAST_SIDE 16
#define BETWEEN 1.353 /* the aspects of A4 and Letter */
#define SQUARE 1.03   /* so nearly so that the picture cannot tell which side is which */
#define SAME_ASPECT 0.035
#define PAPER_ASPECT 0.11 /* from between the two: what may pass for either */
#define WELL_SEEN 0.75
#define FLAT 0.0025
#define LEAST_PIXELS_A_MM 1.5
#define STEEP 1.0       /* the camera's distance from the stone over its height */
#define INSET 0.35      /* pixels */
#define STRAIGHT 0.006  /* of the size */
#define SHEET_CORNERS 7 /* of a sheet that runs off the picture, with one to spare */
#define SCANNED 0.004   /* by what part a scanned card's diagonals and sides may differ */
#define ZOOMED 1.8      /* a long lens, in diagonals */
#define LAYERS 4
#define MAX_THICKNESS 0.5 /* of the camera's height */
#define BEYOND 0.02       /* of the sheet's diagonal: where the table is looked at */
#define SAME_COLOUR 0.06
#define PHOTO_OPACITY 0.9

static double aspect_of(DcPoint size) {
  return fmax(size.x / size.y, size.y / size.x);
}

static gboolean find_corners(DcTrace *trace) {
  const DcTraceOptions *options = &trace->options;
  DcSheet found;
  double aspect = options->sheet.x > 0 ? aspect_of(options->sheet) : BETWEEN;
  gboolean sure = options->ground == DC_GROUND_SHEET;
  gboolean pale = dc_sheet_find(trace->picture, aspect, FALSE, &found);
  /* In a scan, a dark rectangle is more likely a sawn slab, and its size is known anyway. */
  if (!pale && !((sure || (trace->picture->dpi == 0 && !options->sized)) &&
                 dc_sheet_find(trace->picture, aspect, TRUE, &found)))
    return FALSE;
  if (!sure && fabs(fabs(log(dc_camera_aspect(trace->picture, found.corners))) - log(BETWEEN)) >
                   PAPER_ASPECT)
    return FALSE;
  memcpy(trace->corners, found.corners, sizeof found.corners);
  trace->is_dark_sheet = !pale && !sure;
  if (trace->is_dark_sheet)
    g_ptr_array_add(
        trace->sheet_doubts,
        g_strdup(_("a dark rectangle was taken for the sheet; if it is the stone, give its size")));
  if (found.seen < WELL_SEEN)
    g_ptr_array_add(trace->sheet_doubts,
                    g_strdup(_("part of the sheet’s edge is hard to see; check its corners")));
  if (found.bend > FLAT)
    g_ptr_array_add(
        trace->sheet_doubts,
        g_strdup(_("the sheet’s edges are not straight; lay it flat, and step back from it")));
  return TRUE;
}

/* A true rectangle in a picture that names its resolution has been scanned, and can be measured. */
static gboolean size_card(DcTrace *trace) {
  const DcPoint *c = trace->corners;
  DcPoint size = {dc_point_distance(c[0], c[1]), dc_point_distance(c[0], c[3])};
  double skew = dc_point_distance(dc_point_add(c[0], c[2]), dc_point_add(c[1], c[3])) +
                fabs(dc_point_distance(c[0], c[2]) - dc_point_distance(c[1], c[3]));
  trace->is_card = trace->picture->dpi > 0 && skew < SCANNED * dc_point_length(size);
  if (!trace->is_card)
    return FALSE;
  trace->sheet = dc_point_scale(size, DC_MM_PER_INCH / trace->picture->dpi);
  g_ptr_array_add(
      trace->sheet_doubts,
      g_strdup_printf(
          _("a rectangle of %.0f × %.0f mm, by the picture’s resolution, was taken for a card "
            "behind the stone; if it is the stone, give the resolution yourself"),
          trace->sheet.x, trace->sheet.y));
  return TRUE;
}

static void size_sheet(DcTrace *trace) {
  double seen = dc_camera_aspect(trace->picture, trace->corners), aspect = fmax(seen, 1 / seen);
  if (trace->options.sheet.x == 0 && size_card(trace))
    return;
  DcPicture zoomed = *trace->picture;
  zoomed.focal = zoomed.focal > 0 ? zoomed.focal : ZOOMED * dc_point_length(zoomed.size);
  if (trace->options.sheet.x == 0 && (aspect_of((DcPoint){dc_camera_aspect(&zoomed, trace->corners),
                                                          1}) > BETWEEN) != (aspect > BETWEEN))
    g_ptr_array_add(
        trace->sheet_doubts,
        g_strdup(_("from this angle A4 and Letter look alike; say which the sheet is")));
  DcPoint size = trace->options.sheet.x > 0 ? trace->options.sheet
                 : aspect > BETWEEN         ? (DcPoint)DC_SHEET_A4
                                            : (DcPoint)DC_SHEET_LETTER;
  trace->sheet = (size.x > size.y) == (seen > 1) || aspect_of(size) < SQUARE
                     ? size
                     : (DcPoint){size.y, size.x};
  if (fabs(log(aspect / aspect_of(size))) > SAME_ASPECT)
    g_ptr_array_add(trace->sheet_doubts,
                    g_strdup_printf(_("the sheet looks %.2f times as long as wide, but was taken "
                                      "as %g × %g mm, which is %.2f; check its size and corners"),
                                    aspect, size.x, size.y, aspect_of(size)));
}

static void straighten(DcTrace *trace) {
  const DcPicture *picture = trace->picture;
  DcPoint size = picture->size, *corners = trace->corners,
          whole[] = {{0, 0}, {size.x, 0}, size, {0, size.y}};
  DcPoint page = trace->on_sheet ? trace->sheet : size;
  corners = trace->on_sheet ? corners : whole;
  double kept = gdk_pixbuf_get_width(picture->pixels) / size.x;
  double density = kept * sqrt(dc_ring_signed_area((DcRing){corners, 4}) / (page.x * page.y));
  double scale = fmin(density, STRAIGHT_SIDE / fmax(page.x, page.y));
  DcPoint extent = dc_point_scale(page, scale), seen[4];
  for (int i = 0; i < 4; i++)
    seen[i] = dc_point_scale(corners[i], kept);
  DcHomography map = dc_homography_new(extent, seen);
  trace->to_picture = dc_homography_new(extent, corners);
  trace->straight = dc_pixels_warp(picture->pixels, &map, MAX(LEAST_SIDE, (int)extent.x),
                                   MAX(LEAST_SIDE, (int)extent.y));
  if (trace->on_sheet && density < LEAST_PIXELS_A_MM)
    g_ptr_array_add(trace->sheet_doubts,
                    g_strdup(_("the picture is coarse; let the sheet fill it")));
}

static void find_page(DcTrace *trace) {
  const DcTraceOptions *options = &trace->options;
  DcPoint size = trace->picture->size;
  for (int i = 0; i < 4; i++)
    trace->corners[i] = options->has_corners ? options->corners[i]
                                             : (DcPoint){size.x * (i == 1 || i == 2 ? 0.85 : 0.15),
                                                         size.y * (i >= 2 ? 0.85 : 0.15)};
  trace->on_sheet =
      options->ground != DC_GROUND_PLAIN && (options->has_corners || find_corners(trace));
  if (!trace->on_sheet && options->ground == DC_GROUND_SHEET)
    trace->failure = _("no sheet was found; show all of it on a darker table, or give its corners");
  else if (!dc_corners_are_convex(trace->corners) && trace->on_sheet)
    trace->failure = _("the sheet’s corners must run clockwise round it");
  if (trace->failure)
    return;
  if (trace->on_sheet)
    size_sheet(trace);
  straighten(trace);
}

static gboolean is_same_page(const DcTraceOptions *a, const DcTraceOptions *b) {
  gboolean same = a->ground == b->ground && dc_point_equal(a->sheet, b->sheet) &&
                  a->has_corners == b->has_corners;
  for (int i = 0; i < 4; i++)
    same = same && dc_point_equal(a->corners[i], b->corners[i]);
  return same;
}

static void copy_page(DcTrace *trace, const DcTrace *earlier) {
  trace->on_sheet = earlier->on_sheet;
  trace->is_card = earlier->is_card;
  trace->is_dark_sheet = earlier->is_dark_sheet;
  trace->sheet = earlier->sheet;
  memcpy(trace->corners, earlier->corners, sizeof trace->corners);
  trace->straight = g_object_ref(earlier->straight);
  trace->to_picture = earlier->to_picture;
  g_ptr_array_extend(trace->sheet_doubts, earlier->sheet_doubts, (GCopyFunc)(GCallback)g_strdup,
                     NULL);
  if (trace->options.has_seed == earlier->options.has_seed &&
      dc_point_equal(trace->options.seed, earlier->options.seed)) {
    trace->kinds = g_bytes_ref(earlier->kinds);
    trace->pixel_doubts = earlier->pixel_doubts;
  }
}

static void paint_dab(DcRaster raster, guint8 *kinds, DcPoint centre, const DcDab *dab) {
  double radius = dab->radius * MAX(raster.width, raster.height);
  for (int y = (int)fmin(fmax(centre.y - radius, 0), raster.height);
       y < fmin(centre.y + radius, raster.height); y++)
    for (int x = (int)fmin(fmax(centre.x - radius, 0), raster.width);
         x < fmin(centre.x + radius, raster.width); x++)
      if (dc_point_distance((DcPoint){x + 0.5, y + 0.5}, centre) <= radius)
        kinds[y * raster.width + x] = dab->adds ? DC_PIXEL_STONE : DC_PIXEL_GROUND;
}

/* The silhouette is the stone's bottom, its face and its sides. The stone lies under it at every
 * height, so what it shares with its images at those heights is all that can be stone. */
static DcShape *remove_sides(const DcShape *silhouette, DcPoint foot, double shrink) {
  DcShape *shape = dc_shape_ref(silhouette);
  for (int layer = 1; shape && shrink < 1 && layer <= LAYERS; layer++) {
    DcPose pose = dc_pose_anchored(1 + (shrink - 1) * layer / LAYERS, 0, FALSE, foot, foot);
    g_autoptr(DcShape) raised = dc_shape_place(silhouette, &pose), before = shape;
    g_autoptr(GPtrArray) shared = dc_shape_intersection(before, raised);
    shape = shared->len > 0 ? dc_shape_new(((const DcShape *)shared->pdata[0])->rings, 1) : NULL;
  }
  return shape;
}

/* A hole's far wall hides part of it, so it is drawn out over every height. */
static void add_within(GPtrArray *shapes, const GPtrArray *rings, const DcPose *ground,
                       DcPoint foot, double shrink, const DcShape *outline) {
  DcPose raise = dc_pose_anchored(shrink, 0, FALSE, foot, foot);
  for (guint i = 0; i < rings->len; i++) {
    g_autoptr(DcShape) low = dc_shape_place(rings->pdata[i], ground),
                       high = dc_shape_place(low, &raise);
    g_autoptr(DcShape) both = shrink < 1 ? dc_shape_sweep(low, high) : dc_shape_ref(low);
    if (both && dc_shape_validate(both, NULL, NULL) &&
        dc_shape_contains(outline, dc_box_centre(both->bounds)) && both->area < outline->area)
      g_ptr_array_add(shapes, g_steal_pointer(&both));
  }
}

static GPtrArray *trace_kind(DcRaster raster, const guint8 *kinds, const guint8 *filled,
                             gboolean patches) {
  g_autofree guint8 *mask = g_new0(guint8, dc_raster_size(raster));
  for (int i = 0; i < dc_raster_size(raster); i++)
    mask[i] = filled[i] && kinds[i] != DC_PIXEL_STONE && (kinds[i] == DC_PIXEL_PATCH) == patches;
  return dc_mask_count(raster, mask) > 0 ? dc_mask_trace(raster, mask, -INSET)
                                         : dc_shape_array_new();
}

static void outline_stone(DcTrace *trace, const guint8 *kinds, const DcPose *ground, DcPoint foot,
                          double shrink) {
  DcRaster raster = dc_raster_of(trace->straight);
  g_autofree guint8 *filled = g_new0(guint8, dc_raster_size(raster));
  for (int i = 0; i < dc_raster_size(raster); i++)
    filled[i] = kinds[i] == DC_PIXEL_STONE || kinds[i] == DC_PIXEL_PATCH;
  dc_mask_fill_holes(raster, filled);
  g_autoptr(GPtrArray) rings = dc_mask_trace(raster, filled, INSET);
  g_autoptr(DcShape) silhouette = rings->len > 0 ? dc_shape_place(rings->pdata[0], ground) : NULL;
  g_autoptr(DcShape) outline = silhouette ? remove_sides(silhouette, foot, shrink) : NULL;
  if (!outline || !dc_shape_validate(outline, NULL, NULL))
    return;
  trace->outline = dc_shape_simplify(outline, ground->scale / 4);
  g_autoptr(GPtrArray) holes = trace_kind(raster, kinds, filled, FALSE),
                       patches = trace_kind(raster, kinds, filled, TRUE);
  add_within(trace->holes, holes, ground, foot, shrink, silhouette);
  add_within(trace->patches, patches, ground, foot, shrink, silhouette);
}

static gboolean is_like_sheet(const DcShape *outline) {
  g_autoptr(DcShape) corners = dc_shape_simplify(outline, STRAIGHT * dc_box_size(outline->bounds));
  return corners->n_points <= SHEET_CORNERS;
}

static void list_doubts(DcTrace *trace, gboolean steep) {
  const char *const sentences[] = {
      _("the stone is grey like a shadow, so a shadow may have been traced, or some stone left "
        "out; check the outline, "
        "or use a coloured ground"),
      _("a large grey area beside the stone was taken for its shadow, and left out"),
      _("part of the stone’s edge hardly shows; check the outline, or use a ground of another "
        "colour"),
      _("the picture shows more than one thing, and the largest was taken for the stone"),
      _("the stone reaches the edge of the sheet or the picture, and is cut off there"),
      _("a dim strip along one side was taken for the stone’s shadow, and left out; check that "
        "none of the shadow remains"),
      _("the picture is dark or grainy, so the outline is less exact; check it, or take the "
        "picture in more light"),
      _("pale bands right across the stone were taken for stone; if it is in pieces, lay them "
        "further apart"),
      _("the stone has specks that look like the ground, so check it for holes, and check its "
        "outline")};
  for (guint i = 0; i < G_N_ELEMENTS(sentences); i++)
    if (trace->pixel_doubts >> i & 1)
      g_ptr_array_add(trace->doubts, g_strdup(sentences[i]));
  if (!trace->on_sheet && is_like_sheet(trace->outline))
    g_ptr_array_add(trace->doubts,
                    g_strdup(_("what was traced has straight sides; if it is the sheet, name its "
                               "size, and give its corners if they are not found")));
  if (steep)
    g_ptr_array_add(
        trace->doubts,
        g_strdup(_("the picture was taken from far to the side; take it from above the stone")));
}

static void find_stone(DcTrace *trace, const DcTraceOptions *options) {
  DcRaster raster = dc_raster_of(trace->straight);
  gsize n = (gsize)dc_raster_size(raster);
  DcHomography from_picture = dc_homography_invert(&trace->to_picture);
  DcPoint seed = dc_homography_apply(&from_picture, options->seed), foot = {0, 0};
  if (!trace->kinds)
    trace->kinds = g_bytes_new_take(
        dc_silhouette_find(trace->straight,
                           options->has_seed && isfinite(seed.x + seed.y) ? &seed : NULL,
                           &trace->pixel_doubts),
        n);
  g_autofree guint8 *kinds = g_memdup2(g_bytes_get_data(trace->kinds, NULL), n);
  for (guint i = 0; i < options->n_dabs; i++)
    paint_dab(raster, kinds, dc_homography_apply(&from_picture, options->dabs[i].centre),
              &options->dabs[i]);

  DcPoint far = dc_homography_apply(&from_picture,
                                    trace->on_sheet ? trace->corners[2] : trace->picture->size);
  DcPose ground = {.scale =
                       (trace->on_sheet ? trace->sheet.x
                                        : trace->picture->size.x * DC_MM_PER_INCH / trace->dpi) /
                       far.x};
  double height = trace->on_sheet && !trace->is_card
                      ? dc_camera_height(trace->picture, trace->corners, trace->sheet, &foot)
                      : INFINITY;
  double shrink = 1 - fmin(options->thickness / height, MAX_THICKNESS);
  DcPose raise = dc_pose_anchored(shrink, 0, FALSE, foot, foot);
  trace->place = dc_pose_compose(&raise, &ground);
  outline_stone(trace, kinds, &ground, foot, shrink);
  if (trace->outline)
    list_doubts(trace,
                dc_point_distance(dc_box_centre(trace->outline->bounds), foot) > STEEP * height);
  else if (trace->pixel_doubts & DC_DOUBT_NOISY)
    trace->failure =
        _("the picture is too dark or grainy; take it in more light, on a plain ground");
  else
    trace->failure =
        trace->on_sheet
            ? _("no stone was found on the sheet")
            : _("no stone was found; it must lie on a plain ground, with room all round");
}

static DcPoint to_pixels(const DcTrace *trace, DcPoint at) {
  return dc_point_scale(at, gdk_pixbuf_get_width(trace->picture->pixels) / trace->picture->size.x);
}

/* Whether what was traced has the colour of what lies round the sheet, as a hole would. */
static gboolean shows_table(const DcTrace *trace) {
  const guint8 *kinds = g_bytes_get_data(trace->kinds, NULL);
  DcRaster straight = dc_raster_of(trace->straight);
  double most = 0;
  for (int c = 0; c < 3; c++) {
    g_autofree float *own = dc_plane_new(trace->straight, c),
                     *all = dc_plane_new(trace->picture->pixels, c);
    double table = 0;
    for (int k = 0; k < 4; k++) {
      DcPoint beyond = dc_point_lerp(trace->corners[(k + 2) % 4], trace->corners[k], 1 + BEYOND);
      table +=
          dc_plane_sample(dc_raster_of(trace->picture->pixels), all, to_pixels(trace, beyond)) / 4;
    }
    most = fmax(most, fabs(table - dc_plane_quantile(straight, own, kinds, 0.5)));
  }
  return most < SAME_COLOUR;
}

DcTrace *dc_trace_new(const DcPicture *picture, const DcTraceOptions *options,
                      const DcTrace *earlier) {
  DcTrace *trace = g_atomic_rc_box_new0(DcTrace);
  trace->picture = dc_picture_ref(picture);
  trace->options = *options;
  trace->options.dabs = NULL;
  trace->dpi = options->dpi > 0   ? options->dpi
               : picture->dpi > 0 ? picture->dpi
                                  : DC_TRACE_GUESSED_DPI;
  trace->holes = dc_shape_array_new();
  trace->patches = dc_shape_array_new();
  trace->sheet_doubts = g_ptr_array_new_with_free_func(g_free);
  if (earlier && earlier->straight && is_same_page(options, &earlier->options))
    copy_page(trace, earlier);
  else
    find_page(trace);
  trace->doubts = g_ptr_array_copy(trace->sheet_doubts, (GCopyFunc)(GCallback)g_strdup, NULL);
  if (trace->straight)
    find_stone(trace, options);
  gboolean bare = trace->outline ? trace->is_dark_sheet && shows_table(trace)
                                 : trace->is_card || trace->is_dark_sheet;
  if (!bare || options->ground != DC_GROUND_EITHER)
    return trace;
  /* A card or a dark sheet with nothing on it, or only a hole, is a sawn slab. */
  DcTraceOptions plain = *options;
  plain.ground = DC_GROUND_PLAIN;
  dc_trace_unref(trace);
  return dc_trace_new(picture, &plain, NULL);
}

DcTrace *dc_trace_ref(const DcTrace *trace) {
  return g_atomic_rc_box_acquire((DcTrace *)trace);
}

static void clear_trace(gpointer data) {
  DcTrace *trace = data;
  dc_picture_unref(trace->picture);
  g_clear_object(&trace->straight);
  g_clear_pointer(&trace->outline, dc_shape_unref);
  g_clear_pointer(&trace->kinds, g_bytes_unref);
  g_ptr_array_unref(trace->holes);
  g_ptr_array_unref(trace->patches);
  g_ptr_array_unref(trace->doubts);
  g_ptr_array_unref(trace->sheet_doubts);
}

void dc_trace_unref(DcTrace *trace) {
  g_atomic_rc_box_release_full(trace, clear_trace);
}

DcPhoto dc_trace_photo(const DcTrace *trace, double factor) {
  char *data;
  gsize size;
  gboolean saved =
      gdk_pixbuf_save_to_buffer(trace->straight, &data, &size, "jpeg", NULL, "quality", "90", NULL);
  return (DcPhoto){saved ? g_bytes_new_take(data, size) : NULL,
                   dc_pose_compose(&(DcPose){.scale = factor}, &trace->place), PHOTO_OPACITY};
}
