#include "photo/jpeg.h"

#include <setjmp.h>
#include <stdio.h>

#include <jerror.h>
#include <jpeglib.h>

#define PADDING 8 /* bytes that some cameras leave after a scan; more must repeat one byte */

typedef struct {
  struct jpeg_decompress_struct decoder;
  struct jpeg_error_mgr errors;
  jmp_buf escape;
} Check;

static void fail(j_common_ptr decoder) {
  longjmp(((Check *)decoder)->escape, 1);
}

static void on_message(j_common_ptr common, int level) {
  const Check *check = (Check *)common;
  int code = check->errors.msg_code;
  if (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE ||
      code == JWRN_MUST_RESYNC)
    fail(common);
  if (code == JWRN_EXTRANEOUS_DATA && check->decoder.input_scan_number > 0 &&
      check->errors.msg_parm.i[0] > PADDING) {
    const guint8 *last = check->decoder.src->next_input_byte - PADDING;
    if (memcmp(last, last + 1, PADDING / 2) != 0)
      fail(common);
  }
}

/* With `header_only`, returns whether there are several scans. */
static gboolean decode(Check *check, GBytes *bytes, gboolean header_only) {
  struct jpeg_decompress_struct *decoder = &check->decoder;
  if (setjmp(check->escape))
    return FALSE;
  jpeg_create_decompress(decoder);
  jpeg_mem_src(decoder, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
  jpeg_read_header(decoder, TRUE);
  if (header_only)
    return jpeg_has_multiple_scans(decoder);
  decoder->scale_denom = 8 * decoder->scale_num;
  jpeg_start_decompress(decoder);
  JSAMPARRAY row = decoder->mem->alloc_sarray(
      (j_common_ptr)decoder, JPOOL_IMAGE, decoder->output_width * decoder->output_components, 1);
  while (decoder->output_scanline < decoder->output_height)
    jpeg_read_scanlines(decoder, row, 1);
  return jpeg_finish_decompress(decoder);
}

static gboolean run_check(GBytes *bytes, gboolean header_only) {
  Check check = {0};
  check.decoder.err = jpeg_std_error(&check.errors);
  check.errors.error_exit = fail;
  check.errors.emit_message = on_message;
  gboolean answer = decode(&check, bytes, header_only);
  jpeg_destroy_decompress(&check.decoder);
  return answer;
}

gboolean dc_jpeg_is_sound(GBytes *bytes) {
  return run_check(bytes, FALSE);
}

gboolean dc_jpeg_is_progressive(GBytes *bytes) {
  return run_check(bytes, TRUE);
}
