/* The window's actions, and when each is enabled. */
#include "app/window/window-private.h"

#include <glib/gi18n.h>

#include "app/alert.h"
#include "app/dialogs/dialogs.h"
#include "app/edit/examples.h"
#include "app/teach/presentation.h"

#define ACTION(name) static void name(GSimpleAction *action, GVariant *parameter, gpointer data)

static const char *const tool_names[] = {
    [DC_TOOL_VERTICES] = "vertices", [DC_TOOL_OUTLINE] = "outline", [DC_TOOL_FLAW] = "flaw",
    [DC_TOOL_DIAMONDS] = "diamonds", [DC_TOOL_RULER] = "ruler",     [DC_TOOL_MEASURE] = "measure",
};

static DcEditor *editor_of(gpointer window) {
  return DC_WINDOW(window)->editor;
}

static DcCanvas *canvas_of(gpointer window) {
  return dc_stage_get_canvas(DC_WINDOW(window)->stage);
}

static DcPlayer *player_of(gpointer window) {
  return dc_session_get_player(DC_WINDOW(window)->session);
}

/* Files. */

ACTION(new_document) {
  dc_window_replace(data, dc_draft_new(), _("Untitled"));
}

ACTION(open_any) {
  dc_window_choose(data, DC_OPEN_ANY);
}

ACTION(import_stone) {
  dc_window_choose(data, DC_OPEN_STONE);
}

ACTION(import_diamond) {
  dc_window_choose(data, DC_OPEN_DIAMOND);
}

ACTION(add_photo) {
  dc_window_choose(data, DC_OPEN_PHOTO);
}

ACTION(open_recent) {
  dc_window_open(data, g_variant_get_bytestring(parameter), DC_OPEN_ANY);
}

ACTION(show_examples) {
  dc_gallery_open(data);
}

ACTION(open_example) {
  guint index = g_variant_get_uint32(parameter) % dc_examples_count();
  g_autoptr(GError) error = NULL;
  DcProject *project = dc_examples_load(index, &error);
  if (project)
    dc_window_replace(data, project, dc_examples_title(index));
  else
    dc_alert_show(data, _("Could Not Open"), error->message);
}

ACTION(paste) {
  dc_window_paste(data);
}

ACTION(save) {
  dc_window_save(data, FALSE);
}

ACTION(save_as) {
  dc_window_save(data, TRUE);
}

/* The plan to export or print: NULL unless it is current and has diamonds. */
static const DcPlan *usable_plan(DcWindow *self) {
  const DcPlan *plan = dc_session_get_plan(self->session);
  return plan && plan->diamonds->len > 0 ? plan : NULL;
}

static void on_exported(DcWindow *self, const char *path) {
  g_autofree char *name = g_filename_display_basename(path);
  g_autofree char *text = g_strdup_printf(_("Exported “%s”"), name);
  dc_window_toast(self, text);
}

ACTION(export) {
  DcWindow *self = data;
  dc_window_focus_canvas(self);
  if (!usable_plan(self))
    return;
  dc_player_skip(player_of(self));
  GtkWindow *dialog = dc_export_dialog_new(data, dc_document_get(self->document),
                                           dc_document_get_name(self->document));
  g_signal_connect_object(dialog, "exported", G_CALLBACK(on_exported), self, G_CONNECT_SWAPPED);
  gtk_window_present(dialog);
}

ACTION(print) {
  DcWindow *self = data;
  dc_window_focus_canvas(self);
  dc_player_skip(player_of(self));
  if (usable_plan(self))
    dc_print(data, dc_document_get(self->document), dc_document_get_name(self->document));
}

/* Editing. */

ACTION(undo) {
  dc_editor_undo(editor_of(data));
}

ACTION(redo) {
  dc_editor_redo(editor_of(data));
}

ACTION(select_all) {
  dc_editor_select(editor_of(data), 0, G_MAXUINT);
  dc_window_focus_canvas(data);
}

ACTION(insert_vertex) {
  dc_editor_insert(editor_of(data));
}

ACTION(delete_vertices) {
  dc_editor_delete(editor_of(data));
}

ACTION(close_outline) {
  dc_editor_close_pen(editor_of(data));
}

ACTION(make_crack) {
  dc_window_focus_canvas(data);
  dc_editor_make_crack(editor_of(data));
}

ACTION(resume_outline) {
  dc_window_focus_canvas(data);
  dc_editor_resume(editor_of(data));
}

ACTION(discard_outline) {
  DcSubject subject;
  DcTool tool;
  dc_window_focus_canvas(data);
  if (!dc_editor_find_unfinished(editor_of(data), &subject, &tool))
    return;
  DcProject *draft = dc_document_draft(DC_WINDOW(data)->document);
  dc_draft_set_unfinished(draft, subject, tool == DC_TOOL_FLAW, (DcRing){0});
  dc_document_commit(DC_WINDOW(data)->document, draft);
}

ACTION(rotate) {
  dc_editor_transform(editor_of(data), g_variant_get_int32(parameter), FALSE);
  dc_canvas_fit(canvas_of(data));
}

