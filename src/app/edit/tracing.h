/* A photo being traced: the user's choices, their history, and the trace that follows them on
 * another thread. Main thread only. Places are in the picture's pixels.
 *
 * Signal "changed": a choice was made, or its trace has come. */
#pragma once

#include <glib-object.h>

#include "draw/backdrop.h"
#include "photo/trace.h"

#define DC_TYPE_TRACING (dc_tracing_get_type())
G_DECLARE_FINAL_TYPE(DcTracing, dc_tracing, DC, TRACING, GObject)

/* With a first trace. Slow, and safe on any thread. The error names no file. */
DcTracing *dc_tracing_new(GBytes *picture, GError **error);

/* The newest that is done. */
const DcTrace *dc_tracing_get_trace(DcTracing *self);
gboolean dc_tracing_is_busy(DcTracing *self);
/* The picture as it was taken; or that trace's straight one, if it has one. */
const DcBackdrop *dc_tracing_get_backdrop(DcTracing *self, gboolean straight);

/* Each of these three is one undo step. */
DcTraceOptions dc_tracing_get_options(DcTracing *self);
void dc_tracing_set_options(DcTracing *self, DcTraceOptions options);
void dc_tracing_brush(DcTracing *self, const GArray *dabs);
/* Takes or leaves the hole or patch at a place of the page; elsewhere, looks for the stone there.
 */
void dc_tracing_pick(DcTracing *self, DcPoint page);
gboolean dc_tracing_can_undo(DcTracing *self);
void dc_tracing_undo(DcTracing *self);

DcPoint dc_tracing_to_picture(DcTracing *self, DcPoint page);
/* The holes and patches that count as flaws, or those that do not: DcShape. */
GPtrArray *dc_tracing_list_flaws(DcTracing *self, gboolean taken);
/* The outline less its flaws; NULL where there is none. */
DcShape *dc_tracing_build(DcTracing *self);
