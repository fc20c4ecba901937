#include "draw/solid/skin.h"

#define MOST_PIXELS 6e6
#define BACK_OPACITY 0.5
#define FACE_OPACITY 0.16  /* of the near side, seen square on */
#define RIM_OPACITY 0.8    /* seen edge on */
#define HIDDEN_OPACITY 0.3 /* of an inclusion behind a gem */

typedef enum {
  LAYER_BACK,
  LAYER_FRONT,
  LAYER_FLAW,
  LAYER_GEM,
  N_LAYERS,
} Layer;

typedef struct {
  float depth; /* the nearest so far */
  guint32 colour;
} Pixel;

struct DcSkin {
  DcBox area;
  int width, height;
  Pixel *layers[N_LAYERS];
  gsize room;
  cairo_surface_t *back, *front;
};

DcSkin *dc_skin_new(void) {
  return g_new0(DcSkin, 1);
}

void dc_skin_free(DcSkin *skin) {
  for (Layer layer = 0; layer < N_LAYERS; layer++)
    g_free(skin->layers[layer]);
  cairo_surface_destroy(skin->back);
  cairo_surface_destroy(skin->front);
  g_free(skin);
}

static guint32 pack(DcColor color) {
  double alpha = 255 * CLAMP(color.alpha, 0, 1);
  return (guint32)alpha << 24 | (guint32)(alpha * color.red) << 16 |
         (guint32)(alpha * color.green) << 8 | (guint32)(alpha * color.blue);
}

/* Times `part` / 256. */
static inline guint32 fade(guint32 colour, guint32 part) {
  return ((colour & 0xff00ff) * part >> 8 & 0xff00ff) |
         ((colour >> 8 & 0xff00ff) * part & 0xff00ff00);
}

static inline guint32 over(guint32 top, guint32 under) {
  return top + fade(under, 255 - (top >> 24));
}

/* Corners are in pixels. A pixel belongs to a face if its middle does. */
static void fill(const DcSkin *skin, Pixel *pixels, DcVector a, DcVector b, DcVector c,
                 guint32 colour, float cut) {
  DcVector normal = dc_triangle_normal(&(DcTriangle){{a, b, c}});
  if (fabs(normal.z) < 1e-9)
    return;
  double across = -normal.x / normal.z, down = -normal.y / normal.z;
  DcVector top = a.y <= MIN(b.y, c.y) ? a
                 : b.y <= c.y         ? b
                                      : c,
           bottom = c.y >= MAX(a.y, b.y) ? c
                    : b.y >= a.y         ? b
                                         : a,
           middle =
               dc_vector_sub(dc_vector_sub(dc_vector_add(dc_vector_add(a, b), c), top), bottom);
  int end = (int)CLAMP(bottom.y + 0.5, 0, skin->height);
  for (int row = (int)CLAMP(top.y + 0.5, 0, skin->height); row < end; row++) {
    double y = row + 0.5;
    DcVector from = y < middle.y ? top : middle, to = y < middle.y ? middle : bottom;
    double one = top.x + (bottom.x - top.x) * (y - top.y) / (bottom.y - top.y),
           other = to.y > from.y ? from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y) : to.x;
    int first = (int)CLAMP(MIN(one, other) + 0.5, 0, skin->width),
        last = (int)CLAMP(MAX(one, other) + 0.5, 0, skin->width);
    float depth = (float)(a.z + across * (first + 0.5 - a.x) + down * (y - a.y));
    Pixel *line = pixels + (gsize)row * (gsize)skin->width;
    for (int x = first; x < last; x++, depth += (float)across)
      if (depth > line[x].depth && depth <= cut)
        line[x] = (Pixel){depth, colour};
  }
}

static DcColor shade(DcColor color, double light, double opacity) {
  color.alpha = opacity;
  return light < 0.6 ? dc_color_mix(color, (DcColor){0, 0, 0, opacity}, 0.6 * (0.6 - light))
                     : dc_color_mix(color, (DcColor){1, 1, 1, opacity}, 1.5 * (light - 0.6));
}

static guint32 find_colour(Layer layer, DcVector normal, const DcPalette *palette) {
  normal = dc_vector_scale(normal, copysign(1, normal.z));
  double light = (1 + dc_vector_dot(normal, DC_ORBIT_LIGHT)) / 2,
         rim = (1 - normal.z) * (1 - normal.z);
  light *= light;
  if (layer == LAYER_FLAW)
    return pack(shade(palette->outside_line, 0.85 * light, 1));
  if (layer == LAYER_BACK)
    return pack(shade(palette->stone_fill, 0.35 + 0.45 * light,
                      BACK_OPACITY * palette->stone_fill.alpha / 0.3));
  return pack(shade(dc_color_mix(palette->stone_fill, palette->stone_line, 0.5 * rim), light,
                    FACE_OPACITY + (RIM_OPACITY - FACE_OPACITY) * rim));
}

