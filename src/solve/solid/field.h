/* The stone's surface, near any place, as one plane. Each is worked out when it is first asked for,
 * and depends on the place alone, so threads share them and the order of asking changes nothing. */
#pragma once

#include "solve/solid/stone.h"

typedef struct DcFieldCache DcFieldCache;

/* Borrows the stone. */
DcFieldCache *dc_field_new(const DcStone *stone);
void dc_field_free(DcFieldCache *field);

/* Every point within `radius` of `centre` that is in the stone, and keeps the margin, lies below
 * the plane. Its distance is INFINITY where nothing can be said, and -INFINITY where there is no
 * such point. */
DcPlane dc_field_plane(DcFieldCache *field, DcVector centre, double radius);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcFieldCache, dc_field_free)
