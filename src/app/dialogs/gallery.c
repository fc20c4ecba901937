#include "app/dialogs/gallery.h"

#include <glib/gi18n.h>

#include "app/alert.h"
#include "app/edit/draft.h"
#include "app/widgets/parts.h"
#include "app/work.h"
#include "draw/paint.h"
#include "formats/install.h"

#define COLUMNS 3
#define PICTURE_WIDTH 200
#define PICTURE_HEIGHT 130
#define PICTURE_PADDING 6
#define PICTURE_SCALE 0.7
#define BLURB_CHARS 24

static const struct {
  const char *stem, *title, *blurb;
} examples[] = {
    {"notched-stone", N_("Notched Stone"), N_("Watch vertex addition find its way past a notch")},
    {"flawed-slab", N_("Flawed Slab"), N_("One gem, clear of every flaw")},
    {"spiral", N_("Spiral"), N_("A stone with no room in the middle")},
    {"several-with-kerf", N_("Several with Kerf"), N_("Room for the saw between the gems")},
    {"calibrated-stones", N_("Calibrated Stones"), N_("As many as fit, all of one size")},
    {"mixed-shapes", N_("Mixed Shapes"), N_("The most valuable choice of shapes")},
};

struct _DcGallery {
  AdwWindow parent;
  DcGalleryFunc chosen;
  GtkGrid *grid;
  GPtrArray *projects; /* DcProject, one for each example */
};

G_DEFINE_FINAL_TYPE(DcGallery, dc_gallery, ADW_TYPE_WINDOW)

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  const DcProject *project = data;
  g_autoptr(DcShape) stone = dc_draft_shape(project, DC_SHEET_STONE);
  if (!stone)
    return;
  DcPalette palette = dc_appearance_palette();
  palette.scale = PICTURE_SCALE;
  DcView view = dc_view_padded(stone->bounds, width, height, PICTURE_PADDING);
  dc_paint_stone(cr, &view, &palette, stone);
  if (project->plan)
    dc_paint_diamonds(cr, &view, &palette, project->plan->diamonds, project->plan->problem, 0);
}

static void on_clicked(DcGallery *self, GtkWidget *button) {
  int column, row;
  gtk_grid_query_child(self->grid, button, &column, &row, NULL, NULL);
  int index = row * COLUMNS + column;
  g_autoptr(DcGallery) kept = g_object_ref(self);
  GtkWindow *parent = gtk_window_get_transient_for(GTK_WINDOW(self));
  gtk_window_close(GTK_WINDOW(self));
  kept->chosen(parent, dc_draft_copy(kept->projects->pdata[index]), _(examples[index].title));
}

static GtkWidget *make_card(DcProject *project, const char *title, const char *blurb) {
  GtkWidget *picture = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", PICTURE_WIDTH,
                                    "content-height", PICTURE_HEIGHT, NULL);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(picture), draw, project, NULL);
  dc_appearance_follow(picture);
  GtkWidget *caption = g_object_new(GTK_TYPE_LABEL, "label", blurb, "wrap", TRUE, "justify",
                                    GTK_JUSTIFY_CENTER, "max-width-chars", BLURB_CHARS, NULL);
  gtk_widget_set_css_classes(caption, (const char *[]){"caption", "dim-label", NULL});
  GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
  gtk_box_append(box, picture);
  gtk_box_append(box, dc_label_new(title, 0.5F, "heading"));
  gtk_box_append(box, caption);
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", box, NULL);
  gtk_widget_add_css_class(button, "card");
  dc_widget_set_name(button, title);
  return button;
}

static void load_examples(gpointer projects, GError **error) {
  g_autofree char *folder = dc_install_path("diamondcut/examples");
  for (guint i = 0; i < G_N_ELEMENTS(examples); i++) {
    g_autofree char *path = g_strconcat(folder, "/", examples[i].stem, DC_PROJECT_SUFFIX, NULL);
    DcProject *project = dc_project_load(path, NULL, error);
    if (!project)
      return;
    g_ptr_array_add(projects, project);
  }
}

static void on_loaded(gpointer owner, gpointer projects, const GError *error) {
  DcGallery *self = owner;
  self->projects = g_ptr_array_ref(projects);
  for (int i = 0; i < (int)self->projects->len; i++) {
    GtkWidget *card =
        make_card(self->projects->pdata[i], _(examples[i].title), _(examples[i].blurb));
    g_signal_connect_swapped(card, "clicked", G_CALLBACK(on_clicked), self);
    gtk_grid_attach(self->grid, card, i % COLUMNS, i / COLUMNS, 1, 1);
  }
  gtk_widget_child_focus(GTK_WIDGET(self->grid), GTK_DIR_TAB_FORWARD);
  if (error)
    dc_alert_show(owner, _("Could Not Open"), error->message);
}

void dc_gallery_open(GtkWindow *parent, DcGalleryFunc chosen) {
  DcGallery *self = g_object_new(DC_TYPE_GALLERY, "transient-for", parent, NULL);
  self->chosen = chosen;
  dc_work_start(self, load_examples, on_loaded,
                g_ptr_array_new_with_free_func((GDestroyNotify)dc_project_free),
                (GDestroyNotify)g_ptr_array_unref);
  gtk_window_present(GTK_WINDOW(self));
}

static void dc_gallery_finalize(GObject *object) {
  g_clear_pointer(&DC_GALLERY(object)->projects, g_ptr_array_unref);
  G_OBJECT_CLASS(dc_gallery_parent_class)->finalize(object);
}

static void dc_gallery_class_init(DcGalleryClass *class) {
  G_OBJECT_CLASS(class)->finalize = dc_gallery_finalize;
  gtk_widget_class_add_binding_action(GTK_WIDGET_CLASS(class), GDK_KEY_Escape, 0, "window.close",
                                      NULL);
  DC_SET_TEMPLATE("gallery.ui");
  DC_BIND_CHILD(DcGallery, grid);
}

static void dc_gallery_init(DcGallery *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
