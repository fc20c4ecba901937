#include "app/edit/importer.h"

DcImporter *dc_importer_new(GBytes *bytes, const char *name, DcPurpose purpose) {
  DcImporter *self = g_new(DcImporter, 1);
  *self = (DcImporter){.bytes = g_bytes_ref(bytes),
                       .name = g_strdup(name),
                       .purpose = purpose,
                       .stone = -1,
                       .factor = 1,
                       .warnings = g_ptr_array_new_with_free_func(g_free)};
  return self;
}

DcImporter *dc_importer_copy(const DcImporter *self) {
  DcImporter *copy = dc_importer_new(self->bytes, self->name, self->purpose);
  copy->list = self->list;
  copy->stone = self->stone;
  copy->flaws = self->flaws ? g_array_copy(self->flaws) : NULL;
  copy->factor = self->factor;
  copy->repair = self->repair;
  copy->drawing = self->drawing ? dc_drawing_ref(self->drawing) : NULL;
  return copy;
}

void dc_importer_free(DcImporter *self) {
  g_bytes_unref(self->bytes);
  g_free(self->name);
  g_clear_pointer(&self->flaws, g_array_unref);
  g_clear_pointer(&self->drawing, dc_drawing_unref);
  g_free(self->reasons);
  g_clear_pointer(&self->shape, dc_shape_unref);
  g_ptr_array_unref(self->warnings);
  g_clear_error(&self->error);
  g_free(self);
}

int dc_importer_stone(const DcImporter *self) {
  return self->stone >= 0 ? self->stone : dc_drawing_default(self->drawing, self->purpose);
}

void dc_importer_run(DcImporter *self) {
  if (!self->drawing)
    self->drawing = dc_drawing_parse(self->bytes, self->name, &self->list, &self->error);
  if (!self->drawing)
    return;
  self->reasons = dc_drawing_classify(self->drawing, dc_importer_stone(self));
  DcImportChoices choices = {.stone = self->stone + 1, .repair = self->repair};
  if (self->flaws && self->purpose == DC_PURPOSE_STONE) {
    choices.choose_flaws = TRUE;
    choices.flaws = (const guint *)self->flaws->data;
    choices.n_flaws = self->flaws->len;
  }
  int stone = dc_importer_stone(self);
  if (self->factor != 1 && stone >= 0)
    choices.width = self->factor * dc_box_width(self->drawing->outlines[stone].bounds);
  self->shape =
      dc_drawing_build(self->drawing, self->purpose, &choices, self->warnings, &self->error);
}

gboolean dc_importer_is_list(const DcImporter *self) {
  return !self->drawing || self->drawing->is_list;
}

gboolean dc_importer_has_choices(const DcImporter *self) {
  return self->drawing || g_error_matches(self->error, DC_IMPORT_ERROR, DC_IMPORT_ERROR_DECIMAL) ||
         g_error_matches(self->error, DC_IMPORT_ERROR, DC_IMPORT_ERROR_COLUMNS);
}

static int compare_numbers(gconstpointer a, gconstpointer b) {
  return dc_compare(*(const guint *)a, *(const guint *)b);
}

DcRole dc_importer_role(const DcImporter *self, guint index) {
  if ((int)index == dc_importer_stone(self))
    return DC_ROLE_STONE;
  gboolean flaw =
      self->flaws ? g_array_binary_search(self->flaws, &(guint){index + 1}, compare_numbers, NULL)
                  : dc_reason_role(self->reasons[index]) == DC_ROLE_FLAW;
  return flaw && self->purpose == DC_PURPOSE_STONE ? DC_ROLE_FLAW : DC_ROLE_LEFT_OUT;
}

gboolean dc_importer_is_crack(const DcImporter *self, guint index) {
  const DcOutline *outlines = self->drawing->outlines;
  int stone = dc_importer_stone(self);
  return stone >= 0 && (int)index != stone &&
         (outlines[index].area == 0 || (!outlines[index].closed && !self->repair)) &&
         dc_box_near(outlines[index].bounds, outlines[stone].bounds, 0);
}

void dc_importer_set_role(DcImporter *self, const DcImporter *shown, guint index, DcRole role) {
  if ((int)index == dc_importer_stone(shown))
    return; /* there is always a stone: another outline must take its place */
  g_clear_pointer(&self->flaws, g_array_unref);
  if (role == DC_ROLE_STONE) {
    self->stone = (int)index;
    return;
  }
  self->flaws = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < shown->drawing->n_outlines; i++)
    if ((i == index ? role : dc_importer_role(shown, i)) == DC_ROLE_FLAW)
      g_array_append_vals(self->flaws, &(guint){i + 1}, 1);
}
