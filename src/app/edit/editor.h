/* What the user is doing to a document: the subject, the tool, the selection and the gesture under
 * way. It knows nothing of widgets: the canvas hands it the pointer in page millimetres.
 * Main thread only. Anyone may read its fields, and only these functions change them.
 *
 * Signals: "changed", after any change here or in the document; "hovered", where only `hover`,
 * `snap` or `band` changed; "measured", when the ruler has its second point. */
#pragma once

#include "app/edit/pins.h"
#include "app/edit/snap.h"

typedef enum {
  DC_TOOL_VERTICES, /* select, move, insert and delete */
  DC_TOOL_OUTLINE,  /* draw the subject's outline anew */
  DC_TOOL_FLAW,
  DC_TOOL_DIAMONDS, /* move, turn and size placed diamonds */
  DC_TOOL_RULER,    /* mark two points a known length apart */
} DcTool;

typedef enum {
  DC_TARGET_NONE,
  DC_TARGET_VERTEX,
  DC_TARGET_EDGE,
  DC_TARGET_FLAW,
  DC_TARGET_PAGE, /* empty space, where a drag selects */
  DC_TARGET_DIAMOND,
  DC_TARGET_HANDLE, /* of the chosen diamond */
  DC_TARGET_START,  /* the pen's first point, where a click closes the outline */
} DcTargetKind;

typedef struct {
  DcTargetKind kind;
  guint index; /* of the vertex, the edge, the flaw's first vertex or the diamond */
  DcPoint point;
} DcTarget;

#define DC_TYPE_EDITOR (dc_editor_get_type())
G_DECLARE_FINAL_TYPE(DcEditor, dc_editor, DC, EDITOR, GObject)

struct _DcEditor {
  GObject parent;
  DcDocument *document;
  DcSubject subject;
  guint design; /* the one that shape controls act on; the subject too, unless that is the stone */
  DcTool tool;
  GByteArray *selection; /* see vertices.h */
  guint diamond;         /* the chosen one, or DC_NO_DIAMOND */
  GArray *pen;           /* DcPoint: those placed so far with a drawing tool or the ruler */

  DcTarget hover; /* under the pointer */
  DcSnap snap;    /* where the next point would land, or the dragged vertex has */
  DcBox band;     /* being dragged out, or DC_BOX_EMPTY */

  /* From press to release. */
  DcTarget grip;
  DcPoint pressed_at;
  gboolean dragging;
  DcProject *before; /* the project when the drag began */
  DcPlace place;     /* the gripped diamond's, then */
};

DcEditor *dc_editor_new(DcDocument *document);

static inline const DcProject *dc_editor_project(const DcEditor *self) {
  return dc_document_get(self->document);
}

static inline gboolean dc_editor_has_pen(const DcEditor *self) {
  return self->tool != DC_TOOL_VERTICES && self->tool != DC_TOOL_DIAMONDS;
}

/* An empty subject gets the outline tool. */
void dc_editor_show_diamond(DcEditor *self, gboolean shown);
void dc_editor_set_design(DcEditor *self, guint design);
/* Turns to the stone for a tool that needs it. */
void dc_editor_set_tool(DcEditor *self, DcTool tool);

/* The first selected vertex, or DC_NO_VERTEX. */
guint dc_editor_first_selected(const DcEditor *self);
/* Selects these vertices and no others. */
void dc_editor_select(DcEditor *self, guint first, guint n);
void dc_editor_choose_diamond(DcEditor *self, guint index);
/* Pins or frees the diamond, which stays the chosen one if it stays in the plan. */
void dc_editor_toggle_pin(DcEditor *self, guint index);
/* Pins the chosen diamond at `place`: see dc_pins_place(). `key` is for merging undo steps. */
void dc_editor_place_diamond(DcEditor *self, DcPlace place, gboolean shrink, gconstpointer key);

/* Moves the selection, or with the diamond tool the chosen diamond. FALSE where there is none. */
gboolean dc_editor_nudge(DcEditor *self, DcPoint by);
/* Halves the selected edges; with nothing selected, the outline's last. */
void dc_editor_insert(DcEditor *self);
/* Deletes the pen's last point, or else the selection. */
void dc_editor_delete(DcEditor *self);
/* Turns the pen's points into an outline or a flaw, if there are enough of them. */
void dc_editor_close_pen(DcEditor *self);
/* Gives up the drag; or else the pen's points, the selection or the tool. FALSE if idle. */
gboolean dc_editor_escape(DcEditor *self);
/* Takes back the pen's last point, or else the document's last step. */
void dc_editor_undo(DcEditor *self);

/* In pointer.c. `clicks` is 2 for the second press of a double click. */
void dc_editor_hover(DcEditor *self, const DcPointer *pointer);
void dc_editor_press(DcEditor *self, const DcPointer *pointer, int clicks);
void dc_editor_drag(DcEditor *self, const DcPointer *pointer);
void dc_editor_release(DcEditor *self);
/* Where the chosen diamond's handle is. FALSE where there is none. */
gboolean dc_editor_get_handle(const DcEditor *self, DcPoint *handle);
