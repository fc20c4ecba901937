#include "export/steps/animation.h"

#include "wording/caption.h"

#define SLOW_STEPS 16
#define SLOW_SECONDS 2.8
#define QUICK_SECONDS 1.2
#define LAST_SECONDS 4.5
#define GLIDE_SECONDS 0.7
#define LEAST_DETAIL 0.3
#define LINE_HEIGHT 1.3
/* The reader's font may be wider than the one that text is measured with. */
#define FONT_ALLOWANCE 1.12

static guint n_steps(const DcAnimation *svg) {
  return svg->recording->steps->len;
}

static double duration(const DcAnimation *svg) {
  return svg->arrival[n_steps(svg)];
}

static void write_number(GString *text, const char *format, double value) {
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_ascii_formatd(digits, sizeof digits, format, value);
  g_string_append_len(text, digits, (gssize)strlen(digits) - 2 * g_str_has_suffix(digits, ".0"));
}

static void write_point(GString *text, DcPoint point) {
  write_number(text, "%.1f", point.x);
  g_string_append_c(text, ' ');
  write_number(text, "%.1f", point.y);
}

static void write_color(GString *text, DcColor color) {
  if (color.alpha <= 0)
    g_string_append(text, "none");
  else
    g_string_append_printf(text, "#%02lx%02lx%02lx", lround(255 * color.red),
                           lround(255 * color.green), lround(255 * color.blue));
  if (color.alpha > 0 && color.alpha < 1)
    g_string_append_printf(text, "%02lx", lround(255 * color.alpha));
}

static void write_escaped(GString *text, const char *plain) {
  g_autofree char *escaped = g_markup_escape_text(plain, -1);
  g_string_append(text, escaped);
}

/* NOLINTBEGIN(clang-analyzer-valist.Uninitialized): clang-tidy 14 misses va_start in all but the
 * first file that it is given. */
void dc_animation_write(DcAnimation *svg, const char *format, ...) {
  va_list args;
  va_start(args, format);
  for (const char *c = format; *c; c++) {
    if (*c != '%')
      g_string_append_c(svg->text, *c);
    else if (*++c == 's')
      g_string_append(svg->text, va_arg(args, const char *));
    else if (*c == 'u')
      g_string_append_printf(svg->text, "%u", va_arg(args, guint));
    else if (*c == 'p')
      write_point(svg->text, va_arg(args, DcPoint));
    else if (*c == 'c')
      write_color(svg->text, va_arg(args, DcColor));
    else if (*c == 't')
      write_escaped(svg->text, va_arg(args, const char *));
    else
      write_number(svg->text, *c == 'n' ? "%.1f" : "%.5g", va_arg(args, double));
  }
  va_end(args);
}
/* NOLINTEND(clang-analyzer-valist.Uninitialized) */

DcAnimation dc_animation_start(const DcRecording *recording, DcPoint size) {
  DcPalette palette = dc_palette_get(DC_THEME_LIGHT);
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
  guint n = recording->steps->len;
  DcAnimation svg = {g_string_new(NULL), recording, dc_slide_make(recording, &palette, size),
                     cairo_create(surface), g_new0(double, n + 1)};
  cairo_surface_destroy(surface);
  for (guint i = 0; i < n; i++) {
    double seconds = i < SLOW_STEPS ? SLOW_SECONDS : QUICK_SECONDS;
    svg.arrival[i + 1] = svg.arrival[i] + (i + 1 == n ? LAST_SECONDS : seconds);
  }
  dc_animation_write(&svg,
                     "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%n\" height=\"%n\" "
                     "viewBox=\"0 0 %p\" stroke-linejoin=\"round\" role=\"img\" "
                     "font-family=\"Cantarell,Helvetica,Arial,sans-serif\">\n<title>%t</title>\n"
                     "<rect width=\"%n\" height=\"%n\" rx=\"10\" fill=\"%c\"/>\n",
                     size.x, size.y, size, dc_caption_title(recording), size.x, size.y,
                     palette.background);
  return svg;
}

GBytes *dc_animation_finish(DcAnimation *svg) {
  dc_animation_write(svg, "</svg>\n");
  cairo_destroy(svg->ruler);
  g_free(svg->arrival);
  return g_string_free_to_bytes(svg->text);
}

