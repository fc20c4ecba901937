/* How long large files take to become a stone, at two sizes, to show that time keeps in step. */
#include "support/import.h"

#define PAGE "<svg width='1000mm' height='1000mm' viewBox='0 0 1000 1000'>"

static DcPoint on_outline(guint i, guint n) {
  double angle = 2 * G_PI * i / n;
  return dc_point_add((DcPoint){500, 500}, dc_point_polar(400 + 30 * sin(7 * angle), angle));
}

static void write_points(GString *text, guint n, const char *separator) {
  for (guint i = 0; i < n; i++)
    g_string_append_printf(text, "%f,%f%s", on_outline(i, n).x, on_outline(i, n).y, separator);
}

static void write_polygon(GString *text, guint n) {
  write_points(g_string_append(text, PAGE "<polygon points='"), n, " ");
  g_string_append(text, "'/></svg>");
}

static void write_list(GString *text, guint n) {
  write_points(g_string_append(text, "x,y\n"), n, "\n");
}

static void write_segments(GString *text, guint n) {
  const guint64 stride = 7919; /* a prime, to shuffle them */
  g_string_append(text, PAGE "<g stroke='red'>");
  for (guint i = 0; i < n; i++) {
    guint k = i * stride % n;
    DcPoint a = on_outline(k, n), b = on_outline((k + 1) % n, n);
    g_string_append_printf(text, "<line x1='%f' y1='%f' x2='%f' y2='%f'/>", a.x, a.y, b.x, b.y);
  }
  g_string_append(text, "</g></svg>");
}

static void write_flaws(GString *text, guint n) {
  const guint across = 320;
  g_string_append(text, PAGE "<rect x='5' y='5' width='990' height='990'/>");
  for (guint i = 0; i < n; i++)
    g_string_append_printf(text, "<rect x='%u' y='%u' width='1' height='1' style='fill:#fff'/>",
                           20 + 3 * (i % across), 20 + 3 * (i / across));
  g_string_append(text, "</svg>");
}

static void measure(const char *name, void (*write)(GString *, guint), guint n) {
  g_autoptr(GString) text = g_string_new(NULL);
  write(text, n);
  g_autoptr(GError) error = NULL;
  g_autoptr(GTimer) timer = g_timer_new();
  g_autoptr(DcDrawing) drawing = dc_test_drawing(text->str, NULL, &error);
  g_assert_no_error(error);
  g_autoptr(DcShape) stone = dc_drawing_build(drawing, DC_PURPOSE_STONE, NULL, NULL, &error);
  g_assert_nonnull(stone);
  g_print("%7u %-22s %6.1f MB %7.3f s\n", n, name, (double)text->len / 1e6,
          g_timer_elapsed(timer, NULL));
}

int main(void) {
  g_print("Import, from text in memory to a valid stone\n");
  for (guint scale = 1; scale <= 10; scale *= 10) {
    measure("vertices in a polygon", write_polygon, 46000 * scale);
    measure("vertices in a list", write_list, 46000 * scale);
    measure("loose segments", write_segments, 10000 * scale);
    measure("small flaws", write_flaws, 10000 * scale);
  }
  return 0;
}
