/* Feeds one input to a parser, and aborts if what comes out breaks a promise. */
#pragma once

#include <glib.h>

/* `target` is the name of a folder in corpus/. Returns whether the input was accepted. */
gboolean dc_fuzz_run(const char *target, GBytes *input);