ACTION(mirror) {
  dc_editor_transform(editor_of(data), g_variant_get_int32(parameter), TRUE);
}

ACTION(rotate_by) {
  dc_rotate_dialog_open(data, editor_of(data));
}

ACTION(simplify) {
  dc_simplify_dialog_open(data, editor_of(data));
}

ACTION(measure) {
  dc_editor_set_tool(editor_of(data), DC_TOOL_MEASURE);
}

ACTION(toggle_pin) {
  dc_editor_toggle_pin(editor_of(data), editor_of(data)->diamond);
}

ACTION(unpin_all) {
  DcProject *draft = dc_document_draft(DC_WINDOW(data)->document);
  g_array_set_size(draft->pinned, 0);
  dc_editor_choose_diamond(editor_of(data), DC_NO_DIAMOND);
  dc_document_commit(DC_WINDOW(data)->document, draft);
}

ACTION(set_tool) {
  dc_window_focus_canvas(data);
  for (DcTool tool = 0; tool < G_N_ELEMENTS(tool_names); tool++)
    if (g_str_equal(g_variant_get_string(parameter, NULL), tool_names[tool]))
      dc_editor_set_tool(editor_of(data), tool);
  if (editor_of(data)->tool == DC_TOOL_DIAMONDS)
    dc_player_skip(player_of(data));
}

ACTION(swap_subject) {
  dc_window_focus_canvas(data);
  dc_editor_show_diamond(editor_of(data), editor_of(data)->subject == DC_SUBJECT_STONE);
}

ACTION(show_fault) {
  DcSubject subject = dc_session_get_fault(DC_WINDOW(data)->session)->subject;
  if (subject != DC_SUBJECT_STONE &&
      (guint)subject < dc_editor_project(editor_of(data))->designs->len)
    dc_editor_set_design(editor_of(data), subject);
  dc_editor_show_diamond(editor_of(data), subject != DC_SUBJECT_STONE);
}

ACTION(set_unit) {
  DcProject *draft = dc_document_draft(DC_WINDOW(data)->document);
  draft->inches = g_str_equal(g_variant_get_string(parameter, NULL), "inch");
  dc_document_commit(DC_WINDOW(data)->document, draft);
}

/* Solving. */

static void use_method(DcWindow *self, DcMethod method) {
  DcProject *draft = dc_document_draft(self->document);
  dc_draft_set_method(draft, method);
  dc_document_commit(self->document, draft);
}

ACTION(set_method) {
  DcMethod method;
  if (dc_method_parse(g_variant_get_string(parameter, NULL), &method))
    use_method(data, method);
}

ACTION(solve) {
  DcEditor *editor = editor_of(data);
  dc_window_focus_canvas(data);
  if (editor->subject != DC_SUBJECT_STONE || dc_editor_has_pen(editor)) {
    dc_editor_close_pen(editor);
    dc_editor_show_diamond(editor, FALSE);
  }
  dc_editor_choose_diamond(editor, DC_NO_DIAMOND);
  dc_session_solve(DC_WINDOW(data)->session);
}

ACTION(search) {
  use_method(data, DC_METHOD_SEARCH);
  solve(action, parameter, data);
}

ACTION(stop) {
  dc_window_focus_canvas(data);
  dc_session_stop(DC_WINDOW(data)->session);
}

ACTION(step) {
  dc_player_step(player_of(data), g_variant_get_int32(parameter));
}

ACTION(skip) {
  dc_window_focus_canvas(data);
  dc_player_skip(player_of(data));
}

ACTION(present) {
  DcWindow *self = data;
  if (dc_player_is_empty(player_of(self)) &&
      dc_session_get_activity(self->session) != DC_ACTIVITY_SOLVING) {
    solve(action, parameter, self);
    dc_player_seek(player_of(self), 0);
  }
  const char *fault = dc_session_get_fault(self->session)->message;
  g_autofree char *why = fault ? dc_alert_sentence(fault) : NULL;
  if (why)
    dc_window_toast(self, why);
  else
    dc_presentation_open(data, player_of(self));
}

ACTION(toast) {
  dc_window_toast(data, g_variant_get_string(parameter, NULL));
}

/* The view. */

ACTION(zoom_in) {
  dc_stage_zoom(DC_WINDOW(data)->stage, DC_CANVAS_ZOOM_STEP);
}

ACTION(zoom_out) {
  dc_stage_zoom(DC_WINDOW(data)->stage, 1 / DC_CANVAS_ZOOM_STEP);
}

ACTION(zoom_fit) {
  dc_stage_zoom(DC_WINDOW(data)->stage, 0);
}

