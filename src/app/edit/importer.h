/* One attempt at importing a file with the user's choices. For one thread at a time. */
#pragma once

#include "formats/import.h"

typedef struct {
  GBytes *bytes;
  char *name; /* of the file, for messages */

  DcReadOptions list; /* to change these, clear `drawing` too */
  DcPurpose purpose;
  int stone;     /* the chosen outline's index; -1 for the default */
  GArray *flaws; /* guint: the chosen outlines' numbers, from 1; NULL for the default */
  double factor; /* the true size over the file's own */
  gboolean repair;

  /* Filled in by dc_importer_run(). */
  DcDrawing *drawing; /* NULL where the file could not be read */
  DcReason *reasons;
  DcShape *shape; /* NULL, with an error, where the choices give none */
  GPtrArray *warnings;
  GError *error;
} DcImporter;

DcImporter *dc_importer_new(GBytes *bytes, const char *name, DcPurpose purpose);
/* The same file, drawing and choices, yet to be run. */
DcImporter *dc_importer_copy(const DcImporter *self);
void dc_importer_free(DcImporter *self);

void dc_importer_run(DcImporter *self);

/* Whether the file is read as a vertex list, so that `list` matters. */
gboolean dc_importer_is_list(const DcImporter *self);
/* After a run: whether other choices might mend its error. */
gboolean dc_importer_has_choices(const DcImporter *self);

/* With a drawing: the index of the outline in force as the stone, or -1. */
int dc_importer_stone(const DcImporter *self);
/* After a run. */
DcRole dc_importer_role(const DcImporter *self, guint index);
/* Whether an outline is an open line on the stone, so that as a flaw it would be a crack. */
gboolean dc_importer_is_crack(const DcImporter *self, guint index);
/* Gives one outline a role in `importer`, leaving the others as they are in `shown`, which has run.
 * A new stone brings its own default flaws. */
void dc_importer_set_role(DcImporter *self, const DcImporter *shown, guint index, DcRole role);
