#include "app/dialogs/dialogs.h"

#include <glib/gi18n.h>

#include "app/alert.h"
#include "app/background.h"
#include "app/chooser.h"
#include "app/settings.h"
#include "app/widgets/number-row.h"
#include "app/widgets/parts.h"

static const char *const papers[] = {GTK_PAPER_NAME_A4, GTK_PAPER_NAME_A3, GTK_PAPER_NAME_LETTER,
                                     GTK_PAPER_NAME_LEGAL};

#define PREVIEW_PIXELS 1000
#define KIND(name) (1U << DC_EXPORT_##name)
#define EVERY_KIND G_MAXUINT
#define CUT_FILES (KIND(CUT_SVG) | KIND(CUT_DXF))

static const struct {
  const char *id; /* of a switch */
  size_t offset;  /* in a DcExportOptions */
  guint kinds;    /* to which it applies, for a flat stone */
} switches[] = {
    {"offset", offsetof(DcExportOptions, offset), CUT_FILES},
    {"curves", offsetof(DcExportOptions, curves), CUT_FILES | KIND(PLAN_SVG) | KIND(PLAN_DXF)},
    {"outline", offsetof(DcExportOptions, outline), CUT_FILES},
    {"marks", offsetof(DcExportOptions, marks), CUT_FILES | KIND(PDF)},
    {"back", offsetof(DcExportOptions, back), EVERY_KIND},
};

static const char *const purposes[DC_N_EXPORT_KINDS] = {
    [DC_EXPORT_PLAN_SVG] = N_("True to scale, with numbers, sizes and named layers"),
    [DC_EXPORT_CUT_SVG] = N_("Hairlines only, for a laser or a water jet"),
    [DC_EXPORT_PDF] = N_("True to scale on paper, tiled if need be"),
    [DC_EXPORT_PLAN_DXF] = N_("Stone, flaws and diamonds on layers, for CAD"),
    [DC_EXPORT_CUT_DXF] = N_("Closed paths only, for CAM"),
    [DC_EXPORT_PNG] = N_("A picture for slides and messages"),
    [DC_EXPORT_STL] = N_("In the scan’s own coordinates, as one mesh"),
    [DC_EXPORT_OBJ] = N_("In the scan’s own coordinates, as named objects"),
};

static const char *const solid_purposes[DC_N_EXPORT_KINDS] = {
    [DC_EXPORT_PLAN_SVG] = N_("The face that each saw cut makes, with its gems"),
    [DC_EXPORT_PDF] = N_("Three views, the weights and where to saw"),
};

struct _DcExportDialog {
  AdwWindow parent;
  DcProject *project;
  char *name;
  GSettings *settings;
  DcExportKind kind;
  gboolean previewing, behind; /* a preview is being drawn; and is out of date already */

  GtkListBox *kinds;
  GtkWidget *accept, *spinner;
  GtkPicture *preview;
  GtkLabel *caption;
  DcNumberRow *hairline, *pixels;
  AdwComboRow *paper;
  GtkCheckButton *radios[DC_N_EXPORT_KINDS];
};

G_DEFINE_FINAL_TYPE(DcExportDialog, dc_export_dialog, ADW_TYPE_WINDOW)

typedef struct {
  DcProject *project;
  DcExportKind kind;
  DcExportOptions options;
  char *title, *path;
  GdkTexture *preview;
} Export;

static void free_export(gpointer data) {
  Export *export = data;
  dc_project_free(export->project);
  g_free(export->title);
  g_free(export->path);
  g_clear_object(&export->preview);
  g_free(export);
}

static void write_export(gpointer data, GError **error) {
  Export *export = data;
  dc_export_save(export->project->plan, export->kind, &export->options, export->path, error);
}

static void set_busy(DcExportDialog *self, gboolean busy) {
  gtk_widget_set_sensitive(self->accept, !busy);
  gtk_widget_set_visible(self->spinner, busy);
}

