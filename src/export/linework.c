#include "export/linework.h"

#include <string.h>

#include "draw/paint.h"
#include "draw/sawing.h"
#include "export/face.h"
#include "export/legend.h"
#include "model/library.h"

#define DIGITS 13
#define EMS_ACROSS 40.0 /* the stone's longer side */
/* In ems. */
#define PADDING 2.0
#define LINE_WIDTH 0.08
#define BASELINE_DROP 0.35 /* from the middle of a line */

const char *dc_layer_name(DcLayer layer) {
  static const char *const names[] = {"stone", "flaws", "diamonds", "saw", "marks", "annotations"};
  return names[layer];
}

gboolean dc_linework_has_layer(const DcLinework *self, DcLayer layer) {
  return self->paths[layer]->len > 0 || layer == DC_LAYER_DIAMONDS ||
         (self->annotated && layer == DC_LAYER_FLAWS);
}

/* Laser software takes pure red for a cut. */
guint dc_linework_color(const DcLinework *self, DcLayer layer) {
  static const guint colors[] = {0x5d5443, 0xb33c00, 0x005e94, 0xa23b84, 0x0000ff, 0x000000};
  return !self->annotated && layer == DC_LAYER_DIAMONDS ? 0xff0000 : colors[layer];
}

static void clear_text(gpointer text) {
  g_free(((DcLineworkText *)text)->text);
}

static void clear_path(gpointer path) {
  g_array_unref(((DcLineworkPath *)path)->arcs);
}

/* Takes over the string, and centres its line on its place. */
static void add_text(DcLinework *self, DcLineworkText text) {
  text.place.y += BASELINE_DROP * text.size;
  g_array_append_val(self->texts, text);
}

/* Takes over the contour. */
static void add_contour(DcLinework *self, DcLayer layer, GArray *contour) {
  g_array_append_val(self->paths[layer], ((DcLineworkPath){contour, FALSE}));
}

static void add_chain(DcLinework *self, DcLayer layer, const DcPoint *points, guint n) {
  g_array_append_val(self->paths[layer],
                     ((DcLineworkPath){dc_contour_new((DcRing){points, n}), TRUE}));
}

static void add_circle(DcLinework *self, DcLayer layer, DcPoint centre, double radius) {
  DcPoint left = {centre.x - radius, centre.y}, right = {centre.x + radius, centre.y};
  DcArc halves[] = {dc_arc_between(left, right, G_PI), dc_arc_between(right, left, G_PI)};
  add_contour(self, layer,
              g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(DcArc)), halves, 2));
}

static GArray *straighten(const GArray *contour) {
  g_autoptr(GArray) points = dc_contour_flatten(contour);
  return dc_contour_new(dc_ring_of_array(points));
}

/* A pocket comes first, while the piece is still held. */
static void add_offset(DcLinework *self, const GArray *contour, double distance, gboolean curves) {
  g_autoptr(GPtrArray) paths = dc_contour_offset(contour, distance);
  for (guint i = paths->len; i-- > 0;)
    add_contour(self, DC_LAYER_DIAMONDS,
                curves ? g_array_ref(paths->pdata[i]) : straighten(paths->pdata[i]));
}

static void add_diamonds(DcLinework *self, const DcPlan *plan, gboolean curves, double offset,
                         double em) {
  const DcProblem *problem = plan->problem;
  g_autofree gboolean *curved = g_new0(gboolean, problem->designs->len);
  for (guint i = 0; curves && i < problem->designs->len; i++)
    curved[i] = dc_library_is_curved(dc_problem_design(problem, i)->name,
                                     dc_problem_design(problem, i)->shape);
  for (guint i = 0; i < plan->diamonds->len; i++) {
    const DcDiamond *diamond = dc_plan_diamond(plan, i);
    g_autoptr(DcShape) outline = dc_diamond_outline(diamond, problem);
    g_autoptr(GArray) contour =
        (curved[diamond->design] ? dc_contour_smooth : dc_contour_new)(outline->rings[0]);
    if (offset > 0)
      add_offset(self, contour, offset, curves);
    else
      add_contour(self, DC_LAYER_DIAMONDS, g_array_ref(contour));
    if (!self->annotated)
      continue;
    double room;
    DcPoint place = dc_paint_label_place(outline, &room);
    char *number = g_strdup_printf("%u", i + 1);
    add_text(self, (DcLineworkText){DC_LAYER_ANNOTATIONS, number, place,
                                    MIN(1.4 * em, dc_paint_label_size(number, room)),
                                    DC_ALIGN_CENTRE, TRUE});
  }
}

static void add_saw_cuts(DcLinework *self, const DcSawing *sawing, double em) {
  g_autofree DcSawLabel *labels = sawing ? dc_sawing_place_labels(sawing, 0.7 * em) : NULL;
  for (guint i = 0; sawing && i < sawing->cuts->len; i++) {
    const DcSawCut *cut = dc_sawing_cut(sawing, i);
    double radius = labels[i].radius;
    char *number = g_strdup_printf("%u", i + 1);
    add_chain(self, DC_LAYER_SAW, cut->ends, 2);
    add_circle(self, DC_LAYER_ANNOTATIONS, labels[i].place, radius);
    add_text(self,
             (DcLineworkText){DC_LAYER_SAW, number, labels[i].place,
                              1.2 * dc_paint_label_size(number, radius), DC_ALIGN_CENTRE, TRUE});
  }
}

