/* Two diamonds in one model: a master at a fixed angle, and a slave that turns. With that angle
 * fixed, "this point of the slave lies outside the master" is linear in both. */
#pragma once

#include "solve/addition/hold.h"

enum {
  DC_MASTER,
  DC_SLAVE
};

typedef struct {
  const DcSpace *space;
  guint side;
  DcUnknowns body;
  GPtrArray *holds; /* against the stone */
  double worth;     /* at scale s it is worth this times s ^ power */
} DcPartner;

typedef struct {
  DcPartner partners[2];
  GPtrArray *partings; /* DcHold: points of the slave, with the edges of a piece of the master */
  GArray *angles;      /* double, ascending: where the slave's sectors meet */
  double power;
} DcCouple;

#define DC_COUPLE_VALUES (2 * DC_UNKNOWNS)

/* A model that maximises the two diamonds' worth, as chords over its parabolas; or NULL where a
 * hold cannot be met. The first columns are the master's unknowns, then the slave's. */
DcMilp *dc_couple_model(DcCouple *couple);
