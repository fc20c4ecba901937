#include "app/panels/panels.h"

#include <glib/gi18n.h>

#include "app/edit/number.h"
#include "app/widgets/parts.h"
#include "app/widgets/row-list.h"

#define THUMBNAIL 26

enum {
  CELL_SHAPE,
  CELL_SIZE,
  CELL_PRICE,
  CELL_MOST,
  CELL_PLACED,
  CELL_REMOVE,
  N_CELLS
};

struct _DcOrder {
  DcPanel parent;
  GtkListBox *rows;
  GtkBox *heading;
  GtkSizeGroup *columns[N_CELLS];
};

G_DEFINE_FINAL_TYPE(DcOrder, dc_order, DC_TYPE_PANEL)

static void on_remove_clicked(DcOrder *self, GtkWidget *button) {
  GtkWidget *row = gtk_widget_get_ancestor(button, GTK_TYPE_LIST_BOX_ROW);
  guint index = gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row));
  if (MAX(index, 1) >= dc_panel_project(self)->designs->len)
    return;
  DcProject *draft = dc_document_draft(dc_panel_document(self));
  dc_draft_remove_design(draft, index);
  dc_document_commit(dc_panel_document(self), draft);
  dc_editor_set_design(dc_panel_editor(self), dc_panel_editor(self)->design);
}

static void on_row_activated(DcOrder *self, GtkListBoxRow *row) {
  guint index = gtk_list_box_row_get_index(row);
  if (index < dc_panel_project(self)->designs->len)
    dc_editor_set_design(dc_panel_editor(self), index);
}

static void add_cell(DcOrder *self, GtkBox *row, guint column, GtkWidget *cell) {
  gtk_widget_set_hexpand(cell, column == CELL_SIZE);
  gtk_size_group_add_widget(self->columns[column], cell);
  gtk_box_append(row, cell);
}

static GtkListBoxRow *add_row(DcOrder *self) {
  GtkBox *box =
      GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, gtk_box_get_spacing(self->heading)));
  add_cell(self, box, CELL_SHAPE, dc_thumbnail_new(THUMBNAIL));
  for (guint column = CELL_SIZE; column < CELL_REMOVE; column++)
    add_cell(self, box, column, dc_label_new("", column != CELL_SIZE, "numeric"));
  gtk_label_set_ellipsize(dc_row_cell(GTK_WIDGET(box), CELL_SIZE), PANGO_ELLIPSIZE_END);
  GtkWidget *remove =
      g_object_new(GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic", "tooltip-text",
                   _("Remove Shape"), "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  g_signal_connect_swapped(remove, "clicked", G_CALLBACK(on_remove_clicked), self);
  add_cell(self, box, CELL_REMOVE, remove);
  dc_widget_name_controls(GTK_WIDGET(box));
  gtk_list_box_append(self->rows, GTK_WIDGET(box));
  return GTK_LIST_BOX_ROW(gtk_widget_get_parent(GTK_WIDGET(box)));
}

static void fill_row(DcOrder *self, GtkListBoxRow *row, guint index) {
  const DcProject *project = dc_panel_project(self);
  const DcProjectDesign *design = dc_draft_design(project, index);
  DcSession *session = dc_panel_session(self);
  const DcPlan *plan = dc_session_is_replaying(session) ? NULL : dc_session_get_plan(session);
  DcLibraryShape shape = dc_draft_library_shape(project, index);
  GtkWidget *box = gtk_list_box_row_get_child(row);
  g_autofree char *label = dc_library_label(design->name);
  dc_thumbnail_take(dc_row_cell(box, CELL_SHAPE), dc_draft_shape(project, (DcSubject)index));
  dc_label_take(dc_row_cell(box, CELL_SIZE),
                design->size > 0
                    ? dc_number_format_size(shape.length, shape.width, dc_draft_unit(project))
                    : g_strdup(C_("size", "Any")));
  dc_label_take(dc_row_cell(box, CELL_PRICE), dc_number_format(design->price, 3));
  dc_label_take(dc_row_cell(box, CELL_MOST),
                design->most > 0 ? g_strdup_printf("%u", design->most) : NULL);
  dc_label_take(dc_row_cell(box, CELL_PLACED),
                plan ? g_strdup_printf("%u", dc_diamonds_count(plan->diamonds, index)) : NULL);
  gtk_widget_set_sensitive(dc_row_cell(box, CELL_REMOVE), project->designs->len > 1);
  gtk_widget_set_tooltip_text(GTK_WIDGET(row), label);
  dc_widget_set_name(row, label);
  if (index == dc_panel_editor(self)->design)
    gtk_list_box_select_row(self->rows, row);
}

static void refresh(DcPanel *panel) {
  DcOrder *self = DC_ORDER(panel);
  int n = (int)dc_panel_project(self)->designs->len;
  for (GtkListBoxRow *spare; (spare = gtk_list_box_get_row_at_index(self->rows, n));)
    gtk_list_box_remove(self->rows, GTK_WIDGET(spare));
  for (int i = 0; i < n; i++) {
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->rows, i);
    fill_row(self, row ? row : add_row(self), i);
  }
}

static void dc_order_class_init(DcOrderClass *class) {
  DC_PANEL_CLASS(class)->refresh = refresh;
  DC_SET_TEMPLATE("order.ui");
  DC_BIND_CHILD(DcOrder, rows);
  DC_BIND_CHILD(DcOrder, heading);
  DC_BIND_CALLBACK(on_row_activated);
}

static void dc_order_init(DcOrder *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  const char *titles[] = {C_("table", "Shape"), C_("table", "Size"),   C_("table", "Price"),
                          C_("table", "Most"),  C_("table", "Placed"), ""};
  for (guint column = 0; column < N_CELLS; column++) {
    /* Its cells keep each group alive. */
    self->columns[column] = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    add_cell(self, self->heading, column,
             dc_label_new(titles[column], column > CELL_SIZE, "caption"));
    g_object_unref(self->columns[column]);
  }
}
