#include "app/panels/panels.h"

#include <glib/gi18n.h>

#include "app/edit/number.h"
#include "app/widgets/number-row.h"
#include "app/widgets/parts.h"
#include "app/widgets/row-list.h"

enum {
  CELL_NUMBER,
  CELL_SHAPE,
  CELL_AMOUNT,
  CELL_PIN
};

struct _DcDiamondsPage {
  DcPanel parent;
  GtkStack *stack;
  GtkListView *table;
  DcRowList *rows;
  GtkLabel *total, *chosen_title;
  GtkWidget *chosen_group;
  DcNumberRow *x, *y, *size, *angle;
  guint chosen; /* as last shown */
};

G_DEFINE_FINAL_TYPE(DcDiamondsPage, dc_diamonds_page, DC_TYPE_PANEL)

static const DcDiamond *diamond_at(DcDiamondsPage *self, guint index) {
  const GArray *diamonds = dc_pins_diamonds(dc_panel_project(self));
  return index < diamonds->len ? &g_array_index(diamonds, DcDiamond, index) : NULL;
}

static guint number_of(DcDiamondsPage *self, guint index) {
  return dc_panel_project(self)->plan ? index + 1 : dc_pins_number(dc_panel_project(self), index);
}

static void on_pin_clicked(DcDiamondsPage *self, GtkWidget *button) {
  if (diamond_at(self, dc_row_index(button)))
    dc_editor_toggle_pin(dc_panel_editor(self), dc_row_index(button));
}

static void on_row_activated(DcDiamondsPage *self, guint index) {
  dc_editor_choose_diamond(dc_panel_editor(self), index);
}

static void on_place_edited(DcDiamondsPage *self, DcNumberRow *row) {
  const DcDiamond *diamond = diamond_at(self, dc_panel_editor(self)->diamond);
  if (!diamond)
    return;
  DcPlace place = dc_pins_get_place(dc_panel_project(self), diamond);
  double *value = row == self->x      ? &place.centre.x
                  : row == self->y    ? &place.centre.y
                  : row == self->size ? &place.size
                                      : &place.angle;
  *value = dc_number_row_get(row);
  dc_editor_place_diamond(dc_panel_editor(self), place, FALSE, row);
}

static GtkWidget *make_row(gpointer self) {
  GtkBox *row = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8));
  GtkWidget *pin = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "icon-name", "view-pin-symbolic",
                                "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  g_signal_connect_swapped(pin, "clicked", G_CALLBACK(on_pin_clicked), self);
  gtk_box_append(row, dc_row_number_new());
  gtk_box_append(row, dc_two_lines_new(0));
  gtk_box_append(row, dc_two_lines_new(1));
  gtk_box_append(row, pin);
  return GTK_WIDGET(row);
}

/* Whether value is anything other than area. */
static gboolean is_priced(const DcProblem *problem) {
  gboolean priced = problem->rules.value_exponent != 1;
  for (guint i = 0; i < problem->designs->len; i++)
    priced |= dc_problem_design(problem, i)->price != 1;
  return priced;
}

static char *describe_value(double value) {
  g_autofree char *number = dc_number_format(value, value < 100 ? 2 : 0);
  /* Translators: %s is a number, in no currency. */
  return g_strdup_printf(_("Value %s"), number);
}

static void fill_row(gpointer self, GtkWidget *row, guint index) {
  const DcDiamond *diamond = diamond_at(self, index);
  const DcProblem *problem = dc_session_get_problem(dc_panel_session(self));
  if (!diamond || !problem)
    return;
  DcUnit unit = dc_draft_unit(dc_panel_project(self));
  double area = dc_diamond_area(diamond, problem);
  g_autofree char *shape = dc_library_label(dc_problem_design(problem, diamond->design)->name);
  g_autofree char *angle = dc_measure_turn(diamond, problem);
  GtkWidget *left = dc_row_cell(row, CELL_SHAPE), *right = dc_row_cell(row, CELL_AMOUNT);
  dc_label_take(dc_row_cell(row, CELL_NUMBER), g_strdup_printf("%u", number_of(self, index)));
  dc_label_take(dc_row_cell(left, 0), dc_measure_diamond(diamond, problem, unit));
  /* Translators: a shape's name, and the angle that it is turned by. */
  dc_label_take(
      dc_row_cell(left, 1),
      angle ? g_strdup_printf(diamond->pose.mirrored ? _("%s, mirrored, at %s") : _("%s at %s"),
                              shape, angle)
            : g_strdup(shape));
  dc_label_take(dc_row_cell(right, 0), dc_measure_area(area, unit));
  dc_label_take(dc_row_cell(right, 1), is_priced(problem)
                                           ? describe_value(dc_diamond_value(diamond, problem))
                                           : dc_measure_percent(area / problem->stone->area));
  GtkWidget *pin = dc_row_cell(row, CELL_PIN);
  g_autofree char *name = g_strdup_printf(
      diamond->pinned ? _("Unpin Diamond %u") : _("Pin Diamond %u"), number_of(self, index));
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(pin), diamond->pinned);
  gtk_widget_set_tooltip_text(pin, name);
  dc_widget_set_name(pin, name);
  dc_row_set_chosen(row, index == dc_panel_editor(self)->diamond);
}

