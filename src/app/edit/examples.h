/* The installed example projects. The first is what a newcomer sees. */
#pragma once

#include "formats/project.h"

guint dc_examples_count(void);
/* Translated. */
const char *dc_examples_title(guint index);
const char *dc_examples_blurb(guint index);
DcProject *dc_examples_load(guint index, GError **error);
