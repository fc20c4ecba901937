/* Lines that run past their corners, and contours with a lead-in. The stretch at each end of an
 * open subpath is its tail. Tails that cross or touch are paired, and where the pairs make an
 * outline, that is drawn from meeting to meeting. Curves stay curves. */
#include <glib/gi18n.h>

#include "formats/import/readers.h"

#define NONE G_MAXUINT

/* A tail is as long as the greater of the first two allows, and never reaches the other one. */
#define TAIL_OF_DRAWING 0.05
#define TAIL_OF_LINE 0.1
#define LONGEST_TAIL 0.45

#define MOST_TRIMMED (1.0 / 3) /* of the outline's length; more is a letter or a symbol */
#define TRIMMED_PER_GAP 4
#define TOUCHING 1e-7 /* of the drawing's size */
#define CURVE_CHORDS 32
#define REFINEMENTS 16
#define MAX_CHORDS 200000 /* a drawing with more is left as it is */
#define MAX_WORK 20000000 /* likewise, in pairs of chords */

/* Ends 2k and 2k + 1 belong to subpath k. */
typedef struct {
  guint end, segment;
  double t;
  double depth; /* the length from the end to here */
} Place;

typedef struct {
  Place from, to; /* on one segment */
  DcBox bounds;
} Chord;

typedef struct {
  Place places[2];
  double gap, trimmed;
} Meeting;

typedef struct {
  DcSketch *sketch;
  double size;
  GArray *chords, *meetings;
  guint *met; /* for each end: its meeting, or NONE */
} Trimmer;

static const DcSegment *segment_at(const DcSketch *sketch, guint index) {
  return &g_array_index(sketch->segments, DcSegment, index);
}

static DcPoint point_at(const DcSketch *sketch, Place place) {
  const DcSegment *segment = segment_at(sketch, place.segment);
  return place.t == 1 ? segment->to : dc_segment_point(segment, segment[-1].to, place.t);
}

static Place between(Place from, Place to, double part) {
  return (Place){from.end, from.segment, CLAMP(from.t + part * (to.t - from.t), 0, 1),
                 from.depth + part * (to.depth - from.depth)};
}

static Place tip_of(const DcSketch *sketch, guint end) {
  const DcSubpath *subpath = dc_sketch_subpath(sketch, end / 2);
  return (Place){end, subpath->first + (end % 2 ? subpath->n - 1 : 1), end % 2, 0};
}

/* Goes inward from an end for at most `reach`, and returns how far. `chords` may be NULL. */
static double follow(const DcSketch *sketch, guint end, double reach, GArray *chords) {
  Place at = tip_of(sketch, end);
  int way = end % 2 ? -1 : 1;
  for (guint i = 1; i < dc_sketch_subpath(sketch, end / 2)->n; i++, at.segment += way) {
    int n = segment_at(sketch, at.segment)->kind == DC_SEGMENT_LINE ? 1 : CURVE_CHORDS;
    at.t = end % 2;
    for (int k = 0; k < n; k++) {
      if (at.depth >= reach || (chords && chords->len > MAX_CHORDS))
        return at.depth;
      Place next = {end, at.segment, at.t + (double)way / n, at.depth};
      DcPoint point = point_at(sketch, at);
      next.depth += dc_point_distance(point, point_at(sketch, next));
      if (next.depth > reach) {
        next = between(at, next, (reach - at.depth) / (next.depth - at.depth));
        next.depth = reach;
      }
      Chord chord = {at, next, dc_box_add((DcBox){point, point}, point_at(sketch, next))};
      if (chords && next.depth > at.depth)
        g_array_append_val(chords, chord);
      at = next;
    }
  }
  return at.depth;
}

