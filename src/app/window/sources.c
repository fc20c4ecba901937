/* The ways that files reach the window. */
#include "app/window/window-private.h"

#include <glib/gi18n.h>

#include "app/chooser.h"

#define MAX_RECENT 8
#define RECENT_GROUP "diamondcut" /* sets our entries apart from those the file chooser adds */

/* The file chooser. */

static void open_any(gpointer window, const char *path) {
  dc_window_open(window, path, DC_OPEN_ANY);
}

static void open_stone(gpointer window, const char *path) {
  dc_window_open(window, path, DC_OPEN_STONE);
}

static void open_diamond(gpointer window, const char *path) {
  dc_window_open(window, path, DC_OPEN_DIAMOND);
}

static void open_photo(gpointer window, const char *path) {
  dc_window_open(window, path, DC_OPEN_PHOTO);
}

void dc_window_choose(DcWindow *self, DcOpenKind kind) {
  static const char *const drawings[] = {"svg", "svgz", "dxf",     "csv", "tsv",
                                         "txt", "json", "geojson", "wkt", "stl",
                                         "obj", "ply",  "off",     "asc", "gcs"};
  static const char *const pictures[] = {"jpg", "jpeg", "png",  "tif", "tiff",
                                         "bmp", "gif",  "webp", "heic"};
  const struct {
    const char *title, *filter;
    DcChosenFunc chosen;
  } choosers[] = {
      [DC_OPEN_ANY] = {_("Open File"), _("Projects, Drawings, Photos, Scans and Lists"), open_any},
      [DC_OPEN_STONE] = {_("Choose a Stone"), _("Drawings, Photos, Scans and Lists"), open_stone},
      [DC_OPEN_DIAMOND] = {_("Choose a Diamond"), _("Drawings, Photos, Scans and Lists"),
                           open_diamond},
      [DC_OPEN_PHOTO] = {_("Choose a Photo"), _("Pictures"), open_photo},
  };
  GtkFileFilter *filter = gtk_file_filter_new();
  gtk_file_filter_set_name(filter, choosers[kind].filter);
  for (guint i = 0; i < G_N_ELEMENTS(pictures); i++)
    gtk_file_filter_add_suffix(filter, pictures[i]);
  for (guint i = 0; kind != DC_OPEN_PHOTO && i < G_N_ELEMENTS(drawings); i++)
    gtk_file_filter_add_suffix(filter, drawings[i]);
  if (kind == DC_OPEN_ANY)
    gtk_file_filter_add_pattern(filter, "*" DC_PROJECT_SUFFIX);
  dc_chooser_open(self, choosers[kind].title, filter, choosers[kind].chosen);
}

/* The clipboard and drops. */

static gboolean take_value(DcWindow *self, const GValue *value) {
  if (G_VALUE_HOLDS(value, G_TYPE_FILE) && g_value_get_object(value)) {
    g_autofree char *uri = g_file_get_uri(g_value_get_object(value));
    const char *path = g_file_peek_path(g_value_get_object(value));
    dc_window_open(self, path ? path : uri,
                   self->editor->subject == DC_SUBJECT_STONE ? DC_OPEN_ANY : DC_OPEN_DIAMOND);
    return TRUE;
  }
  const char *text = G_VALUE_HOLDS_STRING(value) ? g_value_get_string(value) : NULL;
  if (!text)
    return FALSE;
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  dc_window_open_bytes(self, bytes, _("Pasted Outline"));
  return TRUE;
}

void dc_window_accept_drops(DcWindow *self) {
  GtkDropTarget *target = gtk_drop_target_new(G_TYPE_INVALID, GDK_ACTION_COPY);
  gtk_drop_target_set_gtypes(target, (GType[]){G_TYPE_FILE, G_TYPE_STRING}, 2);
  g_signal_connect_swapped(target, "drop", G_CALLBACK(take_value), self);
  gtk_widget_add_controller(GTK_WIDGET(self->toasts), GTK_EVENT_CONTROLLER(target));
}

/* The clipboard's callbacks get a GWeakRef to the window. This uses it up. */
static DcWindow *take_window(gpointer data) {
  DcWindow *window = g_weak_ref_get(data);
  g_weak_ref_clear(data);
  g_free(data);
  return window;
}

static void report_empty_clipboard(DcWindow *self) {
  if (self)
    dc_window_toast(self, _("The clipboard holds no drawing, picture or vertex list"));
}

