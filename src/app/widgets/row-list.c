#include "app/widgets/row-list.h"

#define ITEM_KEY "dc-list-item"

struct _DcRowList {
  GObject parent;
  GtkListView *view;
  DcRowMakeFunc make;
  DcRowFillFunc fill;
  gpointer owner;
  guint length;
  GHashTable *bound; /* the GtkListItems that show a row */
};

static GType get_item_type(GListModel *model) {
  return G_TYPE_OBJECT;
}

static guint get_n_items(GListModel *model) {
  return DC_ROW_LIST(model)->length;
}

static gpointer get_item(GListModel *model, guint index) {
  return index < DC_ROW_LIST(model)->length ? g_object_new(G_TYPE_OBJECT, NULL) : NULL;
}

static void list_model_init(GListModelInterface *interface) {
  interface->get_item_type = get_item_type;
  interface->get_n_items = get_n_items;
  interface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(DcRowList, dc_row_list, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, list_model_init))

static void on_setup(DcRowList *self, GtkListItem *item) {
  GtkWidget *row = self->make(self->owner);
  g_object_set_data(G_OBJECT(row), ITEM_KEY, item);
  gtk_list_item_set_child(item, row);
}

static void fill_item(gpointer item, gpointer unused, gpointer data) {
  DcRowList *self = data;
  guint index = gtk_list_item_get_position(item);
  if (index < self->length)
    self->fill(self->owner, gtk_list_item_get_child(item), index);
}

static void on_bind(DcRowList *self, GtkListItem *item) {
  g_hash_table_add(self->bound, item);
  fill_item(item, NULL, self);
}

static void on_unbind(DcRowList *self, GtkListItem *item) {
  g_hash_table_remove(self->bound, item);
}

static void on_teardown(DcRowList *self, GtkListItem *item) {
  GtkWidget *row = gtk_list_item_get_child(item);
  if (row)
    g_object_set_data(G_OBJECT(row), ITEM_KEY, NULL);
}

DcRowList *dc_row_list_new(GtkListView *view, DcRowMakeFunc make, DcRowFillFunc fill,
                           gpointer owner) {
  DcRowList *self = g_object_new(DC_TYPE_ROW_LIST, NULL);
  self->view = view;
  self->make = make;
  self->fill = fill;
  self->owner = owner;
  g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
  g_signal_connect_object(factory, "setup", G_CALLBACK(on_setup), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(factory, "bind", G_CALLBACK(on_bind), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(factory, "unbind", G_CALLBACK(on_unbind), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(factory, "teardown", G_CALLBACK(on_teardown), self, G_CONNECT_SWAPPED);
  g_autoptr(GtkNoSelection) model = gtk_no_selection_new(G_LIST_MODEL(self));
  gtk_list_view_set_factory(view, factory);
  gtk_list_view_set_model(view, GTK_SELECTION_MODEL(model));
  return self;
}

void dc_row_list_refresh(DcRowList *self, guint length) {
  guint before = self->length, kept = MIN(before, length);
  self->length = length;
  if (length != before)
    g_list_model_items_changed(G_LIST_MODEL(self), kept, before - kept, length - kept);
  g_hash_table_foreach(self->bound, fill_item, self);
}

void dc_row_list_scroll_to(DcRowList *self, guint index) {
  if (index < self->length)
    gtk_widget_activate_action(GTK_WIDGET(self->view), "list.scroll-to-item", "u", index);
}

GtkWidget *dc_row_number_new(void) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "width-chars", 2, NULL);
  gtk_widget_add_css_class(label, "heading");
  return label;
}

guint dc_row_index(GtkWidget *widget) {
  for (; widget; widget = gtk_widget_get_parent(widget)) {
    GtkListItem *item = g_object_get_data(G_OBJECT(widget), ITEM_KEY);
    if (item)
      return gtk_list_item_get_position(item);
  }
  return DC_NO_ROW;
}

gpointer dc_row_cell(GtkWidget *row, guint column) {
  GtkWidget *cell = gtk_widget_get_first_child(row);
  while (column-- > 0)
    cell = gtk_widget_get_next_sibling(cell);
  return cell;
}

void dc_row_set_chosen(GtkWidget *row, gboolean chosen) {
  if (chosen == gtk_widget_has_css_class(row, "chosen"))
    return;
  if (chosen)
    gtk_widget_add_css_class(row, "chosen");
  else
    gtk_widget_remove_css_class(row, "chosen");
  gtk_accessible_update_state(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_STATE_SELECTED, chosen, -1);
}

static void dc_row_list_finalize(GObject *object) {
  g_hash_table_unref(DC_ROW_LIST(object)->bound);
  G_OBJECT_CLASS(dc_row_list_parent_class)->finalize(object);
}

static void dc_row_list_class_init(DcRowListClass *class) {
  G_OBJECT_CLASS(class)->finalize = dc_row_list_finalize;
}

static void dc_row_list_init(DcRowList *self) {
  self->bound = g_hash_table_new(NULL, NULL);
}