static void on_written(gpointer owner, gpointer data, const GError *error) {
  set_busy(owner, FALSE);
  if (error) {
    dc_alert_show(owner, _("Could Not Export"), error->message);
    return;
  }
  g_signal_emit_by_name(owner, "exported", ((Export *)data)->path);
  gtk_window_close(owner);
}

static gboolean is_cut_file(DcExportKind kind) {
  return CUT_FILES >> kind & 1;
}

/* An extension that the user typed wins over the kind that was picked. */
static DcExportKind kind_for(DcExportKind picked, const char *path) {
  DcExportKind kind = picked;
  return dc_export_kind_for_path(path, is_cut_file(picked), &kind) ? kind : picked;
}

static GtkSwitch *find_switch(DcExportDialog *self, const char *id) {
  return GTK_SWITCH(gtk_widget_get_template_child(GTK_WIDGET(self), DC_TYPE_EXPORT_DIALOG, id));
}

static GtkWidget *switch_row(DcExportDialog *self, const char *id) {
  return gtk_widget_get_ancestor(GTK_WIDGET(find_switch(self, id)), GTK_TYPE_LIST_BOX_ROW);
}

static gboolean has_switch(DcExportDialog *self, guint index) {
  return switches[index].kinds >> self->kind & 1 && !self->project->scan.mesh;
}

static Export *make_export(DcExportDialog *self) {
  Export *export = g_new(Export, 1);
  *export = (Export){dc_draft_copy(self->project), self->kind, dc_export_options_default(),
                     .title = g_strdup(self->name)};
  GtkPaperSize *paper = gtk_paper_size_new(papers[adw_combo_row_get_selected(self->paper)]);
  export->options.paper = (DcPoint){gtk_paper_size_get_width(paper, GTK_UNIT_MM),
                                    gtk_paper_size_get_height(paper, GTK_UNIT_MM)};
  gtk_paper_size_free(paper);
  export->options.title = export->title;
  export->options.unit = dc_draft_unit(self->project);
  export->options.photo = export->project->photo;
  export->options.scan_unit = export->project->scan.unit;
  export->options.hairline = dc_number_row_get(self->hairline);
  export->options.pixels = (guint)dc_number_row_get(self->pixels);
  for (guint i = 0; i < G_N_ELEMENTS(switches); i++)
    G_STRUCT_MEMBER(gboolean, &export->options, switches[i].offset) =
        has_switch(self, i) && gtk_switch_get_active(find_switch(self, switches[i].id));
  return export;
}

static void draw_preview(gpointer data, GError **error) {
  Export *export = data;
  export->options.pixels = PREVIEW_PIXELS;
  g_autoptr(GBytes) png =
      dc_export_preview(export->project->plan, export->kind, &export->options, error);
  export->preview = png ? gdk_texture_new_from_bytes(png, error) : NULL;
}

static char *describe(const Export *export) {
  double kerf = export->project->plan->problem->rules.kerf;
  g_autofree char *half = dc_measure_length(kerf / 2, export->options.unit);
  if (export->kind == DC_EXPORT_PDF)
    return g_strdup(_("The first page"));
  if (!is_cut_file(export->kind))
    return g_strdup("");
  g_autofree char *paths = export->options.offset
                               ? g_strdup_printf(_("Red lines run %s outside the diamonds."), half)
                               : g_strdup(_("Red lines are the diamonds’ own outlines."));
  return g_strjoin(" ", paths,
                   export->options.marks || export->options.outline
                       ? _("Switch the blue layer off in the machine.")
                       : NULL,
                   NULL);
}

static void on_changed(DcExportDialog *self);

static void on_previewed(gpointer owner, gpointer data, const GError *error) {
  DcExportDialog *self = owner;
  self->previewing = FALSE;
  if (!gtk_widget_get_visible(owner))
    return;
  gtk_picture_set_paintable(self->preview, GDK_PAINTABLE(((Export *)data)->preview));
  dc_label_take(self->caption, error ? dc_alert_sentence(error->message) : describe(data));
  if (self->behind)
    on_changed(self);
}

