#include "app/dialogs/dialogs.h"

#include "app/background.h"
#include "app/edit/examples.h"
#include "app/widgets/parts.h"
#include "draw/paint.h"
#include "export/solid/sheets.h"
#include "solve/solve.h"

#define COLUMNS 4
#define PICTURE_WIDTH 150
#define PICTURE_HEIGHT 120
#define PICTURE_PADDING 6
#define PICTURE_SCALE 0.7
#define BLURB_CHARS 18
#define PREVIEW_SECONDS 0.6
#define INDEX_KEY "dc-example"

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  const DcPlan *plan = data;
  DcPalette palette = dc_appearance_palette();
  palette.scale = PICTURE_SCALE;
  if (plan->problem->rough) {
    dc_sheets_paint_picture(plan, cr, &palette,
                            dc_box_grow((DcBox){{0, 0}, {width, height}}, -PICTURE_PADDING), 2);
    return;
  }
  DcView view = dc_view_padded(plan->problem->stone->bounds, width, height, PICTURE_PADDING);
  dc_paint_stone(cr, &view, &palette, plan->problem->stone);
  for (guint i = 0; i < plan->diamonds->len; i++) {
    g_autoptr(DcShape) outline = dc_diamond_outline(dc_plan_diamond(plan, i), plan->problem);
    dc_paint_diamond(cr, &view, &palette, outline, 0, 0);
  }
}

typedef struct {
  guint index;
  DcPlan *plan;
} Preview;

static void free_preview(gpointer data) {
  g_clear_pointer(&((Preview *)data)->plan, dc_plan_unref);
  g_free(data);
}

static void solve_preview(gpointer data, GError **error) {
  Preview *preview = data;
  g_autoptr(DcProject) project = dc_examples_load(preview->index, error);
  g_autoptr(DcProblem) problem = project ? dc_project_to_problem(project, error) : NULL;
  DcOptions options = dc_options_default(DC_METHOD_SEARCH);
  options.time_limit = PREVIEW_SECONDS;
  if (problem)
    preview->plan = dc_solve(problem, &options, NULL, NULL, NULL, error);
}

static void on_preview_solved(gpointer picture, gpointer data, const GError *error) {
  Preview *preview = data;
  if (preview->plan)
    gtk_drawing_area_set_draw_func(picture, draw, dc_plan_ref(preview->plan),
                                   (GDestroyNotify)dc_plan_unref);
}

static void on_clicked(GtkWidget *button) {
  guint index = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), INDEX_KEY));
  GtkWindow *dialog = GTK_WINDOW(gtk_widget_get_root(button));
  GtkWindow *parent = gtk_window_get_transient_for(dialog);
  gtk_window_close(dialog);
  gtk_widget_activate_action(GTK_WIDGET(parent), "win.open-example", "u", index);
}

static GtkWidget *make_card(guint index) {
  GtkWidget *picture = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", PICTURE_WIDTH,
                                    "content-height", PICTURE_HEIGHT, NULL);
  dc_appearance_follow(picture);
  Preview *preview = g_new0(Preview, 1);
  preview->index = index;
  dc_background_start(picture, solve_preview, on_preview_solved, preview, free_preview);

  GtkWidget *caption =
      g_object_new(GTK_TYPE_LABEL, "label", dc_examples_blurb(index), "wrap", TRUE, "justify",
                   GTK_JUSTIFY_CENTER, "max-width-chars", BLURB_CHARS, NULL);
  gtk_widget_set_css_classes(caption, (const char *[]){"caption", "dim-label", NULL});
  GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
  gtk_box_append(box, picture);
  GtkWidget *title = dc_label_new(dc_examples_title(index), 0.5F, "heading");
  g_object_set(title, "ellipsize", PANGO_ELLIPSIZE_NONE, "wrap", TRUE, "justify",
               GTK_JUSTIFY_CENTER, "max-width-chars", BLURB_CHARS, NULL);
  gtk_box_append(box, title);
  gtk_box_append(box, caption);
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", box, NULL);
  gtk_widget_add_css_class(button, "card");
  dc_widget_set_name(button, dc_examples_title(index));
  g_object_set_data(G_OBJECT(button), INDEX_KEY, GUINT_TO_POINTER(index));
  g_signal_connect(button, "clicked", G_CALLBACK(on_clicked), NULL);
  return button;
}

void dc_gallery_open(GtkWindow *parent) {
  g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(DC_UI_RESOURCE("gallery.ui"));
  GtkWindow *dialog = GTK_WINDOW(gtk_builder_get_object(builder, "dialog"));
  GtkGrid *grid = GTK_GRID(gtk_builder_get_object(builder, "grid"));
  for (int i = 0; i < (int)dc_examples_count(); i++)
    gtk_grid_attach(grid, make_card(i), i % COLUMNS, i / COLUMNS, 1, 1);
  gtk_window_set_focus(dialog, gtk_grid_get_child_at(grid, 0, 0));
  gtk_window_set_transient_for(dialog, parent);
  gtk_window_present(dialog);
}
