/* From the files that the arguments name to a stone or a project. Warnings are printed. */
#pragma once

#include "cli/arguments.h"
#include "formats/project.h"

/* A command's file, read once, since it may be a pipe. One of the two is set; a mesh gives a
 * project. */
typedef struct {
  DcDrawing *drawing;
  DcProject *project;
  gboolean fresh; /* the project is new */
} DcInput;

gboolean dc_input_read(const DcArguments *arguments, DcInput *input, GError **error);
void dc_input_clear(DcInput *input);

/* The stone of a drawing, under the import flags. */
DcShape *dc_input_stone(const DcArguments *arguments, const DcDrawing *drawing, GError **error);

/* The work that the arguments describe: `input` gets a project, with the flags applied, and its
 * problem is returned. */
DcProblem *dc_input_load_problem(const DcArguments *arguments, DcInput *input, GError **error);

/* Puts the name of the arguments' file before the error's message. */
void dc_input_blame(const DcArguments *arguments, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcInput, dc_input_clear)
