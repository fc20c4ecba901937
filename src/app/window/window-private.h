/* Shared by the files that make up DcWindow. */
#pragma once

#include "app/edit/importer.h"
#include "app/panels/panels.h"
#include "app/window/window.h"
#include "formats/scan.h"

/* What waits until unsaved changes are dealt with. */
typedef struct {
  gboolean close;
  DcProject *project; /* to replace the document with */
  char *name, *path, *stamp;
} DcDeparture;

struct _DcWindow {
  AdwApplicationWindow parent;
  DcDocument *document;
  DcEditor *editor;
  DcSession *session;
  DcRecovery *recovery;
  GSettings *settings;

  DcDeparture departure;
  gboolean asking; /* about unsaved changes, or a file that has changed */
  char *noticed;   /* the stamp of the last change to the file that the user was told of */
  gboolean saving;
  guint saves;               /* that have ended */
  char *next_save;           /* a path to save to once the save under way has ended */
  guint loading;             /* files being read */
  gboolean launched;         /* for a file named on the command line */
  gboolean solve_when_ready; /* once a file is in */

  AdwWindowTitle *title;
  AdwToastOverlay *toasts;
  GtkStack *solve_stack;
  GtkWidget *sidebar, *spinner;
  GMenu *recent;
  DcStage *stage;
  DcSummary *strip;
  AdwViewStackPage *diamonds_page, *vertices_page, *gems_page;
};

/* window.c */
void dc_window_toast(DcWindow *self, const char *text);
/* Moves the keyboard to the canvas, which also takes in any number that was being typed. */
void dc_window_focus_canvas(DcWindow *self);

/* actions.c */
void dc_window_add_actions(DcWindow *self);
void dc_window_update_actions(DcWindow *self);

/* opening.c */
typedef enum {
  DC_OPEN_ANY, /* a project, a drawing or a photo, by its content */
  DC_OPEN_STONE,
  DC_OPEN_DIAMOND,
  DC_OPEN_PHOTO,
  DC_OPEN_AGAIN, /* the project, in place of what the window holds, without asking */
} DcOpenKind;

void dc_window_open(DcWindow *self, const char *path, DcOpenKind kind);
/* Pasted or dropped data; `name` stands for it in messages. */
void dc_window_open_bytes(DcWindow *self, GBytes *bytes, const char *name);
/* The name of the document for a file. The caller frees it. */
char *dc_window_name_for(const char *path);

void dc_window_solve_if_due(DcWindow *self);

/* scans.c: takes over the scan. It becomes the diamond if `gem` is given, and else the stone. */
void dc_window_take_scan(DcWindow *self, DcScan *scan, const DcMesh *gem);

/* sources.c: the file chooser, the clipboard, drops and recent files. */
void dc_window_choose(DcWindow *self, DcOpenKind kind);
void dc_window_paste(DcWindow *self);
void dc_window_accept_drops(DcWindow *self);
void dc_window_list_recent(DcWindow *self);
void dc_window_note_recent(const char *path, gboolean project);

/* saving.c */
void dc_window_save(DcWindow *self, gboolean choose_file);
/* Like dc_window_replace(), for a project that was read from a file with this dc_file_stamp(). */
void dc_window_replace_from(DcWindow *self, DcProject *project, const char *name, const char *path,
                            const char *stamp);
/* Asks what to do if the document's file has been changed by someone else. */
void dc_window_check_file(DcWindow *self);
/* TRUE if the window may close now; otherwise it closes itself once it may. */
gboolean dc_window_request_close(DcWindow *self);
void dc_departure_clear(DcDeparture *departure);