static void open_window(DcAnimation *svg, double from, double to) {
  from = fmax(from, 0);
  if (from == 0 && to >= duration(svg)) {
    dc_animation_write(svg, "<g>");
    return;
  }
  dc_animation_write(
      svg,
      "<g opacity=\"%u\"><animate attributeName=\"opacity\" calcMode=\"discrete\" "
      "values=\"0;1;0\" keyTimes=\"0;%f;%f\" dur=\"%ns\" repeatCount=\"indefinite\"/>",
      (guint)(from == 0), from / duration(svg), to / duration(svg), duration(svg));
}

/* When the step is `part` of the way to the next; the last step stays until the loop ends. */
static double departure(const DcAnimation *svg, guint step, double part) {
  return svg->arrival[step + 1] - (step + 1 < n_steps(svg) ? (1 - part) * GLIDE_SECONDS : 0);
}

void dc_animation_open_steps(DcAnimation *svg, guint first, guint last) {
  open_window(svg, svg->arrival[first] - GLIDE_SECONDS / 2, departure(svg, last, 0.5));
}

void dc_animation_open_rest(DcAnimation *svg, guint step) {
  open_window(svg, svg->arrival[step], departure(svg, step, 0));
}

void dc_animation_add_value(GPtrArray *values, const char *format, double a, double b) {
  DcAnimation scratch = {.text = g_string_new(NULL)};
  dc_animation_write(&scratch, format, a, b);
  g_ptr_array_add(values, g_string_free(scratch.text, FALSE));
}

void dc_animation_animate(DcAnimation *svg, const char *type, const GPtrArray *values) {
  DcAnimation times = {.text = g_string_new("0")}, splines = {.text = g_string_new(NULL)};
  dc_animation_write(svg, "<animateTransform attributeName=\"transform\" type=\"%s\" values=\"%s",
                     type, values->pdata[0]);
  for (guint i = 0; i + 1 < values->len; i++) {
    if (g_str_equal(values->pdata[i], values->pdata[i + 1]))
      continue;
    dc_animation_write(svg, ";%s;%s", values->pdata[i], values->pdata[i + 1]);
    dc_animation_write(&times, ";%f;%f", departure(svg, i, 0) / duration(svg),
                       svg->arrival[i + 1] / duration(svg));
    dc_animation_write(&splines, "0 0 1 1;.4 0 .6 1;");
  }
  /* A translation comes first and replaces the transform that the element has at rest. */
  dc_animation_write(
      svg,
      ";%s\" keyTimes=\"%s;1\" calcMode=\"spline\" keySplines=\"%s0 0 1 1\" dur=\"%ns\" "
      "repeatCount=\"indefinite\"%s/>\n",
      values->pdata[values->len - 1], times.text->str, splines.text->str, duration(svg),
      g_str_equal(type, "translate") ? "" : " additive=\"sum\"");
  g_string_free(times.text, TRUE);
  g_string_free(splines.text, TRUE);
}

void dc_animation_ring(DcAnimation *svg, const DcView *view, DcRing ring) {
  DcPoint last = {INFINITY, INFINITY};
  for (guint i = 0; i < ring.n; i++) {
    DcPoint point = dc_view_map(view, ring.points[i]);
    if (dc_point_distance(point, last) < LEAST_DETAIL)
      continue;
    dc_animation_write(svg, i == 0 ? "M%p" : " %p", point);
    last = point;
  }
  dc_animation_write(svg, "Z");
}

void dc_animation_shape(DcAnimation *svg, const DcShape *shape) {
  for (guint r = 0; r < shape->n_rings; r++)
    dc_animation_ring(svg, &svg->slide.view, shape->rings[r]);
}

void dc_animation_ink(DcAnimation *svg, DcInk ink) {
  dc_animation_write(svg, " fill=\"%c\"", ink.fill);
  if (ink.line.alpha > 0)
    dc_animation_write(svg, " stroke=\"%c\" stroke-width=\"%n\"", ink.line, ink.width);
  if (ink.dash[0] > 0)
    dc_animation_write(svg, " stroke-dasharray=\"%n %n\"", ink.dash[0], ink.dash[1]);
}