static void on_changed(DcExportDialog *self) {
  self->behind = self->previewing;
  if (!self->project || self->previewing)
    return;
  self->previewing = TRUE;
  dc_background_start(self, draw_preview, on_previewed, make_export(self), free_export);
}

static const char *kind_key(DcExportDialog *self) {
  return self->project->scan.mesh ? "export-solid-kind" : "export-kind";
}

static void on_path_chosen(gpointer owner, const char *path) {
  DcExportDialog *self = owner;
  Export *export = make_export(self);
  export->kind = kind_for(self->kind, path);
  export->path = g_strdup(path);
  g_settings_set_boolean(self->settings, "export-curves",
                         gtk_switch_get_active(find_switch(self, "curves")));
  g_settings_set_uint(self->settings, kind_key(self), self->kind);
  g_settings_set_double(self->settings, "export-hairline", export->options.hairline);
  g_settings_set_uint(self->settings, "export-pixels", export->options.pixels);
  set_busy(self, TRUE);
  dc_background_start(self, write_export, on_written, export, free_export);
}

/* A cut file shares its extension with a plan, and must neither replace one nor pass for one. */
static char *suggest_stem(DcExportDialog *self) {
  if (is_cut_file(self->kind))
    /* Translators: the name suggested for a cut file; %s is the document's name. */
    return g_strdup_printf(_("%s cuts"), self->name);
  /* Translators: the name suggested for an exported file; %s is the document's name. */
  return g_strdup_printf(_("%s plan"), self->name);
}

static void on_accept(DcExportDialog *self) {
  gtk_widget_grab_focus(self->accept);
  g_autofree char *front = suggest_stem(self);
  /* Translators: added to the name of a file that shows the back of the stone. */
  g_autofree char *stem = g_strjoin(
      " ", front, gtk_switch_get_active(find_switch(self, "back")) ? C_("file name", "back") : NULL,
      NULL);
  g_autofree char *name = g_strconcat(stem, dc_export_kind_suffix(self->kind), NULL);
  dc_chooser_save(self, _("Export As"), name, on_path_chosen);
}

static void on_kind_toggled(DcExportDialog *self) {
  for (DcExportKind kind = 0; kind < DC_N_EXPORT_KINDS; kind++)
    if (self->radios[kind] && gtk_check_button_get_active(self->radios[kind]))
      self->kind = kind;
  gtk_widget_set_visible(GTK_WIDGET(self->hairline), self->kind == DC_EXPORT_CUT_SVG);
  gtk_widget_set_visible(GTK_WIDGET(self->paper), self->kind == DC_EXPORT_PDF);
  gtk_widget_set_visible(GTK_WIDGET(self->pixels), self->kind == DC_EXPORT_PNG);
  for (guint i = 0; i < G_N_ELEMENTS(switches); i++)
    gtk_widget_set_visible(switch_row(self, switches[i].id), has_switch(self, i));
  on_changed(self);
}

static void add_kind(DcExportDialog *self, DcExportKind kind) {
  gboolean solid = self->project->scan.mesh != NULL;
  GtkWidget *radio = g_object_new(GTK_TYPE_CHECK_BUTTON, "group", self->radios[0], "valign",
                                  GTK_ALIGN_CENTER, NULL);
  AdwActionRow *row =
      g_object_new(ADW_TYPE_ACTION_ROW, "title", dc_export_kind_title(kind, solid), "subtitle",
                   _(solid && solid_purposes[kind] ? solid_purposes[kind] : purposes[kind]),
                   "focusable", FALSE, NULL);
  adw_action_row_add_prefix(row, radio);
  adw_action_row_set_activatable_widget(row, radio);
  gtk_list_box_append(self->kinds, GTK_WIDGET(row));
  self->radios[kind] = GTK_CHECK_BUTTON(radio);
  g_signal_connect_swapped(radio, "toggled", G_CALLBACK(on_kind_toggled), self);
}

