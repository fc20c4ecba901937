/* The picture in the import dialog, for a job that has run and has a drawing. */
#pragma once

#include "app/edit/import-job.h"
#include "draw/view.h"

DcView dc_import_preview_view(const DcImportJob *job, int width, int height);
void dc_import_preview_paint(const DcImportJob *job, cairo_t *cr, const DcView *view);
/* The outline whose line is at a place in the picture, or else the smallest around it; or -1. */
int dc_import_preview_pick(const DcImportJob *job, const DcView *view, DcPoint place);
