#include "app/edit/snap.h"

#define REACH_PIXELS 9
#define PARALLEL_TOLERANCE 1e-6

double dc_pointer_reach(const DcPointer *pointer) {
  return REACH_PIXELS * pointer->pixel;
}

/* Dividing by 10 gives the double nearest to 0.3, where multiplying by 0.1 does not. */
static double round_to(double value, double step) {
  double steps = round(value / step);
  return (step < 1 ? steps / (1 / step) : steps * step) + 0.0;
}

/* The unit vector at a whole step of angle that points most nearly from `anchor` to `point`. */
static DcPoint nearest_direction(DcPoint anchor, DcPoint point) {
  DcPoint along = dc_point_sub(point, anchor);
  double degrees = round_to(dc_degrees(atan2(along.y, along.x)), DC_SNAP_ANGLE);
  DcPoint unit = dc_point_polar(1, dc_radians(degrees));
  return fmod(degrees, 90) == 0 ? (DcPoint){round(unit.x), round(unit.y)} : unit;
}

static DcSnap snap_to_direction(const DcPointer *pointer, DcRing anchors, double step) {
  DcPoint anchor = anchors.points[0], direction = nearest_direction(anchor, pointer->at);
  double length = round_to(dc_point_dot(dc_point_sub(pointer->at, anchor), direction), step);
  DcSnap snap = {dc_point_add(anchor, dc_point_scale(direction, length)), DC_SNAP_DIRECTION,
                 anchor};
  if (anchors.n < 2)
    return snap;
  DcPoint other = nearest_direction(anchors.points[1], pointer->at);
  double sine = dc_point_cross(direction, other);
  if (fabs(sine) > PARALLEL_TOLERANCE) {
    length = dc_point_cross(dc_point_sub(anchors.points[1], anchor), other) / sine;
    DcPoint meeting = dc_point_add(anchor, dc_point_scale(direction, length));
    if (dc_point_distance(meeting, pointer->at) <= dc_pointer_reach(pointer))
      snap.point = meeting;
  }
  return snap;
}

DcSnap dc_snap(const DcProject *project, DcSubject subject, const DcPointer *pointer,
               const guint8 *moving, DcRing anchors) {
  if (pointer->snaps & DC_SNAP_VERTEX) {
    guint near = dc_vertices_find(project, subject, pointer->at, dc_pointer_reach(pointer), moving);
    if (near != DC_NO_VERTEX)
      return (DcSnap){.point = dc_vertices_get(project, subject, near).point,
                      .kind = DC_SNAP_VERTEX};
  }
  DcSnapKind kind = pointer->snaps & DC_SNAP_GRID;
  double step = kind ? pointer->grid : pointer->grain;
  if (pointer->snaps & DC_SNAP_DIRECTION && anchors.n > 0)
    return snap_to_direction(pointer, anchors, step);
  return (DcSnap){.point = {round_to(pointer->at.x, step), round_to(pointer->at.y, step)},
                  .kind = kind};
}
