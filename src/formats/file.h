/* Whole files, in and out. Errors are in G_IO_ERROR, and their message names the file and the
 * cause. Safe on any thread. */
#pragma once

#include <gio/gio.h>

/* Reads a file or a pipe, and refuses one of more than `limit` bytes. */
GBytes *dc_file_read(const char *path, gsize limit, GError **error);

/* Replaces the file in one step, once the data is on the disk; on failure the old file stays as it
 * was. Keeps the old file's permissions, refuses a read-only one, and writes through symbolic
 * links. A device or a pipe is written to directly. */
gboolean dc_file_write(const char *path, gconstpointer data, gsize size, GError **error);

/* The length of the UTF-8 byte-order mark that text starts with; or 0. */
gsize dc_file_mark_length(const char *text, gsize size);

/* A short text that changes whenever the file does; NULL where there is no such file. */
char *dc_file_stamp(const char *path);
