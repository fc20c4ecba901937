/* The face of the stone that an export shows, and the marks round it. */
#pragma once

#include "export/options.h"

#define DC_N_MARKS 3 /* so that they fit one way only */

typedef struct {
  DcPlan *plan; /* for drawing: on the back, its diamonds and cuts keep their numbers */
  DcPhoto photo;
  DcBox extent; /* of the stone and any marks */
  guint n_marks;
  DcPoint marks[DC_N_MARKS];
} DcFace;

#define DC_MARK_RADIUS 2.5 /* mm: the arms of a crosshair, round a circle half as large */

DcFace dc_face_new(const DcPlan *plan, const DcExportOptions *options, gboolean with_marks);
void dc_face_clear(DcFace *face);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DcFace, dc_face_clear)
