#include "app/edit/import-job.h"

#define SNIFFED_BYTES 256
#define GZIP_MAGIC "\x1f\x8b"

DcImportJob *dc_import_job_new(GBytes *bytes, const char *name, DcPurpose purpose) {
  DcImportJob *job = g_new(DcImportJob, 1);
  *job = (DcImportJob){.bytes = g_bytes_ref(bytes),
                       .name = g_strdup(name),
                       .purpose = purpose,
                       .stone = -1,
                       .factor = 1,
                       .warnings = g_ptr_array_new_with_free_func(g_free)};
  return job;
}

DcImportJob *dc_import_job_copy(const DcImportJob *job) {
  DcImportJob *copy = dc_import_job_new(job->bytes, job->name, job->purpose);
  copy->list = job->list;
  copy->stone = job->stone;
  copy->flaws = job->flaws ? g_array_copy(job->flaws) : NULL;
  copy->factor = job->factor;
  copy->repair = job->repair;
  copy->drawing = job->drawing ? dc_drawing_ref(job->drawing) : NULL;
  return copy;
}

void dc_import_job_free(DcImportJob *job) {
  g_bytes_unref(job->bytes);
  g_free(job->name);
  g_clear_pointer(&job->flaws, g_array_unref);
  g_clear_pointer(&job->drawing, dc_drawing_unref);
  g_free(job->reasons);
  g_clear_pointer(&job->shape, dc_shape_unref);
  g_ptr_array_unref(job->warnings);
  g_clear_error(&job->error);
  g_free(job);
}

int dc_import_job_stone(const DcImportJob *job) {
  return job->stone >= 0 ? job->stone : job->drawing->stone;
}

void dc_import_job_run(DcImportJob *job) {
  if (!job->drawing)
    job->drawing = dc_drawing_parse(job->bytes, job->name, &job->list, &job->error);
  if (!job->drawing)
    return;
  job->reasons = dc_drawing_classify(job->drawing, job->stone);
  DcImportChoices choices = {.stone = job->stone + 1, .repair = job->repair};
  if (job->flaws && job->purpose == DC_PURPOSE_STONE) {
    choices.choose_flaws = TRUE;
    choices.flaws = (const guint *)job->flaws->data;
    choices.n_flaws = job->flaws->len;
  }
  int stone = dc_import_job_stone(job);
  if (job->factor != 1 && stone >= 0)
    choices.width = job->factor * dc_box_width(job->drawing->outlines[stone].bounds);
  job->shape = dc_drawing_build(job->drawing, job->purpose, &choices, job->warnings, &job->error);
}

gboolean dc_import_job_is_list(const DcImportJob *job) {
  gsize size;
  const char *data = g_bytes_get_data(job->bytes, &size);
  return size >= 2 && memcmp(data, GZIP_MAGIC, 2) != 0 &&
         !memchr(data, '<', MIN(size, SNIFFED_BYTES));
}

gboolean dc_import_job_has_choices(const DcImportJob *job) {
  return job->drawing || g_error_matches(job->error, DC_IMPORT_ERROR, DC_IMPORT_ERROR_DECIMAL) ||
         g_error_matches(job->error, DC_IMPORT_ERROR, DC_IMPORT_ERROR_COLUMNS);
}

static int compare_numbers(gconstpointer a, gconstpointer b) {
  guint one = *(const guint *)a, other = *(const guint *)b;
  return (one > other) - (one < other);
}

DcRole dc_import_job_role(const DcImportJob *job, guint index) {
  if ((int)index == dc_import_job_stone(job))
    return DC_ROLE_STONE;
  gboolean flaw =
      job->flaws ? g_array_binary_search(job->flaws, &(guint){index + 1}, compare_numbers, NULL)
                 : dc_reason_role(job->reasons[index]) == DC_ROLE_FLAW;
  return flaw && job->purpose == DC_PURPOSE_STONE ? DC_ROLE_FLAW : DC_ROLE_LEFT_OUT;
}

void dc_import_job_set_role(DcImportJob *job, const DcImportJob *shown, guint index, DcRole role) {
  if ((int)index == dc_import_job_stone(shown))
    return; /* there is always a stone: another outline must take its place */
  g_clear_pointer(&job->flaws, g_array_unref);
  if (role == DC_ROLE_STONE) {
    job->stone = (int)index;
    return;
  }
  job->flaws = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < shown->drawing->n_outlines; i++)
    if ((i == index ? role : dc_import_job_role(shown, i)) == DC_ROLE_FLAW)
      g_array_append_vals(job->flaws, &(guint){i + 1}, 1);
}
