#include "formats/install.h"

#include <glib/gi18n.h>
#include <locale.h>

char *dc_install_path(const char *relative) {
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname(program ? program : "/usr/bin/diamondcut");
  /* The build tree has its share folder beside the programs, and a prefix has it beside bin. */
  g_autofree char *beside = g_build_filename(folder, "share", GETTEXT_PACKAGE, NULL);
  const char *share = g_file_test(beside, G_FILE_TEST_IS_DIR) ? "share" : "../share";
  g_autofree char *path = g_build_filename(folder, share, relative, NULL);
  return g_canonicalize_filename(path, NULL);
}

void dc_install_start(void) {
  setlocale(LC_ALL, "");
  g_autofree char *translations = dc_install_path("locale");
  bindtextdomain(GETTEXT_PACKAGE, translations);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
}
