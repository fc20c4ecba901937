#include "formats/import/svg/path.h"

#include "formats/import/svg/values.h"

#define MAX_ARGUMENTS 7
#define HALF_TURN_TOLERANCE 1e-14 /* radii this near to just spanning the chord do span it */

/* `v` holds the radii, the turn of the x axis and the two flags. The work is done in the frame
 * where the ellipse is a unit circle. */
static void draw_arc(DcPen *pen, const double *v, DcPoint to) {
  DcPoint axis = dc_point_polar(1, dc_radians(fmod(v[2], 360))), radii = {fabs(v[0]), fabs(v[1])};
  DcPoint half = dc_point_unturn(dc_point_scale(dc_point_sub(to, pen->at), 0.5), axis);
  half = (DcPoint){half.x / radii.x, half.y / radii.y};
  double sine = dc_point_length(half);
  if (!isfinite(sine) || sine == 0) {
    dc_pen_line(pen, to);
    return;
  }
  if (sine > 1 - HALF_TURN_TOLERANCE) {
    radii = dc_point_scale(radii, sine);
    sine = 1;
  }
  double way = v[4] != 0 ? 1 : -1, cosine = sqrt(1 - sine * sine) * (v[3] != 0 ? -1 : 1);
  DcPoint out = dc_point_turn(dc_point_unit(half), (DcPoint){-sine, -way * cosine});
  DcAffine ellipse = {.x = dc_point_scale(axis, radii.x),
                      .y = dc_point_scale(dc_point_perp(axis), radii.y)};
  dc_pen_arc(pen, dc_affine_vector(ellipse, out),
             dc_affine_vector(ellipse, dc_point_scale(dc_point_perp(out), way)),
             2 * atan2(sine, cosine), to);
}

/* The last control point, which a smooth curve of the same degree reflects. */
typedef struct {
  DcPoint point;
  int degree;
} Control;

static DcPoint reflect(const DcPen *pen, Control last, int degree) {
  return last.degree == degree ? dc_point_lerp(last.point, pen->at, 2) : pen->at;
}

static Control run_command(DcPen *pen, char command, const double *v, int n, Control last) {
  DcPoint base = g_ascii_islower(command) ? pen->at : (DcPoint){0, 0};
  DcPoint first = dc_point_add(base, (DcPoint){v[0], v[1]});
  DcPoint to = n > 1 ? dc_point_add(base, (DcPoint){v[n - 2], v[n - 1]}) : pen->at;
  DcPoint control;
  switch (g_ascii_tolower(command)) {
  case 'm':
    dc_pen_move(pen, to);
    break;
  case 'l':
    dc_pen_line(pen, to);
    break;
  case 'h':
    dc_pen_line(pen, (DcPoint){base.x + v[0], to.y});
    break;
  case 'v':
    dc_pen_line(pen, (DcPoint){to.x, base.y + v[0]});
    break;
  case 'c':
  case 's':
    control = dc_point_add(base, (DcPoint){v[n - 4], v[n - 3]});
    dc_pen_cubic(pen, n == 6 ? first : reflect(pen, last, 3), control, to);
    return (Control){control, 3};
  case 'q':
  case 't':
    control = n == 4 ? first : reflect(pen, last, 2);
    dc_pen_cubic(pen, dc_point_lerp(pen->at, control, 2.0 / 3), dc_point_lerp(to, control, 2.0 / 3),
                 to);
    return (Control){control, 2};
  case 'a':
    draw_arc(pen, v, to);
    break;
  default:
    dc_pen_close(pen);
  }
  return (Control){.degree = 0};
}

/* -1 for what is no command. */
static int count_arguments(char command) {
  static const char commands[] = "zhvmltsqca";
  static const int counts[] = {0, 1, 1, 2, 2, 2, 4, 4, 6, 7};
  const char *found = command ? strchr(commands, g_ascii_tolower(command)) : NULL;
  return found ? counts[found - commands] : -1;
}

static gboolean scan_arguments(const char **cursor, int n, double *values) {
  for (int i = 0; i < n; i++) {
    gboolean is_flag = n == MAX_ARGUMENTS && (i == 3 || i == 4);
    if (is_flag && (**cursor == '0' || **cursor == '1'))
      values[i] = *(*cursor)++ - '0';
    else if (is_flag || !dc_svg_scan_number(cursor, &values[i]))
      return FALSE;
    *cursor = dc_svg_skip_separator(*cursor);
  }
  return TRUE;
}

const char *dc_pen_draw_path(DcPen *pen, const char *data) {
  data = dc_svg_skip_space(data);
  if (*data && g_ascii_tolower(*data) != 'm')
    return data;
  Control control = {.degree = 0};
  for (char command = '\0'; *data && !dc_sketch_is_full(pen->sketch);) {
    const char *start = data;
    if (g_ascii_isalpha(*data)) {
      command = *data;
      data = dc_svg_skip_separator(data + 1);
    }
    double values[MAX_ARGUMENTS] = {0};
    int n = count_arguments(command);
    if (n < 0 || !scan_arguments(&data, n, values) || data == start)
      return start;
    control = run_command(pen, command, values, n, control);
    if (g_ascii_tolower(command) == 'm')
      command = command == 'm' ? 'l' : 'L';
  }
  return NULL;
}

const char *dc_pen_draw_points(DcPen *pen, const char *data) {
  data = dc_svg_skip_space(data);
  for (gboolean first = TRUE; *data && !dc_sketch_is_full(pen->sketch); first = FALSE) {
    const char *start = data;
    double values[2];
    if (!scan_arguments(&data, 2, values))
      return start;
    (first ? dc_pen_move : dc_pen_line)(pen, (DcPoint){values[0], values[1]});
  }
  return NULL;
}
