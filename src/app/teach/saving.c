#include "app/teach/saving.h"

#include <glib/gi18n.h>

#include "app/alert.h"
#include "app/background.h"
#include "app/chooser.h"
#include "export/steps/steps.h"
#include "formats/file.h"
#include "formats/lp.h"
#include "wording/caption.h"

/* While the user chooses a file, what is to be saved waits as the window's data. */
#define WAITING "dc-saving"

typedef struct {
  /* One of these three. */
  DcMilp *milp;
  DcRecording *excerpt;
  DcProblem *problem; /* with the lesson's dials */
  double dials[DC_LESSON_MAX_DIALS];

  const DcLesson *lesson; /* or NULL */
  int per_page;
  char *path;
} Saving;

static void free_saving(gpointer data) {
  Saving *saving = data;
  g_clear_pointer(&saving->milp, dc_milp_unref);
  g_clear_pointer(&saving->excerpt, dc_recording_free);
  g_clear_pointer(&saving->problem, dc_problem_unref);
  g_free(saving->path);
  g_free(saving);
}

static GBytes *render(const Saving *saving, GError **error) {
  if (saving->problem)
    return dc_lesson_render_handout(saving->lesson, saving->problem, saving->dials,
                                    saving->per_page, error);
  if (saving->per_page > 0) {
    DcHandout handout = saving->lesson ? dc_lesson_handout(saving->lesson, saving->per_page)
                                       : (DcHandout){dc_caption_title(saving->excerpt),
                                                     .per_page = saving->per_page};
    return dc_handout_render_steps(&handout, saving->excerpt, error);
  }
  if (saving->excerpt)
    return saving->per_page == DC_SAVING_SLIDES ? dc_steps_render_pdf(saving->excerpt, error)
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

static void ask_for_export(GtkWindow *parent, Saving saving) {
  if (saving.per_page > 0)
    /* Translators: a file name; keep its ending */
    ask(parent, _("Export Handout"), _("handout.pdf"), saving);
  else
    /* Translators: file names; keep their endings */
    ask(parent, _("Export Steps"),
        saving.per_page == DC_SAVING_SLIDES ? _("steps.pdf") : _("steps.svg"), saving);
}

void dc_saving_export_lesson(GtkWindow *parent, const DcLesson *lesson, const DcLessonScene *scene,
                             int per_page) {
  Saving saving = {
      .problem = dc_problem_ref(scene->problem), .lesson = lesson, .per_page = per_page};
  memcpy(saving.dials, scene->dials, sizeof saving.dials);
  ask_for_export(parent, saving);
}

static gboolean is_finished(DcPlayer *player) {
  return dc_player_get_recording(player) && dc_player_get_recording(player)->plan;
}

static void on_played(GtkWindow *dialog, DcPlayer *player) {
  if (!is_finished(player) && !dc_player_is_empty(player))
    return;
  GtkWindow *parent = gtk_window_get_transient_for(dialog);
  Saving wish = *(const Saving *)g_object_get_data(G_OBJECT(dialog), WAITING);
  g_signal_handlers_disconnect_by_data(player, dialog);
  gtk_window_close(dialog);
  if (parent && is_finished(player))
    dc_saving_export_steps(parent, player, wish.per_page, wish.lesson);
}

void dc_saving_export_steps(GtkWindow *parent, DcPlayer *player, int per_page,
                            const DcLesson *lesson) {
  Saving saving = {.lesson = lesson, .per_page = per_page};
  if (is_finished(player)) {
    saving.excerpt = dc_recording_excerpt(dc_player_get_recording(player),
                                          per_page == DC_SAVING_ANIMATION ? DC_STEPS_MAX_FRAMES
                                                                          : DC_STEPS_MAX_PAGES);
    ask_for_export(parent, saving);
    return;
  }
  AdwMessageDialog *dialog = dc_alert_new(GTK_WIDGET(parent), _("Waiting for the Last Step"),
                                          _("The export goes on as soon as the solve has ended."));
  adw_message_dialog_add_response(dialog, "close", _("_Cancel"));
  g_object_set_data_full(G_OBJECT(dialog), WAITING, g_memdup2(&saving, sizeof saving), g_free);
  g_signal_connect_object(player, "changed", G_CALLBACK(on_played), dialog, G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
}
