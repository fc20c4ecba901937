/* Replays the fuzzers' seeds, and every input that once made one fail. */
#include "formats/file.h"
#include "targets.h"

#define CORPUS DC_SOURCE_DIR "/tests/fuzz/corpus"

static void test_target(gconstpointer target) {
  g_autofree char *folder = g_build_filename(CORPUS, target, NULL);
  g_autoptr(GDir) inputs = g_dir_open(folder, 0, NULL);
  for (const char *name; (name = g_dir_read_name(inputs));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(GBytes) input = dc_file_read(path, G_MAXSIZE, NULL);
    g_test_message("%s", name);
    g_assert_cmpint(dc_fuzz_run(target, input), ==, !g_str_has_prefix(name, "bad-"));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_autoptr(GDir) targets = g_dir_open(CORPUS, 0, NULL);
  for (const char *name; (name = g_dir_read_name(targets));) {
    g_autofree char *path = g_strconcat("/corpus/", name, NULL);
    g_test_add_data_func_full(path, g_strdup(name), test_target, g_free);
  }
  return g_test_run();
}
