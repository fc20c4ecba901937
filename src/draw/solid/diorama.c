#include "draw/solid/diorama.h"

#include "draw/label.h"
#include "draw/solid/jewel.h"
#include "draw/solid/skin.h"
#include "solid/hull.h"
#include "solid/section.h"

#define STALE_OPACITY 0.35
#define PLANE_OPACITY 0.16
#define CONTACT_RADIUS 3.0
#define DRAFT_FACES 16000

struct DcDiorama {
  DcSkin *skin;
  GHashTable *facets;    /* from a design's DcMesh */
  DcMesh *fine, *coarse; /* the last stone that was drafted, and its likeness */

  /* What the skin was drawn for. */
  DcMesh *rough;
  GBytes *setting;
};

DcDiorama *dc_diorama_new(void) {
  DcDiorama *diorama = g_new0(DcDiorama, 1);
  diorama->skin = dc_skin_new();
  diorama->facets = g_hash_table_new_full(NULL, NULL, (GDestroyNotify)dc_mesh_unref,
                                          (GDestroyNotify)g_ptr_array_unref);
  return diorama;
}

void dc_diorama_free(DcDiorama *diorama) {
  dc_skin_free(diorama->skin);
  g_hash_table_unref(diorama->facets);
  g_clear_pointer(&diorama->fine, dc_mesh_unref);
  g_clear_pointer(&diorama->coarse, dc_mesh_unref);
  g_clear_pointer(&diorama->rough, dc_mesh_unref);
  g_clear_pointer(&diorama->setting, g_bytes_unref);
  g_free(diorama);
}

typedef struct {
  DcDiorama *diorama;
  cairo_t *cr;
  const DcOrbit *orbit;
  const DcPalette *palette;
  const DcExhibit *exhibit;
  GPtrArray *gems;  /* DcMesh, as placed */
  GPtrArray *kerfs; /* for each cut, the loops of its face; none where it is not shown */
  double cut;
  DcPlane section;
} Painter;

static void update_skin(const Painter *painter, DcBox area, double pixels) {
  DcDiorama *diorama = painter->diorama;
  const DcMesh *rough = painter->exhibit->rough;
  GByteArray *all = g_byte_array_new();
  g_byte_array_append(all, (const guint8 *)painter->orbit, sizeof *painter->orbit);
  g_byte_array_append(all, (const guint8 *)painter->palette, sizeof *painter->palette);
  g_byte_array_append(all,
                      (const guint8 *)(double[]){painter->cut, pixels, area.min.x, area.min.y,
                                                 area.max.x, area.max.y},
                      6 * sizeof(double));
  for (guint i = 0; rough->n_shells > 1 && i < painter->gems->len; i++)
    g_byte_array_append(all, (const guint8 *)&((const DcMesh *)painter->gems->pdata[i])->bounds,
                        sizeof(DcCuboid));
  g_autoptr(GBytes) setting = g_byte_array_free_to_bytes(all);
  if (diorama->rough == rough && g_bytes_equal(setting, diorama->setting))
    return;
  dc_skin_draw(diorama->skin, rough, painter->gems, painter->orbit, painter->cut, area, pixels,
               painter->palette);
  g_clear_pointer(&diorama->rough, dc_mesh_unref);
  g_clear_pointer(&diorama->setting, g_bytes_unref);
  diorama->rough = dc_mesh_ref(rough);
  diorama->setting = g_steal_pointer(&setting);
}

static void paint_gem(const Painter *painter, guint index) {
  const DcExhibit *exhibit = painter->exhibit;
  GHashTable *known = painter->diorama->facets;
  g_return_if_fail(exhibit->gems != NULL);
  const DcMesh *design =
      dc_problem_design(exhibit->problem, g_array_index(exhibit->gems, DcDiamond, index).design)
          ->solid;
  if (!g_hash_table_contains(known, design)) {
    if (g_hash_table_size(known) > DC_MAX_GEMS)
      g_hash_table_remove_all(known);
    g_hash_table_insert(known, dc_mesh_ref(design), dc_jewel_find_facets(design));
  }
  dc_jewel_paint(painter->cr, painter->orbit, painter->palette, painter->gems->pdata[index],
                 g_hash_table_lookup(known, design), painter->cut,
                 exhibit->stale ? STALE_OPACITY : 1);
}

static void paint_loops(const Painter *painter, const GPtrArray *loops, DcColor fill,
                        DcColor line) {
  dc_orbit_add_loops(painter->orbit, painter->cr, loops);
  dc_color_set(painter->cr, fill);
  cairo_fill_preserve(painter->cr);
  dc_color_set(painter->cr, line);
  cairo_stroke(painter->cr);
}

