#include <glib/gi18n.h>

#include "formats/import/readers.h"

static void add_shapes(DcSketch *sketch, DcShape *const *shapes, guint n, DcSketchLayer layer) {
  for (guint i = 0; i < n; i++) {
    dc_sketch_add_line(sketch, shapes[i]->rings[0], TRUE);
    dc_sketch_subpath(sketch, sketch->subpaths->len - 1)->layer = layer;
  }
}

DcTrace *dc_picture_read(GBytes *bytes, const DcTraceOptions *options, DcSketch *sketch,
                         GError **error) {
  g_autoptr(DcPicture) picture = dc_picture_decode(bytes, DC_TRACE_SIDE, error);
  g_autoptr(DcTrace) trace = picture ? dc_trace_new(picture, options, NULL) : NULL;
  if (trace && !trace->outline)
    dc_import_fail(error, DC_IMPORT_ERROR_NOTHING, "%s", trace->failure);
  if (!trace || !trace->outline)
    return NULL;
  add_shapes(sketch, &trace->outline, 1, DC_SKETCH_STONE);
  add_shapes(sketch, (DcShape **)trace->holes->pdata, trace->holes->len, DC_SKETCH_OTHER);
  add_shapes(sketch, (DcShape **)trace->patches->pdata, trace->patches->len, DC_SKETCH_PALE);
  for (guint i = 0; i < trace->doubts->len; i++)
    g_ptr_array_add(sketch->notes, g_strdup(trace->doubts->pdata[i]));
  if (trace->on_sheet && !trace->is_card && options->sheet.x == 0)
    dc_sketch_note(sketch, _("by its shape, the sheet was taken as %g × %g mm"), trace->sheet.x,
                   trace->sheet.y);
  if (!trace->on_sheet) {
    sketch->dpi = trace->dpi;
    sketch->size_guess =
        picture->dpi > 0
            ? _("the size is a guess: it rests on the resolution that the picture names")
            : _("the size is a guess: no sheet was found, and the picture names no resolution");
  }
  return g_steal_pointer(&trace);
}
