#include "app/application.h"
#include "formats/install.h"

int main(int argc, char **argv) {
  dc_install_start();
  g_autoptr(GApplication) application = dc_application_new();
  return g_application_run(application, argc, argv);
}