static GPtrArray *find_kerf(const Painter *painter, guint index) {
  const DcExhibit *exhibit = painter->exhibit;
  const DcSawPlane *cuts = (const DcSawPlane *)exhibit->planes->data;
  guint step = exhibit->saw_step;
  gboolean earlier = exhibit->with_earlier && index + 1 < step &&
                     (cuts[index].below | cuts[index].above) & cuts[step - 1].below;
  if (step > 0 && step != index + 1 && !earlier)
    return g_ptr_array_new();
  GPtrArray *loops =
      dc_planes_section(exhibit->planes, index, exhibit->rough, exhibit->problem->rules.kerf);
  if (exhibit->sectioned)
    dc_section_clip(loops, painter->section);
  return loops;
}

/* The far side of each plane, then the plane, and then its near side. */
static void paint_piece(const Painter *painter, guint32 gems) {
  const GArray *planes = painter->exhibit->planes;
  for (guint k = 0; k < planes->len; k++) {
    const DcSawPlane *cut = &g_array_index(planes, DcSawPlane, k);
    if ((cut->below | cut->above) != gems)
      continue;
    gboolean from_above = dc_vector_dot(cut->plane.normal, painter->section.normal) > 0;
    paint_piece(painter, from_above ? cut->below : cut->above);
    paint_loops(painter, painter->kerfs->pdata[k],
                dc_color_fade(painter->palette->saw, PLANE_OPACITY), painter->palette->saw);
    paint_piece(painter, from_above ? cut->above : cut->below);
    return;
  }
  paint_gem(painter, (guint)g_bit_nth_lsf(gems, -1));
}

static void paint_gems(const Painter *painter) {
  guint n = painter->gems->len;
  if (painter->exhibit->planes && n > 0) {
    paint_piece(painter, dc_gem_bits(n));
    return;
  }
  for (guint32 done = 0, count = 0; count < n; count++) {
    guint furthest = 0;
    double least = INFINITY;
    for (guint i = 0; i < n; i++) {
      double depth =
          dc_plane_height(painter->section, ((const DcMesh *)painter->gems->pdata[i])->centroid);
      furthest = depth < least && !(done & dc_gem_bit(i)) ? i : furthest;
      least = furthest == i && !(done & dc_gem_bit(i)) ? depth : least;
    }
    done |= dc_gem_bit(furthest);
    paint_gem(painter, furthest);
  }
}

static void paint_section(const Painter *painter) {
  const DcPalette *palette = painter->palette;
  g_autoptr(GPtrArray) stone = dc_section_new(painter->exhibit->rough, painter->section);
  DcColor cut = dc_color_mix(palette->background, dc_color_solid(0xb8a88a), 0.5);
  paint_loops(painter, stone, dc_color_fade(cut, 0.82), palette->stone_line);
  g_autoptr(GPtrArray) inclusions =
      dc_section_of_inclusions(painter->exhibit->rough, painter->section);
  dc_orbit_paint_inclusions(painter->orbit, painter->cr, inclusions, stone, palette->outside_line);
  for (guint i = 0; i < painter->gems->len; i++) {
    g_autoptr(GPtrArray) gem = dc_section_new(painter->gems->pdata[i], painter->section);
    paint_loops(painter, gem,
                dc_color_fade(palette->diamond_fill, painter->exhibit->stale ? STALE_OPACITY : 1),
                palette->diamond_line);
  }
}

static void paint_number(const Painter *painter, guint number, DcVector point, DcColor color) {
  DcMatrix turn = dc_turn_matrix(painter->orbit->turn);
  DcVector seen = dc_orbit_map(painter->orbit, &turn, point);
  g_autofree char *text = g_strdup_printf("%u", number);
  dc_label_paint(painter->cr, painter->palette, text, (DcPoint){seen.x, seen.y}, color,
                 &(DcLabelStyle){.anchor = {0.5, 0.5}, .bold = TRUE, .halo = TRUE});
}

/* A cut's number stands just beyond its end. */
static void paint_numbers(const Painter *painter) {
  DcMatrix turn = dc_turn_matrix(painter->orbit->turn);
  for (guint i = 0; painter->gems->len > 1 && i < painter->gems->len; i++)
    paint_number(painter, i + 1, ((const DcMesh *)painter->gems->pdata[i])->centroid,
                 painter->palette->text);
  for (guint k = 0; k < painter->kerfs->len; k++) {
    const GPtrArray *loops = painter->kerfs->pdata[k];
    DcVector end = painter->orbit->centre, way = {0};
    for (guint i = 0; i < loops->len; i++)
      for (guint v = 0; v < ((GArray *)loops->pdata[i])->len; v++) {
        DcVector point = g_array_index((GArray *)loops->pdata[i], DcVector, v),
                 out = dc_vector_sub(point, painter->orbit->centre);
        out = dc_vector_step(out, turn.rows[2], -dc_vector_dot(out, turn.rows[2]));
        end = dc_vector_length(out) > dc_vector_length(way) ? point : end;
        way = dc_vector_length(out) > dc_vector_length(way) ? out : way;
      }
    double clear =
        0.8 * painter->palette->font_size * painter->palette->scale / painter->orbit->zoom;
    if (loops->len > 0)
      paint_number(painter, k + 1, dc_vector_step(end, dc_vector_unit(way), clear),
                   painter->palette->saw);
  }
}

