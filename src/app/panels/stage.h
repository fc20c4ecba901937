/* The canvas with all that floats over it, and the timeline below. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/widgets/panel.h"

#define DC_TYPE_STAGE (dc_stage_get_type())
G_DECLARE_FINAL_TYPE(DcStage, dc_stage, DC, STAGE, DcPanel)

DcCanvas *dc_stage_get_canvas(DcStage *self);
