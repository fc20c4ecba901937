/* The files that the arguments ask for. */
#pragma once

#include "cli/arguments.h"
#include "formats/project.h"

/* Refuses, before any work is done, an unknown extension and a file that would replace an input or
 * another output. */
gboolean dc_output_check(const DcArguments *arguments, GError **error);
/* Refuses a kind of file that does not suit the project's stone. */
gboolean dc_output_check_kinds(const DcArguments *arguments, const DcProject *project,
                               GError **error);

/* Writes each file from the project, which has a plan, and prints what went wrong. Drawings are
 * skipped where nothing fits. */
gboolean dc_output_write(const DcArguments *arguments, const DcProject *project);

/* Saves the project among the temporary files, and says how to export it from there. */
void dc_output_rescue(const DcProject *project);

DcUnit dc_output_unit(const DcArguments *arguments, const DcProject *project);
