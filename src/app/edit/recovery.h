/* A copy of a document's unsaved work, kept on disk in case the program dies.
 *
 * Each copy, NAME.diamondcut, has beside it NAME.lock, which says where the work came from and is
 * locked by the process that is editing it. The kernel lifts the lock when that process ends, so a
 * copy that can be locked is an orphan. Main thread only; writing happens on another. */
#pragma once

#include "app/edit/document.h"

typedef struct DcRecovery DcRecovery;

/* The usual folder. The caller frees it. */
char *dc_recovery_folder(void);

DcRecovery *dc_recovery_new(const char *folder);
/* Takes up every orphan in the folder, so that no other process offers it too. */
GPtrArray *dc_recovery_claim_orphans(const char *folder);
/* Lets go without deleting anything, after any write that is under way. */
void dc_recovery_free(DcRecovery *recovery);

/* From now on, the copy trails the document by about a second while that has unsaved changes, and
 * is deleted when it has none. */
void dc_recovery_follow(DcRecovery *recovery, DcDocument *document);
/* Deletes the copy. */
void dc_recovery_discard(DcRecovery *recovery);

/* For an orphan: the file that holds the copy, the document's name, and its own file and stamp or
 * NULL. */
const char *dc_recovery_get_copy(const DcRecovery *recovery);
const char *dc_recovery_get_name(const DcRecovery *recovery);
const char *dc_recovery_get_path(const DcRecovery *recovery);
const char *dc_recovery_get_stamp(const DcRecovery *recovery);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcRecovery, dc_recovery_free)
