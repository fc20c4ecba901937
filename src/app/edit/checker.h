/* Turns a document into a problem, or finds why it cannot be solved and where to look. A small
 * document is checked on the spot, and a large one on another thread. Main thread only.
 *
 * Signal "checked": a check on another thread has ended, though edits may have overtaken it. */
#pragma once

#include "app/edit/document.h"

typedef enum {
  DC_FAULT_NONE,
  DC_FAULT_UNFINISHED, /* an outline is yet to be drawn; has a subject */
  DC_FAULT_OUTLINE,    /* has a subject and a place */
  DC_FAULT_PINS,       /* a pinned diamond does not fit */
  DC_FAULT_OTHER,      /* such as rules that contradict each other */
} DcFaultKind;

typedef struct {
  DcFaultKind kind;
  char *message; /* in the style of a GError's */
  DcSubject subject;
  DcPoint place;
} DcFault;

#define DC_TYPE_CHECKER (dc_checker_get_type())
G_DECLARE_FINAL_TYPE(DcChecker, dc_checker, DC, CHECKER, GObject)

DcChecker *dc_checker_new(DcDocument *document);

/* Notes that the document's problem has changed. */
void dc_checker_invalidate(DcChecker *self);
/* Starts a check if one is due. Like dc_checker_is_current(), returns whether the findings below
 * are for the document as it stands. */
gboolean dc_checker_update(DcChecker *self);
gboolean dc_checker_is_current(DcChecker *self);

/* With DC_FAULT_PINS the problem is good for showing only, and with any other fault it is NULL. */
const DcProblem *dc_checker_get_problem(DcChecker *self);
const DcFault *dc_checker_get_fault(DcChecker *self);
