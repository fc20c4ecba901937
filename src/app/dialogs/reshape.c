#include "app/dialogs/dialogs.h"

#include <glib/gi18n.h>

#include "app/alert.h"
#include "app/background.h"
#include "app/widgets/number-row.h"
#include "geometry/overlay.h"
#include "geometry/validity.h"

#define USUAL_ANGLE 15
#define USUAL_TOLERANCE 0.006 /* of the outline's size */

typedef void (*ApplyFunc)(GtkWindow *parent, DcEditor *editor, double value);

typedef struct {
  GtkWindow *parent;
  DcEditor *editor;
  DcNumberRow *row;
  ApplyFunc apply;
} Question;

static void on_apply(GtkWindow *dialog, const char *response, Question *question) {
  gtk_window_set_focus(dialog, NULL); /* which takes in the text being typed */
  GtkWidget *row = GTK_WIDGET(question->row);
  if (gtk_widget_has_css_class(row, "error"))
    gtk_widget_activate_action(GTK_WIDGET(question->parent), "win.toast", "s",
                               adw_action_row_get_subtitle(ADW_ACTION_ROW(row)));
  else
    question->apply(question->parent, question->editor, dc_number_row_get(question->row));
}

static void ask(Question question, const char *heading, const char *body, const char *verb) {
  AdwMessageDialog *dialog = dc_alert_new(GTK_WIDGET(question.parent), heading, body);
  GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  gtk_widget_add_css_class(list, "boxed-list");
  gtk_list_box_append(GTK_LIST_BOX(list), GTK_WIDGET(question.row));
  adw_message_dialog_set_extra_child(dialog, list);
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "apply", verb, NULL);
  adw_message_dialog_set_response_appearance(dialog, "apply", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "apply");
  Question *kept = g_memdup2(&question, sizeof question);
  g_object_set_data_full(G_OBJECT(dialog), "question", kept, g_free);
  g_signal_connect(dialog, "response::apply", G_CALLBACK(on_apply), kept);
  gtk_window_present(GTK_WINDOW(dialog));
  gtk_widget_child_focus(GTK_WIDGET(question.row), GTK_DIR_TAB_FORWARD);
}

static void rotate(GtkWindow *parent, DcEditor *editor, double degrees) {
  if (degrees != 0)
    dc_editor_transform(editor, degrees, FALSE);
  gtk_widget_activate_action(GTK_WIDGET(parent), "win.zoom-fit", NULL);
}

void dc_rotate_dialog_open(GtkWindow *parent, DcEditor *editor) {
  DcNumberRow *row = g_object_new(DC_TYPE_NUMBER_ROW, "title", _("Angle"), "suffix", "°", "lower",
                                  -360.0, "upper", 360.0, NULL);
  dc_number_row_show(row, USUAL_ANGLE, DC_UNIT_MM);
  ask((Question){parent, editor, row, rotate}, _("Rotate"), _("A positive angle turns clockwise."),
      _("_Rotate"));
}

typedef struct {
  DcDocument *document;
  DcProject *before, *after;
  DcSubject subject;
  double tolerance;
} Simplifying;

static void free_simplifying(gpointer data) {
  Simplifying *simplifying = data;
  g_object_unref(simplifying->document);
  dc_project_free(simplifying->before);
  g_clear_pointer(&simplifying->after, dc_project_free);
  g_free(simplifying);
}

/* The stone only loses, so a plan for the simpler outlines fits the true ones. */
static void simplify_rings(gpointer data, GError **error) {
  Simplifying *simplifying = data;
  DcSubject subject = simplifying->subject;
  for (guint r = 0; r < dc_draft_n_rings(simplifying->after, subject); r++) {
    DcRing ring = dc_draft_ring(simplifying->after, subject, r);
    g_autoptr(DcShape) shape = dc_shape_new(&ring, 1);
    if (!dc_shape_validate(shape, NULL, NULL))
      continue;
    gboolean inward = subject == DC_SUBJECT_STONE && r == 0;
    g_autoptr(DcShape) simple =
        dc_shape_simplify_aside(shape, inward ? -simplifying->tolerance : simplifying->tolerance);
    if (simple != shape)
      dc_draft_set_ring(simplifying->after, subject, r, simple->rings[0]);
  }
}

static void on_simplified(gpointer parent, gpointer data, const GError *error) {
  Simplifying *simplifying = data;
  if (!dc_draft_equal(simplifying->before, dc_document_get(simplifying->document)))
    return; /* an edit has overtaken it */
  guint before = dc_draft_n_vertices(simplifying->before, simplifying->subject);
  guint after = dc_draft_n_vertices(simplifying->after, simplifying->subject);
  g_autofree char *text =
      after < before ? g_strdup_printf(_("Simplified from %u vertices to %u"), before, after)
                     : g_strdup(_("No simpler outline was found within that tolerance"));
  dc_document_commit(simplifying->document, g_steal_pointer(&simplifying->after));
  gtk_widget_activate_action(parent, "win.toast", "s", text);
}

static void simplify(GtkWindow *parent, DcEditor *editor, double tolerance) {
  Simplifying simplifying = {g_object_ref(editor->document), dc_document_draft(editor->document),
                             dc_document_draft(editor->document), editor->subject, tolerance};
  dc_background_start(parent, simplify_rings, on_simplified,
                      g_memdup2(&simplifying, sizeof simplifying), free_simplifying);
}

void dc_simplify_dialog_open(GtkWindow *parent, DcEditor *editor) {
  const DcProject *project = dc_editor_project(editor);
  double size = dc_box_size(dc_ring_bounds(dc_draft_ring(project, editor->subject, 0)));
  DcNumberRow *row = g_object_new(DC_TYPE_NUMBER_ROW, "title", _("Tolerance"), "length", TRUE,
                                  "step", 0.1, "lower", 1e-4, NULL);
  dc_number_row_show(
      row, dc_measure_round_length(fmax(size * USUAL_TOLERANCE, 1e-3), dc_draft_unit(project)),
      dc_draft_unit(project));
  ask((Question){parent, editor, row, simplify}, _("Simplify"),
      editor->subject == DC_SUBJECT_STONE
          ? _("The outline moves only inward and flaws only outward, so every plan still fits the "
              "real stone.")
          : _("The outline moves only outward, so it still holds the real shape."),
      _("_Simplify"));
}
