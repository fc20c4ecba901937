#include "app/edit/examples.h"

#include <glib/gi18n.h>

#include "formats/install.h"

static const struct {
  const char *stem, *title, *blurb;
} examples[] = {
    {"notched-stone", N_("Notched Stone"), N_("Watch vertex addition find its way past a notch")},
    {"flawed-slab", N_("Flawed Slab"), N_("One gem, clear of every flaw")},
    {"spiral", N_("Spiral"), N_("A stone with no room in the middle")},
    {"several-with-kerf", N_("Several with Kerf"), N_("Room for the saw between the gems")},
    {"calibrated-stones", N_("Calibrated Stones"), N_("As many as fit, all of one size")},
    {"mixed-shapes", N_("Mixed Shapes"), N_("The most valuable choice of shapes")},
    {"included-crystal", N_("Included Crystal"),
     N_("Two brilliants from a rough in three dimensions")},
};

guint dc_examples_count(void) {
  return G_N_ELEMENTS(examples);
}

const char *dc_examples_title(guint index) {
  return _(examples[index].title);
}

const char *dc_examples_blurb(guint index) {
  return _(examples[index].blurb);
}

DcProject *dc_examples_load(guint index, GError **error) {
  g_autofree char *folder = dc_install_path("diamondcut/examples");
  g_autofree char *path = g_strconcat(folder, "/", examples[index].stem, DC_PROJECT_SUFFIX, NULL);
  return dc_project_load(path, NULL, error);
}
