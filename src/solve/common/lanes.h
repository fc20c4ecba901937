/* Arithmetic on DC_LANES doubles at once. */
#pragma once

#include <glib.h>

#define DC_LANES 4

typedef double DcLanes
    __attribute__((vector_size(DC_LANES * sizeof(double)), aligned(8), may_alias));
typedef gint64 DcMask __attribute__((vector_size(DC_LANES * sizeof(double)), aligned(8)));

#define DC_LOAD(array, i) (*(const DcLanes *)((array) + (i)))
#define DC_PICK(mask, yes, no) ((DcLanes)(((DcMask)(yes) & (mask)) | ((DcMask)(no) & ~(mask))))
#define DC_ALL(x) ((DcLanes){x, x, x, x})
#define DC_ABS(lanes) ((DcLanes)((DcMask)(lanes)&G_MAXINT64))
#define DC_MAX(a, b) DC_PICK((a) > (b), a, b)
#define DC_MIN(a, b) DC_PICK((a) < (b), a, b)
#define DC_ANY(mask) (((mask)[0] | (mask)[1] | (mask)[2] | (mask)[3]) != 0)

/* The loader picks the version that the processor runs. All round alike, so results agree. */
#if defined(__x86_64__) && !defined(__clang__)
#define DC_VECTORISED __attribute__((target_clones("avx2", "default"), flatten))
#else
#define DC_VECTORISED
#endif
