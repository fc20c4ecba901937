/* libFuzzer's way in. $DC_FUZZ_TARGET names the parser. */
#include "targets.h"

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  g_autoptr(GBytes) input = g_bytes_new_static(data, size);
  dc_fuzz_run(g_getenv("DC_FUZZ_TARGET"), input);
  return 0;
}