static void on_value_read(GObject *clipboard, GAsyncResult *result, gpointer data) {
  g_autoptr(DcWindow) self = take_window(data);
  const GValue *value = gdk_clipboard_read_value_finish(GDK_CLIPBOARD(clipboard), result, NULL);
  if (!self || !value || !take_value(self, value))
    report_empty_clipboard(self);
}

static void on_spliced(GObject *memory, GAsyncResult *result, gpointer data) {
  g_autoptr(DcWindow) self = take_window(data);
  if (!self || g_output_stream_splice_finish(G_OUTPUT_STREAM(memory), result, NULL) < 0) {
    report_empty_clipboard(self);
    return;
  }
  g_autoptr(GBytes) bytes = g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(memory));
  dc_window_open_bytes(self, bytes, _("Pasted Outline"));
}

static void on_stream_opened(GObject *clipboard, GAsyncResult *result, gpointer data) {
  g_autoptr(GInputStream) stream =
      gdk_clipboard_read_finish(GDK_CLIPBOARD(clipboard), result, NULL, NULL);
  if (!stream) {
    g_autoptr(DcWindow) self = take_window(data);
    report_empty_clipboard(self);
    return;
  }
  g_autoptr(GOutputStream) memory = g_memory_output_stream_new_resizable();
  g_output_stream_splice_async(
      memory, stream, G_OUTPUT_STREAM_SPLICE_CLOSE_SOURCE | G_OUTPUT_STREAM_SPLICE_CLOSE_TARGET,
      G_PRIORITY_DEFAULT, NULL, on_spliced, data);
}

/* Drawing programs offer SVG beside a picture, and spreadsheets offer text beside one. */
void dc_window_paste(DcWindow *self) {
  const char *drawings[] = {"image/svg+xml", "image/x-inkscape-svg", NULL};
  const char *pictures[] = {"image/png", "image/jpeg", NULL};
  GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(self));
  GdkContentFormats *formats = gdk_clipboard_get_formats(clipboard);
  gboolean drawing = gdk_content_formats_contain_mime_type(formats, drawings[0]) ||
                     gdk_content_formats_contain_mime_type(formats, drawings[1]);
  gboolean file = gdk_content_formats_contain_gtype(formats, G_TYPE_FILE);
  GWeakRef *window = g_new(GWeakRef, 1);
  g_weak_ref_init(window, self);
  if (!drawing && (file || gdk_content_formats_contain_gtype(formats, G_TYPE_STRING)))
    gdk_clipboard_read_value_async(clipboard, file ? G_TYPE_FILE : G_TYPE_STRING,
                                   G_PRIORITY_DEFAULT, NULL, on_value_read, window);
  else
    gdk_clipboard_read_async(clipboard, drawing ? drawings : pictures, G_PRIORITY_DEFAULT, NULL,
                             on_stream_opened, window);
}

/* Recent files, in the desktop's own list. */

void dc_window_note_recent(const char *path, gboolean project) {
  g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
  g_autofree char *type =
      project ? g_strdup("application/x-diamondcut") : g_content_type_guess(path, NULL, 0, NULL);
  GtkRecentData entry = {.mime_type = type,
                         .app_name = (char *)g_get_application_name(),
                         .groups = (char *[]){(char *)RECENT_GROUP, NULL},
                         .app_exec = (char *)"diamondcut %f"};
  if (uri)
    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &entry);
}

static int newest_first(gconstpointer a, gconstpointer b) {
  return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                             gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

static void fill_recent_menu(DcWindow *self) {
  g_autolist(GtkRecentInfo) items =
      g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), newest_first);
  g_menu_remove_all(self->recent);
  int shown = 0;
  for (GList *item = items; item && shown < MAX_RECENT; item = item->next) {
    g_autofree char *path = g_filename_from_uri(gtk_recent_info_get_uri(item->data), NULL, NULL);
    if (!path || !gtk_recent_info_has_group(item->data, RECENT_GROUP))
      continue;
    g_autofree char *name = g_filename_display_basename(path);
    g_autoptr(GString) label = g_string_new(name);
    g_string_replace(label, "_", "__", 0); /* or it would mark a mnemonic */
    g_autoptr(GMenuItem) entry = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target_value(entry, "win.open-recent",
                                            g_variant_new_bytestring(path));
    g_menu_append_item(self->recent, entry);
    shown++;
  }
}

void dc_window_list_recent(DcWindow *self) {
  g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(fill_recent_menu),
                          self, G_CONNECT_SWAPPED);
  fill_recent_menu(self);
}