static void refresh_chosen(DcDiamondsPage *self) {
  guint index = dc_panel_editor(self)->diamond;
  const DcDiamond *diamond = diamond_at(self, index);
  gtk_widget_set_visible(self->chosen_group, diamond != NULL);
  if (index != self->chosen && dc_panel_project(self)->plan) {
    dc_row_list_scroll_to(self->rows, index);
    self->chosen = index;
  }
  if (!diamond)
    return;
  DcUnit unit = dc_draft_unit(dc_panel_project(self));
  DcPlace place = dc_pins_get_place(dc_panel_project(self), diamond);
  dc_label_take(self->chosen_title,
                g_strdup_printf(_("Place of Diamond %u"), number_of(self, index)));
  dc_number_row_show(self->x, place.centre.x, unit);
  dc_number_row_show(self->y, place.centre.y, unit);
  dc_number_row_show(self->size, place.size, unit);
  gtk_widget_set_sensitive(GTK_WIDGET(self->size),
                           dc_draft_design(dc_panel_project(self), diamond->design)->size == 0);
  dc_number_row_show(self->angle, place.angle, unit);
}

static void refresh(DcPanel *panel) {
  DcDiamondsPage *self = DC_DIAMONDS_PAGE(panel);
  DcSession *session = dc_panel_session(self);
  const DcProblem *problem = dc_session_get_problem(session);
  const GArray *diamonds = dc_pins_diamonds(dc_panel_project(self));
  gboolean solving = dc_session_get_activity(session) == DC_ACTIVITY_SOLVING;
  gboolean replaying = !solving && dc_session_is_replaying(session);
  guint n = problem && !solving && !replaying ? diamonds->len : 0;
  /* The rows stay where they are while the live fit follows a moved diamond. */
  gboolean stale = dc_session_get_stale_plan(session) && n > 0;
  gtk_widget_set_sensitive(GTK_WIDGET(self->table), !stale);
  if (!stale)
    dc_row_list_refresh(self->rows, n);
  gtk_stack_set_visible_child_name(self->stack, n > 0                  ? "table"
                                                : replaying || solving ? "replay"
                                                                       : "empty");
  if (n == 0)
    return;
  if (!stale)
    dc_label_take(self->total, is_priced(problem)
                                   ? describe_value(dc_diamonds_value(diamonds, problem))
                                   : g_strdup_printf(ngettext("%u diamond", "%u diamonds", n), n));
  refresh_chosen(self);
}

static void dc_diamonds_page_class_init(DcDiamondsPageClass *class) {
  DC_PANEL_CLASS(class)->refresh = refresh;
  g_type_ensure(DC_TYPE_NUMBER_ROW);
  DC_SET_TEMPLATE("diamonds-page.ui");
  DC_BIND_CHILD(DcDiamondsPage, stack);
  DC_BIND_CHILD(DcDiamondsPage, table);
  DC_BIND_CHILD(DcDiamondsPage, total);
  DC_BIND_CHILD(DcDiamondsPage, chosen_title);
  DC_BIND_CHILD(DcDiamondsPage, chosen_group);
  DC_BIND_CHILD(DcDiamondsPage, x);
  DC_BIND_CHILD(DcDiamondsPage, y);
  DC_BIND_CHILD(DcDiamondsPage, size);
  DC_BIND_CHILD(DcDiamondsPage, angle);
  DC_BIND_CALLBACK(on_row_activated);
  DC_BIND_CALLBACK(on_place_edited);
}

static void dc_diamonds_page_init(DcDiamondsPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->rows = dc_row_list_new(self->table, make_row, fill_row, self);
  self->chosen = DC_NO_DIAMOND;
}
