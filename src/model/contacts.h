/* Where diamonds are held: the places that keep them from growing. Safe on any thread. */
#pragma once

#include "model/problem.h"

typedef struct {
  DcPoint point;    /* on a diamond's outline */
  DcPoint opposite; /* on what it touches: a margin or a kerf away from `point` */
} DcContact;

/* An array of DcContact for an array of DcDiamond. Places that lie close together count once, and
 * two edges that lie along each other touch at the ends of the shared stretch. */
GArray *dc_contacts_find(const GArray *diamonds, const DcProblem *problem);
