#include "app/teach/saving.h"

#include <glib/gi18n.h>

#include "app/alert.h"
#include "app/background.h"
#include "app/chooser.h"
#include "export/steps/steps.h"
#include "formats/file.h"
#include "formats/lp.h"

/* While the user chooses a file, what is to be saved waits as the window's data. */
#define WAITING "dc-saving"

typedef struct {
  DcMilp *milp;         /* or else */
  DcRecording *excerpt; /* as a PDF or an SVG */
  gboolean pdf;
  char *path;
} Saving;

static void free_saving(gpointer data) {
  Saving *saving = data;
  g_clear_pointer(&saving->milp, dc_milp_unref);
  g_clear_pointer(&saving->excerpt, dc_recording_free);
  g_free(saving->path);
  g_free(saving);
}

static GBytes *render(const Saving *saving, GError **error) {
  if (saving->excerpt)
    return saving->pdf ? dc_steps_render_pdf(saving->excerpt, error)
                       : dc_steps_render_svg(saving->excerpt);
  char *text = dc_lp_write(saving->milp);
  return g_bytes_new_take(text, strlen(text));
}

static void write_file(gpointer data, GError **error) {
  Saving *saving = data;
  g_autoptr(GBytes) bytes = render(saving, error);
  if (bytes)
    dc_file_write(saving->path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
}

static void on_written(gpointer window, gpointer data, const GError *error) {
  if (!error)
    return;
  g_autofree char *sentence = dc_alert_sentence(error->message);
  dc_alert_show(window, _("Could Not Save the File"), sentence);
}

static void on_chosen(gpointer window, const char *path) {
  Saving *saving = g_object_steal_data(window, WAITING);
  saving->path = g_strdup(path);
  dc_background_start(window, write_file, on_written, saving, free_saving);
}

static void ask(GtkWindow *parent, const char *title, const char *name, Saving saving) {
  g_object_set_data_full(G_OBJECT(parent), WAITING, g_memdup2(&saving, sizeof saving), free_saving);
  dc_chooser_save(parent, title, name, on_chosen);
}

void dc_saving_save_model(GtkWindow *parent, const DcStep *step) {
  /* Translators: a file name; keep its ending */
  g_autofree char *name = g_strdup_printf(_("step-%u.lp"), step->number);
  ask(parent, _("Save Model"), name, (Saving){.milp = dc_milp_ref(step->iterate->milp)});
}

void dc_saving_export_pdf(GtkWindow *parent, const DcRecording *recording) {
  /* Translators: a file name; keep its ending */
  ask(parent, _("Export Steps"), _("steps.pdf"),
      (Saving){.excerpt = dc_recording_excerpt(recording, DC_STEPS_MAX_PAGES), .pdf = TRUE});
}

void dc_saving_export_svg(GtkWindow *parent, const DcRecording *recording) {
  /* Translators: a file name; keep its ending */
  ask(parent, _("Export Steps"), _("steps.svg"),
      (Saving){.excerpt = dc_recording_excerpt(recording, DC_STEPS_MAX_FRAMES)});
}
