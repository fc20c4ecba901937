#include "draw/solid/jewel.h"

#include "draw/view.h"
#include "solid/edges.h"
#include "solid/hull.h"
#include "solid/section.h"

#define FLAT 2e-3 /* faces whose normals differ by less show as one facet */
#define NEAR_OPACITY 0.8
#define FINE_FACETS 600 /* more are drawn without their edges */

GPtrArray *dc_jewel_find_facets(const DcMesh *design) {
  g_autoptr(GArray) planes = dc_hull_facets(design, FLAT);
  g_autoptr(GPtrArray) groups = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (guint k = 0; k < planes->len; k++)
    g_ptr_array_add(groups, g_array_new(FALSE, FALSE, sizeof(DcMeshFace)));
  for (guint i = 0; i < design->n_faces; i++) {
    DcTriangle face = dc_mesh_triangle(design, i);
    DcVector normal = dc_triangle_normal(&face);
    guint best = 0;
    for (guint k = 1; k < planes->len; k++)
      if (dc_vector_dot(normal, g_array_index(planes, DcPlane, k).normal) >
          dc_vector_dot(normal, g_array_index(planes, DcPlane, best).normal))
        best = k;
    g_array_append_val(groups->pdata[best], design->faces[i]);
  }
  GPtrArray *facets = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (guint k = 0; k < groups->len; k++) {
    const GArray *faces = groups->pdata[k];
    g_autoptr(GArray) rims = dc_edges_find_rims((DcMeshFace *)faces->data, faces->len);
    g_ptr_array_extend_and_steal(facets, dc_links_join(rims));
  }
  return facets;
}

void dc_orbit_add_loops(const DcOrbit *orbit, cairo_t *cr, const GPtrArray *loops) {
  DcMatrix turn = dc_turn_matrix(orbit->turn);
  for (guint i = 0; i < loops->len; i++) {
    const GArray *loop = loops->pdata[i];
    DcPath path = dc_path_start(cr);
    for (guint k = 0; k < loop->len; k++) {
      DcVector seen = dc_orbit_map(orbit, &turn, g_array_index(loop, DcVector, k));
      dc_path_add(&path, (DcPoint){seen.x, seen.y});
    }
    if (loop->len > 2)
      dc_path_close(&path);
  }
}

void dc_orbit_paint_inclusions(const DcOrbit *orbit, cairo_t *cr, const GPtrArray *inclusions,
                               const GPtrArray *stone, DcColor color) {
  cairo_save(cr);
  dc_orbit_add_loops(orbit, cr, stone);
  cairo_clip(cr);
  dc_orbit_add_loops(orbit, cr, inclusions);
  dc_color_set(cr, dc_color_fade(color, DC_INCLUSION_OPACITY));
  cairo_fill(cr);
  cairo_restore(cr);
}

/* Light from one side, and a sparkle that changes quickly as the facet turns. */
static DcColor shade(const DcPalette *palette, DcVector normal, gboolean near) {
  double light = near ? 0.75 * dc_vector_dot(normal, DC_ORBIT_LIGHT) - 0.3 : -0.15;
  light +=
      (near ? 0.16 : 0.6) * sin(9 * normal.x + 2 * normal.z) * cos(8 * normal.y - 3 * normal.z);
  DcColor dark = dc_color_solid(0x0b4f80), pale = dc_color_solid(0xf2faff),
          own = palette->diamond_fill;
  own.alpha = 1;
  return dc_color_mix(own, light < 0 ? dark : pale,
                      fmin(1, fabs(light) * (light < 0 ? 0.75 : 1.3)));
}

void dc_jewel_paint(cairo_t *cr, const DcOrbit *orbit, const DcPalette *palette, const DcMesh *gem,
                    const GPtrArray *facets, double cut, double opacity) {
  DcMatrix turn = dc_turn_matrix(orbit->turn);
  DcPlane section = {turn.rows[2], dc_vector_dot(turn.rows[2], orbit->centre) + cut};
  cairo_antialias_t smooth = cairo_get_antialias(cr);
  cairo_save(cr);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
  cairo_set_line_width(cr, 0.4 * palette->line_width * palette->scale);
  for (guint i = 0; i < 2 * facets->len; i++) {
    gboolean near = i >= facets->len;
    const GArray *corners = facets->pdata[near ? i - facets->len : i];
    g_autoptr(GPtrArray) loops = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    GArray *loop = g_array_sized_new(FALSE, FALSE, sizeof(DcVector), corners->len);
    g_ptr_array_add(loops, loop);
    DcVector normal = {0};
    for (guint k = 0; k < corners->len; k++) {
      const DcVector *all =
          (DcVector *)g_array_append_val(loop, gem->vertices[g_array_index(corners, guint64, k)])
              ->data;
      if (k >= 2)
        normal =
            dc_vector_add(normal, dc_triangle_normal(&(DcTriangle){{all[0], all[k - 1], all[k]}}));
    }
    normal = dc_matrix_apply(&turn, dc_vector_unit(normal));
    if ((normal.z > 0) != near)
      continue;
    if (isfinite(cut))
      dc_section_clip(loops, section);
    dc_orbit_add_loops(orbit, cr, loops);
    dc_color_set(cr,
                 dc_color_fade(shade(palette, normal, near), opacity * (near ? NEAR_OPACITY : 1)));
    /* Far facets then meet without seams, and the near ones' edges cover the rim. */
    cairo_set_antialias(cr, near ? smooth : CAIRO_ANTIALIAS_NONE);
    cairo_fill_preserve(cr);
    if (near && facets->len <= FINE_FACETS)
      dc_color_set(cr, dc_color_fade(palette->diamond_line, 0.7 * opacity));
    if (near)
      cairo_stroke(cr);
    cairo_new_path(cr);
  }
  cairo_restore(cr);
}
