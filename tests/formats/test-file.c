#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include "formats/file.h"

#define NOBODY 65534

/* Each test runs in a folder of its own, which holds the file "plan". */
static void enter(char **folder, gconstpointer unused) {
  *folder = g_dir_make_tmp(NULL, NULL);
  g_assert_cmpint(g_chdir(*folder), ==, 0);
  g_assert_true(dc_file_write("plan", "old", 3, NULL));
}

/* Removing the folder fails if a draft was left in it. */
static void leave(char **folder, gconstpointer unused) {
  g_assert_cmpint(g_unlink("plan"), ==, 0);
  g_assert_cmpint(g_chdir("/"), ==, 0);
  g_assert_cmpint(g_rmdir(*folder), ==, 0);
  g_free(*folder);
}

static void assert_holds(const char *text) {
  g_autoptr(GBytes) bytes = dc_file_read("plan", 100, NULL);
  g_assert_cmpmem(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), text, strlen(text));
}

static void test_replace(char **folder, gconstpointer unused) {
  GStatBuf status;
  g_assert_cmpint(g_chmod("plan", 0640), ==, 0);
  g_assert_cmpint(symlink("plan", "link"), ==, 0);
  g_assert_true(dc_file_write("link", "new!", 4, NULL));
  assert_holds("new!");
  g_assert_cmpint(g_stat("plan", &status), ==, 0);
  g_assert_cmpuint(status.st_mode & 0777, ==, 0640);
  g_unlink("plan");
  g_assert_true(dc_file_write("link", "again", 5, NULL));
  assert_holds("again");
  g_assert_true(g_file_test("link", G_FILE_TEST_IS_SYMLINK));
  g_unlink("link");
}

static void test_no_room(char **folder, gconstpointer unused) {
  g_autoptr(GError) error = NULL;
  struct rlimit usual;
  getrlimit(RLIMIT_FSIZE, &usual);
  signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, usual.rlim_max});
  gboolean written = dc_file_write("plan", "far too long", 12, &error);
  setrlimit(RLIMIT_FSIZE, &usual);
  g_assert_false(written);
  g_assert_true(g_str_has_prefix(error->message, "plan: cannot be written"));
  assert_holds("old");
}

static void expect_denied(int folder_mode, int file_mode) {
  g_autoptr(GError) error = NULL;
  gboolean root = geteuid() == 0;
  g_assert_cmpint(g_chmod("plan", file_mode) | g_chmod(".", folder_mode), ==, 0);
  g_assert_true(!root || seteuid(NOBODY) == 0);
  dc_file_write("plan", "new", 3, &error);
  g_assert_true(!root || seteuid(0) == 0);
  g_assert_cmpint(g_chmod(".", 0700), ==, 0);
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED);
  assert_holds("old");
}

static void test_read_only(char **folder, gconstpointer unused) {
  expect_denied(0555, 0666);
  expect_denied(0777, 0444);
}

static void expect_unreadable(const char *path, GIOErrorEnum code) {
  g_autoptr(GError) error = NULL;
  g_assert_null(dc_file_read(path, 2, &error));
  g_assert_error(error, G_IO_ERROR, (int)code);
  g_assert_true(g_str_has_prefix(error->message, path));
}

static void test_read(char **folder, gconstpointer unused) {
  expect_unreadable("missing", G_IO_ERROR_NOT_FOUND);
  expect_unreadable(*folder, G_IO_ERROR_IS_DIRECTORY);
  expect_unreadable("plan", G_IO_ERROR_MESSAGE_TOO_LARGE);
  expect_unreadable("/dev/zero", G_IO_ERROR_MESSAGE_TOO_LARGE);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add("/file/replace", char *, NULL, enter, test_replace, leave);
  g_test_add("/file/no-room", char *, NULL, enter, test_no_room, leave);
  g_test_add("/file/read-only", char *, NULL, enter, test_read_only, leave);
  g_test_add("/file/read", char *, NULL, enter, test_read, leave);
  return g_test_run();
}
