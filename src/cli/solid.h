/* Solid stones and gems on the command line: their flags, and what is printed of them. */
#pragma once

#include "cli/arguments.h"
#include "formats/project.h"
#include "formats/scan.h"

/* Prints the scan's warnings. NULL where it has holes and --repair is not given. */
DcProject *dc_solid_start(const DcArguments *arguments, const DcScan *scan, GError **error);

/* Refuses flags that do not suit the kind of stone. */
gboolean dc_solid_check_flags(const DcArguments *arguments, gboolean solid, GError **error);
/* Sizes a stone and adds inclusions as the flags say. With `fresh`, warns where the size is a
 * guess. */
gboolean dc_solid_apply(const DcArguments *arguments, DcProjectScan *scan, gboolean fresh,
                        GError **error);

/* The gem in a mesh or a faceting design. */
DcProjectDesign *dc_solid_add_gem(DcProject *project, const char *path, GError **error);
/* Takes a flag that sets a proportion of a library gem. Does nothing for any other. */
gboolean dc_solid_set_proportion(DcProjectDesign *design, const DcArgument *argument,
                                 GError **error);

void dc_solid_inspect(const DcProject *project, gboolean json);
/* The members of a plan's JSON that tell of its gems. */
void dc_solid_add_plan(GString *json, const DcPlan *plan);
