/* Text read word by word, in place. Lines may end in LF, CR or both. */
#pragma once

#include <glib.h>

typedef struct {
  const char *at, *end;
  guint line;
  char remark;    /* starts a remark, up to the line's end; or 0 */
  char word[128]; /* the last one read, cut short if need be */
} DcWords;

DcWords dc_words_start(GBytes *bytes, char remark);

/* FALSE, with an empty word, at the end of the line. */
gboolean dc_words_next(DcWords *words);
/* Leaves the rest of the line, and goes to the start of the next. */
void dc_words_end_line(DcWords *words);
/* Goes on to later lines if need be. FALSE at the end of the text. */
gboolean dc_words_seek(DcWords *words);

/* In any case. */
gboolean dc_words_is(const DcWords *words, const char *word);
/* The last word as a finite number, with either decimal mark. */
gboolean dc_words_number(DcWords *words, double *number);

/* Sets an error that says what the last word should have been, and returns FALSE. */
gboolean dc_words_refuse(const DcWords *words, const char *expected, GError **error);
/* The next word on the line, as a number. */
gboolean dc_words_read(DcWords *words, double *number, GError **error);
