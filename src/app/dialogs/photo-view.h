/* The picture in the dialog that traces a photo. */
#pragma once

#include <gtk/gtk.h>

#include "app/edit/tracing.h"

typedef enum {
  DC_PHOTO_CORNERS, /* on the picture as it was taken; the rest work on the straight one */
  DC_PHOTO_PICK,
  DC_PHOTO_ADD,
  DC_PHOTO_ERASE,
  DC_N_PHOTO_TOOLS,
} DcPhotoTool;

#define DC_TYPE_PHOTO_VIEW (dc_photo_view_get_type())
G_DECLARE_FINAL_TYPE(DcPhotoView, dc_photo_view, DC, PHOTO_VIEW, GtkDrawingArea)

void dc_photo_view_bind(DcPhotoView *self, DcTracing *tracing);
/* The brush's radius is in pixels of the screen. */
void dc_photo_view_set_tool(DcPhotoView *self, DcPhotoTool tool, double brush);
