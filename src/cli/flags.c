#include "cli/flags.h"

#include <glib/gi18n.h>
#include <string.h>

#include "cli/message.h"
#include "wording/measure.h"

#define FLAG(id, name, letter, group, kind, placeholder, help)                                     \
  [DC_FLAG_##id] = {name, letter, DC_GROUP_##group, DC_VALUE_##kind, placeholder, help}

static const DcFlagInfo flags[DC_N_FLAGS] = {
    FLAG(DIAMOND, "diamond", 'd', DIAMOND, PATH, "SHAPE",
         N_("A built-in shape or a file; repeat to offer several")),
    FLAG(MIRROR, "mirror", 0, DIAMOND, NONE, NULL, N_("Allow the mirror image")),
    FLAG(NO_MIRROR, "no-mirror", 0, DIAMOND, NONE, NULL, N_("Forbid it, whatever a project says")),
    FLAG(ANGLE, "angle", 0, DIAMOND, RANGE, "MIN:MAX", N_("Limit the turn, in degrees (free)")),
    FLAG(MARGIN, "margin", 0, DIAMOND, LENGTH, "MM",
         N_("Least distance from the edge and the flaws (0)")),
    FLAG(MIN_SIZE, "min-size", 0, DIAMOND, LENGTH, "MM", N_("Smallest length of a diamond")),
    FLAG(MAX_SIZE, "max-size", 0, DIAMOND, LENGTH, "MM", N_("Largest length of a diamond")),
    FLAG(SIZE, "size", 0, DIAMOND, EXTENT, "MM", N_("One fixed length")),
    FLAG(STOCK_SIZE, "stock-size", 0, DIAMOND, EXTENT, "MM",
         N_("A length for the --diamond before it alone, like oval:18x13")),
    FLAG(TABLE, "table", 0, DIAMOND, POSITIVE, "PERCENT",
         N_("The table of the solid gem before it, by its width")),
    FLAG(CROWN, "crown-angle", 0, DIAMOND, POSITIVE, "DEGREES", N_("The angle of its crown")),
    FLAG(PAVILION, "pavilion-angle", 0, DIAMOND, POSITIVE, "DEGREES",
         N_("The angle of its pavilion")),
    FLAG(GIRDLE, "girdle", 0, DIAMOND, POSITIVE, "PERCENT",
         N_("The thickness of its girdle, by its width")),

    FLAG(COUNT, "count", 'n', SEVERAL, ORDINAL, "N", N_("How many diamonds (1)")),
    FLAG(FILL, "fill", 0, SEVERAL, NONE, NULL,
         N_("As many as fit; needs a stock size, --size or --min-size")),
    FLAG(PLACEMENT, "placement", 0, SEVERAL, WORD, "simultaneous|greedy",
         N_("All at once, or the largest first (simultaneous)")),
    FLAG(EQUAL, "equal", 0, SEVERAL, NONE, NULL, N_("Make them all one size")),
    FLAG(NO_EQUAL, "no-equal", 0, SEVERAL, NONE, NULL,
         N_("Let sizes differ, whatever a project says")),
    FLAG(KERF, "kerf", 0, SEVERAL, LENGTH, "MM", N_("Least distance between diamonds (0)")),
    FLAG(SAW, "saw", 0, SEVERAL, NONE, NULL,
         N_("Part them by straight cuts, with --kerf as the blade")),
    FLAG(NO_SAW, "no-saw", 0, SEVERAL, NONE, NULL, N_("Allow any cuts, whatever a project says")),
    FLAG(PRICE, "price", 0, SEVERAL, POSITIVE, "P", N_("Price of the --diamond before it (1)")),
    FLAG(AT_MOST, "at-most", 0, SEVERAL, ORDINAL, "N",
         N_("The greatest number of the --diamond before it")),
    FLAG(VALUE_EXPONENT, "value-exponent", 0, SEVERAL, POSITIVE, "E",
         N_("A diamond is worth price × area^E (1)")),
    FLAG(SEED, "seed", 0, SEVERAL, WHOLE, "N", N_("Seed of simultaneous placement (1)")),

    FLAG(METHOD, "method", 0, METHOD, WORD, "search|vertex-addition",
         N_("The fast search, or vertex addition on Cbc (search)")),
    FLAG(BREAKPOINT_WIDTH, "breakpoint-width", 0, METHOD, POSITIVE, "B",
         N_("Run the paper’s uniform model and report its bound (16)")),
    FLAG(TRACE, "trace", 0, METHOD, PATH, "FILE", N_("Write a JSON line for each relaxed iterate")),
    FLAG(STEPS, "steps", 0, PROFILE, ORDINAL, "N", N_("How many angles (360)")),
    FLAG(GAP, "gap", 0, EFFORT, POSITIVE, "G",
         N_("Stop once proved within G (1e-6; vertex addition 1e-3; a solid stone 1e-2)")),
    FLAG(EFFORT, "effort", 0, EFFORT, POSITIVE, "N",
         N_("Try N times as long to improve several diamonds (1)")),
    FLAG(TIME_LIMIT, "time-limit", 0, EFFORT, POSITIVE, "S",
         N_("Return the best so far after S seconds (60)")),
    FLAG(THREADS, "threads", 0, EFFORT, WHOLE, "N", N_("How many threads (one a processor)")),

    FLAG(OUTLINE, "outline", 0, IMPORT, ORDINAL, "N",
         N_("Which outline is the stone (the largest)")),
    FLAG(FLAWS, "flaws", 0, IMPORT, ORDINALS, "N,N|none",
         N_("Which outlines are flaws, or cracks (the closed ones on the stone)")),
    FLAG(WIDTH, "width", 0, IMPORT, EXTENT, "MM", N_("The stone’s true width")),
    FLAG(HEIGHT, "height", 0, IMPORT, EXTENT, "MM", N_("The stone’s true height")),
    FLAG(SHEET, "sheet", 0, IMPORT, PAPER, "a4|letter|WxH",
         N_("The sheet that the stone lies on in a photo (a4 or letter, by its shape)")),
    FLAG(CORNERS, "corners", 0, IMPORT, CORNERS, "X,Y,X,Y,X,Y,X,Y",
         N_("Its corners in pixels, clockwise from the top left (found)")),
    FLAG(THICKNESS, "thickness", 0, IMPORT, LENGTH, "MM",
         N_("How far the stone’s face lies above that sheet (0)")),
    FLAG(DPI, "dpi", 0, IMPORT, POSITIVE, "DPI",
         N_("Units or pixels an inch, where the file does not say (96)")),
    FLAG(REPAIR, "repair", 0, IMPORT, NONE, NULL,
         N_("Untangle outlines that cross themselves; close the holes of a mesh")),
    FLAG(DECIMAL_MARK, "decimal-mark", 0, IMPORT, WORD, "point|comma",
         N_("The decimal mark of a vertex list")),
    FLAG(COLUMNS, "columns", 0, IMPORT, ORDINALS, "X,Y",
         N_("The columns of a vertex list that hold x and y")),
    FLAG(Y_UP, "y-up", 0, IMPORT, NONE, NULL, N_("A vertex list’s y axis points up")),
    FLAG(LENGTH, "length", 0, IMPORT, EXTENT, "MM", N_("A solid stone’s greatest length")),
    FLAG(CARATS, "carats", 0, IMPORT, POSITIVE, "CT", N_("A solid stone’s weight")),
    FLAG(MATERIAL, "material", 0, IMPORT, MATERIAL, "NAME",
         N_("What it is made of, such as quartz (diamond)")),
    FLAG(DENSITY, "density", 0, IMPORT, POSITIVE, "G/CM3", N_("Or its density (3.52)")),
    FLAG(INCLUSION, "inclusion", 0, IMPORT, BALL, "X,Y,Z,D",
         N_("A ball of diameter D to keep clear, in mm; may be repeated")),

    FLAG(OUTPUT, "output", 'o', EXPORT, PATH, "FILE",
         N_("Save as .svg, .pdf, .dxf, .png, .stl, .obj or .diamondcut; may be repeated")),
    FLAG(CUT_FILE, "cut-file", 0, EXPORT, PATH, "FILE",
         N_("Save nothing but the cuts, as .svg or .dxf")),
    FLAG(TITLE, "title", 0, EXPORT, TEXT, "TEXT", N_("The plan’s heading (the file’s name)")),
    FLAG(UNITS, "units", 0, EXPORT, WORD, "mm|in", N_("The unit of tables and annotations (mm)")),
    FLAG(PAPER, "paper", 0, EXPORT, PAPER, "SIZE",
         N_("a0 to a5, letter, legal, tabloid or WIDTHxHEIGHT (a4)")),
    FLAG(HAIRLINE, "hairline", 0, EXPORT, EXTENT, "MM", N_("Line width of a cut file (0.025)")),
    FLAG(PIXELS, "pixels", 0, EXPORT, ORDINAL, "N", N_("Width of a PNG (1600)")),
    FLAG(OFFSET_KERF, "offset-kerf", 0, EXPORT, NONE, NULL,
         N_("Move a cut file’s paths out by half the kerf")),
    FLAG(CURVES, "curves", 0, EXPORT, NONE, NULL,
         N_("Write built-in shapes as circles and arcs, in SVG and DXF")),
    FLAG(STONE_OUTLINE, "stone-outline", 0, EXPORT, NONE, NULL,
         N_("Show the stone in a cut file, on a layer that is not cut")),
    FLAG(MARKS, "marks", 0, EXPORT, NONE, NULL,
         N_("Add registration marks to that layer, and to a PDF")),
    FLAG(BACK, "back", 0, EXPORT, NONE, NULL, N_("Mirror every export, for the back of the stone")),

    FLAG(JSON, "json", 0, REPORT, NONE, NULL, N_("Print the result as JSON")),
};

static const struct {
  const char *name, *size;
} papers[] = {
    {"a0", "841x1189"},       {"a1", "594x841"},       {"a2", "420x594"},
    {"a3", "297x420"},        {"a4", "210x297"},       {"a5", "148x210"},
    {"letter", "8.5inx11in"}, {"legal", "8.5inx14in"}, {"tabloid", "11inx17in"},
};

const DcFlagInfo *dc_flag_info(DcFlag flag) {
  return &flags[flag];
}

/* DC_VALUE_RANGE stands for any number here. */
static gboolean parse_number(const char *text, DcValueKind kind, GArray *numbers) {
  char *end;
  double value = g_ascii_strtod(text, &end);
  gboolean length = kind == DC_VALUE_LENGTH || kind == DC_VALUE_EXTENT;
  gboolean whole = kind == DC_VALUE_WHOLE || kind == DC_VALUE_ORDINAL;
  if (length && g_str_equal(end, "in"))
    value *= DC_MM_PER_INCH;
  else if (*end && !(length && g_str_equal(end, "mm")))
    return FALSE;
  g_array_append_val(numbers, value);
  if (end == text || !isfinite(value) || (whole && (value != floor(value) || value > G_MAXUINT32)))
    return FALSE;
  return kind == DC_VALUE_RANGE || value > 0 ||
         (value == 0 && (kind == DC_VALUE_WHOLE || kind == DC_VALUE_LENGTH));
}

static gboolean parse_list(const char *text, const char *separator, DcValueKind kind,
                           GArray *numbers) {
  g_auto(GStrv) parts = g_strsplit(text, separator, 0);
  for (guint i = 0; parts[i]; i++)
    if (!parse_number(parts[i], kind, numbers))
      return FALSE;
  return numbers->len > 0;
}

static gboolean parse_word(const char *text, const char *choices, GArray *numbers) {
  g_auto(GStrv) words = g_strsplit(choices, "|", 0);
  for (guint i = 0; words[i]; i++)
    if (g_str_equal(text, words[i]))
      g_array_append_vals(numbers, &(double){i}, 1);
  return numbers->len > 0;
}

static gboolean parse_paper(const char *text, GArray *numbers) {
  for (guint i = 0; i < G_N_ELEMENTS(papers); i++)
    if (g_ascii_strcasecmp(text, papers[i].name) == 0)
      text = papers[i].size;
  return parse_list(text, "x", DC_VALUE_EXTENT, numbers) && numbers->len == 2;
}

static gboolean parse_material(const char *text, GArray *numbers) {
  text = g_ascii_strcasecmp(text, "ruby") == 0      ? "sapphire"
         : g_ascii_strcasecmp(text, "emerald") == 0 ? "beryl"
                                                    : text;
  for (guint i = 0; dc_materials()[i].id; i++)
    if (g_ascii_strcasecmp(text, dc_materials()[i].id) == 0)
      g_array_append_vals(numbers, &(double){i}, 1);
  return numbers->len > 0;
}

static gboolean parse_value(const DcFlagInfo *info, const char *text, GArray *numbers) {
  switch (info->kind) {
  case DC_VALUE_NONE:
  case DC_VALUE_TEXT:
    return TRUE;
  case DC_VALUE_PATH:
    return *text != '\0';
  case DC_VALUE_WORD:
    return parse_word(text, info->placeholder, numbers);
  case DC_VALUE_RANGE:
    return parse_list(g_str_equal(text, "free") ? "0:360" : text, ":", DC_VALUE_RANGE, numbers) &&
           numbers->len <= 2;
  case DC_VALUE_ORDINALS:
    return g_str_equal(text, "none") || parse_list(text, ",", DC_VALUE_ORDINAL, numbers);
  case DC_VALUE_CORNERS:
    return parse_list(text, ",", DC_VALUE_RANGE, numbers) && numbers->len == 8;
  case DC_VALUE_BALL:
    return parse_list(text, ",", DC_VALUE_RANGE, numbers) && numbers->len == 4 &&
           g_array_index(numbers, double, 3) > 0;
  case DC_VALUE_MATERIAL:
    return parse_material(text, numbers);
  case DC_VALUE_PAPER:
    return parse_paper(text, numbers);
  default:
    return parse_number(text, info->kind, numbers);
  }
}

static const char *describe_value(const DcFlagInfo *info) {
  switch (info->kind) {
  case DC_VALUE_POSITIVE:
    return _("a number above 0, such as 0.5");
  case DC_VALUE_WHOLE:
    return _("a whole number from 0");
  case DC_VALUE_ORDINAL:
    return _("a whole number from 1");
  case DC_VALUE_LENGTH:
    return _("a length of 0 or more, such as 0.5 or 0.02in");
  case DC_VALUE_EXTENT:
    return _("a length above 0, such as 12.5 or 0.5in");
  case DC_VALUE_MATERIAL:
    return "diamond|sapphire|ruby|beryl|emerald|quartz|topaz|spinel|tourmaline|peridot|tanzanite";
  case DC_VALUE_PAPER:
    return _(flags[DC_FLAG_PAPER].help);
  default:
    return info->placeholder;
  }
}

gboolean dc_flag_parse(DcFlag flag, const char *text, GArray *numbers, GError **error) {
  const DcFlagInfo *info = &flags[flag];
  /* Translators: a flag, the value given, and a phrase such as "a whole number from 1". */
  return parse_value(info, text, numbers) ||
         dc_usage_error(error, _("--%s cannot be “%s”; expected: %s"), info->name, text,
                        describe_value(info));
}
