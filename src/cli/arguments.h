/* One command's arguments, parsed, and the settings that they stand for. */
#pragma once

#include "cli/flags.h"
#include "export/export.h"
#include "formats/import.h"

typedef struct {
  const char *name;
  const char *operand; /* "FILE" and the like; NULL for a command that takes none */
  DcFlagGroup groups;
  const char *summary; /* untranslated */
  const char *examples;
} DcUsage;

/* One use of a flag. */
typedef struct {
  DcFlag flag;
  char *text;
  GArray *numbers; /* double */
} DcArgument;

typedef struct {
  char *file;
  GArray *given; /* DcArgument, in order */
} DcArguments;

/* `argv` starts with the command's name. Prints help and exits where that is asked for. */
DcArguments *dc_arguments_parse(const DcUsage *usage, char **argv, GError **error);
void dc_arguments_free(DcArguments *arguments);

/* The last use of a flag, or NULL. */
const DcArgument *dc_arguments_find(const DcArguments *arguments, DcFlag flag);
double dc_arguments_number(const DcArguments *arguments, DcFlag flag, double otherwise);

/* Changes whatever the flags name, and checks the outcome. */
gboolean dc_arguments_apply(const DcArguments *arguments, DcRules *rules, DcOptions *options,
                            GError **error);
DcReadOptions dc_arguments_read_options(const DcArguments *arguments);
/* The choices borrow `flaws`, an array of guint, which is filled. */
DcImportChoices dc_arguments_import_choices(const DcArguments *arguments, GArray *flaws);
/* Borrows the title from the arguments. */
DcExportOptions dc_arguments_export_options(const DcArguments *arguments, DcUnit unit);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcArguments, dc_arguments_free)
