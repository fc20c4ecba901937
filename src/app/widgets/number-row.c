#include "app/widgets/number-row.h"

#include <glib/gi18n.h>

#include "app/edit/number.h"

#define WIDTH_CHARS 6
#define LENGTH_CHARS 9
#define UNCHANGED 1e-10     /* a spin button ignores a smaller change */
#define INCH_STEP_RATIO 0.1 /* a step in inches, as a part of the step in millimetres */

struct _DcNumberRow {
  AdwActionRow parent;
  GtkSpinButton *spin;
  gulong handler;
  double lower, upper, step;
  int digits;
  gboolean length;
  char *zero_text, *suffix;
  char *subtitle; /* the usual one, while a complaint stands in its place */
  gboolean shown;
  gboolean touched; /* the text was typed in since the value was last written there */
  DcUnit unit;
};

enum {
  PROP_LOWER = 1,
  PROP_UPPER,
  PROP_STEP,
  PROP_DIGITS,
  PROP_LENGTH,
  PROP_ZERO_TEXT,
  PROP_SUFFIX,
};

G_DEFINE_FINAL_TYPE(DcNumberRow, dc_number_row, ADW_TYPE_ACTION_ROW)

static char *format(DcNumberRow *self) {
  double value = gtk_spin_button_get_value(self->spin);
  if (value == 0 && self->zero_text)
    return g_strdup(self->zero_text);
  g_autofree char *number = dc_number_format(value, self->digits + (self->unit == DC_UNIT_INCH));
  const char *suffix = self->length ? dc_unit_symbol(self->unit) : self->suffix;
  return g_strconcat(number, suffix && g_ascii_isalpha(*suffix) ? " " : "", suffix, NULL);
}

/* Takes over the text. NULL withdraws the complaint. */
static void complain(DcNumberRow *self, char *taken) {
  g_autofree char *text = taken;
  AdwActionRow *row = ADW_ACTION_ROW(self);
  if (text && !self->subtitle)
    self->subtitle = g_strconcat("", adw_action_row_get_subtitle(row), NULL);
  if (!self->subtitle)
    return;
  g_autofree char *markup =
      text ? g_markup_escape_text(text, -1) : g_steal_pointer(&self->subtitle);
  adw_action_row_set_subtitle(row, markup);
  (text ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(GTK_WIDGET(self), "error");
}

static char *find_range_fault(DcNumberRow *self, double value) {
  double lower, upper;
  gtk_spin_button_get_range(self->spin, &lower, &upper);
  g_autofree char *limit = dc_number_format(CLAMP(value, lower, upper), self->digits + 1);
  /* Translators: %s is a number. */
  return value < lower   ? g_strdup_printf(_("The least is %s"), limit)
         : value > upper ? g_strdup_printf(_("The most is %s"), limit)
                         : NULL;
}

static gboolean on_output(DcNumberRow *self) {
  g_autofree char *text = format(self);
  if (!g_str_equal(text, gtk_editable_get_text(GTK_EDITABLE(self->spin))))
    gtk_editable_set_text(GTK_EDITABLE(self->spin), text);
  self->touched = FALSE;
  return TRUE;
}

static void on_text_changed(DcNumberRow *self) {
  self->touched = TRUE;
}

static int on_input(DcNumberRow *self, double *value) {
  const char *text = gtk_editable_get_text(GTK_EDITABLE(self->spin));
  g_autofree char *untouched = format(self);
  double typed = 0;
  *value = gtk_spin_button_get_value(self->spin);
  if (g_str_equal(text, untouched)) {
    if (self->touched)
      g_signal_emit_by_name(self, "confirmed");
    return TRUE;
  }
  if ((self->zero_text && (!*text || g_ascii_strcasecmp(text, self->zero_text) == 0)) ||
      (self->length ? dc_number_parse_length(text, self->unit, &typed)
                    : dc_number_parse(text, self->suffix, &typed))) {
    typed = self->digits == 0 ? round(typed) : typed;
    char *fault = find_range_fault(self, typed);
    gboolean same = !fault && fabs(typed - *value) <= UNCHANGED;
    *value = fault ? *value : typed;
    complain(self, fault);
    if (same)
      g_signal_emit_by_name(self, "confirmed");
  } else {
    complain(self, dc_number_complaint(text, self->length));
  }
  return TRUE;
}

static void on_value_changed(DcNumberRow *self) {
  g_signal_emit_by_name(self, "edited");
}

void dc_number_row_show(DcNumberRow *self, double value, DcUnit unit) {
  unit = self->length ? unit : DC_UNIT_MM;
  value /= dc_unit_mm(unit);
  /* Text that is being typed survives a refresh. */
  if (self->shown && unit == self->unit && value == gtk_spin_button_get_value(self->spin))
    return;
  self->shown = TRUE;
  self->unit = unit;
  double step = self->step * (unit == DC_UNIT_INCH ? INCH_STEP_RATIO : 1);
  g_signal_handler_block(self->spin, self->handler);
  gtk_adjustment_configure(gtk_spin_button_get_adjustment(self->spin), value,
                           fmin(self->lower, value), fmax(self->upper, value), step, 10 * step, 0);
  on_output(self);
  g_signal_handler_unblock(self->spin, self->handler);
  int chars = self->length ? LENGTH_CHARS : WIDTH_CHARS;
  g_object_set(self->spin, "width-chars", chars, "max-width-chars", chars, NULL);
  complain(self, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->spin), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 adw_preferences_row_get_title(ADW_PREFERENCES_ROW(self)), -1);
}

