#include "app/widgets/parts.h"

void dc_widget_set_name(gpointer widget, const char *name) {
  gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void dc_widget_name_controls(GtkWidget *root) {
  const char *tooltip = gtk_widget_get_tooltip_text(root);
  gboolean labelled = GTK_IS_BUTTON(root) && gtk_button_get_label(GTK_BUTTON(root));
  if (labelled && gtk_button_get_use_underline(GTK_BUTTON(
                      root))) /* or GTK says the label twice, once with its mnemonic's underscore */
    gtk_accessible_reset_property(GTK_ACCESSIBLE(root), GTK_ACCESSIBLE_PROPERTY_LABEL);
  else if (tooltip && !labelled && (GTK_IS_BUTTON(root) || GTK_IS_MENU_BUTTON(root)))
    dc_widget_set_name(root, tooltip);
  if (tooltip && GTK_IS_MENU_BUTTON(root))
    dc_widget_set_name(gtk_widget_get_first_child(root), tooltip);
  for (GtkWidget *child = gtk_widget_get_first_child(root); child;
       child = gtk_widget_get_next_sibling(child))
    dc_widget_name_controls(child);
}

GtkWidget *dc_label_new(const char *text, float xalign, const char *style) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", (double)xalign,
                                  "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  if (style)
    gtk_widget_add_css_class(label, style);
  return label;
}

GtkWidget *dc_two_lines_new(float xalign) {
  GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand",
                                xalign == 0, "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *second = dc_label_new(NULL, xalign, "caption");
  gtk_widget_add_css_class(second, "dim-label");
  gtk_box_append(GTK_BOX(box), dc_label_new(NULL, xalign, "numeric"));
  gtk_box_append(GTK_BOX(box), second);
  return box;
}

void dc_label_take(GtkLabel *label, char *text) {
  gtk_label_set_label(label, text ? text : "–");
  g_free(text);
}

DcView dc_view_padded(DcBox page, double width, double height, double padding) {
  return dc_view_fit(page, (DcBox){{padding, padding}, {width - padding, height - padding}});
}
