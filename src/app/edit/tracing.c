#include "app/edit/tracing.h"

#include "app/background.h"
#include "geometry/pierce.h"

#define USUAL_THICKNESS 6 /* mm; too much errs on the safe side */

typedef struct {
  DcTraceOptions options;
  guint n_dabs, n_picks;
} Choices;

/* A click that switched a flaw on or off. */
typedef struct {
  DcPoint place; /* in the picture's pixels */
  gboolean on;
  guint n_dabs; /* before it */
} Pick;

struct _DcTracing {
  GObject parent;
  GArray *history;      /* Choices, those in force last */
  GArray *dabs, *picks; /* DcDab, Pick */
  DcTrace *trace;
  DcBackdrop *taken, *straight;
  gboolean running, behind;
};

G_DEFINE_FINAL_TYPE(DcTracing, dc_tracing, G_TYPE_OBJECT)

static Choices *choices_of(DcTracing *self) {
  return &g_array_index(self->history, Choices, self->history->len - 1);
}

static DcBackdrop *make_backdrop(const GdkPixbuf *pixels) {
  return pixels ? dc_backdrop_new(pixels, (DcPoint){gdk_pixbuf_get_width(pixels),
                                                    gdk_pixbuf_get_height(pixels)})
                : NULL;
}

DcTracing *dc_tracing_new(GBytes *picture, GError **error) {
  g_autoptr(DcPicture) decoded = dc_picture_decode(picture, DC_TRACE_SIDE, error);
  if (!decoded)
    return NULL;
  DcTracing *self = g_object_new(DC_TYPE_TRACING, NULL);
  Choices first = {.options.thickness = USUAL_THICKNESS};
  g_array_append_val(self->history, first);
  self->trace = dc_trace_new(decoded, &first.options, NULL);
  self->taken = dc_backdrop_new(decoded->pixels, decoded->size);
  self->straight = make_backdrop(self->trace->straight);
  return self;
}

typedef struct {
  DcTraceOptions options;
  GArray *dabs;
  DcTrace *earlier, *trace;
  DcBackdrop *straight; /* NULL where the earlier one still holds */
} Job;

static void free_job(gpointer data) {
  Job *job = data;
  g_array_unref(job->dabs);
  dc_trace_unref(job->earlier);
  g_clear_pointer(&job->trace, dc_trace_unref);
  g_clear_pointer(&job->straight, dc_backdrop_free);
  g_free(job);
}

static void run_job(gpointer data, GError **error) {
  Job *job = data;
  job->options.dabs = (const DcDab *)job->dabs->data;
  job->options.n_dabs = job->dabs->len;
  job->trace = dc_trace_new(job->earlier->picture, &job->options, job->earlier);
  if (job->trace->straight != job->earlier->straight)
    job->straight = make_backdrop(job->trace->straight);
}

static void retrace(DcTracing *self);

static void on_traced(gpointer owner, gpointer data, const GError *error) {
  DcTracing *self = owner;
  Job *job = data;
  self->running = FALSE;
  if (self->behind) {
    retrace(self);
    return;
  }
  if (job->trace->straight != self->trace->straight) {
    g_clear_pointer(&self->straight, dc_backdrop_free);
    self->straight = g_steal_pointer(&job->straight);
  }
  dc_trace_unref(self->trace);
  self->trace = g_steal_pointer(&job->trace);
  g_signal_emit_by_name(self, "changed");
}

static void retrace(DcTracing *self) {
  self->behind = self->running;
  self->running = TRUE;
  if (!self->behind) {
    Job job = {choices_of(self)->options, g_array_copy(self->dabs),
               .earlier = dc_trace_ref(self->trace)};
    dc_background_start(self, run_job, on_traced, g_memdup2(&job, sizeof job), free_job);
  }
  g_signal_emit_by_name(self, "changed");
}

const DcTrace *dc_tracing_get_trace(DcTracing *self) {
  return self->trace;
}

gboolean dc_tracing_is_busy(DcTracing *self) {
  return self->running;
}

const DcBackdrop *dc_tracing_get_backdrop(DcTracing *self, gboolean straight) {
  return straight ? self->straight : self->taken;
}

DcTraceOptions dc_tracing_get_options(DcTracing *self) {
  return choices_of(self)->options;
}

void dc_tracing_set_options(DcTracing *self, DcTraceOptions options) {
  g_array_append_vals(self->history, &(Choices){options, self->dabs->len, self->picks->len}, 1);
  retrace(self);
}

