/* One state of a solve, streamed to whoever watches. Points are page millimetres.
 * Reference counted; once streamed it does not change, and any thread may keep it. */
#pragma once

#include "model/milp.h"
#include "model/problem.h"

typedef enum {
  DC_ITERATE_RELAXED,  /* a Cbc model was solved; `relaxed` need not fit */
  DC_ITERATE_PROGRESS, /* the search or joint placement improved `best` or `bound` */
  DC_ITERATE_STAGE,    /* greedy placement settled a diamond: the last of `settled` */
} DcIterateKind;

/* What the solver did about a relaxed iterate. */
typedef enum {
  DC_ACTION_HELD_VERTEX = 1 << 0,  /* a vertex lay outside the stone, and is now held inside */
  DC_ACTION_ADDED_VERTEX = 1 << 1, /* a vertex was added halfway between two crossings */
  DC_ACTION_CLEARED_FLAW = 1 << 2, /* a flaw or spike lay inside, and is now held outside */
  DC_ACTION_SPLIT_ANGLE = 1 << 3,  /* the range of angles was split, sharpening the objective */
  DC_ACTION_SPLIT_PLACE = 1 << 4,  /* the range of positions was split, to keep models small */
  DC_ACTION_IMPROVED_FIT = 1 << 5, /* polishing the iterate gave a new best fit */
  DC_ACTION_PARTED_PAIR = 1 << 6,  /* two diamonds overlapped, and the slave gained a vertex */
  DC_ACTION_FINISHED = 1 << 7,     /* nothing is left to do for this diamond */
  DC_ACTION_SCREENED =
      1 << 8, /* geometry narrowed its range; or, with no model, ruled the rest out */
} DcAction;

/* The accounts of a solve that an iterate belongs in. */
typedef enum {
  DC_ACCOUNT_BOTH,
  DC_ACCOUNT_WHOLE,  /* the run itself, which goes from one range of poses to another */
  DC_ACCOUNT_WINNER, /* the winner's own steps: see DcOptions.retrace */
} DcAccount;

typedef struct {
  DcIterateKind kind;
  guint step; /* counts a solve's iterates from 0 */
  double seconds;
  DcAction actions;
  DcAccount account;
  /* No copy of the diamond now being placed can exceed this scale. Never rises while one diamond is
   * being placed. While several move at once it is the plan's scale_bound. */
  double bound;

  /* Arrays of DcDiamond; never NULL. */
  GArray *settled; /* pinned diamonds, and those that earlier stages placed */
  GArray *relaxed; /* the relaxed diamond; or master, then slave */
  GArray *best;    /* the best fit so far for the diamonds now being placed */

  /* Arrays of DcPoint, on the relaxed diamond; never NULL. */
  GArray *crossings; /* where its edges cross the stone's, or another diamond's */
  GArray *added;     /* the vertices added because of this iterate */
  GArray *carried;   /* vertices added earlier, which this iterate's model obeyed */

  DcMilp *milp; /* the model that gave a relaxed iterate, or NULL */
} DcIterate;

/* Those that it tells of: all that a stage has settled, or else the best fit. */
static inline const GArray *dc_iterate_diamonds(const DcIterate *iterate) {
  return iterate->kind == DC_ITERATE_STAGE ? iterate->settled : iterate->best;
}

/* Called on the thread that called dc_solve(). Take a reference to keep the iterate. */
typedef void (*DcIterateFunc)(const DcIterate *iterate, gpointer data);

DcIterate *dc_iterate_new(DcIterateKind kind);
/* A copy that shares its arrays. */
DcIterate *dc_iterate_copy(const DcIterate *iterate);
DcIterate *dc_iterate_ref(const DcIterate *iterate);
void dc_iterate_unref(DcIterate *iterate);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcIterate, dc_iterate_unref)
