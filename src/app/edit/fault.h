/* Why a project cannot be solved as it stands, and where to look. */
#pragma once

#include "app/edit/draft.h"

typedef enum {
  DC_FAULT_NONE,
  DC_FAULT_UNFINISHED, /* an outline is yet to be drawn; has a sheet */
  DC_FAULT_OUTLINE,    /* has a sheet and a place */
  DC_FAULT_PINS,       /* a pinned diamond does not fit */
  DC_FAULT_OTHER,      /* such as rules that contradict each other */
} DcFaultKind;

typedef struct {
  DcFaultKind kind;
  char *message; /* in the style of a GError's */
  DcSheet sheet;
  DcPoint place;
} DcFault;

/* Fills in a clear fault. Returns the problem, which with DC_FAULT_PINS is good for showing only,
 * and with any other fault is NULL. */
DcProblem *dc_fault_check(const DcProject *project, DcFault *fault);
void dc_fault_clear(DcFault *fault);
