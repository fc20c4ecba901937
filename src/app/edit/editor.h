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
  DC_TOOL_MEASURE,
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
  DC_TARGET_STROKE, /* gripped only: a drag draws freehand */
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
  guint pin;             /* its dc_pins_number(), if it is pinned; or 0 */
  guint saw_step;        /* the number of the saw cut that is shown being made; or 0 */
  GArray *ends;          /* DcPoint: those placed so far in measuring, or with the ruler */

  DcTarget hover; /* under the pointer */
  DcSnap snap;    /* where the next point would land, or the dragged vertex has */
  DcBox band;     /* being dragged out, or DC_BOX_EMPTY */

  /* From press to release. */
  DcTarget grip;
  DcPoint pressed_at;
  gboolean dragging;
  DcProject *before; /* the project when the drag began */
  DcPlace place;     /* the gripped diamond's, then */
  GArray *stroke;    /* DcPoint: the pointer's way, in drawing freehand */
  double pixel;      /* see DcPointer */
};

DcEditor *dc_editor_new(DcDocument *document);

static inline const DcProject *dc_editor_project(const DcEditor *self) {
  return dc_document_get(self->document);
}

static inline gboolean dc_editor_has_pen(const DcEditor *self) {
  return self->tool != DC_TOOL_VERTICES && self->tool != DC_TOOL_DIAMONDS;
}

static inline gboolean dc_editor_is_drawing(const DcEditor *self) {
  return self->tool == DC_TOOL_OUTLINE || self->tool == DC_TOOL_FLAW;
}

/* Whether a gesture is under way that may change the problem. */
static inline gboolean dc_editor_is_reshaping(const DcEditor *self) {
  return dc_document_in_gesture(self->document) && self->grip.kind != DC_TARGET_PAGE &&
         !dc_editor_is_drawing(self);
}

/* The points placed so far with the tool in hand. Those of an outline or a flaw belong to the
 * document, and wait there while another tool is used. */
DcRing dc_editor_pen(const DcEditor *self);
/* Replaces them, as one undo step. */
void dc_editor_set_pen(DcEditor *self, DcRing points);
/* Finds an unfinished outline or flaw, that in hand if any. FALSE where there is none. */
gboolean dc_editor_find_unfinished(const DcEditor *self, DcSubject *subject, DcTool *tool);
/* Takes up the tool for it. */
void dc_editor_resume(DcEditor *self);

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
/* Beyond the plan's cuts, shows them all. */
void dc_editor_show_cut(DcEditor *self, guint number);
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
/* Ends the flaw that is being drawn as an open line, which no diamond may cross. */
gboolean dc_editor_can_crack(const DcEditor *self);
void dc_editor_make_crack(DcEditor *self);
/* Gives up the drag; or else a measurement, the selection or the tool. FALSE if idle. */
gboolean dc_editor_escape(DcEditor *self);
/* These also take up the tool for any outline whose points they bring back or take away. */
void dc_editor_undo(DcEditor *self);
void dc_editor_redo(DcEditor *self);
/* Turns clockwise, after mirroring left to right, about the middle: two or more selected vertices,
 * or else the whole subject. */
void dc_editor_transform(DcEditor *self, double degrees, gboolean mirror);

/* In pointer.c. `clicks` is 2 for the second press of a double click. */
void dc_editor_hover(DcEditor *self, const DcPointer *pointer);
void dc_editor_press(DcEditor *self, const DcPointer *pointer, int clicks);
void dc_editor_drag(DcEditor *self, const DcPointer *pointer);
void dc_editor_release(DcEditor *self);
/* Selects what is under the pointer, as a press would, for a menu to act on. */
void dc_editor_point_out(DcEditor *self, const DcPointer *pointer);
/* Ends a freehand stroke, and closes the outline if it has come round. */
void dc_editor_end_stroke(DcEditor *self);
/* Where the chosen diamond's handle is. FALSE where there is none. */
gboolean dc_editor_get_handle(const DcEditor *self, DcPoint *handle);
