/* SVG that cutting software reads as it is meant: a unit is a millimetre, and there are no
 * transforms, styles, clones or fills. */
#include "export/linework.h"

#define MAX_SWEEP 2.0 /* radians */

typedef struct {
  const DcLinework *self;
  GString *out;
  DcPoint origin; /* the page point that is written as 0, 0 */
} Writer;

static void put_number(const Writer *writer, const char *before, double value) {
  g_string_append(writer->out, before);
  dc_linework_append_number(writer->self, writer->out, value);
}

static void put_point(const Writer *writer, const char *before, const char *between,
                      DcPoint point) {
  put_number(writer, before, point.x - writer->origin.x);
  put_number(writer, between, point.y - writer->origin.y);
}

static void put_head(const Writer *writer) {
  DcBox page = writer->self->page;
  g_string_append(writer->out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                               "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:inkscape="
                               "\"http://www.inkscape.org/namespaces/inkscape\" version=\"1.1\"");
  put_number(writer, "\n     width=\"", dc_box_width(page));
  put_number(writer, "mm\" height=\"", dc_box_height(page));
  put_point(writer, "mm\" viewBox=\"", " ", page.min);
  put_number(writer, " ", dc_box_width(page));
  put_number(writer, " ", dc_box_height(page));
  g_string_append_printf(writer->out, "\">\n  <desc>%s</desc>\n", writer->self->note);
}

/* Readers find an arc's centre from its ends and radius, which goes badly for half a circle. */
static void put_arc(const Writer *writer, const DcArc *arc, DcPoint end) {
  int n = (int)ceil(fabs(dc_arc_sweep(arc)) / MAX_SWEEP);
  for (int k = 1; k <= n; k++) {
    put_number(writer, " A", 1 / fabs(arc->curvature));
    put_number(writer, " ", 1 / fabs(arc->curvature));
    put_point(writer, arc->curvature > 0 ? " 0 0 1 " : " 0 0 0 ", " ",
              k == n ? end : dc_arc_point(arc, arc->length * k / n));
  }
}

static void put_path(const Writer *writer, DcLayer layer, guint index) {
  static const char *const ids[] = {"outline", "flaw", "diamond", "saw-cut", "mark", "scale-bar"};
  const DcLinework *self = writer->self;
  DcLineworkPath path = g_array_index(self->paths[layer], DcLineworkPath, index);
  g_string_append_printf(writer->out, "    <path id=\"%s-%u\" fill=\"none\" stroke=\"#%06x\"",
                         layer == DC_LAYER_ANNOTATIONS && !path.open ? "ring" : ids[layer],
                         index + 1, dc_linework_color(self, layer));
  put_number(writer, " stroke-width=\"", self->line_width);
  put_point(writer, "\" d=\"M", " ", dc_contour_arc(path.arcs, 0)->start);
  for (guint i = 0; i < path.arcs->len; i++) {
    DcPoint end = dc_contour_arc(path.arcs, i + 1)->start;
    if (dc_contour_arc(path.arcs, i)->curvature != 0)
      put_arc(writer, dc_contour_arc(path.arcs, i), end);
    else if (i + 1 < path.arcs->len)
      put_point(writer, " L", " ", end);
  }
  g_string_append(writer->out, path.open ? "\"/>\n" : " Z\"/>\n");
}

static void put_text(const Writer *writer, const DcLineworkText *text) {
  static const char *const anchors[] = {"start", "middle", "end"};
  put_point(writer, "    <text x=\"", "\" y=\"", text->place);
  put_number(writer, "\" font-size=\"", text->size);
  if (text->layer != DC_LAYER_ANNOTATIONS)
    g_string_append_printf(writer->out, "\" fill=\"#%06x",
                           dc_linework_color(writer->self, text->layer));
  g_autofree char *escaped = g_markup_escape_text(text->text, -1);
  g_string_append_printf(writer->out,
                         "\" font-family=\"sans-serif\" text-anchor=\"%s\"%s>%s</text>\n",
                         anchors[text->align], text->bold ? " font-weight=\"bold\"" : "", escaped);
}

static void put_layer(const Writer *writer, DcLayer layer) {
  const DcLinework *self = writer->self;
  /* The importer leaves out a plan's diamonds, but should read a cut file as any drawing. */
  const char *name = self->annotated || layer != DC_LAYER_DIAMONDS ? dc_layer_name(layer) : "cuts";
  g_string_append_printf(writer->out,
                         "  <g id=\"%s\" inkscape:groupmode=\"layer\" inkscape:label=\"%s\">\n",
                         name, name);
  for (guint i = 0; i < self->paths[layer]->len; i++)
    put_path(writer, layer, i);
  for (guint i = 0; i < self->texts->len; i++)
    if (g_array_index(self->texts, DcLineworkText, i).layer == layer)
      put_text(writer, &g_array_index(self->texts, DcLineworkText, i));
  g_string_append(writer->out, "  </g>\n");
}

GBytes *dc_linework_write_svg(const DcLinework *self) {
  /* Not all cutting software honours a viewBox that starts away from 0, 0. */
  Writer writer = {self, g_string_new(NULL), self->annotated ? (DcPoint){0} : self->page.min};
  put_head(&writer);
  for (DcLayer layer = 0; layer < DC_N_LAYERS; layer++)
    if (dc_linework_has_layer(self, layer))
      put_layer(&writer, layer);
  g_string_append(writer.out, "</svg>\n");
  return g_string_free_to_bytes(writer.out);
}
