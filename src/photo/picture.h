/* Picture files, decoded. Safe on any thread. */
#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "geometry/pose.h"

#define DC_PICTURE_MAX_BYTES 100000000

/* A picture that lies under the stone. */
typedef struct {
  GBytes *image;  /* a picture file; NULL for no photo */
  DcPose place;   /* takes its pixels to the page */
  double opacity; /* 0 to 1 */
} DcPhoto;

/* Immutable and reference counted. */
typedef struct {
  GdkPixbuf *pixels; /* upright, and perhaps fewer than the file has */
  DcPoint size;      /* in pixels of the file, once upright */
  double focal;      /* the lens's focal length in those pixels; 0 if unknown */
  double dpi;        /* a scanner's resolution; 0 if unknown */
} DcPicture;

/* Whether data is a picture of any kind, also one that cannot be read. */
gboolean dc_picture_sniff(GBytes *bytes);

/* With at most `side` pixels either way. The error is in G_IO_ERROR, and names no file. */
DcPicture *dc_picture_decode(GBytes *bytes, int side, GError **error);
DcPicture *dc_picture_ref(const DcPicture *picture);
void dc_picture_unref(DcPicture *picture);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcPicture, dc_picture_unref)
