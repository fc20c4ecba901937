#include <glib/gi18n.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>

#include "cli/commands.h"
#include "formats/install.h"

typedef struct {
  DcUsage usage;
  DcExit (*run)(const DcArguments *arguments);
} Command;

static const Command commands[] = {
    {{"solve", "STONE|PROJECT",
      DC_GROUP_DIAMOND | DC_GROUP_SEVERAL | DC_GROUP_METHOD | DC_GROUP_EFFORT | DC_GROUP_IMPORT |
          DC_GROUP_EXPORT | DC_GROUP_REPORT,
      N_("Find the largest diamonds that fit in a stone"),
      "  diamondcut-cli solve stone.svg --diamond pear --output plan.pdf\n"
      "  diamondcut-cli solve stone.svg -d oval:1.5 --count 3 --kerf 0.4 --cut-file cuts.dxf\n"
      "  diamondcut-cli solve slab.svg --width 120 -d round --size 8 --fill --margin 1\n"
      "  diamondcut-cli solve stone.csv -d round --price 1.3 -d emerald --json\n"
      "  diamondcut-cli solve scan.stl --carats 3.1 -d round --count 2 --kerf 0.1 -o plan.pdf\n"
      "  diamondcut-cli solve job.diamondcut --method vertex-addition --trace steps.jsonl\n"},
     dc_command_solve},
    {{"inspect", "FILE", DC_GROUP_IMPORT | DC_GROUP_REPORT,
      N_("Show how a file is read: size, flaws and outlines"),
      "  diamondcut-cli inspect stone.svg\n"},
     dc_command_inspect},
    {{"export", "PROJECT", DC_GROUP_EXPORT | DC_GROUP_REPORT,
      N_("Write the plan saved in a project, without solving again"),
      "  diamondcut-cli export job.diamondcut --output plan.pdf --paper letter --units in\n"},
     dc_command_export},
    {{"profile", "STONE|PROJECT",
      DC_GROUP_DIAMOND | DC_GROUP_PROFILE | DC_GROUP_EFFORT | DC_GROUP_IMPORT | DC_GROUP_REPORT,
      N_("List the largest diamond at each angle, as CSV"),
      "  diamondcut-cli profile stone.svg --diamond baguette > profile.csv\n"},
     dc_command_profile},
    {{"shapes", NULL, DC_GROUP_REPORT, N_("List the built-in diamond shapes"),
      "  diamondcut-cli shapes\n"},
     dc_command_shapes},
};

static void print_help(void) {
  g_print("%s\n  diamondcut-cli COMMAND [OPTION…]\n  diamondcut-cli --version\n\n%s\n", _("Usage:"),
          _("Commands:"));
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
    g_print("  %-9s%s\n", commands[i].usage.name, _(commands[i].usage.summary));
  g_print("\n%s\n", _("Examples:"));
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
    g_print("%s", commands[i].usage.examples);
  g_print("\n%s\n%s\n", _("“diamondcut-cli COMMAND --help” lists a command’s options."),
          _("Exit status: 0 done, 1 bad input or a failed write, 2 wrong usage, 3 nothing fits."));
}

static DcExit run(char **words) {
  g_autoptr(GError) error = NULL;
  if (!words[0]) {
    dc_usage_error(&error, _("name a command: solve, inspect, export, profile or shapes"));
    return dc_message_fail(error);
  }
  if (g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, words[0])) {
    print_help();
    return DC_EXIT_SUCCESS;
  }
  if (g_str_equal(words[0], "--version")) {
    puts("diamondcut-cli " DC_VERSION);
    return DC_EXIT_SUCCESS;
  }
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
    if (g_str_equal(words[0], commands[i].usage.name)) {
      g_autoptr(DcArguments) arguments = dc_arguments_parse(&commands[i].usage, words, &error);
      return arguments ? commands[i].run(arguments) : dc_message_fail(error);
    }
  dc_usage_error(&error, _("there is no command “%s”"), words[0]);
  return dc_message_fail(error);
}

int main(int argc, char **argv) {
  dc_install_start();
  /* Numbers are printed as flags take them, in every language. */
  setlocale(LC_NUMERIC, "C");
  /* Where no locale is set, as in most containers, "×" and "²" would come out as "?". */
  if (g_str_equal(setlocale(LC_CTYPE, NULL), "C"))
    setlocale(LC_CTYPE, "C.UTF-8");
  /* A closed pipe or a size limit is a failed write, which must not keep other files unwritten. */
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);

  DcExit status = run(argv + MIN(argc, 1));
  if (fflush(stdout) == 0 && !ferror(stdout))
    return (int)status;
  dc_message_print(_("standard output could not be written"));
  return DC_EXIT_FAILURE;
}
