/* A DXF, text or binary, as records of coded values. */
#pragma once

#include "formats/import/sketch.h"

typedef struct {
  int code;
  guint line; /* 0 in a binary file */
  union {
    double number; /* NAN where the file has something else */
    const char *text;
  };
} DcTag;

/* Its first tag has code 0, and names its kind. */
typedef struct {
  const DcTag *tags;
  guint n;
} DcRecord;

/* An array of DcTag that borrows its texts, and ends with the record EOF. Every section in it is
 * whole. See dc_dxf_read() for the arguments. */
GArray *dc_tags_read(GBytes *bytes, char *text, GError **error);

/* The record that starts at a tag, and the one after a record that is not the last. */
DcRecord dc_record_at(const DcTag *tag);
static inline DcRecord dc_record_next(DcRecord record) {
  return dc_record_at(record.tags + record.n);
}

static inline gboolean dc_record_is(DcRecord record, const char *kind) {
  return g_ascii_strcasecmp(record.tags->text, kind) == 0;
}

/* These take the first tag with a code. A point's y has the code 10 higher. */
double dc_record_number(DcRecord record, int code, double otherwise);
int dc_record_integer(DcRecord record, int code);
DcPoint dc_record_point(DcRecord record, int code);
const char *dc_record_text(DcRecord record, int code, const char *otherwise);

/* Refuses a record in which a coordinate, size or angle is not a number. */
gboolean dc_record_check(DcRecord record, GError **error);
/* Refuses a record as damaged. */
gboolean dc_record_refuse(DcRecord record, GError **error);
