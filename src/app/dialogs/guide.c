/* Shows docs/guide.md. It knows as much Markdown as that page uses: headings, paragraphs, tables,
 * pictures and indented commands. po/guide.awk cuts the page into the same texts for translators.
 */
#include "app/dialogs/dialogs.h"

#include <glib/gi18n.h>

#include "app/widgets/parts.h"

#define GUIDE_RESOURCE "/org/diamondcut/Diamondcut/docs/"
#define PICTURE_HEIGHT 400

struct _DcGuide {
  AdwWindow parent;
  GtkBox *page;
};

G_DEFINE_FINAL_TYPE(DcGuide, dc_guide, ADW_TYPE_WINDOW)

static char *to_markup(const char *markdown) {
  static const char *const forms[][2] = {{"\\*\\*(.+?)\\*\\*", "<b>\\1</b>"},
                                         {"`(.+?)`", "<tt>\\1</tt>"},
                                         {"\\[(.+?)\\]\\(.+?\\)", "\\1"}};
  char *markup = g_markup_escape_text(markdown, -1);
  for (guint i = 0; i < G_N_ELEMENTS(forms); i++) {
    g_autoptr(GRegex) regex = g_regex_new(forms[i][0], 0, 0, NULL);
    g_autofree char *before = markup;
    markup = g_regex_replace(regex, before, -1, 0, forms[i][1], 0, NULL);
  }
  return markup;
}

static GtkWidget *new_text(const char *markdown, const char *style) {
  g_autofree char *markup = to_markup(*markdown ? _(markdown) : "");
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE, "wrap", TRUE,
                                  "xalign", 0.0, "yalign", 0.0, NULL);
  if (style)
    gtk_widget_add_css_class(label, style);
  return label;
}

static GtkWidget *new_table(const char *block) {
  g_auto(GStrv) lines = g_strsplit(block, "\n", -1);
  GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 18, "row-spacing", 9, NULL);
  gtk_widget_add_css_class(grid, "card");
  for (int row = 0; lines[row]; row++) {
    g_auto(GStrv) cells = g_strsplit(lines[row], "|", -1);
    for (int column = 1; row != 1 && cells[column] && cells[column + 1]; column++)
      gtk_grid_attach(GTK_GRID(grid),
                      new_text(g_strstrip(cells[column]), row == 0 ? "heading" : NULL), column - 1,
                      row - (row > 0), 1, 1);
  }
  return grid;
}

static GtkWidget *new_picture(const char *block) {
  g_auto(GStrv) parts = g_strsplit_set(block, "[]()", -1); /* !, the words, nothing, the file */
  g_autofree char *resource = g_strconcat(GUIDE_RESOURCE, parts[3], NULL);
  GtkWidget *picture = gtk_picture_new_for_resource(resource);
  g_object_set(picture, "alternative-text", _(parts[1]), "height-request", PICTURE_HEIGHT, NULL);
  return picture;
}

static GtkWidget *new_block(char *block) {
  if (*block == '|')
    return new_table(block);
  if (*block == '!')
    return new_picture(block);
  if (*block == '#')
    return new_text(block + strspn(block, "# "), block[1] == '#' ? "title-2" : "title-1");
  const char *style = *block == ' ' ? "monospace" : "body";
  return new_text(g_strstrip(g_strdelimit(block, "\n", ' ')), style);
}

static void dc_guide_class_init(DcGuideClass *class) {
  DC_SET_TEMPLATE("guide.ui");
  DC_BIND_CHILD(DcGuide, page);
  gtk_widget_class_add_binding_action(GTK_WIDGET_CLASS(class), GDK_KEY_Escape, 0, "window.close",
                                      NULL);
}

static void dc_guide_init(DcGuide *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_autoptr(GBytes) text = g_resources_lookup_data(GUIDE_RESOURCE "guide.md", 0, NULL);
  g_auto(GStrv) blocks = g_strsplit(g_bytes_get_data(text, NULL), "\n\n", -1);
  for (char **block = blocks; *block; block++)
    gtk_box_append(self->page, new_block(g_strchomp(*block)));
}