static const GActionEntry entries[] = {
    {.name = "new", .activate = new_document},
    {.name = "open", .activate = open_any},
    {.name = "import-stone", .activate = import_stone},
    {.name = "import-diamond", .activate = import_diamond},
    {.name = "add-photo", .activate = add_photo},
    {.name = "open-recent", .activate = open_recent, .parameter_type = "ay"},
    {.name = "examples", .activate = show_examples},
    {.name = "open-example", .activate = open_example, .parameter_type = "u"},
    {.name = "paste", .activate = paste},
    {.name = "save", .activate = save},
    {.name = "save-as", .activate = save_as},
    {.name = "export", .activate = export},
    {.name = "print", .activate = print},
    {.name = "undo", .activate = undo},
    {.name = "redo", .activate = redo},
    {.name = "select-all", .activate = select_all},
    {.name = "insert", .activate = insert_vertex},
    {.name = "delete", .activate = delete_vertices},
    {.name = "insert-selected", .activate = insert_vertex},
    {.name = "close-outline", .activate = close_outline},
    {.name = "crack", .activate = make_crack},
    {.name = "resume-outline", .activate = resume_outline},
    {.name = "discard-outline", .activate = discard_outline},
    {.name = "rotate", .activate = rotate, .parameter_type = "i"},
    {.name = "mirror", .activate = mirror, .parameter_type = "i"},
    {.name = "rotate-by", .activate = rotate_by},
    {.name = "simplify", .activate = simplify},
    {.name = "measure", .activate = measure},
    {.name = "pin", .activate = toggle_pin},
    {.name = "unpin", .activate = toggle_pin},
    {.name = "unpin-all", .activate = unpin_all},
    {.name = "tool", .activate = set_tool, .parameter_type = "s", .state = "''"},
    {.name = "swap-subject", .activate = swap_subject},
    {.name = "show-fault", .activate = show_fault},
    {.name = "unit", .activate = set_unit, .parameter_type = "s", .state = "''"},
    {.name = "method", .activate = set_method, .parameter_type = "s", .state = "''"},
    {.name = "solve", .activate = solve},
    {.name = "search", .activate = search},
    {.name = "stop", .activate = stop},
    {.name = "step", .activate = step, .parameter_type = "i"},
    {.name = "skip", .activate = skip},
    {.name = "toast", .activate = toast, .parameter_type = "s"},
    {.name = "present", .activate = present},
    {.name = "zoom-in", .activate = zoom_in},
    {.name = "zoom-out", .activate = zoom_out},
    {.name = "zoom-fit", .activate = zoom_fit},
};

void dc_window_add_actions(DcWindow *self) {
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  g_autoptr(GPropertyAction) sidebar =
      g_property_action_new("sidebar", self->sidebar, "reveal-flap");
  g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(sidebar));
}

static GSimpleAction *find(DcWindow *self, const char *name) {
  return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name));
}

static void enable(DcWindow *self, const char *name, gboolean enabled) {
  g_simple_action_set_enabled(find(self, name), enabled);
}

static void set_state(DcWindow *self, const char *name, const char *state) {
  g_simple_action_set_state(find(self, name), g_variant_new_string(state));
}

void dc_window_update_actions(DcWindow *self) {
  const DcProject *project = dc_document_get(self->document);
  gboolean solving = dc_session_get_activity(self->session) == DC_ACTIVITY_SOLVING;
  gboolean recorded = !dc_player_is_empty(player_of(self));
  const DcEditor *editor = self->editor;
  gboolean closable = dc_editor_pen(editor).n >= 3;
  enable(self, "solve", dc_session_get_fault(self->session)->kind == DC_FAULT_NONE || closable);
  enable(self, "stop", solving);
  enable(self, "step", recorded);
  enable(self, "export", usable_plan(self) && !dc_document_in_gesture(self->document));
  enable(self, "print", usable_plan(self) && !dc_document_in_gesture(self->document));
  enable(self, "undo", dc_document_can_undo(self->document) || editor->ends->len > 0);
  enable(self, "redo", dc_document_can_redo(self->document));
  enable(self, "insert", self->editor->selection->len > 0);
  enable(self, "delete", dc_editor_first_selected(self->editor) != DC_NO_VERTEX);
  enable(self, "insert-selected", dc_editor_first_selected(editor) != DC_NO_VERTEX);
  DcSubject subject;
  DcTool tool;
  gboolean unfinished = dc_editor_find_unfinished(editor, &subject, &tool);
  enable(self, "close-outline", closable);
  enable(self, "crack", dc_editor_can_crack(editor));
  enable(self, "resume-outline",
         unfinished && (subject != editor->subject || tool != editor->tool));
  enable(self, "discard-outline", unfinished);
  static const char *const reshaping[] = {"rotate", "mirror", "rotate-by", "simplify"};
  for (guint i = 0; i < G_N_ELEMENTS(reshaping); i++)
    enable(self, reshaping[i], editor->selection->len > 0);
  enable(self, "pin", editor->diamond != DC_NO_DIAMOND && editor->pin == 0);
  enable(self, "unpin", editor->pin > 0);
  enable(self, "unpin-all", project->pinned->len > 0);
  static const char *const flat[] = {"tool",    "swap-subject", "select-all",
                                     "measure", "method",       "present"};
  for (guint i = 0; i < G_N_ELEMENTS(flat); i++)
    enable(self, flat[i], !project->scan.mesh);
  set_state(self, "tool", tool_names[self->editor->tool]);
  set_state(self, "unit", project->inches ? "inch" : "mm");
  set_state(self, "method", dc_method_name(project->options.method));
}
