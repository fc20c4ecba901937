/* Takes in a mesh or a faceting design that has been read. */
#include "app/window/window-private.h"

#include <glib/gi18n.h>

#include "app/alert.h"

/* The gems and rules of a solid stone carry over to the next. */
static void take_stone(DcWindow *self, const DcScan *scan) {
  DcProject *draft = dc_document_draft(self->document);
  if (!draft->scan.mesh) {
    gboolean inches = draft->inches;
    dc_project_free(draft);
    draft = dc_project_new();
    draft->inches = inches;
  }
  dc_project_set_scan(draft, scan->mesh);
  if (draft->designs->len == 0)
    dc_draft_set_library_design(draft, 0, &(DcLibraryShape){.id = "round"});
  g_autofree char *name = dc_window_name_for(scan->name);
  dc_window_replace(self, draft, name);
  for (guint i = 0; i < scan->warnings->len; i++)
    dc_window_toast(self, scan->warnings->pdata[i]);
  dc_window_solve_if_due(self);
}

static void on_close_holes(GObject *dialog, const char *response, DcWindow *self) {
  take_stone(self, g_object_get_data(dialog, "scan"));
}

static void offer_to_close(DcWindow *self, DcScan *scan) {
  g_autofree char *body = g_strdup_printf(_("In “%s”, %s. Holes can be closed flat, which is a "
                                            "guess at the stone: keep a margin there."),
                                          scan->name, scan->holes);
  AdwMessageDialog *dialog = dc_alert_new(GTK_WIDGET(self), _("Close the Holes?"), body);
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "mend", _("Close _Holes"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "mend", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "mend");
  g_object_set_data_full(G_OBJECT(dialog), "scan", scan, (GDestroyNotify)dc_scan_free);
  g_signal_connect_object(dialog, "response::mend", G_CALLBACK(on_close_holes), self, 0);
  gtk_window_present(GTK_WINDOW(dialog));
}

void dc_window_take_scan(DcWindow *self, DcScan *scan, const DcMesh *gem) {
  g_autoptr(DcScan) own = scan;
  if (!gem && own->holes) {
    offer_to_close(self, g_steal_pointer(&own));
  } else if (!gem) {
    take_stone(self, own);
  } else if (!dc_document_get(self->document)->scan.mesh) {
    dc_alert_show(GTK_WIDGET(self), _("Could Not Open"),
                  _("A solid gem needs a solid stone. Open a scan first."));
  } else {
    g_autofree char *name = dc_window_name_for(own->name);
    DcProject *draft = dc_document_draft(self->document);
    dc_draft_set_gem(draft, self->editor->design, gem, name);
    dc_document_commit(self->document, draft);
    for (guint i = 0; i < own->warnings->len; i++)
      dc_window_toast(self, own->warnings->pdata[i]);
  }
}