void dc_tracing_brush(DcTracing *self, const GArray *dabs) {
  g_array_append_vals(self->dabs, dabs->data, dabs->len);
  dc_tracing_set_options(self, choices_of(self)->options);
}

DcPoint dc_tracing_to_picture(DcTracing *self, DcPoint page) {
  return dc_homography_apply(&self->trace->to_picture, dc_pose_unapply(&self->trace->place, page));
}

void dc_tracing_pick(DcTracing *self, DcPoint page) {
  DcTraceOptions options = choices_of(self)->options;
  DcPoint place = dc_tracing_to_picture(self, page);
  int taken = -1;
  for (int on = FALSE; on <= TRUE; on++) {
    g_autoptr(GPtrArray) shapes = dc_tracing_list_flaws(self, on);
    for (guint i = 0; i < shapes->len; i++)
      taken = dc_shape_contains(shapes->pdata[i], page) ? on : taken;
  }
  if (taken >= 0) {
    g_array_append_val(self->picks, ((Pick){place, !taken, self->dabs->len}));
  } else if (!self->trace->outline || !dc_shape_contains(self->trace->outline, page)) {
    options.has_seed = TRUE;
    options.seed = place;
  } else {
    return;
  }
  dc_tracing_set_options(self, options);
}

gboolean dc_tracing_can_undo(DcTracing *self) {
  return self->history->len > 1;
}

void dc_tracing_undo(DcTracing *self) {
  if (!dc_tracing_can_undo(self))
    return;
  g_array_set_size(self->history, self->history->len - 1);
  g_array_set_size(self->dabs, choices_of(self)->n_dabs);
  g_array_set_size(self->picks, choices_of(self)->n_picks);
  retrace(self);
}

static gboolean holds(DcTracing *self, const DcShape *shape, DcPoint in_picture) {
  DcHomography back = dc_homography_invert(&self->trace->to_picture);
  return dc_shape_contains(
      shape, dc_pose_apply(&self->trace->place, dc_homography_apply(&back, in_picture)));
}

/* The last click on it decides; but what has been erased since is a flaw. */
static gboolean is_flaw(DcTracing *self, const DcShape *shape, gboolean otherwise) {
  for (guint k = self->picks->len; k-- > 0;) {
    const Pick *pick = &g_array_index(self->picks, Pick, k);
    if (!holds(self, shape, pick->place))
      continue;
    for (guint i = pick->n_dabs; i < self->dabs->len; i++) {
      const DcDab *dab = &g_array_index(self->dabs, DcDab, i);
      if (!dab->adds && holds(self, shape, dab->centre))
        return TRUE;
    }
    return pick->on;
  }
  return otherwise;
}

GPtrArray *dc_tracing_list_flaws(DcTracing *self, gboolean taken) {
  const DcTrace *trace = self->trace;
  GPtrArray *list = dc_shape_array_new();
  for (guint i = 0; i < trace->holes->len + trace->patches->len; i++) {
    gboolean hole = i < trace->holes->len;
    const DcShape *shape =
        hole ? trace->holes->pdata[i] : trace->patches->pdata[i - trace->holes->len];
    if (is_flaw(self, shape, hole) == taken)
      g_ptr_array_add(list, dc_shape_ref(shape));
  }
  return list;
}

DcShape *dc_tracing_build(DcTracing *self) {
  g_autoptr(GPtrArray) flaws = dc_tracing_list_flaws(self, TRUE);
  guint n_pieces;
  return self->trace->outline ? dc_shape_pierce(self->trace->outline, flaws, &n_pieces) : NULL;
}

static void dc_tracing_finalize(GObject *object) {
  DcTracing *self = DC_TRACING(object);
  g_array_unref(self->history);
  g_array_unref(self->dabs);
  g_array_unref(self->picks);
  dc_trace_unref(self->trace);
  dc_backdrop_free(self->taken);
  g_clear_pointer(&self->straight, dc_backdrop_free);
  G_OBJECT_CLASS(dc_tracing_parent_class)->finalize(object);
}

static void dc_tracing_class_init(DcTracingClass *class) {
  G_OBJECT_CLASS(class)->finalize = dc_tracing_finalize;
  g_signal_new("changed", DC_TYPE_TRACING, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void dc_tracing_init(DcTracing *self) {
  self->history = g_array_new(FALSE, FALSE, sizeof(Choices));
  self->dabs = g_array_new(FALSE, FALSE, sizeof(DcDab));
  self->picks = g_array_new(FALSE, FALSE, sizeof(Pick));
}
