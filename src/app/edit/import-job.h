/* One attempt at importing a file with the user's choices. For one thread at a time. */
#pragma once

#include "formats/import.h"

typedef struct {
  GBytes *bytes;
  char *name; /* of the file, for messages */

  DcListOptions list; /* to change these, clear `drawing` too */
  DcPurpose purpose;
  int stone;     /* the chosen outline's index; -1 for the default */
  GArray *flaws; /* guint: the chosen outlines' numbers, from 1; NULL for the default */
  double factor; /* the true size over the file's own */
  gboolean repair;

  /* Filled in by dc_import_job_run(). */
  DcDrawing *drawing; /* NULL where the file could not be read */
  DcReason *reasons;
  DcShape *shape; /* NULL, with an error, where the choices give none */
  GPtrArray *warnings;
  GError *error;
} DcImportJob;

DcImportJob *dc_import_job_new(GBytes *bytes, const char *name, DcPurpose purpose);
/* The same file, drawing and choices, yet to be run. */
DcImportJob *dc_import_job_copy(const DcImportJob *job);
void dc_import_job_free(DcImportJob *job);

void dc_import_job_run(DcImportJob *job);

/* Whether the file is read as a vertex list, so that `list` matters. */
gboolean dc_import_job_is_list(const DcImportJob *job);
/* After a run: whether other choices might mend its error. */
gboolean dc_import_job_has_choices(const DcImportJob *job);

/* With a drawing: the index of the outline in force as the stone, or -1. */
int dc_import_job_stone(const DcImportJob *job);
/* After a run. */
DcRole dc_import_job_role(const DcImportJob *job, guint index);
/* Gives one outline a role in `job`, leaving the others as they are in `shown`, which has run. A
 * new stone brings its own default flaws. */
void dc_import_job_set_role(DcImportJob *job, const DcImportJob *shown, guint index, DcRole role);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcImportJob, dc_import_job_free)
