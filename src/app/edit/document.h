/* The project in a window, with its history and its file. Main thread only.
 *
 * To edit, change a dc_document_draft() and commit it. The project's plan is always an answer to
 * the project as it stands: an edit that changes the problem drops it, and undoing brings it back.
 *
 * Signal "changed" (DcChange). */
#pragma once

#include <glib-object.h>

#include "app/edit/draft.h"

typedef enum {
  DC_CHANGE_PROBLEM = 1 << 0, /* outlines, rules, prices or pins */
  DC_CHANGE_CONTENT = 1 << 1, /* anything that is saved, the plan included */
  DC_CHANGE_FRESH = 1 << 2, /* another project or another stone, which nobody has asked to solve */
  DC_CHANGE_GESTURE_ENDED = 1 << 3,
  DC_CHANGE_UNPINNED = 1 << 4, /* the plan was kept, though a diamond is now free to do better */
} DcChange;

#define DC_TYPE_DOCUMENT (dc_document_get_type())
G_DECLARE_FINAL_TYPE(DcDocument, dc_document, DC, DOCUMENT, GObject)

/* Holds dc_draft_new(). */
DcDocument *dc_document_new(void);

/* Takes over the project, and forgets the history. `path` is NULL for one that has no file. */
void dc_document_load(DcDocument *self, DcProject *project, const char *name, const char *path);

/* Borrowed until the next change. It has at least one design. */
const DcProject *dc_document_get(DcDocument *self);
/* A copy without the plan. */
DcProject *dc_document_draft(DcDocument *self);

/* Each takes over the draft as one undo step, unless it changes nothing. */
void dc_document_commit(DcDocument *self, DcProject *draft);
/* Commits with one key that follow each other quickly, as from a held button, are one step. */
void dc_document_commit_merged(DcDocument *self, DcProject *draft, gconstpointer key);
/* For a draft with a stone from elsewhere. A document without a file takes `name`, until undone. */
void dc_document_commit_import(DcDocument *self, DcProject *draft, const char *name);

/* All commits within a gesture are one step. Cancelling takes them back. */
void dc_document_begin_gesture(DcDocument *self);
void dc_document_end_gesture(DcDocument *self);
void dc_document_cancel_gesture(DcDocument *self);
gboolean dc_document_in_gesture(DcDocument *self);

/* Not possible within a gesture. */
gboolean dc_document_can_undo(DcDocument *self);
gboolean dc_document_can_redo(DcDocument *self);
void dc_document_undo(DcDocument *self);
void dc_document_redo(DcDocument *self);

/* The plan must answer the project as it stands. It is no undo step. It counts as an unsaved change
 * only if it took long to find. */
void dc_document_set_plan(DcDocument *self, const DcPlan *plan);

const char *dc_document_get_name(DcDocument *self);
/* NULL until the document has a file. */
const char *dc_document_get_path(DcDocument *self);
gboolean dc_document_is_modified(DcDocument *self);

/* Saving takes time, so it notes the revision that it writes and reports that one afterwards. */
guint64 dc_document_get_revision(DcDocument *self);
void dc_document_mark_saved(DcDocument *self, guint64 revision, const char *name, const char *path);
void dc_document_mark_unsaved(DcDocument *self);

/* The dc_file_stamp() that its file had when it was last read or written; NULL if unknown. */
const char *dc_document_get_stamp(DcDocument *self);
void dc_document_set_stamp(DcDocument *self, const char *stamp);
