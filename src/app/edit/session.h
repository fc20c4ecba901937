/* Solving a document: the solve that the user asks for and watches, and the live fit that follows
 * each edit. At most one runs at a time, and a plan reaches the document only if the document still
 * poses the problem that it answers. Main thread only.
 *
 * Signal "changed": anything below, or the document, may have changed. */
#pragma once

#include "app/edit/checker.h"
#include "app/edit/document.h"
#include "app/teach/player.h"

typedef enum {
  DC_ACTIVITY_IDLE,
  DC_ACTIVITY_FITTING, /* the live fit */
  DC_ACTIVITY_SOLVING,
} DcActivity;

#define DC_TYPE_SESSION (dc_session_get_type())
G_DECLARE_FINAL_TYPE(DcSession, dc_session, DC, SESSION, GObject)

/* The live fit is off at first. Disposing stops any solver, without waiting for it. */
DcSession *dc_session_new(DcDocument *document);
DcPlayer *dc_session_get_player(DcSession *self);
/* Whether the player shows a step on the way, and not the plan. */
gboolean dc_session_is_replaying(DcSession *self);
void dc_session_set_live(DcSession *self, gboolean live);

/* Starts over with the document's options. Does nothing while there is a fault. */
void dc_session_solve(DcSession *self);
/* The best plan so far follows shortly. */
void dc_session_stop(DcSession *self);
DcActivity dc_session_get_activity(DcSession *self);

/* What follows is borrowed until the next change. */

/* The verified answer to the document as it stands; NULL if there is none, and while solving. */
const DcPlan *dc_session_get_plan(DcSession *self);
/* That plan's DcContacts, or for a solid stone its DcVectors, once they have been found; or NULL.
 */
const GArray *dc_session_get_contacts(DcSession *self);
/* While the live fit is at work, the answer to an earlier state, if any. It need not fit now. */
const DcPlan *dc_session_get_stale_plan(DcSession *self);

/* The document's problem: see dc_checker_get_problem(). NULL too while it is being checked. */
const DcProblem *dc_session_get_problem(DcSession *self);
const DcFault *dc_session_get_fault(DcSession *self);
/* Why the solver refused the last solve, or NULL. */
const char *dc_session_get_refusal(DcSession *self);
/* Whether Cbc has grown slow, ran out of time or refused, so that the search is worth offering. */
gboolean dc_session_suggests_search(DcSession *self);
/* What the last solve found, if the plan from before it was as good and was kept; or NULL. */
const DcPlan *dc_session_get_lesser_plan(DcSession *self);

/* While solving: for how long, and the newest iterate or NULL. The replay may be far behind it. */
double dc_session_get_seconds(DcSession *self);
const DcIterate *dc_session_get_newest(DcSession *self);
