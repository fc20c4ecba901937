#include "cli/message.h"

#include <glib/gi18n.h>

#include "formats/import.h"
#include "model/library.h"
#include "model/problem.h"

void dc_message_print(const char *format, ...) {
  va_list values;
  va_start(values, format);
  g_autofree char *text = g_strdup_vprintf(format, values);
  va_end(values);
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  /* Names come from files, and must not be able to steer the terminal. */
  for (char *at = valid; *at; at++)
    if (g_ascii_iscntrl(*at))
      *at = ' ';
  g_printerr("diamondcut-cli: %s\n", valid);
}

void dc_message_warn(const char *warning) {
  dc_message_print(_("warning: %s"), warning);
}

void dc_message_warn_all(const GPtrArray *warnings) {
  for (guint i = 0; i < warnings->len; i++)
    dc_message_warn(warnings->pdata[i]);
}

static const char *find_hint(const GError *error) {
  if (error->domain == G_OPTION_ERROR)
    return _("see “diamondcut-cli --help”");
  if (error->domain == DC_LIBRARY_ERROR)
    return _("“diamondcut-cli shapes” lists the built-in shapes");
  if (g_error_matches(error, DC_IMPORT_ERROR, DC_IMPORT_ERROR_CROSSING))
    return _("--repair untangles it");
  if (g_error_matches(error, DC_IMPORT_ERROR, DC_IMPORT_ERROR_OPEN))
    return _("--outline N with --repair joins its ends by a straight line");
  if (g_error_matches(error, DC_IMPORT_ERROR, DC_IMPORT_ERROR_DECIMAL))
    return _("say which with --decimal-mark point or --decimal-mark comma");
  if (g_error_matches(error, DC_IMPORT_ERROR, DC_IMPORT_ERROR_COLUMNS))
    return _("say which with --columns X,Y");
  if (g_error_matches(error, DC_IMPORT_ERROR, DC_IMPORT_ERROR_CHOICE))
    return _("“diamondcut-cli inspect FILE” lists the outlines");
  return NULL;
}

DcExit dc_message_fail(const GError *error) {
  dc_message_print("%s", error->message);
  const char *hint = find_hint(error);
  if (hint)
    dc_message_print(_("hint: %s"), hint);
  gboolean usage = error->domain == G_OPTION_ERROR ||
                   g_error_matches(error, DC_PROBLEM_ERROR, DC_PROBLEM_ERROR_RULES) ||
                   g_error_matches(error, DC_LIBRARY_ERROR, DC_LIBRARY_ERROR_PARAMETER);
  return usage ? DC_EXIT_USAGE : DC_EXIT_FAILURE;
}

gboolean dc_usage_error(GError **error, const char *format, ...) {
  va_list values;
  va_start(values, format);
  g_propagate_error(error,
                    g_error_new_valist(G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, format, values));
  va_end(values);
  return FALSE;
}
