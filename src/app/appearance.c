#include "app/appearance.h"

DcPalette dc_appearance_palette(void) {
  AdwStyleManager *style = adw_style_manager_get_default();
  gboolean dark = adw_style_manager_get_dark(style);
  if (adw_style_manager_get_high_contrast(style))
    return dc_palette_get(dark ? DC_THEME_CONTRAST_DARK : DC_THEME_CONTRAST_LIGHT);
  return dc_palette_get(dark ? DC_THEME_DARK : DC_THEME_LIGHT);
}

void dc_appearance_follow(GtkWidget *widget) {
  g_signal_connect_object(adw_style_manager_get_default(), "notify",
                          G_CALLBACK(gtk_widget_queue_draw), widget, G_CONNECT_SWAPPED);
}