static void add_mark(DcLinework *self, DcPoint at) {
  const DcPoint arms[] = {{DC_MARK_RADIUS, 0}, {0, DC_MARK_RADIUS}};
  for (guint i = 0; i < G_N_ELEMENTS(arms); i++)
    add_chain(self, DC_LAYER_MARKS,
              (DcPoint[]){dc_point_sub(at, arms[i]), dc_point_add(at, arms[i])}, 2);
  add_circle(self, DC_LAYER_MARKS, at, DC_MARK_RADIUS / 2);
}

static void add_scale_bar(DcLinework *self, DcPoint left, double em, DcUnit unit) {
  double length = dc_measure_round_length(EMS_ACROSS / 2 * em, unit), tick = 0.5 * em;
  DcPoint bar[] = {
      {left.x, left.y - tick}, left, {left.x + length, left.y}, {left.x + length, left.y - tick}};
  add_chain(self, DC_LAYER_ANNOTATIONS, bar, G_N_ELEMENTS(bar));
  add_text(self, (DcLineworkText){DC_LAYER_ANNOTATIONS,
                                  dc_measure_round_label(length, unit),
                                  {bar[2].x + 0.7 * em, left.y - tick / 2},
                                  em,
                                  DC_ALIGN_LEFT,
                                  FALSE});
}

/* Below the stone: a scale bar, then the legend. */
static void annotate(DcLinework *self, const DcPlan *plan, const DcExportOptions *options,
                     double em) {
  self->line_width = LINE_WIDTH * em;
  DcPoint corner = {self->stone.min.x, self->stone.max.y + PADDING * em};
  add_scale_bar(self, corner, em, options->unit);

  corner.y += 1.5 * em;
  g_autoptr(DcLegend) legend = dc_legend_new(plan, options);
  for (guint i = 0; i < legend->texts->len; i++) {
    const DcLegendText *text = &g_array_index(legend->texts, DcLegendText, i);
    add_text(self, (DcLineworkText){DC_LAYER_ANNOTATIONS, g_strdup(text->text),
                                    dc_legend_place(text, corner, em), text->size * em,
                                    text->right ? DC_ALIGN_RIGHT : DC_ALIGN_LEFT, text->bold});
  }
  DcPoint size = {legend->width * em, legend->n_lines * DC_LEGEND_LINE_HEIGHT * em};
  self->page = dc_box_grow(dc_box_add(self->stone, dc_point_add(corner, size)), PADDING * em);
}

static char *write_note(const DcLinework *self, double offset, gboolean back) {
  GString *note = g_string_new("Millimetres at 1:1. ");
  if (offset > 0) {
    dc_linework_append_number(self, g_string_append(note, "Kerf is compensated: each path runs "),
                              offset);
    g_string_append(note, " mm outside a finished outline.");
  } else {
    g_string_append(note, "Kerf is not compensated: each path is a finished outline.");
  }
  g_string_append(note, back ? " Mirrored, for the back of the stone." : "");
  g_string_append(note,
                  self->paths[DC_LAYER_MARKS]->len > 0 ? " Do not cut the layer named marks." : "");
  return g_string_free(note, FALSE);
}

DcLinework *dc_linework_new(const DcPlan *plan, const DcExportOptions *options,
                            gboolean annotated) {
  g_auto(DcFace) face = dc_face_new(plan, options, !annotated);
  const DcShape *stone = face.plan->problem->stone;
  double em = dc_box_size(stone->bounds) / EMS_ACROSS;
  double offset = options->offset && !annotated ? plan->problem->rules.kerf / 2 : 0;
  DcLinework *self = g_new(DcLinework, 1);
  *self = (DcLinework){annotated,
                       .page = face.n_marks > 0 ? face.extent : dc_box_grow(face.extent, offset),
                       .stone = stone->bounds, .line_width = options->hairline};
  for (DcLayer layer = 0; layer < DC_N_LAYERS; layer++) {
    self->paths[layer] = g_array_new(FALSE, FALSE, sizeof(DcLineworkPath));
    g_array_set_clear_func(self->paths[layer], clear_path);
  }
  self->texts = g_array_new(FALSE, FALSE, sizeof(DcLineworkText));
  g_array_set_clear_func(self->texts, clear_text);
  for (guint r = 0; (annotated || options->outline) && r < stone->n_rings; r++)
    add_contour(self,
                !annotated ? DC_LAYER_MARKS
                : r == 0   ? DC_LAYER_STONE
                           : DC_LAYER_FLAWS,
                dc_contour_new(stone->rings[r]));
  for (guint i = 0; i < face.n_marks; i++)
    add_mark(self, face.marks[i]);
  add_diamonds(self, face.plan, options->curves, offset, em);
  if (annotated) {
    annotate(self, plan, options, em);
    add_saw_cuts(self, dc_plan_sawing(face.plan), em);
  }
  self->note = write_note(self, offset, options->back);
  return self;
}

void dc_linework_free(DcLinework *self) {
  for (DcLayer layer = 0; layer < DC_N_LAYERS; layer++)
    g_array_unref(self->paths[layer]);
  g_array_unref(self->texts);
  g_free(self->note);
  g_free(self);
}

void dc_linework_append_number(const DcLinework *self, GString *out, double value) {
  char format[16], digits[80];
  int places = MAX(1, DIGITS - (int)floor(log10(dc_box_size(self->stone))));
  g_snprintf(format, sizeof format, "%%.%df", places);
  char *end = strchr(g_ascii_formatd(digits, sizeof digits, format, value), '\0');
  while (end[-1] == '0')
    end--;
  end[end[-1] == '.' ? -1 : 0] = '\0';
  g_string_append(out, g_str_equal(digits, "-0") ? "0" : digits);
}