static void write_sign(DcAnimation *svg, DcMark mark, DcPoint place) {
  DcInk ink = dc_mark_ink(mark, &svg->slide.palette);
  double side = 2 * ink.radius;
  if (mark == DC_MARK_CROSSING)
    dc_animation_write(svg, "<path d=\"M%pl%n %nm0 -%nl-%n %n\"",
                       dc_point_sub(place, (DcPoint){ink.radius, ink.radius}), side, side, side,
                       side, side);
  else
    dc_animation_write(svg, "<circle cx=\"%n\" cy=\"%n\" r=\"%n\"", place.x, place.y, ink.radius);
  dc_animation_ink(svg, ink);
  dc_animation_write(svg, "/>");
}

void dc_animation_point(DcAnimation *svg, DcMark mark, DcPoint place) {
  write_sign(svg, mark, place);
  if (mark == DC_MARK_ADDED)
    write_sign(svg, DC_MARK_CARRIED, place);
}

/* SVG does not wrap text, so this breaks it at the spaces where a line would grow too wide. */
static char **break_lines(const DcAnimation *svg, const char *text, DcLabelStyle style) {
  g_autofree char *broken = g_strdup(text);
  double width = style.width / FONT_ALLOWANCE;
  char *line = broken, *space = NULL;
  style.width = 0;
  for (char *c = broken; width > 0; c++) {
    if (*c != ' ' && *c != '\n' && *c != '\0')
      continue;
    g_autofree char *start = g_strndup(line, c - line);
    if (space && dc_label_measure(svg->ruler, &svg->slide.palette, start, &style).x > width) {
      *space = '\n';
      line = space + 1;
    }
    if (*c == '\0')
      break;
    line = *c == '\n' ? c + 1 : line;
    space = *c == ' ' ? c : NULL;
  }
  return g_strsplit(broken, "\n", 0);
}

void dc_animation_text(DcAnimation *svg, const char *text, DcPoint place, DcColor color,
                       DcLabelStyle style) {
  static const char *const anchors[] = {"", " text-anchor=\"middle\"", " text-anchor=\"end\""};
  double size = style.size * svg->slide.palette.font_size * svg->slide.palette.scale;
  double baseline = place.y + size * (1 - style.anchor.y * LINE_HEIGHT);
  g_auto(GStrv) lines = break_lines(svg, text, style);
  for (guint i = 0; lines[i]; i++)
    dc_animation_write(svg, "<text x=\"%n\" y=\"%n\" font-size=\"%n\" fill=\"%c\"%s%s>%t</text>",
                       place.x, baseline + i * LINE_HEIGHT * size, size, color,
                       anchors[lround(2 * style.anchor.x)],
                       style.bold ? " font-weight=\"bold\"" : "", lines[i]);
}

static void write_swatch(DcAnimation *svg, DcMark mark, DcBox box) {
  DcPoint centre = dc_box_centre(box);
  if (mark < DC_MARK_RELAXED) {
    dc_animation_point(svg, mark, centre);
    return;
  }
  if (mark < DC_MARK_BOUND_LINE)
    dc_animation_write(svg, "<path d=\"M%pH%nV%nH%nZ\"", box.min, box.max.x, box.max.y, box.min.x);
  else
    dc_animation_write(svg, "<path d=\"M%n %nH%n\"", box.min.x, centre.y, box.max.x);
  if (mark == DC_MARK_OUTSIDE)
    dc_animation_write(svg, " fill=\"url(#outside)\"");
  else
    dc_animation_ink(svg, dc_mark_ink(mark, &svg->slide.palette));
  dc_animation_write(svg, "/>");
}

void dc_animation_key(DcAnimation *svg, const DcKey *key, DcBox area, double align) {
  DcPalette wide = svg->slide.palette;
  wide.font_size *= FONT_ALLOWANCE;
  DcKeyLayout layout = dc_key_lay_out(key, svg->ruler, &wide, area, align);
  DcLabelStyle style = {{0, 0.5}, .size = DC_KEY_TEXT_SIZE * layout.palette.scale / wide.scale};
  for (guint i = 0; i < layout.n; i++) {
    write_swatch(svg, key->entries[i].mark, layout.swatches[i]);
    dc_animation_text(svg, key->entries[i].text, layout.texts[i], wide.dim_text, style);
  }
}
