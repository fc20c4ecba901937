/* Moves, turns and grows gems, and tilts the planes between them, by a sequence of linear programs
 * to where no small change gains more. */
#pragma once

#include "solve/solid/job.h"

#define DC_MAX_MOVING 4

typedef struct {
  const DcJob *job;
  const DcStone *stone;
  DcProgram *program;
  guint32 moving;   /* a bit for each gem that may move; at most DC_MAX_MOVING */
  double stride;    /* of the first step */
  double precision; /* in scale */
  gboolean exact;   /* whether the scales must then be safe */
  int owed;         /* steps that it takes even once the run is over */
  gboolean walled;  /* whether the planes stay */
} DcClimb;

/* The moving gems' scales are only taken as hints. Returns the merit: the scale of a gem that moves
 * alone, and else the value of all, less a fine for those that are too small. */
double dc_climb(const DcClimb *climb, DcArrangement *arrangement);

/* Climbs roughly in the job's likeness of the stone. */
DcClimb dc_climb_rough(const DcJob *job, guint thread, guint32 moving);
/* Goes on from there to the very top, in the stone itself. */
DcClimb dc_climb_fine(const DcJob *job, guint thread, guint32 moving);
