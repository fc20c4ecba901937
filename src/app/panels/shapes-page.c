#include "app/panels/panels.h"

#include <glib/gi18n.h>

#include "app/solid/solid.h"
#include "app/widgets/parts.h"

#define LIBRARY_COLUMNS 5
#define OTHER_TILES 2 /* to draw a shape, and to import one */
#define LIBRARY_THUMBNAIL 38

struct _DcShapesPage {
  DcPanel parent;
  GtkGrid *library;
  guint n_own; /* tiles */
  GtkWidget *order, *forget, *stone, *rough, *convex;
  GtkLabel *name;
};

G_DEFINE_FINAL_TYPE(DcShapesPage, dc_shapes_page, DC_TYPE_PANEL)

static const DcProjectDesign *current_design(DcShapesPage *self) {
  return dc_draft_design(dc_panel_project(self), dc_panel_editor(self)->design);
}

/* After a design with a stock size, a shape gets the nearest of its own usual sizes. */
static void set_library_design(DcShapesPage *self, guint index, DcLibraryShape shape) {
  double length = current_design(self)->size;
  for (const DcPoint *size = dc_library_stock_sizes(shape.id); length > 0 && size->x > 0; size++)
    if (shape.length == 0 || fabs(size->x - length) < fabs(shape.length - length))
      dc_library_set_size(&shape, *size);
  DcProject *draft = dc_document_draft(dc_panel_document(self));
  dc_draft_set_library_design(draft, index, &shape);
  dc_document_commit(dc_panel_document(self), draft);
  dc_editor_set_design(dc_panel_editor(self), index);
}

static GtkWidget *library_button(DcShapesPage *self, guint index) {
  return gtk_grid_get_child_at(self->library, (int)index % LIBRARY_COLUMNS,
                               (int)index / LIBRARY_COLUMNS);
}

static void on_library_clicked(DcShapesPage *self, GtkWidget *button) {
  for (guint i = 0; i < dc_library_count(); i++)
    if (library_button(self, i) == button)
      set_library_design(self, dc_panel_editor(self)->design, dc_library_get(i));
}

static void on_add_clicked(DcShapesPage *self) {
  guint n = dc_panel_project(self)->designs->len;
  DcLibraryShape shape = dc_library_get((n - 1) % dc_library_count());
  set_library_design(
      self, n,
      !dc_panel_project(self)->scan.mesh || dc_gem_exists(shape.id) ? shape : dc_library_get(0));
}

static void on_draw_clicked(DcShapesPage *self) {
  dc_editor_show_diamond(dc_panel_editor(self), TRUE);
  gtk_widget_activate_action(GTK_WIDGET(self), "win.tool", "s", "outline");
}

static guint tile_place(GtkWidget *tile) {
  return GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(tile), "place"));
}

static void on_own_clicked(DcShapesPage *self, GtkWidget *tile) {
  DcProject *draft = dc_document_draft(dc_panel_document(self));
  if (tile_place(tile) < draft->shelf->len)
    dc_draft_take_from_shelf(draft, dc_panel_editor(self)->design, tile_place(tile));
  dc_document_commit(dc_panel_document(self), draft);
  dc_editor_set_design(dc_panel_editor(self), dc_panel_editor(self)->design);
}

/* The chosen tile goes, and the diamond becomes the library's first. */
static void on_forget_clicked(DcShapesPage *self) {
  guint index = dc_panel_editor(self)->design;
  DcProject *draft = dc_document_draft(dc_panel_document(self));
  guint place = dc_draft_find_on_shelf(draft, index);
  DcLibraryShape first = dc_library_get(0);
  dc_draft_set_library_design(draft, index, &first);
  if (place < draft->shelf->len)
    g_array_remove_index(draft->shelf, place);
  dc_document_commit(dc_panel_document(self), draft);
}

static GtkWidget *add_tile(GtkGrid *grid, guint index, GType type, GtkWidget *picture,
                           const char *title) {
  GtkWidget *button =
      g_object_new(type, "child", picture, "tooltip-text", title, "has-frame", FALSE, NULL);
  gtk_grid_attach(grid, button, (int)index % LIBRARY_COLUMNS, (int)index / LIBRARY_COLUMNS, 1, 1);
  return button;
}

static GtkWidget *own_tile(DcShapesPage *self, guint place) {
  guint index = dc_library_count() + OTHER_TILES + place;
  if (place < self->n_own)
    return library_button(self, index);
  GtkWidget *tile = add_tile(self->library, index, GTK_TYPE_TOGGLE_BUTTON,
                             dc_thumbnail_new(LIBRARY_THUMBNAIL), NULL);
  g_object_set_data(G_OBJECT(tile), "place", GUINT_TO_POINTER(self->n_own++));
  g_signal_connect_swapped(tile, "clicked", G_CALLBACK(on_own_clicked), self);
  return tile;
}

