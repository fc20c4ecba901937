#include "app/panels/panels.h"

#include <glib/gi18n.h>

#include "app/edit/number.h"
#include "app/widgets/parts.h"
#include "app/widgets/row-list.h"
#include "geometry/validity.h"

#define DIGITS 4
#define ENTRY_CHARS 8
#define SHOWN_KEY "dc-shown" /* an entry's text as the table last set it */

enum {
  CELL_NAME,
  CELL_X,
  CELL_Y
};

struct _DcVerticesPage {
  DcPanel parent;
  GtkListView *table;
  DcRowList *rows;
  GtkLabel *total, *x_title, *y_title;
  guint first_selected; /* as last shown */
};

G_DEFINE_FINAL_TYPE(DcVerticesPage, dc_vertices_page, DC_TYPE_PANEL)

static void commit_entry(DcVerticesPage *self, GtkWidget *entry) {
  DcEditor *editor = dc_panel_editor(self);
  const char *text = gtk_editable_get_text(GTK_EDITABLE(entry));
  guint index = dc_row_index(entry);
  if (index >= editor->selection->len || dc_panel_is_refreshing(self) ||
      g_strcmp0(text, g_object_get_data(G_OBJECT(entry), SHOWN_KEY)) == 0)
    return;
  double value, unit = dc_unit_mm(dc_draft_unit(dc_panel_project(self)));
  gboolean usable = dc_number_parse_length(text, dc_draft_unit(dc_panel_project(self)), &value) &&
                    fabs(value * unit) <= DC_MAX_COORDINATE;
  g_object_set_data(G_OBJECT(entry), SHOWN_KEY, NULL);
  dc_panel_queue_refresh(self);
  if (!usable) {
    g_autofree char *complaint = dc_number_complaint(text, TRUE);
    gtk_widget_activate_action(entry, "win.toast", "s", complaint);
    return;
  }
  DcProject *draft = dc_document_draft(editor->document);
  DcPoint point = dc_vertices_get(draft, editor->subject, index).point;
  *(entry == dc_row_cell(gtk_widget_get_parent(entry), CELL_X) ? &point.x : &point.y) =
      value * unit;
  dc_vertices_set(draft, editor->subject, index, point);
  dc_document_commit(editor->document, draft);
}

static void on_enter(DcVerticesPage *self, GtkEventController *focus) {
  self->first_selected = dc_row_index(gtk_event_controller_get_widget(focus));
  dc_editor_select(dc_panel_editor(self), self->first_selected, 1);
}

static void on_leave(DcVerticesPage *self, GtkEventController *focus) {
  commit_entry(self, gtk_event_controller_get_widget(focus));
}

static GtkWidget *make_row(gpointer self) {
  GtkBox *row = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
  GtkWidget *name = dc_label_new(NULL, 0, "numeric");
  gtk_widget_set_hexpand(name, TRUE);
  gtk_box_append(row, name);
  for (int cell = CELL_X; cell <= CELL_Y; cell++) {
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", ENTRY_CHARS, "max-width-chars",
                                    ENTRY_CHARS, "xalign", 1.0, NULL);
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(entry, "activate", G_CALLBACK(commit_entry), self);
    g_signal_connect_swapped(focus, "enter", G_CALLBACK(on_enter), self);
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(entry, focus);
    gtk_box_append(row, entry);
  }
  return GTK_WIDGET(row);
}

/* Text that is being typed survives, unless the coordinate itself has changed. */
static void show_coordinate(GtkWidget *entry, double value) {
  g_autofree char *text = dc_number_format(value, DIGITS);

  if (g_strcmp0(text, g_object_get_data(G_OBJECT(entry), SHOWN_KEY)) == 0)
    return;
  gtk_editable_set_text(GTK_EDITABLE(entry), text);
  g_object_set_data_full(G_OBJECT(entry), SHOWN_KEY, g_steal_pointer(&text), g_free);
}

static void name_row(GtkWidget *row, const char *name) {
  g_autofree char *x = g_strconcat(name, " x", NULL), *y = g_strconcat(name, " y", NULL);
  gtk_label_set_label(dc_row_cell(row, CELL_NAME), name);
  dc_widget_set_name(dc_row_cell(row, CELL_X), x);
  dc_widget_set_name(dc_row_cell(row, CELL_Y), y);
}

static void fill_row(gpointer self, GtkWidget *row, guint index) {
  const DcEditor *editor = dc_panel_editor(self);
  if (index >= editor->selection->len)
    return;
  DcVertex vertex = dc_vertices_get(dc_editor_project(editor), editor->subject, index);
  double unit = dc_unit_mm(dc_draft_unit(dc_editor_project(editor)));
  g_autofree char *name =
      vertex.ring == 0
          ? g_strdup_printf(_("Vertex %u"), vertex.index + 1)
          /* Translators: a flaw's number, and that of one of its vertices; keep it short. */
          : g_strdup_printf(_("Flaw %u.%u"), vertex.ring, vertex.index + 1);
  if (!g_str_equal(name, gtk_label_get_label(dc_row_cell(row, CELL_NAME))))
    name_row(row, name);
  show_coordinate(dc_row_cell(row, CELL_X), vertex.point.x / unit);
  show_coordinate(dc_row_cell(row, CELL_Y), vertex.point.y / unit);
  dc_row_set_chosen(row, editor->selection->data[index]);
}

static void refresh(DcPanel *panel) {
  DcVerticesPage *self = DC_VERTICES_PAGE(panel);
  const DcEditor *editor = dc_panel_editor(self);
  guint n = editor->selection->len, first = dc_editor_first_selected(editor);
  const char *unit = dc_unit_symbol(dc_draft_unit(dc_editor_project(editor)));
  dc_label_take(self->x_title, g_strdup_printf("x (%s)", unit));
  dc_label_take(self->y_title, g_strdup_printf("y (%s)", unit));
  dc_label_take(self->total,
                g_strdup_printf(editor->subject == DC_SUBJECT_STONE
                                    ? ngettext("Stone, %u vertex", "Stone, %u vertices", n)
                                    : ngettext("Diamond, %u vertex", "Diamond, %u vertices", n),
                                n));
  dc_row_list_refresh(self->rows, n);
  if (first != self->first_selected)
    dc_row_list_scroll_to(self->rows, first);
  self->first_selected = first;
}

static void dc_vertices_page_class_init(DcVerticesPageClass *class) {
  DC_PANEL_CLASS(class)->refresh = refresh;
  DC_SET_TEMPLATE("vertices-page.ui");
  DC_BIND_CHILD(DcVerticesPage, table);
  DC_BIND_CHILD(DcVerticesPage, total);
  DC_BIND_CHILD(DcVerticesPage, x_title);
  DC_BIND_CHILD(DcVerticesPage, y_title);
}

static void dc_vertices_page_init(DcVerticesPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->rows = dc_row_list_new(self->table, make_row, fill_row, self);
  self->first_selected = DC_NO_VERTEX;
}
