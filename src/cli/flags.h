/* Every flag of the command line: its name, its kind of value and its line of help. */
#pragma once

#include <glib.h>

typedef enum {
  DC_FLAG_DIAMOND,
  DC_FLAG_MIRROR,
  DC_FLAG_NO_MIRROR,
  DC_FLAG_ANGLE,
  DC_FLAG_MARGIN,
  DC_FLAG_MIN_SIZE,
  DC_FLAG_MAX_SIZE,
  DC_FLAG_SIZE,
  DC_FLAG_STOCK_SIZE,
  DC_FLAG_TABLE,
  DC_FLAG_CROWN,
  DC_FLAG_PAVILION,
  DC_FLAG_GIRDLE,

  DC_FLAG_COUNT,
  DC_FLAG_FILL,
  DC_FLAG_PLACEMENT,
  DC_FLAG_EQUAL,
  DC_FLAG_NO_EQUAL,
  DC_FLAG_KERF,
  DC_FLAG_SAW,
  DC_FLAG_NO_SAW,
  DC_FLAG_PRICE,
  DC_FLAG_AT_MOST,
  DC_FLAG_VALUE_EXPONENT,
  DC_FLAG_SEED,

  DC_FLAG_METHOD,
  DC_FLAG_BREAKPOINT_WIDTH,
  DC_FLAG_TRACE,
  DC_FLAG_STEPS,
  DC_FLAG_GAP,
  DC_FLAG_EFFORT,
  DC_FLAG_TIME_LIMIT,
  DC_FLAG_THREADS,

  DC_FLAG_OUTLINE,
  DC_FLAG_FLAWS,
  DC_FLAG_WIDTH,
  DC_FLAG_HEIGHT,
  DC_FLAG_SHEET,
  DC_FLAG_CORNERS,
  DC_FLAG_THICKNESS,
  DC_FLAG_DPI,
  DC_FLAG_REPAIR,
  DC_FLAG_DECIMAL_MARK,
  DC_FLAG_COLUMNS,
  DC_FLAG_Y_UP,
  DC_FLAG_LENGTH,
  DC_FLAG_CARATS,
  DC_FLAG_MATERIAL,
  DC_FLAG_DENSITY,
  DC_FLAG_INCLUSION,

  DC_FLAG_OUTPUT,
  DC_FLAG_CUT_FILE,
  DC_FLAG_TITLE,
  DC_FLAG_UNITS,
  DC_FLAG_PAPER,
  DC_FLAG_HAIRLINE,
  DC_FLAG_PIXELS,
  DC_FLAG_OFFSET_KERF,
  DC_FLAG_CURVES,
  DC_FLAG_STONE_OUTLINE,
  DC_FLAG_MARKS,
  DC_FLAG_BACK,

  DC_FLAG_JSON,
  DC_N_FLAGS,
} DcFlag;

/* A command takes flags by the group. */
typedef enum {
  DC_GROUP_DIAMOND = 1 << 0,
  DC_GROUP_SEVERAL = 1 << 1,
  DC_GROUP_METHOD = 1 << 2,
  DC_GROUP_PROFILE = 1 << 3,
  DC_GROUP_EFFORT = 1 << 4,
  DC_GROUP_IMPORT = 1 << 5,
  DC_GROUP_EXPORT = 1 << 6,
  DC_GROUP_REPORT = 1 << 7,
} DcFlagGroup;

typedef enum {
  DC_VALUE_NONE,
  DC_VALUE_TEXT,
  DC_VALUE_PATH,
  DC_VALUE_WORD,     /* one of those that the placeholder lists; its number is its index */
  DC_VALUE_POSITIVE, /* above 0 */
  DC_VALUE_WHOLE,    /* 0 or more */
  DC_VALUE_ORDINAL,  /* whole, from 1 */
  DC_VALUE_LENGTH,   /* 0 or more; mm, or inches with the suffix "in" */
  DC_VALUE_EXTENT,   /* a length above 0 */
  DC_VALUE_RANGE,    /* MIN:MAX, one angle, or "free" */
  DC_VALUE_ORDINALS, /* separated by commas, or "none" */
  DC_VALUE_CORNERS,  /* eight numbers, separated by commas */
  DC_VALUE_BALL,     /* four numbers, separated by commas, the last above 0 */
  DC_VALUE_MATERIAL, /* its number is its index in dc_materials() */
  DC_VALUE_PAPER,    /* a name, or WIDTHxHEIGHT */
} DcValueKind;

typedef struct {
  const char *name;
  char letter;
  DcFlagGroup group;
  DcValueKind kind;
  const char *placeholder;
  const char *help; /* untranslated */
} DcFlagInfo;

const DcFlagInfo *dc_flag_info(DcFlag flag);

/* Appends the numbers that a flag's value stands for to an array of double. */
gboolean dc_flag_parse(DcFlag flag, const char *text, GArray *numbers, GError **error);
