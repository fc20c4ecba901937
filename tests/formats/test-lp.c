#include "formats/lp.h"

static void test_text(void) {
  g_autoptr(DcMilp) milp = dc_milp_new();
  guint x = dc_milp_add_column(milp, "x", -1, 2.5, 1), q = dc_milp_add_binary(milp, "Q", 0);
  guint y = dc_milp_add_column(milp, "y", 0, 1, 0);
  dc_milp_add_row(milp, "notch", 'G', 0.25);
  dc_milp_add_term(milp, x, -0.5);
  dc_milp_add_term(milp, y, 1.2e-16);
  dc_milp_add_term(milp, q, 3);
  g_autofree char *text = dc_lp_write(milp);
  g_assert_cmpstr(strstr(text, "Maximize"), ==,
                  "Maximize\n size: + 1 x\nSubject To\n notch_0: - 0.5 x + 3 Q1 >= 0.25\n"
                  "Bounds\n -1 <= x <= 2.5\n 0 <= y <= 1\nBinaries\n Q1\nEnd\n");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/lp/text", test_text);
  return g_test_run();
}
