#include "cli/arguments.h"

#include <glib/gi18n.h>

#include "cli/message.h"

/* Pairs of flags that contradict each other. */
static const DcFlag rivals[][2] = {
    {DC_FLAG_MIRROR, DC_FLAG_NO_MIRROR}, {DC_FLAG_EQUAL, DC_FLAG_NO_EQUAL},
    {DC_FLAG_COUNT, DC_FLAG_FILL},       {DC_FLAG_SIZE, DC_FLAG_MIN_SIZE},
    {DC_FLAG_SIZE, DC_FLAG_MAX_SIZE},    {DC_FLAG_WIDTH, DC_FLAG_HEIGHT},
    {DC_FLAG_WIDTH, DC_FLAG_DPI},        {DC_FLAG_HEIGHT, DC_FLAG_DPI},
    {DC_FLAG_SHEET, DC_FLAG_DPI},        {DC_FLAG_CORNERS, DC_FLAG_DPI},
    {DC_FLAG_SAW, DC_FLAG_NO_SAW},       {DC_FLAG_CARATS, DC_FLAG_LENGTH},
    {DC_FLAG_CARATS, DC_FLAG_WIDTH},     {DC_FLAG_CARATS, DC_FLAG_HEIGHT},
    {DC_FLAG_LENGTH, DC_FLAG_WIDTH},     {DC_FLAG_LENGTH, DC_FLAG_HEIGHT},
    {DC_FLAG_MATERIAL, DC_FLAG_DENSITY},
};

static double number_at(const DcArgument *argument, guint index) {
  return g_array_index(argument->numbers, double, MIN(index, argument->numbers->len - 1));
}

static void clear_argument(gpointer data) {
  DcArgument *argument = data;
  g_free(argument->text);
  g_array_unref(argument->numbers);
}

/* `spelling` is "--name" or "-n". */
static gboolean take_flag(const char *spelling, const char *value, gpointer data, GError **error) {
  DcArguments *arguments = data;
  DcFlag flag = 0;
  while (spelling[1] == '-' ? !g_str_equal(spelling + 2, dc_flag_info(flag)->name)
                            : spelling[1] != dc_flag_info(flag)->letter)
    flag++;
  if ((flag == DC_FLAG_PRICE || flag == DC_FLAG_AT_MOST ||
       (flag >= DC_FLAG_STOCK_SIZE && flag <= DC_FLAG_GIRDLE)) &&
      !dc_arguments_find(arguments, DC_FLAG_DIAMOND))
    return dc_usage_error(error, _("--%s must follow the --diamond that it is for"),
                          dc_flag_info(flag)->name);
  DcArgument argument = {flag, g_strdup(value), g_array_new(FALSE, FALSE, sizeof(double))};
  g_array_append_val(arguments->given, argument);
  return dc_flag_parse(flag, value, argument.numbers, error);
}

static GOptionContext *make_context(const DcUsage *usage, DcArguments *arguments) {
  g_autofree char *program = g_strconcat("diamondcut-cli ", usage->name, NULL);
  g_set_prgname(program);
  GOptionContext *context = g_option_context_new(usage->operand);
  g_option_context_set_summary(context, _(usage->summary));
  g_autofree char *examples = g_strconcat(_("Examples:"), "\n", usage->examples, NULL);
  g_option_context_set_description(context, examples);
  GOptionGroup *group = g_option_group_new(NULL, NULL, NULL, arguments, NULL);
  for (DcFlag flag = 0; flag < DC_N_FLAGS; flag++) {
    const DcFlagInfo *info = dc_flag_info(flag);
    int kind = info->kind == DC_VALUE_NONE ? G_OPTION_FLAG_NO_ARG : G_OPTION_FLAG_FILENAME;
    GOptionEntry entries[] = {{info->name, info->letter, kind, G_OPTION_ARG_CALLBACK, take_flag,
                               _(info->help), info->placeholder},
                              G_OPTION_ENTRY_NULL};
    if (info->group & usage->groups)
      g_option_group_add_entries(group, entries);
  }
  g_option_context_set_main_group(context, group);
  return context;
}

static gboolean take_operand(const DcUsage *usage, char **words, DcArguments *arguments,
                             GError **error) {
  /* GLib leaves a "--" in place where a word after it starts with a dash. */
  gboolean separated = FALSE;
  for (; *words; words++)
    if (!separated && g_str_equal(*words, "--"))
      separated = TRUE;
    else if (usage->operand && !arguments->file)
      arguments->file = g_strdup(*words);
    else
      return dc_usage_error(error, _("“%s” is one argument too many"), *words);
  return !usage->operand || arguments->file ||
         dc_usage_error(error, _("“%s” needs a file"), usage->name);
}