/* Where two chords cross, or else come nearest. */
static Meeting approach(const DcSketch *sketch, const Chord chords[2]) {
  DcPoint p[2][2];
  for (int i = 0; i < 2; i++) {
    p[i][0] = point_at(sketch, chords[i].from);
    p[i][1] = point_at(sketch, chords[i].to);
  }
  double tries[] = {0, 1, 0, 1, 0}; /* along each chord in turn, twice; last, the crossing */
  int n = 4 + dc_segment_cross(p[0][0], p[0][1], p[1][0], p[1][1], &tries[4]);
  Meeting best = {.gap = INFINITY};
  for (int i = 0; i < n; i++) {
    int one = i / 2 % 2, other = !one;
    Meeting meeting;
    meeting.places[one] = between(chords[one].from, chords[one].to, tries[i]);
    DcPoint point = point_at(sketch, meeting.places[one]);
    DcPoint foot = dc_segment_nearest(p[other][0], p[other][1], point);
    double length = dc_point_distance(p[other][0], p[other][1]);
    meeting.places[other] = between(chords[other].from, chords[other].to,
                                    length > 0 ? dc_point_distance(p[other][0], foot) / length : 0);
    meeting.gap = dc_point_distance(point, point_at(sketch, meeting.places[other]));
    best = meeting.gap < best.gap ? meeting : best;
  }
  return best;
}

/* Ever shorter chords lead to where the curves themselves meet. */
static void add_meeting(Trimmer *trimmer, const Chord *a, const Chord *b) {
  Chord chords[] = {*a, *b};
  Meeting best = approach(trimmer->sketch, chords);
  double touching = TOUCHING * trimmer->size;
  if (best.gap > DC_JOIN_TOLERANCE * trimmer->size)
    return;
  for (int step = 0; step < REFINEMENTS && best.gap > touching / 2; step++) {
    for (int i = 0; i < 2; i++) {
      chords[i].from = between(chords[i].from, best.places[i], 0.5);
      chords[i].to = between(chords[i].to, best.places[i], 0.5);
    }
    Meeting closer = approach(trimmer->sketch, chords);
    best = closer.gap < best.gap ? closer : best;
  }
  best.gap = best.gap > touching ? best.gap : 0;
  best.trimmed = best.places[0].depth + best.places[1].depth;
  if (best.gap * TRIMMED_PER_GAP <= best.trimmed)
    g_array_append_val(trimmer->meetings, best);
}

static gboolean find_meetings(Trimmer *trimmer) {
  double reach = DC_JOIN_TOLERANCE * trimmer->size;
  DC_SORT_BY(trimmer->chords, Chord, bounds.min.x);
  gsize work = 0;
  for (guint i = 0; i < trimmer->chords->len; i++) {
    const Chord *a = &g_array_index(trimmer->chords, Chord, i);
    const Chord *end = a + (trimmer->chords->len - i);
    for (const Chord *b = a + 1; b < end && b->bounds.min.x <= a->bounds.max.x + reach; b++) {
      if (a->from.end != b->from.end && dc_box_near(a->bounds, b->bounds, reach)) {
        add_meeting(trimmer, a, b);
        work += REFINEMENTS * REFINEMENTS;
      }
      if (++work > MAX_WORK)
        return FALSE;
    }
  }
  return TRUE;
}

static int by_gap_and_trimmed(gconstpointer a, gconstpointer b) {
  const Meeting *first = a, *second = b;
  int order = dc_compare(first->gap, second->gap);
  return order ? order : dc_compare(first->trimmed, second->trimmed);
}

/* An end takes the first tail that it meets. Where those two meet again, as a lead-in and a
 * lead-out may, the innermost place counts. */
static void pair_ends(Trimmer *trimmer) {
  g_array_sort(trimmer->meetings, by_gap_and_trimmed);
  const Meeting *meetings = (const Meeting *)trimmer->meetings->data;
  for (guint i = 0; i < trimmer->meetings->len; i++) {
    guint *a = &trimmer->met[meetings[i].places[0].end];
    guint *b = &trimmer->met[meetings[i].places[1].end];
    if (*a == *b && (*a == NONE || meetings[i].gap == 0))
      *a = *b = i;
  }
}