GtkWindow *dc_export_dialog_new(GtkWindow *parent, const DcProject *project, const char *name) {
  DcExportDialog *self = g_object_new(DC_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);
  self->project = dc_draft_copy(project);
  self->name = g_strdup(name);
  for (DcExportKind kind = 0; kind < DC_N_EXPORT_KINDS; kind++)
    if (dc_export_kind_suits(kind, project->scan.mesh != NULL))
      add_kind(self, kind);
  GtkCheckButton *last =
      self->radios[g_settings_get_uint(self->settings, kind_key(self)) % DC_N_EXPORT_KINDS];
  gtk_check_button_set_active(last ? last : self->radios[DC_EXPORT_PDF], TRUE);
  dc_widget_name_controls(GTK_WIDGET(self));
  gtk_widget_set_sensitive(switch_row(self, "offset"), project->rules.kerf > 0);
  if (project->rules.kerf == 0)
    adw_action_row_set_subtitle(ADW_ACTION_ROW(switch_row(self, "offset")),
                                _("Set a kerf on the Rules page first"));
  on_changed(self);
  return GTK_WINDOW(self);
}

static void dc_export_dialog_finalize(GObject *object) {
  DcExportDialog *self = DC_EXPORT_DIALOG(object);
  dc_project_free(self->project);
  g_free(self->name);
  g_object_unref(self->settings);
  G_OBJECT_CLASS(dc_export_dialog_parent_class)->finalize(object);
}

static void dc_export_dialog_class_init(DcExportDialogClass *class) {
  G_OBJECT_CLASS(class)->finalize = dc_export_dialog_finalize;
  g_signal_new("exported", DC_TYPE_EXPORT_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_STRING);
  gtk_widget_class_add_binding_action(GTK_WIDGET_CLASS(class), GDK_KEY_Escape, 0, "window.close",
                                      NULL);
  g_type_ensure(DC_TYPE_NUMBER_ROW);
  DC_SET_TEMPLATE("export-dialog.ui");
  DC_BIND_CHILD(DcExportDialog, kinds);
  DC_BIND_CHILD(DcExportDialog, accept);
  DC_BIND_CHILD(DcExportDialog, preview);
  DC_BIND_CHILD(DcExportDialog, caption);
  for (guint i = 0; i < G_N_ELEMENTS(switches); i++)
    gtk_widget_class_bind_template_child_full(GTK_WIDGET_CLASS(class), switches[i].id, FALSE, 0);
  DC_BIND_CHILD(DcExportDialog, spinner);
  DC_BIND_CHILD(DcExportDialog, hairline);
  DC_BIND_CHILD(DcExportDialog, pixels);
  DC_BIND_CHILD(DcExportDialog, paper);
  DC_BIND_CALLBACK(on_accept);
  DC_BIND_CALLBACK(on_changed);
}

static void list_papers(DcExportDialog *self) {
  GtkStringList *names = GTK_STRING_LIST(adw_combo_row_get_model(self->paper));
  for (guint i = 0; i < G_N_ELEMENTS(papers); i++) {
    GtkPaperSize *paper = gtk_paper_size_new(papers[i]);
    gtk_string_list_append(names, gtk_paper_size_get_display_name(paper));
    gtk_paper_size_free(paper);
    if (g_str_equal(papers[i], gtk_paper_size_get_default()))
      adw_combo_row_set_selected(self->paper, i);
  }
}

static void dc_export_dialog_init(DcExportDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->settings = dc_settings_new();
  list_papers(self);
  dc_number_row_show(self->hairline, g_settings_get_double(self->settings, "export-hairline"),
                     DC_UNIT_MM);
  dc_number_row_show(self->pixels, g_settings_get_uint(self->settings, "export-pixels"),
                     DC_UNIT_MM);
  gtk_switch_set_active(find_switch(self, "curves"),
                        g_settings_get_boolean(self->settings, "export-curves"));
  dc_widget_name_controls(GTK_WIDGET(self));
  gtk_window_set_focus(GTK_WINDOW(self), self->accept);
}
