#include "model/iterate.h"

DcIterate *dc_iterate_new(DcIterateKind kind) {
  DcIterate *iterate = g_atomic_rc_box_new0(DcIterate);
  iterate->kind = kind;
  iterate->settled = dc_diamond_array_new();
  iterate->relaxed = dc_diamond_array_new();
  iterate->best = dc_diamond_array_new();
  iterate->crossings = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  iterate->added = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  iterate->carried = g_array_new(FALSE, FALSE, sizeof(DcPoint));
  return iterate;
}

DcIterate *dc_iterate_copy(const DcIterate *iterate) {
  DcIterate *copy = g_atomic_rc_box_new(DcIterate);
  *copy = *iterate;
  GArray *arrays[] = {copy->settled,   copy->relaxed, copy->best,
                      copy->crossings, copy->added,   copy->carried};
  for (guint i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_array_ref(arrays[i]);
  if (copy->milp)
    dc_milp_ref(copy->milp);
  return copy;
}

DcIterate *dc_iterate_ref(const DcIterate *iterate) {
  return g_atomic_rc_box_acquire((DcIterate *)iterate);
}

static void clear_iterate(gpointer data) {
  DcIterate *iterate = data;
  g_array_unref(iterate->settled);
  g_array_unref(iterate->relaxed);
  g_array_unref(iterate->best);
  g_array_unref(iterate->crossings);
  g_array_unref(iterate->added);
  g_array_unref(iterate->carried);
  g_clear_pointer(&iterate->milp, dc_milp_unref);
}

void dc_iterate_unref(DcIterate *iterate) {
  g_atomic_rc_box_release_full(iterate, clear_iterate);
}
