#include "solve/addition/fit-pair.h"

#include "model/verify.h"
#include "solve/several/settle.h"

/* Gentle, so that the pair stays in the arrangement that Cbc found. */
#define PRESSURE 0.02

GArray *dc_pair_fit(const DcProblem *problem, const GArray *settled, const GArray *relaxed,
                    const DcRun *run) {
  g_autoptr(DcArena) arena = dc_arena_new(problem);
  if (!arena)
    return NULL;
  g_autoptr(GArray) all = g_array_copy((GArray *)settled);
  g_array_append_vals(all, relaxed->data, relaxed->len);
  g_autoptr(GArray) layout = dc_layout_from_diamonds(all, arena);
  dc_layout_release(layout, arena);
  guint64 work = 0;
  g_autoptr(DcPress) press = dc_press_new(run, &work);
  gboolean fits = dc_arena_has_one_size(arena)
                      ? dc_part_exactly(press, arena, layout)
                      : isfinite(dc_settle_roughly(press, arena, layout, PRESSURE, -G_MAXDOUBLE)) &&
                            dc_settle_exactly(press, arena, layout, -G_MAXDOUBLE);
  g_autoptr(GArray) fitted = fits ? dc_layout_to_diamonds(layout, arena) : NULL;
  if (!fitted || !dc_diamonds_verify(fitted, problem, NULL))
    return NULL;
  return g_array_remove_range(g_steal_pointer(&fitted), 0, settled->len);
}