static gboolean check_together(const DcArguments *arguments, GError **error) {
  for (guint i = 0; i < G_N_ELEMENTS(rivals); i++)
    if (dc_arguments_find(arguments, rivals[i][0]) && dc_arguments_find(arguments, rivals[i][1]))
      return dc_usage_error(error, _("--%s and --%s cannot be used together"),
                            dc_flag_info(rivals[i][0])->name, dc_flag_info(rivals[i][1])->name);
  const DcArgument *columns = dc_arguments_find(arguments, DC_FLAG_COLUMNS);
  if (columns && (columns->numbers->len != 2 || number_at(columns, 0) == number_at(columns, 1)))
    return dc_usage_error(error, _("--columns takes two different columns, such as 2,3"));
  DcExportOptions export = dc_arguments_export_options(arguments, DC_UNIT_MM);
  g_autoptr(GError) fault = NULL;
  return dc_export_options_check(&export, &fault) || dc_usage_error(error, "%s", fault->message);
}

DcArguments *dc_arguments_parse(const DcUsage *usage, char **argv, GError **error) {
  g_autoptr(DcArguments) arguments = g_new0(DcArguments, 1);
  arguments->given = g_array_new(FALSE, FALSE, sizeof(DcArgument));
  g_array_set_clear_func(arguments->given, clear_argument);
  g_autoptr(GOptionContext) context = make_context(usage, arguments);
  g_auto(GStrv) words = g_strdupv(argv);
  if (!g_option_context_parse_strv(context, &words, error) ||
      !take_operand(usage, words + 1, arguments, error) || !check_together(arguments, error))
    return NULL;
  return g_steal_pointer(&arguments);
}

void dc_arguments_free(DcArguments *arguments) {
  g_free(arguments->file);
  g_array_unref(arguments->given);
  g_free(arguments);
}

const DcArgument *dc_arguments_find(const DcArguments *arguments, DcFlag flag) {
  for (guint i = arguments->given->len; i-- > 0;)
    if (g_array_index(arguments->given, DcArgument, i).flag == flag)
      return &g_array_index(arguments->given, DcArgument, i);
  return NULL;
}

double dc_arguments_number(const DcArguments *arguments, DcFlag flag, double otherwise) {
  const DcArgument *argument = dc_arguments_find(arguments, flag);
  return argument ? number_at(argument, 0) : otherwise;
}

static guint whole(const DcArguments *arguments, DcFlag flag, guint otherwise) {
  return (guint)dc_arguments_number(arguments, flag, otherwise);
}

static gboolean switched(const DcArguments *arguments, DcFlag on, DcFlag off, gboolean otherwise) {
  return dc_arguments_find(arguments, on) || (otherwise && !dc_arguments_find(arguments, off));
}

static void apply_rules(const DcArguments *arguments, DcRules *rules) {
  rules->mirror = switched(arguments, DC_FLAG_MIRROR, DC_FLAG_NO_MIRROR, rules->mirror);
  rules->equal = switched(arguments, DC_FLAG_EQUAL, DC_FLAG_NO_EQUAL, rules->equal);
  rules->saw = switched(arguments, DC_FLAG_SAW, DC_FLAG_NO_SAW, rules->saw);
  rules->fill = switched(arguments, DC_FLAG_FILL, DC_FLAG_COUNT, rules->fill);
  const DcArgument *angle = dc_arguments_find(arguments, DC_FLAG_ANGLE);
  if (angle) {
    rules->angle_min = number_at(angle, 0);
    rules->angle_max = number_at(angle, 1);
  }
  rules->count = whole(arguments, DC_FLAG_COUNT, rules->count);
  rules->placement = whole(arguments, DC_FLAG_PLACEMENT, rules->placement);
  rules->kerf = dc_arguments_number(arguments, DC_FLAG_KERF, rules->kerf);
  rules->margin = dc_arguments_number(arguments, DC_FLAG_MARGIN, rules->margin);
  if (dc_arguments_find(arguments, DC_FLAG_SIZE))
    rules->min_size = rules->max_size = dc_arguments_number(arguments, DC_FLAG_SIZE, 0);
  rules->min_size = dc_arguments_number(arguments, DC_FLAG_MIN_SIZE, rules->min_size);
  rules->max_size = dc_arguments_number(arguments, DC_FLAG_MAX_SIZE, rules->max_size);
  rules->value_exponent =
      dc_arguments_number(arguments, DC_FLAG_VALUE_EXPONENT, rules->value_exponent);
}

static void apply_options(const DcArguments *arguments, DcOptions *options) {
  if (dc_arguments_find(arguments, DC_FLAG_BREAKPOINT_WIDTH))
    options->method = DC_METHOD_VERTEX_ADDITION;
  options->method = whole(arguments, DC_FLAG_METHOD, options->method);
  if (options->method == DC_METHOD_SEARCH)
    options->breakpoint_width = 0;
  options->breakpoint_width =
      dc_arguments_number(arguments, DC_FLAG_BREAKPOINT_WIDTH, options->breakpoint_width);
  options->gap = dc_arguments_number(arguments, DC_FLAG_GAP, options->gap);
  options->time_limit = dc_arguments_number(arguments, DC_FLAG_TIME_LIMIT, options->time_limit);
  options->effort = dc_arguments_number(arguments, DC_FLAG_EFFORT, options->effort);
  options->seed = whole(arguments, DC_FLAG_SEED, options->seed);
  options->threads = whole(arguments, DC_FLAG_THREADS, options->threads);
}

