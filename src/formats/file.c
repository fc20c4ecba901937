#include "formats/file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdint.h>
#include <unistd.h>

#define READ_BLOCK 65536
#define MAX_LINKS 40
#define NEW_FILE_MODE 0666
#define PERMISSION_BITS 0777

/* The helpers here return 0 or an errno value. */

static int read_all(int fd, gsize limit, GString *contents) {
  char block[READ_BLOCK];
  struct stat status;
  if (fstat(fd, &status) == 0 && S_ISREG(status.st_mode) && (guint64)status.st_size > limit)
    return EFBIG;
  for (ssize_t n; (n = read(fd, block, sizeof block)) != 0;) {
    if (n < 0 && errno != EINTR)
      return errno;
    g_string_append_len(contents, block, MAX(n, 0));
    if (contents->len > limit)
      return EFBIG;
  }
  return 0;
}

GBytes *dc_file_read(const char *path, gsize limit, GError **error) {
  g_autoptr(GString) contents = g_string_new(NULL);
  int fd = open(path, O_RDONLY | O_CLOEXEC);
  int fault = fd < 0 ? errno : read_all(fd, limit, contents);
  if (fd >= 0)
    close(fd);
  if (!fault)
    return g_string_free_to_bytes(g_steal_pointer(&contents));
  g_autofree char *name = g_filename_display_name(path);
  if (fault == EFBIG)
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE,
                _("%s: the file is larger than the limit of %g MB"), name, (double)limit / 1e6);
  else
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(fault), _("%s: cannot be read: %s"), name,
                g_strerror(fault));
  return NULL;
}

static int write_all(int fd, const char *data, gsize size) {
  for (gsize done = 0; done < size;) {
    ssize_t n = write(fd, data + done, size - done);
    if (n < 0 && errno != EINTR)
      return errno;
    done += MAX(n, 0);
  }
  return 0;
}

static int close_after(int fd, int fault) {
  return close(fd) != 0 && !fault ? errno : fault;
}

/* Unlike realpath(), also reaches a target that does not exist yet. */
static char *follow_links(const char *path) {
  char *target = g_strdup(path), *link;
  for (int i = 0; i < MAX_LINKS && (link = g_file_read_link(target, NULL)); i++) {
    g_autofree char *folder = g_path_get_dirname(target);
    g_free(target);
    target = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    g_free(link);
  }
  return target;
}

/* Some file systems have neither owners nor modes, so only a best effort is made. */
static void copy_permissions(int fd, const struct stat *old) {
  G_GNUC_UNUSED gboolean owned =
      fchown(fd, old->st_uid, old->st_gid) == 0 || fchown(fd, (uid_t)-1, old->st_gid) == 0;
  fchmod(fd, old->st_mode & PERMISSION_BITS);
}

static void sync_folder(const char *folder) {
  int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (fd >= 0) {
    fsync(fd);
    close(fd);
  }
}

static int replace(const char *path, const struct stat *old, const char *data, gsize size) {
  g_autofree char *target = follow_links(path);
  if (old && faccessat(AT_FDCWD, target, W_OK, AT_EACCESS) != 0)
    return errno;
  g_autofree char *folder = g_path_get_dirname(target);
  g_autofree char *draft = g_build_filename(folder, ".diamondcut-XXXXXX", NULL);
  int fd = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
  if (fd < 0)
    return errno;
  if (old)
    copy_permissions(fd, old);
  int fault = write_all(fd, data, size);
  if (!fault && fsync(fd) != 0 && errno != EINVAL)
    fault = errno;
  fault = close_after(fd, fault);
  if (!fault && rename(draft, target) != 0)
    fault = errno;
  if (fault)
    unlink(draft);
  else
    sync_folder(folder);
  return fault;
}

static int write_file(const char *path, const char *data, gsize size) {
  struct stat old;
  if (stat(path, &old) != 0)
    return errno == ENOENT ? replace(path, NULL, data, size) : errno;
  if (S_ISREG(old.st_mode))
    return replace(path, &old, data, size);
  int fd = open(path, O_WRONLY | O_CLOEXEC);
  return fd < 0 ? errno : close_after(fd, write_all(fd, data, size));
}

gboolean dc_file_write(const char *path, gconstpointer data, gsize size, GError **error) {
  int fault = write_file(path, data, size);
  if (fault) {
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(fault), _("%s: cannot be written: %s"),
                name, g_strerror(fault));
  }
  return !fault;
}

char *dc_file_stamp(const char *path) {
  struct stat status;
  if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
    return NULL;
  return g_strdup_printf("%jd.%ld %jd", (intmax_t)status.st_mtim.tv_sec, status.st_mtim.tv_nsec,
                         (intmax_t)status.st_size);
}

gsize dc_file_mark_length(const char *text, gsize size) {
  return size >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
}