/* Those on the far side are rings. */
static void paint_contacts(const Painter *painter) {
  const GArray *contacts = painter->exhibit->contacts;
  DcMatrix turn = dc_turn_matrix(painter->orbit->turn);
  for (guint i = 0; contacts && i < contacts->len; i++) {
    DcVector seen = dc_orbit_map(painter->orbit, &turn, g_array_index(contacts, DcVector, i));
    if (seen.z > painter->cut)
      continue;
    cairo_new_path(painter->cr);
    cairo_arc(painter->cr, seen.x, seen.y, CONTACT_RADIUS * painter->palette->scale, 0, 2 * G_PI);
    dc_color_set(painter->cr, dc_color_fade(painter->palette->contact, seen.z > 0 ? 1 : 0.55));
    (seen.z > 0 ? cairo_fill : cairo_stroke)(painter->cr);
  }
}

void dc_diorama_paint(DcDiorama *diorama, cairo_t *cr, const DcOrbit *orbit,
                      const DcPalette *palette, const DcExhibit *exhibit, DcBox area,
                      double pixels) {
  g_autoptr(GPtrArray) gems = g_ptr_array_new_with_free_func((GDestroyNotify)dc_mesh_unref);
  for (guint i = 0; exhibit->gems && i < exhibit->gems->len; i++)
    g_ptr_array_add(
        gems, dc_diamond_solid(&g_array_index(exhibit->gems, DcDiamond, i), exhibit->problem));
  g_autoptr(GPtrArray) kerfs = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  DcVector eye = dc_orbit_eye(orbit);
  Painter painter = {diorama,
                     cr,
                     orbit,
                     palette,
                     exhibit,
                     gems,
                     kerfs,
                     exhibit->sectioned ? exhibit->section : INFINITY,
                     {eye, dc_vector_dot(eye, orbit->centre) + exhibit->section}};
  for (guint k = 0; exhibit->planes && k < exhibit->planes->len; k++)
    g_ptr_array_add(kerfs, find_kerf(&painter, k));
  update_skin(&painter, area, pixels);
  cairo_save(cr);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width(cr, palette->line_width * palette->scale);
  dc_skin_paint_back(diorama->skin, cr);
  paint_gems(&painter);
  dc_skin_paint_front(diorama->skin, cr);
  if (exhibit->sectioned)
    paint_section(&painter);
  paint_contacts(&painter);
  paint_numbers(&painter);
  cairo_restore(cr);
}

void dc_diorama_draft(DcDiorama *diorama, cairo_t *cr, const DcOrbit *orbit,
                      const DcPalette *palette, const DcExhibit *exhibit, DcBox area) {
  if (diorama->fine != exhibit->rough) {
    g_clear_pointer(&diorama->fine, dc_mesh_unref);
    g_clear_pointer(&diorama->coarse, dc_mesh_unref);
    diorama->fine = dc_mesh_ref(exhibit->rough);
    diorama->coarse = dc_mesh_coarsen(exhibit->rough, DRAFT_FACES);
  }
  DcExhibit rougher = *exhibit;
  rougher.rough = diorama->coarse;
  cairo_save(cr);
  cairo_set_antialias(cr, CAIRO_ANTIALIAS_FAST);
  dc_diorama_paint(diorama, cr, orbit, palette, &rougher, area, 1);
  cairo_restore(cr);
}

DcTurn dc_diorama_upright(const DcPlan *plan) {
  if (plan->diamonds->len == 0)
    return DC_TURN_NONE;
  const DcDiamond *gem = dc_plan_diamond(plan, 0);
  DcTurn back = {gem->motion.turn.w, dc_vector_scale(gem->motion.turn.v, -1)};
  DcMatrix matrix = dc_turn_matrix(back);
  DcVector up =
      dc_plan_count_cuts(plan) > 0
          ? dc_matrix_apply(&matrix, g_array_index(plan->planes, DcSawPlane, 0).plane.normal)
          : dc_hull_find_table(dc_problem_design(plan->problem, gem->design)->solid);
  return dc_turn_compose(dc_turn_between(up, dc_vector_axis(2)), back);
}