static const Meeting *meeting_of(const Trimmer *trimmer, guint end) {
  guint index = trimmer->met[end];
  return index == NONE ? NULL : &g_array_index(trimmer->meetings, Meeting, index);
}

static Place cut_of(const Trimmer *trimmer, guint end) {
  const Meeting *meeting = meeting_of(trimmer, end);
  return meeting ? meeting->places[meeting->places[0].end != end] : tip_of(trimmer->sketch, end);
}

static guint partner_of(const Trimmer *trimmer, guint end) {
  const Meeting *meeting = meeting_of(trimmer, end);
  return meeting ? meeting->places[meeting->places[0].end == end].end : NONE;
}

/* Draws what is kept of a subpath, starting from this end of it. */
static void draw_kept(const Trimmer *trimmer, guint end) {
  DcSketch *sketch = trimmer->sketch;
  Place low = cut_of(trimmer, end & ~1U), high = cut_of(trimmer, end | 1);
  for (guint i = low.segment; i <= high.segment; i++) {
    guint index = end % 2 ? low.segment + high.segment - i : i;
    Place from = index == low.segment ? low : (Place){.segment = index, .t = 0};
    Place to = index == high.segment ? high : (Place){.segment = index, .t = 1};
    const DcSegment *segment = segment_at(sketch, index);
    DcSegment part = dc_segment_part(segment, segment[-1].to, from.t, to.t);
    part.to = point_at(sketch, to);
    if (dc_point_distance(point_at(sketch, from), part.to) > TOUCHING * trimmer->size ||
        to.t - from.t > 0.5)
      dc_sketch_add(sketch, end % 2 ? dc_segment_reverse(part, point_at(sketch, from)) : part);
  }
}

static void draw_outline(Trimmer *trimmer, const guint *ends, guint n, gboolean closed) {
  DcSketch *sketch = trimmer->sketch;
  DcSubpath outline = *dc_sketch_subpath(sketch, ends[0] / 2);
  outline.first = sketch->segments->len;
  dc_sketch_move(sketch, point_at(sketch, cut_of(trimmer, ends[0])));
  for (guint i = 0; i < n; i++) {
    draw_kept(trimmer, ends[i]);
    const Meeting *meeting = meeting_of(trimmer, ends[i] ^ 1);
    if (!meeting)
      break;
    DcPoint next = point_at(sketch, cut_of(trimmer, ends[(i + 1) % n]));
    if (meeting->gap > 0)
      dc_sketch_add(sketch, (DcSegment){.to = next});
    else
      g_array_index(sketch->segments, DcSegment, sketch->segments->len - 1).to = next;
    outline.slack =
        fmax(outline.slack, fmax(meeting->gap, dc_sketch_subpath(sketch, ends[i] / 2)->slack));
  }
  outline.n = sketch->segments->len - outline.first;
  outline.closed = closed;
  outline.trimmed = TRUE;
  *dc_sketch_subpath(sketch, sketch->subpaths->len - 1) = outline;
  for (guint i = 0; i < n; i++)
    dc_sketch_subpath(sketch, ends[i] / 2)->n = 0;
}

/* `ends` are where a run of paired subpaths enters each. It is drawn if it is closed, or if it has
 * a gap but is plainly an outline; cracks that cross keep their whole length. Returns the longest
 * end that was trimmed. */