static void draw_mesh(DcSkin *skin, const DcMesh *mesh, const DcOrbit *orbit, float cut,
                      const DcPalette *palette) {
  DcMatrix turn = dc_turn_matrix(orbit->turn);
  g_autofree DcVector *seen = g_new0(DcVector, mesh->n_vertices);
  for (guint i = 0; i < mesh->n_vertices; i++) {
    seen[i] = dc_orbit_map(orbit, &turn, mesh->vertices[i]);
    seen[i].z *= orbit->zoom;
  }
  for (guint i = 0; i < mesh->n_faces; i++) {
    const guint32 *c = mesh->faces[i].corners;
    DcVector normal = dc_triangle_normal(&(DcTriangle){{seen[c[0]], seen[c[1]], seen[c[2]]}});
    normal =
        dc_vector_unit((DcVector){-normal.x, normal.y, -normal.z}); /* the surface's y runs down */
    Layer layer = !palette                   ? LAYER_GEM
                  : i >= mesh->shell_ends[0] ? LAYER_FLAW
                  : normal.z > 0             ? LAYER_FRONT
                                             : LAYER_BACK;
    fill(skin, skin->layers[layer], seen[c[0]], seen[c[1]], seen[c[2]],
         palette ? find_colour(layer, normal, palette) : 0, cut);
  }
}

static void resize(DcSkin *skin, int width, int height) {
  if (skin->back && width == skin->width && height == skin->height)
    return;
  skin->width = width;
  skin->height = height;
  cairo_surface_destroy(skin->back);
  cairo_surface_destroy(skin->front);
  skin->back = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
  skin->front = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
  gsize n = (gsize)width * (gsize)height;
  for (Layer layer = 0; n > skin->room && layer < N_LAYERS; layer++)
    skin->layers[layer] = g_renew(Pixel, skin->layers[layer], n);
  skin->room = MAX(skin->room, n);
}

static void compose(DcSkin *skin, gboolean flawed) {
  cairo_surface_flush(skin->back);
  cairo_surface_flush(skin->front);
  guint32 *back = (guint32 *)cairo_image_surface_get_data(skin->back),
          *front = (guint32 *)cairo_image_surface_get_data(skin->front);
  for (gsize i = 0; back && front && i < (gsize)skin->width * (gsize)skin->height; i++) {
    back[i] = skin->layers[LAYER_BACK][i].colour;
    front[i] = skin->layers[LAYER_FRONT][i].colour;
    Pixel flaw = flawed ? skin->layers[LAYER_FLAW][i] : (Pixel){0};
    if (flaw.colour && isfinite(skin->layers[LAYER_BACK][i].depth)) /* not beside the stone */
      front[i] = over(front[i], flaw.depth > skin->layers[LAYER_GEM][i].depth
                                    ? flaw.colour
                                    : fade(flaw.colour, (guint32)(256 * HIDDEN_OPACITY)));
  }
  cairo_surface_mark_dirty(skin->back);
  cairo_surface_mark_dirty(skin->front);
}

void dc_skin_draw(DcSkin *skin, const DcMesh *rough, const GPtrArray *gems, const DcOrbit *orbit,
                  double cut, DcBox area, double pixels, const DcPalette *palette) {
  /* Only as much as the stone can cover. */
  DcMatrix turn = dc_turn_matrix(orbit->turn);
  DcBox covered = DC_BOX_EMPTY;
  for (guint i = 0; i < rough->n_outer; i++) {
    DcVector seen = dc_orbit_map(orbit, &turn, rough->vertices[i]);
    covered = dc_box_add(covered, (DcPoint){seen.x, seen.y});
  }
  area = (DcBox){{fmax(area.min.x, floor(covered.min.x)), fmax(area.min.y, floor(covered.min.y))},
                 {fmin(area.max.x, covered.max.x), fmin(area.max.y, covered.max.y)}};
  DcPoint size = {fmax(dc_box_width(area), 1), fmax(dc_box_height(area), 1)};
  pixels = fmin(pixels, sqrt(MOST_PIXELS / (size.x * size.y)));
  resize(skin, (int)ceil(size.x * pixels), (int)ceil(size.y * pixels));
  skin->area =
      (DcBox){area.min, {area.min.x + skin->width / pixels, area.min.y + skin->height / pixels}};
  gboolean flawed = rough->n_shells > 1;
  for (Layer layer = 0; layer < (flawed ? N_LAYERS : LAYER_FLAW); layer++)
    for (gsize i = 0; i < (gsize)skin->width * (gsize)skin->height; i++)
      skin->layers[layer][i] = (Pixel){-INFINITY, 0};
  DcOrbit own = {orbit->turn, orbit->centre,
                 dc_point_scale(dc_point_sub(orbit->origin, area.min), pixels),
                 orbit->zoom * pixels};
  draw_mesh(skin, rough, &own, (float)(cut * own.zoom), palette);
  for (guint i = 0; flawed && i < gems->len; i++)
    draw_mesh(skin, gems->pdata[i], &own, (float)(cut * own.zoom), NULL);
  compose(skin, flawed);
}

static void paint(const DcSkin *skin, cairo_surface_t *picture, cairo_t *cr) {
  cairo_save(cr);
  cairo_translate(cr, skin->area.min.x, skin->area.min.y);
  cairo_scale(cr, dc_box_width(skin->area) / skin->width, dc_box_height(skin->area) / skin->height);
  cairo_set_source_surface(cr, picture, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
  cairo_rectangle(cr, 0, 0, skin->width, skin->height);
  cairo_fill(cr);
  cairo_restore(cr);
}

void dc_skin_paint_back(const DcSkin *skin, cairo_t *cr) {
  paint(skin, skin->back, cr);
}

void dc_skin_paint_front(const DcSkin *skin, cairo_t *cr) {
  paint(skin, skin->front, cr);
}
