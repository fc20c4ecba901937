/* Two diamonds in one model: a master at a fixed angle, and a slave that turns. With that angle
 * fixed, "this point of the slave lies outside the master" is linear in both. */
#pragma once

#include "solve/addition/disjunction.h"

enum {
  DC_MASTER,
  DC_SLAVE
};

typedef struct {
  const DcSpace *space;
  guint side;
  DcUnknowns unknowns;
  GPtrArray *disjunctions; /* against the stone */
  double worth;            /* at scale s it is worth this times s ^ power */
} DcPairMember;

typedef struct {
  DcPairMember members[2];
  GPtrArray
      *apart;     /* DcDisjunction: points of the slave, with the edges of a piece of the master */
  GArray *angles; /* double, ascending: where the slave's sectors meet */
  double power;
} DcPair;

#define DC_PAIR_VALUES (2 * DC_UNKNOWNS)

/* A model that maximises the two diamonds' worth, as chords over its parabolas; or NULL where a
 * disjunction cannot be met. The first columns are the master's unknowns, then the slave's. */
DcMilp *dc_pair_model(DcPair *pair);
