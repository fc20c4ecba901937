#include "app/edit/recovery.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#define DELAY_MS 1000
#define LOCK_SUFFIX ".lock"

struct DcRecovery {
  char *copy, *lock_file;
  char **origin; /* an orphan's: the document's name, and perhaps its path */
  char *stamp;

  DcDocument *document;
  gulong handler;
  guint timer;
  gboolean on_disk; /* or queued to be */

  GThreadPool *writer; /* one thread, so that orders are carried out in order */
  int lock;            /* the writer's once it has an order; -1 until locked */
};

typedef struct {
  DcProject *project; /* NULL to delete the copy */
  GString
      *origin; /* the name; a new line and the path, if any; a zero byte and the stamp, if any */
} Order;

static int take_lock(const char *path, int flags) {
  int file = g_open(path, O_RDWR | O_CLOEXEC | flags, 0600);
  if (file >= 0 && flock(file, LOCK_EX | LOCK_NB) != 0) {
    close(file);
    return -1;
  }
  return file;
}

static void release_lock(DcRecovery *recovery) {
  if (recovery->lock >= 0)
    close(recovery->lock);
  recovery->lock = -1;
}

static void write_copy(DcRecovery *recovery, const Order *order) {
  g_autofree char *folder = g_path_get_dirname(recovery->copy);
  if (recovery->lock < 0 && g_mkdir_with_parents(folder, 0700) == 0)
    recovery->lock = take_lock(recovery->lock_file, O_CREAT);
  g_autoptr(GError) error = NULL;
  if (recovery->lock < 0 || ftruncate(recovery->lock, 0) != 0 ||
      pwrite(recovery->lock, order->origin->str, order->origin->len, 0) < 0)
    g_message("%s: %s", recovery->lock_file, g_strerror(errno));
  else if (!dc_project_save(order->project, recovery->copy, &error))
    g_message("%s", error->message);
}

static void carry_out(gpointer data, gpointer owner) {
  g_autofree Order *order = data;
  DcRecovery *recovery = owner;
  if (order->project) {
    write_copy(recovery, order);
    dc_project_free(order->project);
    g_string_free(order->origin, TRUE);
  } else {
    g_unlink(recovery->copy);
    g_unlink(recovery->lock_file);
    release_lock(recovery);
  }
}

char *dc_recovery_folder(void) {
  return g_build_filename(g_get_user_state_dir(), "diamondcut", "recovery", NULL);
}

static DcRecovery *new_named(const char *folder, const char *stem) {
  g_autofree char *base = g_build_filename(folder, stem, NULL);
  DcRecovery *recovery = g_new0(DcRecovery, 1);
  recovery->copy = g_strconcat(base, DC_PROJECT_SUFFIX, NULL);
  recovery->lock_file = g_strconcat(base, LOCK_SUFFIX, NULL);
  recovery->lock = -1;
  recovery->writer = g_thread_pool_new(carry_out, recovery, 1, FALSE, NULL);
  return recovery;
}

DcRecovery *dc_recovery_new(const char *folder) {
  g_autofree char *stem = g_uuid_string_random();
  return new_named(folder, stem);
}

GPtrArray *dc_recovery_claim_orphans(const char *folder) {
  GPtrArray *orphans = g_ptr_array_new_with_free_func((GDestroyNotify)dc_recovery_free);
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  for (const char *name; listing && (name = g_dir_read_name(listing));) {
    if (!g_str_has_suffix(name, DC_PROJECT_SUFFIX))
      continue;
    g_autofree char *stem = g_strndup(name, strlen(name) - strlen(DC_PROJECT_SUFFIX));
    g_autoptr(DcRecovery) orphan = new_named(folder, stem);
    g_autofree char *origin = NULL;
    gsize size;
    orphan->lock = take_lock(orphan->lock_file, O_CREAT);
    if (orphan->lock < 0 || !g_file_get_contents(orphan->lock_file, &origin, &size, NULL))
      continue;
    orphan->origin = g_strsplit(*origin ? origin : stem, "\n", 2);
    orphan->stamp = strlen(origin) < size ? g_strdup(origin + strlen(origin) + 1) : NULL;
    orphan->on_disk = TRUE;
    g_ptr_array_add(orphans, g_steal_pointer(&orphan));
  }
  return orphans;
}

void dc_recovery_free(DcRecovery *recovery) {
  g_clear_handle_id(&recovery->timer, g_source_remove);
  if (recovery->document) {
    g_clear_signal_handler(&recovery->handler, recovery->document);
    g_object_unref(recovery->document);
  }
  g_thread_pool_free(recovery->writer, FALSE, TRUE);
  release_lock(recovery);
  g_strfreev(recovery->origin);
  g_free(recovery->stamp);
  g_free(recovery->copy);
  g_free(recovery->lock_file);
  g_free(recovery);
}

static gboolean order_copy(gpointer data) {
  DcRecovery *recovery = data;
  if (g_thread_pool_unprocessed(recovery->writer) > 0)
    return G_SOURCE_CONTINUE;
  DcDocument *document = recovery->document;
  Order *order = g_new(Order, 1);
  order->project = dc_draft_copy(dc_document_get(document));
  g_autofree char *name = g_strdelimit(g_strdup(dc_document_get_name(document)), "\n", ' ');
  g_autofree char *origin = g_strjoin("\n", name, dc_document_get_path(document), NULL);
  order->origin = g_string_new(origin);
  if (dc_document_get_stamp(document))
    g_string_append(g_string_append_c(order->origin, '\0'), dc_document_get_stamp(document));
  g_thread_pool_push(recovery->writer, order, NULL);
  recovery->on_disk = TRUE;
  recovery->timer = 0;
  return G_SOURCE_REMOVE;
}

static void on_document_changed(DcRecovery *recovery, DcChange change) {
  if (!dc_document_is_modified(recovery->document))
    dc_recovery_discard(recovery);
  else if (change & DC_CHANGE_CONTENT && !recovery->timer)
    recovery->timer = g_timeout_add(DELAY_MS, order_copy, recovery);
}

void dc_recovery_follow(DcRecovery *recovery, DcDocument *document) {
  recovery->document = g_object_ref(document);
  recovery->handler =
      g_signal_connect_swapped(document, "changed", G_CALLBACK(on_document_changed), recovery);
}

void dc_recovery_discard(DcRecovery *recovery) {
  g_clear_handle_id(&recovery->timer, g_source_remove);
  if (recovery->on_disk)
    g_thread_pool_push(recovery->writer, g_new0(Order, 1), NULL);
  recovery->on_disk = FALSE;
}

const char *dc_recovery_get_copy(const DcRecovery *recovery) {
  return recovery->copy;
}

const char *dc_recovery_get_name(const DcRecovery *recovery) {
  return recovery->origin[0];
}

const char *dc_recovery_get_path(const DcRecovery *recovery) {
  return recovery->origin[1];
}

const char *dc_recovery_get_stamp(const DcRecovery *recovery) {
  return recovery->stamp;
}
