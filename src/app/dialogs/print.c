#include "app/dialogs/dialogs.h"

#include <glib/gi18n.h>

#include "app/alert.h"
#include "export/pages.h"

typedef struct {
  GtkWindow *parent; /* weak */
  DcProject *project;
  char *name;
  DcExportOptions options;
  DcPages *pages;
  GError *error;
} Printing;

static void free_printing(gpointer data) {
  Printing *printing = data;
  g_clear_weak_pointer(&printing->parent);
  dc_project_free(printing->project);
  g_free(printing->name);
  g_clear_pointer(&printing->pages, dc_pages_free);
  g_clear_error(&printing->error);
  g_free(printing);
}

static void on_begin(GtkPrintOperation *operation, GtkPrintContext *context, Printing *printing) {
  DcPoint area = {gtk_print_context_get_width(context), gtk_print_context_get_height(context)};
  printing->pages =
      dc_pages_new(printing->project->plan, &printing->options, area, &printing->error);
  gtk_print_operation_set_n_pages(operation,
                                  printing->pages ? (int)dc_pages_count(printing->pages) : 1);
  if (!printing->pages)
    gtk_print_operation_cancel(operation);
}

static void on_draw(GtkPrintOperation *operation, GtkPrintContext *context, int page,
                    Printing *printing) {
  if (printing->pages)
    dc_pages_draw(printing->pages, gtk_print_context_get_cairo_context(context), page);
}

static void on_done(GtkPrintOperation *operation, GtkPrintOperationResult result,
                    Printing *printing) {
  if (result == GTK_PRINT_OPERATION_RESULT_ERROR && !printing->error)
    gtk_print_operation_get_error(operation, &printing->error);
  if (printing->error && printing->parent)
    dc_alert_show(GTK_WIDGET(printing->parent), _("Could Not Print"), printing->error->message);
}

void dc_print(GtkWindow *parent, const DcProject *project, const char *name) {
  Printing *printing = g_new(Printing, 1);
  *printing = (Printing){.project = dc_draft_copy(project),
                         .name = g_strdup(name),
                         .options = dc_export_options_default()};
  printing->options.title = printing->name;
  printing->options.unit = dc_draft_unit(project);
  printing->options.photo = printing->project->photo;
  g_set_weak_pointer(&printing->parent, parent);

  g_autoptr(GtkPrintOperation) operation =
      g_object_new(GTK_TYPE_PRINT_OPERATION, "job-name", name, "unit", GTK_UNIT_MM, "allow-async",
                   TRUE, "embed-page-setup", TRUE, NULL);
  g_object_set_data_full(G_OBJECT(operation), "dc-printing", printing, free_printing);
  g_signal_connect(operation, "begin-print", G_CALLBACK(on_begin), printing);
  g_signal_connect(operation, "draw-page", G_CALLBACK(on_draw), printing);
  g_signal_connect(operation, "done", G_CALLBACK(on_done), printing);
  gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, parent, NULL);
}