static Place trim_run(Trimmer *trimmer, const guint *ends, guint n, const double *lengths) {
  Place longest = {0};
  double kept = 0, trimmed = 0, touching = TOUCHING * trimmer->size;
  guint crossings = 0;
  for (guint i = 0; i < n; i++) {
    Place in = cut_of(trimmer, ends[i]), out = cut_of(trimmer, ends[i] ^ 1);
    trimmed += in.depth + out.depth;
    kept += lengths[ends[i] / 2] - in.depth - out.depth;
    crossings += i > 0 && fmin(in.depth, cut_of(trimmer, ends[i - 1] ^ 1).depth) > touching;
    longest = in.depth > longest.depth ? in : longest;
    longest = out.depth > longest.depth ? out : longest;
  }
  gboolean closed = meeting_of(trimmer, ends[0]) != NULL;
  double gap = dc_point_distance(point_at(trimmer->sketch, cut_of(trimmer, ends[0])),
                                 point_at(trimmer->sketch, cut_of(trimmer, ends[n - 1] ^ 1)));
  if (longest.depth <= touching || trimmed > MOST_TRIMMED * kept || gap >= DC_MEANT_CLOSED * kept ||
      (!closed && crossings < 2))
    return (Place){0};
  draw_outline(trimmer, ends, n, closed);
  return longest;
}

static void trim_runs(Trimmer *trimmer, const double *lengths) {
  guint n_subpaths = trimmer->sketch->subpaths->len;
  g_autofree gboolean *seen = g_new0(gboolean, n_subpaths);
  g_autofree guint *ends = g_new(guint, n_subpaths);
  Place longest = {0};
  for (int closed = FALSE; closed <= TRUE; closed++)
    for (guint start = 0; start < 2 * n_subpaths; start++) {
      if (lengths[start / 2] == 0 || (!closed && meeting_of(trimmer, start)))
        continue;
      guint n = 0;
      for (guint end = start; end != NONE && !seen[end / 2]; end = partner_of(trimmer, end ^ 1)) {
        seen[end / 2] = TRUE;
        ends[n++] = end;
      }
      Place cut = n > 0 ? trim_run(trimmer, ends, n, lengths) : longest;
      longest = cut.depth > longest.depth ? cut : longest;
    }
  if (longest.depth > 0)
    dc_sketch_note(trimmer->sketch,
                   _("lead-ins, or lines that run past a corner, were trimmed; the longest, %.3g "
                     "mm, at x = %.6g, y = %.6g mm"),
                   longest.depth, point_at(trimmer->sketch, longest).x,
                   point_at(trimmer->sketch, longest).y);
}

void dc_sketch_trim_overshoots(DcSketch *sketch) {
  guint n = sketch->subpaths->len, n_kept = 0;
  g_autoptr(GArray) chords = g_array_new(FALSE, FALSE, sizeof(Chord));
  g_autoptr(GArray) meetings = g_array_new(FALSE, FALSE, sizeof(Meeting));
  g_autofree double *lengths = g_new0(double, n);
  double size = dc_box_size(dc_sketch_bounds(sketch));
  for (guint i = 0; i < n && chords->len <= MAX_CHORDS; i++) {
    if (!dc_subpath_is_loose(dc_sketch_subpath(sketch, i)))
      continue;
    lengths[i] = follow(sketch, 2 * i, INFINITY, NULL);
    double reach =
        fmin(fmax(TAIL_OF_DRAWING * size, TAIL_OF_LINE * lengths[i]), LONGEST_TAIL * lengths[i]);
    follow(sketch, 2 * i, reach, chords);
    follow(sketch, 2 * i + 1, reach, chords);
  }
  if (chords->len == 0 || chords->len > MAX_CHORDS)
    return;
  g_autofree guint *met = memset(g_new(guint, 2 * n), 0xFF, 2 * sizeof(guint) * n);
  Trimmer trimmer = {sketch, size, chords, meetings, met};
  if (!find_meetings(&trimmer))
    return;
  pair_ends(&trimmer);
  trim_runs(&trimmer, lengths);
  for (guint i = 0; i < sketch->subpaths->len; i++)
    if (dc_sketch_subpath(sketch, i)->n > 0)
      *dc_sketch_subpath(sketch, n_kept++) = *dc_sketch_subpath(sketch, i);
  g_array_set_size(sketch->subpaths, n_kept);
}
