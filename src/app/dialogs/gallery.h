/* The installed examples, with a picture of each. */
#pragma once

#include <adwaita.h>

#include "formats/project.h"

#define DC_TYPE_GALLERY (dc_gallery_get_type())
G_DECLARE_FINAL_TYPE(DcGallery, dc_gallery, DC, GALLERY, AdwWindow)

/* Takes over the project. */
typedef void (*DcGalleryFunc)(gpointer parent, DcProject *project, const char *name);

void dc_gallery_open(GtkWindow *parent, DcGalleryFunc chosen);
