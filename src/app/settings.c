#include "app/settings.h"

#include "formats/install.h"

static GSettingsSchema *find_schema(void) {
  g_autofree char *folder = dc_install_path("diamondcut/schemas");
  g_autoptr(GSettingsSchemaSource) source =
      g_settings_schema_source_new_from_directory(folder, NULL, FALSE, NULL);
  return source ? g_settings_schema_source_lookup(source, DC_APP_ID, FALSE) : NULL;
}

gboolean dc_settings_are_installed(void) {
  g_autoptr(GSettingsSchema) schema = find_schema();
  return schema != NULL;
}

GSettings *dc_settings_new(void) {
  g_autoptr(GSettingsSchema) schema = find_schema();
  return g_settings_new_full(schema, NULL, NULL);
}
