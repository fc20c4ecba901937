#include "draw/palette.h"

static DcColor tint(unsigned rgb, double alpha) {
  return dc_color_fade(dc_color_solid(rgb), alpha);
}

static DcPalette light(void) {
  return (DcPalette){
      .background = dc_color_solid(0xfcfcfb),
      .grid = tint(0x000000, 0.05),
      .grid_major = tint(0x000000, 0.11),
      .text = dc_color_solid(0x22252a),
      .dim_text = dc_color_solid(0x62666d),
      .stone_fill = tint(0xb8a88a, 0.3),
      .stone_line = dc_color_solid(0x5d5443),
      .flaw_fill = tint(0x5d5443, 0.12),
      .flaw_line = dc_color_solid(0x5d5443),
      .diamond_fill = tint(0x8fcdf2, 0.92),
      .diamond_line = dc_color_solid(0x005e94),
      .facet = tint(0xffffff, 0.8),
      .relaxed_fill = tint(0xe69f00, 0.25),
      .relaxed_line = dc_color_solid(0xa66f00),
      .outside_fill = tint(0xd55e00, 0.55),
      .outside_line = dc_color_solid(0xb33c00),
      .added = dc_color_solid(0xa23b84),
      .best_fill = tint(0x009e73, 0.14),
      .best_line = dc_color_solid(0x007a59),
      .contact = dc_color_solid(0x16324a),
      .saw = dc_color_solid(0xa23b84),
      .selection = dc_color_solid(0x1c71d8),
      .line_width = 1.6,
      .font_size = 13,
      .slack = 0.2,
      .scale = 1,
  };
}

static DcPalette dark(void) {
  DcPalette palette = light();
  palette.background = dc_color_solid(0x1d1e21);
  palette.grid = tint(0xffffff, 0.05);
  palette.grid_major = tint(0xffffff, 0.11);
  palette.text = dc_color_solid(0xf2f2f0);
  palette.dim_text = dc_color_solid(0xa9adb3);
  palette.stone_fill = tint(0xb8a88a, 0.2);
  palette.stone_line = palette.flaw_line = dc_color_solid(0xcfc3a9);
  palette.flaw_fill = tint(0x000000, 0.25);
  palette.diamond_fill = tint(0x1f6fa3, 0.92);
  palette.diamond_line = dc_color_solid(0x8fd3fb);
  palette.facet = tint(0xbfe6ff, 0.5);
  palette.relaxed_line = dc_color_solid(0xf2b93b);
  palette.outside_fill = tint(0xf0642a, 0.6);
  palette.outside_line = dc_color_solid(0xff9466);
  palette.added = palette.saw = dc_color_solid(0xf0a3d2);
  palette.best_fill = tint(0x2fd0a2, 0.14);
  palette.best_line = dc_color_solid(0x3fd6aa);
  palette.contact = dc_color_solid(0xffffff);
  palette.selection = dc_color_solid(0x78aeed);
  return palette;
}

/* Black on white or white on black, with heavier lines. */
static DcPalette sharpen(DcPalette palette, unsigned paper, unsigned ink) {
  palette.background = dc_color_solid(paper);
  palette.text = palette.dim_text = palette.contact = dc_color_solid(ink);
  palette.stone_line = palette.flaw_line = dc_color_solid(ink);
  palette.grid = tint(ink, 0.12);
  palette.grid_major = tint(ink, 0.28);
  palette.line_width = 2.4;
  return palette;
}

/* Sparing with ink, and with lines fine enough to cut along. */
static DcPalette print(void) {
  DcPalette palette = sharpen(light(), 0xffffff, 0x000000);
  palette.dim_text = dc_color_solid(0x555555);
  palette.stone_fill = dc_color_solid(0xf6f3ec);
  palette.flaw_fill = dc_color_solid(0xffffff);
  palette.diamond_fill = dc_color_solid(0xd3ebfa);
  palette.line_width = 0.8;
  palette.slack = 0;
  return palette;
}

DcPalette dc_palette_get(DcTheme theme) {
  switch (theme) {
  case DC_THEME_DARK:
    return dark();
  case DC_THEME_CONTRAST_LIGHT:
    return sharpen(light(), 0xffffff, 0x000000);
  case DC_THEME_CONTRAST_DARK:
    return sharpen(dark(), 0x000000, 0xffffff);
  case DC_THEME_PRINT:
    return print();
  default:
    return light();
  }
}

DcPalette dc_palette_over_photo(DcPalette palette) {
  palette.casing = dc_color_fade(palette.background, 0.85);
  palette.stone_line = palette.flaw_line = palette.text;
  palette.stone_fill.alpha = 0;
  palette.flaw_fill.alpha *= 0.5;
  palette.diamond_fill = tint(0xffffff, 0.12);
  return palette;
}
