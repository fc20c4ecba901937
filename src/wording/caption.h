/* Words for the steps of a recording, in the user's language. The caller frees each string. */
#pragma once

#include "replay/recording.h"

/* One sentence on what happened in the step. */
char *dc_caption_sentence(const DcRecording *recording, guint index);

/* "Step 3 of 12", counting the steps that were thinned away too. */
char *dc_caption_counter(const DcRecording *recording, guint index);

/* The size of the model that gave the step, and whether geometry screened it; or NULL. */
char *dc_caption_model(const DcStep *step);

/* The name of the method, as a title. Static. */
const char *dc_caption_title(const DcRecording *recording);
