#include "model/material.h"

#include <glib/gi18n.h>

const DcMaterial *dc_materials(void) {
  static const DcMaterial materials[] = {
      {"diamond", NC_("material", "Diamond"), DC_DIAMOND_DENSITY},
      {"sapphire", NC_("material", "Sapphire, Ruby"), 4.00},
      {"beryl", NC_("material", "Beryl, Emerald"), 2.72},
      {"quartz", NC_("material", "Quartz"), 2.65},
      {"topaz", NC_("material", "Topaz"), 3.53},
      {"spinel", NC_("material", "Spinel"), 3.60},
      {"tourmaline", NC_("material", "Tourmaline"), 3.06},
      {"peridot", NC_("material", "Peridot"), 3.34},
      {"tanzanite", NC_("material", "Tanzanite"), 3.35},
      {0}};
  return materials;
}
