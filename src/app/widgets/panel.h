/* A part of the window that shows the document. However many changes come in, it is refreshed at
 * most once a frame, and only while it can be seen. */
#pragma once

#include <adwaita.h>

#include "app/edit/editor.h"
#include "app/edit/session.h"

#define DC_TYPE_PANEL (dc_panel_get_type())
G_DECLARE_DERIVABLE_TYPE(DcPanel, dc_panel, DC, PANEL, AdwBin)

struct _DcPanelClass {
  AdwBinClass parent;
  void (*bound)(DcPanel *self); /* optional: the editor and the session have arrived */
  void (*refresh)(DcPanel *self);
};

/* Gives every panel below `root` its editor and session. */
void dc_panel_bind_all(GtkWidget *root, DcEditor *editor, DcSession *session);

/* These take any kind of panel. */
DcEditor *dc_panel_editor(gpointer self);
DcSession *dc_panel_session(gpointer self);
DcDocument *dc_panel_document(gpointer self);
const DcProject *dc_panel_project(gpointer self);
void dc_panel_queue_refresh(gpointer self);
/* While this holds, a control that changes was changed by the panel and not by the user. */
gboolean dc_panel_is_refreshing(gpointer self);