double dc_number_row_get(DcNumberRow *self) {
  return gtk_spin_button_get_value(self->spin) * dc_unit_mm(self->unit);
}

static void dc_number_row_set_property(GObject *object, guint id, const GValue *value,
                                       GParamSpec *spec) {
  DcNumberRow *self = DC_NUMBER_ROW(object);
  if (id == PROP_LOWER)
    self->lower = g_value_get_double(value);
  else if (id == PROP_UPPER)
    self->upper = g_value_get_double(value);
  else if (id == PROP_STEP)
    self->step = g_value_get_double(value);
  else if (id == PROP_DIGITS)
    self->digits = g_value_get_int(value);
  else if (id == PROP_LENGTH)
    self->length = g_value_get_boolean(value);
  else
    *(id == PROP_SUFFIX ? &self->suffix : &self->zero_text) = g_value_dup_string(value);
}

static void dc_number_row_finalize(GObject *object) {
  g_free(DC_NUMBER_ROW(object)->zero_text);
  g_free(DC_NUMBER_ROW(object)->suffix);
  g_free(DC_NUMBER_ROW(object)->subtitle);
  G_OBJECT_CLASS(dc_number_row_parent_class)->finalize(object);
}

static void dc_number_row_class_init(DcNumberRowClass *class) {
  GObjectClass *object = G_OBJECT_CLASS(class);
  object->set_property = dc_number_row_set_property;
  object->finalize = dc_number_row_finalize;
  const GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS;
  GParamSpec *specs[] = {
      [PROP_LOWER] = g_param_spec_double("lower", NULL, NULL, -G_MAXDOUBLE, G_MAXDOUBLE, 0, flags),
      [PROP_UPPER] = g_param_spec_double("upper", NULL, NULL, 0, G_MAXDOUBLE, 1e9, flags),
      [PROP_STEP] = g_param_spec_double("step", NULL, NULL, 0, G_MAXDOUBLE, 1, flags),
      [PROP_DIGITS] = g_param_spec_int("digits", NULL, NULL, 0, G_MAXINT, 3, flags),
      [PROP_LENGTH] = g_param_spec_boolean("length", NULL, NULL, FALSE, flags),
      [PROP_ZERO_TEXT] = g_param_spec_string("zero-text", NULL, NULL, NULL, flags),
      [PROP_SUFFIX] = g_param_spec_string("suffix", NULL, NULL, NULL, flags),
  };
  g_object_class_install_properties(object, G_N_ELEMENTS(specs), specs);
  g_signal_new("edited", DC_TYPE_NUMBER_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               0);
  g_signal_new("confirmed", DC_TYPE_NUMBER_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               0);
}

/* Scrolling through a page of rows must not change the values that pass under the pointer. */
static void ignore_scrolling(GtkWidget *widget) {
  g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
  for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
    g_autoptr(GtkEventController) controller = g_list_model_get_item(controllers, i);
    if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
      gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_NONE);
  }
}

static void dc_number_row_init(DcNumberRow *self) {
  GtkWidget *spin = g_object_new(GTK_TYPE_SPIN_BUTTON, "valign", GTK_ALIGN_CENTER, "width-chars",
                                 WIDTH_CHARS, "max-width-chars", WIDTH_CHARS, NULL);
  self->spin = GTK_SPIN_BUTTON(spin);
  ignore_scrolling(spin);
  g_object_set(gtk_editable_get_delegate(GTK_EDITABLE(spin)), "activates-default", TRUE, NULL);
  g_signal_connect_swapped(spin, "output", G_CALLBACK(on_output), self);
  g_signal_connect_swapped(spin, "input", G_CALLBACK(on_input), self);
  g_signal_connect_swapped(spin, "changed", G_CALLBACK(on_text_changed), self);
  self->handler =
      g_signal_connect_swapped(spin, "value-changed", G_CALLBACK(on_value_changed), self);
  adw_action_row_add_suffix(ADW_ACTION_ROW(self), spin);
  gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(self), FALSE);
  gtk_widget_set_focusable(GTK_WIDGET(self), FALSE);
}