/* A tile for each shape on the shelf, and one for the design in hand if it is the user's own too.
 */
static void refresh_own(DcShapesPage *self) {
  const DcProject *project = dc_panel_project(self);
  const DcProjectDesign *current = current_design(self);
  gboolean own = !current->library_id && current->outline->len > 0;
  guint chosen = own ? dc_draft_find_on_shelf(project, dc_panel_editor(self)->design) : G_MAXUINT;
  guint n = project->shelf->len + (chosen == project->shelf->len);
  for (; self->n_own > n; self->n_own--)
    gtk_grid_remove(self->library, own_tile(self, self->n_own - 1));
  for (guint i = 0; i < n; i++) {
    const DcProjectDesign *design =
        i == chosen ? current : &g_array_index(project->shelf, DcProjectDesign, i);
    GtkWidget *tile = own_tile(self, i);
    /* Translators: a number, and the name of a shape that the user drew or imported. */
    g_autofree char *title = g_strdup_printf(_("Own Shape %u: %s"), i + 1, design->name);
    DcRing ring = dc_points_ring(design->outline);
    gtk_widget_set_tooltip_text(tile, title);
    dc_widget_set_name(tile, title);
    dc_thumbnail_take(gtk_button_get_child(GTK_BUTTON(tile)),
                      ring.n > 0 ? dc_shape_new(&ring, 1) : NULL);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(tile), i == chosen);
  }
  gtk_widget_set_visible(self->forget, own);
}

static void refresh(DcPanel *panel) {
  DcShapesPage *self = DC_SHAPES_PAGE(panel);
  const DcProjectDesign *design = current_design(self);
  gboolean several = dc_panel_project(self)->designs->len > 1;
  gtk_widget_set_visible(self->order, several || design->size > 0 || design->most > 0);
  gboolean solid = dc_panel_project(self)->scan.mesh != NULL;
  gtk_widget_set_visible(self->stone, !solid);
  gtk_widget_set_visible(self->rough, solid);
  for (guint i = 0; i <= dc_library_count(); i++)
    gtk_widget_set_sensitive(library_button(self, i),
                             !solid ||
                                 (i < dc_library_count() && dc_gem_exists(dc_library_get(i).id)));
  gtk_widget_set_visible(self->convex, solid);
  refresh_own(self);
  dc_label_take(self->name, dc_library_label(design->name));
  for (guint i = 0; i < dc_library_count(); i++)
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(library_button(self, i)),
                                 g_strcmp0(dc_library_get(i).id, design->library_id) == 0);
}

static void dc_shapes_page_class_init(DcShapesPageClass *class) {
  DC_PANEL_CLASS(class)->refresh = refresh;
  g_type_ensure(DC_TYPE_DESIGN_GROUP);
  g_type_ensure(DC_TYPE_ORDER);
  g_type_ensure(DC_TYPE_ROUGH_GROUP);
  g_type_ensure(DC_TYPE_STONE_GROUP);
  DC_SET_TEMPLATE("shapes-page.ui");
  DC_BIND_CHILD(DcShapesPage, library);
  DC_BIND_CHILD(DcShapesPage, order);
  DC_BIND_CHILD(DcShapesPage, name);
  DC_BIND_CHILD(DcShapesPage, stone);
  DC_BIND_CHILD(DcShapesPage, rough);
  DC_BIND_CHILD(DcShapesPage, convex);
  DC_BIND_CHILD(DcShapesPage, forget);
  DC_BIND_CALLBACK(on_add_clicked);
  DC_BIND_CALLBACK(on_forget_clicked);
}

static void dc_shapes_page_init(DcShapesPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  guint n = dc_library_count();
  for (guint i = 0; i < n; i++) {
    DcLibraryShape shape = dc_library_get(i);
    GtkWidget *thumbnail = dc_thumbnail_new(LIBRARY_THUMBNAIL);
    dc_thumbnail_take(thumbnail, dc_library_build(&shape));
    GtkWidget *tile =
        add_tile(self->library, i, GTK_TYPE_TOGGLE_BUTTON, thumbnail, dc_library_title(shape.id));
    g_signal_connect_swapped(tile, "clicked", G_CALLBACK(on_library_clicked), self);
  }
  GtkWidget *draw =
      add_tile(self->library, n, GTK_TYPE_BUTTON,
               gtk_image_new_from_icon_name("document-edit-symbolic"), _("Draw a Diamond"));
  g_signal_connect_swapped(draw, "clicked", G_CALLBACK(on_draw_clicked), self);
  GtkWidget *import =
      add_tile(self->library, n + 1, GTK_TYPE_BUTTON,
               gtk_image_new_from_icon_name("document-open-symbolic"), _("Import a Diamond"));
  gtk_actionable_set_action_name(GTK_ACTIONABLE(import), "win.import-diamond");
}
