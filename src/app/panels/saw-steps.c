#include "app/panels/panels.h"

#include <glib/gi18n.h>

#include "app/widgets/parts.h"

struct _DcSawSteps {
  DcPanel parent;
  GtkLabel *label;
  GtkWidget *previous;
};

G_DEFINE_FINAL_TYPE(DcSawSteps, dc_saw_steps, DC_TYPE_PANEL)

static guint count_cuts(DcSawSteps *self) {
  const DcPlan *plan = dc_session_get_plan(dc_panel_session(self));
  return plan ? dc_plan_count_cuts(plan) : 0;
}

/* The whole plan stands between the last cut and the first. */
static void on_step(DcSawSteps *self, GtkWidget *button) {
  DcEditor *editor = dc_panel_editor(self);
  guint n = count_cuts(self);
  dc_editor_show_cut(editor, (editor->saw_step + (button == self->previous ? n : 1)) % (n + 1));
}

static void refresh(DcPanel *panel) {
  DcSawSteps *self = DC_SAW_STEPS(panel);
  guint step = dc_panel_editor(self)->saw_step, n = count_cuts(self);
  dc_label_take(self->label, step > 0
                                 ? g_strdup_printf(_("Cut %u of %u"), step, n)
                                 : g_strdup_printf(ngettext("%u saw cut", "%u saw cuts", n), n));
}

static void dc_saw_steps_class_init(DcSawStepsClass *class) {
  DC_PANEL_CLASS(class)->refresh = refresh;
  DC_SET_TEMPLATE("saw-steps.ui");
  DC_BIND_CHILD(DcSawSteps, label);
  DC_BIND_CHILD(DcSawSteps, previous);
  DC_BIND_CALLBACK(on_step);
}

static void dc_saw_steps_init(DcSawSteps *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
