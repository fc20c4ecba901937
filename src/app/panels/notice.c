#include "app/panels/panels.h"

#include <glib/gi18n.h>

#include "app/alert.h"
#include "app/widgets/parts.h"

struct _DcNotice {
  DcPanel parent;
  GtkWidget *card, *button, *discard;
  GtkImage *icon;
  GtkLabel *text;
};

G_DEFINE_FINAL_TYPE(DcNotice, dc_notice, DC_TYPE_PANEL)

typedef struct {
  const char *message; /* NULL for nothing to say */
  gboolean error;
  const char *remedy, *action;
} Note;

static Note note_on_fault(const DcFault *fault, DcSubject shown) {
  Note note = {.message = fault->message, .error = TRUE};
  if (fault->kind == DC_FAULT_UNFINISHED && fault->subject == shown)
    note.message = NULL;
  else if (fault->kind == DC_FAULT_PINS) {
    note.remedy = _("Unpin All");
    note.action = "win.unpin-all";
  } else if (fault->kind != DC_FAULT_OTHER && fault->subject != shown) {
    note.remedy = _("Show Where");
    note.action = "win.show-fault";
  }
  return note;
}

/* The rule that rules out every diamond, or NULL. */
static const char *explain_no_fit(const DcPlan *plan) {
  if (!plan || plan->diamonds->len > 0 || plan->ending != DC_ENDING_FINISHED)
    return NULL;
  const DcRules *rules = &plan->problem->rules;
  for (guint i = 0; i < plan->problem->designs->len; i++)
    if (dc_problem_design(plan->problem, i)->size > 0)
      return rules->margin > 0
                 ? _("To make room, choose a smaller stock size, or lower the margin.")
                 : _("To make room, choose a smaller stock size.");
  if (rules->min_size > 0 && rules->margin > 0)
    return _("To make room, lower the smallest size or the margin on the Rules page.");
  if (rules->min_size > 0)
    return _("To make room, lower the smallest size on the Rules page.");
  return rules->margin > 0 ? _("To make room, lower the margin on the Rules page.") : NULL;
}

static Note note_on_solve(DcSession *session) {
  Note note = {.message = dc_session_get_refusal(session)};
  note.error = note.message != NULL;
  const DcPlan *lesser = dc_session_get_lesser_plan(session);
  if (lesser && lesser->ending != DC_ENDING_FINISHED)
    note.message = _("The solve ended early, so the plan from before it was kept.");
  else if (!note.message)
    note.message = explain_no_fit(dc_session_get_plan(session));
  if (!dc_session_suggests_search(session))
    return note;
  if (!note.message)
    note.message = dc_session_get_activity(session) == DC_ACTIVITY_SOLVING
                       ? _("Cbc is taking a while. The search is usually much faster.")
                       : _("Cbc ran out of time. The search is usually much faster.");
  note.remedy = _("Use Fast Search");
  note.action = "win.search";
  return note;
}

static void refresh(DcPanel *panel) {
  DcNotice *self = DC_NOTICE(panel);
  const DcFault *fault = dc_session_get_fault(dc_panel_session(self));
  Note note = fault->kind != DC_FAULT_NONE ? note_on_fault(fault, dc_panel_editor(self)->subject)
                                           : note_on_solve(dc_panel_session(self));
  DcEditor *editor = dc_panel_editor(self);
  DcSubject subject;
  DcTool tool;
  gboolean unfinished = !note.message && !dc_editor_has_pen(editor) &&
                        dc_editor_find_unfinished(editor, &subject, &tool);
  if (unfinished)
    note = (Note){tool == DC_TOOL_FLAW ? _("A flaw is unfinished") : _("An outline is unfinished"),
                  FALSE, _("Continue"), "win.resume-outline"};
  else if (!note.message && dc_editor_can_crack(editor) && editor->grip.kind == DC_TARGET_NONE)
    note = (Note){_("An open line can stay as it is"), FALSE, _("End as a Crack"), "win.crack"};
  else if (!note.message && dc_panel_project(self)->scan.mesh &&
           !dc_panel_project(self)->scan.sized)
    note.message = _("A scan has no unit. Type the stone’s weight or its length.");
  gtk_widget_set_visible(self->discard, unfinished);
  gtk_widget_set_visible(self->card, note.message != NULL);
  if (!note.message)
    return;
  dc_label_take(self->text, dc_alert_sentence(note.message));
  gtk_image_set_from_icon_name(self->icon, note.error ? "dialog-warning-symbolic"
                                                      : "dialog-information-symbolic");
  gtk_widget_set_css_classes(GTK_WIDGET(self->icon),
                             (const char *[]){note.error ? "error" : "accent", NULL});
  /* Without a button, the pointer reaches the vertices underneath. */
  gtk_widget_set_can_target(GTK_WIDGET(self), note.action != NULL);
  gtk_widget_set_visible(self->button, note.action != NULL);
  if (note.action) {
    gtk_button_set_label(GTK_BUTTON(self->button), note.remedy);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->button), note.action);
  }
}

static void dc_notice_class_init(DcNoticeClass *class) {
  DC_PANEL_CLASS(class)->refresh = refresh;
  DC_SET_TEMPLATE("notice.ui");
  DC_BIND_CHILD(DcNotice, card);
  DC_BIND_CHILD(DcNotice, button);
  DC_BIND_CHILD(DcNotice, discard);
  DC_BIND_CHILD(DcNotice, icon);
  DC_BIND_CHILD(DcNotice, text);
}

static void dc_notice_init(DcNotice *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