gboolean dc_arguments_apply(const DcArguments *arguments, DcRules *rules, DcOptions *options,
                            GError **error) {
  apply_rules(arguments, rules);
  apply_options(arguments, options);
  return dc_rules_check(rules, error) && dc_options_check(options, error);
}

static DcTraceOptions read_trace_options(const DcArguments *arguments) {
  const DcArgument *sheet = dc_arguments_find(arguments, DC_FLAG_SHEET),
                   *corners = dc_arguments_find(arguments, DC_FLAG_CORNERS);
  DcTraceOptions options = {.has_corners = corners != NULL,
                            .sized = dc_arguments_find(arguments, DC_FLAG_WIDTH) ||
                                     dc_arguments_find(arguments, DC_FLAG_HEIGHT),
                            .thickness = dc_arguments_number(arguments, DC_FLAG_THICKNESS, 0)};
  if (sheet)
    options.sheet = (DcPoint){number_at(sheet, 0), number_at(sheet, 1)};
  for (guint i = 0; corners && i < 4; i++)
    options.corners[i] = (DcPoint){number_at(corners, 2 * i), number_at(corners, 2 * i + 1)};
  if (sheet || corners)
    options.ground = DC_GROUND_SHEET;
  else if (dc_arguments_find(arguments, DC_FLAG_DPI))
    options.ground = DC_GROUND_PLAIN;
  return options;
}

DcReadOptions dc_arguments_read_options(const DcArguments *arguments) {
  DcReadOptions options = {.y_up = dc_arguments_find(arguments, DC_FLAG_Y_UP) != NULL};
  if (dc_arguments_find(arguments, DC_FLAG_DECIMAL_MARK))
    options.decimal_mark = whole(arguments, DC_FLAG_DECIMAL_MARK, 0) ? ',' : '.';
  const DcArgument *columns = dc_arguments_find(arguments, DC_FLAG_COLUMNS);
  if (columns) {
    options.x_column = (guint)number_at(columns, 0);
    options.y_column = (guint)number_at(columns, 1);
  }
  options.trace = read_trace_options(arguments);
  return options;
}

DcImportChoices dc_arguments_import_choices(const DcArguments *arguments, GArray *flaws) {
  const DcArgument *chosen = dc_arguments_find(arguments, DC_FLAG_FLAWS);
  for (guint i = 0; chosen && i < chosen->numbers->len; i++)
    g_array_append_vals(flaws, &(guint){(guint)number_at(chosen, i)}, 1);
  return (DcImportChoices){
      .stone = whole(arguments, DC_FLAG_OUTLINE, 0),
      .choose_flaws = chosen != NULL,
      .flaws = (const guint *)flaws->data,
      .n_flaws = flaws->len,
      .width = dc_arguments_number(arguments, DC_FLAG_WIDTH, 0),
      .height = dc_arguments_number(arguments, DC_FLAG_HEIGHT, 0),
      .dpi = dc_arguments_number(arguments, DC_FLAG_DPI, 0),
      .repair = dc_arguments_find(arguments, DC_FLAG_REPAIR) != NULL,
  };
}

DcExportOptions dc_arguments_export_options(const DcArguments *arguments, DcUnit unit) {
  DcExportOptions options = dc_export_options_default();
  const DcArgument *title = dc_arguments_find(arguments, DC_FLAG_TITLE);
  const DcArgument *paper = dc_arguments_find(arguments, DC_FLAG_PAPER);
  options.title = title ? title->text : NULL;
  if (paper)
    options.paper = (DcPoint){number_at(paper, 0), number_at(paper, 1)};
  options.unit = whole(arguments, DC_FLAG_UNITS, unit);
  options.hairline = dc_arguments_number(arguments, DC_FLAG_HAIRLINE, options.hairline);
  options.pixels = whole(arguments, DC_FLAG_PIXELS, options.pixels);
  options.offset = dc_arguments_find(arguments, DC_FLAG_OFFSET_KERF) != NULL;
  options.curves = dc_arguments_find(arguments, DC_FLAG_CURVES) != NULL;
  options.outline = dc_arguments_find(arguments, DC_FLAG_STONE_OUTLINE) != NULL;
  options.marks = dc_arguments_find(arguments, DC_FLAG_MARKS) != NULL;
  options.back = dc_arguments_find(arguments, DC_FLAG_BACK) != NULL;
  return options;
}
