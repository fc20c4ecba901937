/* What the command line says on standard error, and how it exits. */
#pragma once

#include <glib.h>

typedef enum {
  DC_EXIT_SUCCESS,
  DC_EXIT_FAILURE, /* bad input, or a failed write */
  DC_EXIT_USAGE,
  DC_EXIT_NO_FIT,
} DcExit;

void dc_message_print(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* Each string of the array, as a warning. */
void dc_message_warn_all(const GPtrArray *warnings);
void dc_message_warn(const char *warning);

/* Prints the error and what to do about it, and returns the status that it calls for. */
DcExit dc_message_fail(const GError *error);

/* Sets an error that stands for wrong usage, and returns FALSE. */
gboolean dc_usage_error(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
