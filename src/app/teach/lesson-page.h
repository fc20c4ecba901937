/* One lesson on the screen: its scene, plot, sliders or timeline, and its words. */
#pragma once

#include <adwaita.h>

#include "app/teach/lesson-state.h"

#define DC_TYPE_LESSON_PAGE (dc_lesson_page_get_type())
G_DECLARE_FINAL_TYPE(DcLessonPage, dc_lesson_page, DC, LESSON_PAGE, AdwBin)

/* Makes the state active, and the one before inactive. Also call it after a state was reset. */
void dc_lesson_page_set_state(DcLessonPage *self, DcLessonState *state);
/* Sets the words at their full size again, once there is more room. */
void dc_lesson_page_refit(DcLessonPage *self);
