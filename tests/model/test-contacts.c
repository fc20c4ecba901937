#include "model/contacts.h"
#include "support/shapes.h"

static void place(GArray *diamonds, double scale, double x, double y) {
  DcDiamond diamond = {.pose = {.scale = scale, .offset = {x, y}}};
  g_array_append_val(diamonds, diamond);
}

static void assert_contact(const GArray *contacts, DcPoint point, DcPoint opposite) {
  guint found = 0;
  for (guint i = 0; i < contacts->len; i++) {
    const DcContact *contact = &g_array_index(contacts, DcContact, i);
    found += dc_point_distance(contact->point, point) < 1e-9 &&
             dc_point_distance(contact->opposite, opposite) < 1e-9;
  }
  g_assert_cmpuint(found, ==, 1);
}

static void test_margin_kerf_and_flaw(void) {
  g_autoptr(DcShape) slab = dc_test_rectangle(0, 0, 100, 50);
  g_autoptr(DcShape) flaw = DC_TEST_SHAPE({11, 32}, {12, 40}, {10, 40});
  g_autoptr(DcProblem) problem =
      dc_test_problem(dc_test_pierce(slab, flaw), DC_TEST_SHAPE({1, 0}, {0, 1}, {-1, 0}, {0, -1}));
  problem->rules.margin = 2;
  problem->rules.kerf = 1;
  g_autoptr(GArray) diamonds = dc_diamond_array_new();
  place(diamonds, 9, 11, 21);
  place(diamonds, 5, 26, 21);
  place(diamonds, 5, 70, 21);
  g_autoptr(GArray) contacts = dc_contacts_find(diamonds, problem);
  g_assert_cmpuint(contacts->len, ==, 3);
  assert_contact(contacts, (DcPoint){2, 21}, (DcPoint){0, 21});
  assert_contact(contacts, (DcPoint){11, 30}, (DcPoint){11, 32});
  assert_contact(contacts, (DcPoint){20, 21}, (DcPoint){21, 21});
}

/* However finely the stone's edge is divided. */
static void test_shared_stretch_touches_at_its_ends(void) {
  for (guint n = 1; n < 200000; n = 3 * n + 1) {
    g_autofree DcPoint *points = g_new(DcPoint, n + 2);
    for (guint i = 0; i <= n; i++)
      points[i] = (DcPoint){100.0 * i / n, 0};
    points[n + 1] = (DcPoint){50, 90};
    g_autoptr(DcProblem) problem =
        dc_test_problem(dc_shape_new_outline(points, n + 2), dc_test_rectangle(0, 0, 1, 1));
    g_autoptr(GArray) diamonds = dc_diamond_array_new();
    place(diamonds, 20, 40, 0);
    g_autoptr(GArray) contacts = dc_contacts_find(diamonds, problem);
    g_assert_cmpuint(contacts->len, ==, 2);
    for (guint i = 0; i < 2; i++)
      g_assert_cmpfloat_with_epsilon(fabs(g_array_index(contacts, DcContact, i).point.x - 50), 10,
                                     0.01);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/contacts/margin-kerf-and-flaw", test_margin_kerf_and_flaw);
  g_test_add_func("/contacts/shared-stretch", test_shared_stretch_touches_at_its_ends);
  return g_test_run();
}
