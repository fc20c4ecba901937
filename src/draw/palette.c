#include "draw/palette.h"

static DcColor tint(unsigned rgb, double alpha) {
  return (DcColor){(rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0, alpha};
}

static DcColor solid(unsigned rgb) {
  return tint(rgb, 1);
}

static DcPalette light(void) {
  return (DcPalette){
      .background = solid(0xfcfcfb),
      .grid = tint(0x000000, 0.05),
      .grid_major = tint(0x000000, 0.11),
      .text = solid(0x22252a),
      .dim_text = solid(0x62666d),
      .stone_fill = tint(0xb8a88a, 0.3),
      .stone_line = solid(0x5d5443),
      .flaw_fill = tint(0x5d5443, 0.12),
      .flaw_line = solid(0x5d5443),
      .diamond_fill = tint(0x8fcdf2, 0.92),
      .diamond_line = solid(0x005e94),
      .facet = tint(0xffffff, 0.8),
      .relaxed_fill = tint(0xe69f00, 0.25),
      .relaxed_line = solid(0xa66f00),
      .outside_fill = tint(0xd55e00, 0.55),
      .outside_line = solid(0xb33c00),
      .added = solid(0xa23b84),
      .best_fill = tint(0x009e73, 0.14),
      .best_line = solid(0x007a59),
      .contact = solid(0x16324a),
      .saw = solid(0xa23b84),
      .selection = solid(0x1c71d8),
      .line_width = 1.6,
      .font_size = 13,
      .slack = 0.2,
      .scale = 1,
  };
}

static DcPalette dark(void) {
  DcPalette palette = light();
  palette.background = solid(0x1d1e21);
  palette.grid = tint(0xffffff, 0.05);
  palette.grid_major = tint(0xffffff, 0.11);
  palette.text = solid(0xf2f2f0);
  palette.dim_text = solid(0xa9adb3);
  palette.stone_fill = tint(0xb8a88a, 0.2);
  palette.stone_line = palette.flaw_line = solid(0xcfc3a9);
  palette.flaw_fill = tint(0x000000, 0.25);
  palette.diamond_fill = tint(0x1f6fa3, 0.92);
  palette.diamond_line = solid(0x8fd3fb);
  palette.facet = tint(0xbfe6ff, 0.5);
  palette.relaxed_line = solid(0xf2b93b);
  palette.outside_fill = tint(0xf0642a, 0.6);
  palette.outside_line = solid(0xff9466);
  palette.added = palette.saw = solid(0xf0a3d2);
  palette.best_fill = tint(0x2fd0a2, 0.14);
  palette.best_line = solid(0x3fd6aa);
  palette.contact = solid(0xffffff);
  palette.selection = solid(0x78aeed);
  return palette;
}

/* Black on white or white on black, with heavier lines. */
static DcPalette sharpen(DcPalette palette, unsigned paper, unsigned ink) {
  palette.background = solid(paper);
  palette.text = palette.dim_text = palette.contact = solid(ink);
  palette.stone_line = palette.flaw_line = solid(ink);
  palette.grid = tint(ink, 0.12);
  palette.grid_major = tint(ink, 0.28);
  palette.line_width = 2.4;
  return palette;
}

/* Sparing with ink, and with lines fine enough to cut along. */
static DcPalette print(void) {
  DcPalette palette = sharpen(light(), 0xffffff, 0x000000);
  palette.dim_text = solid(0x555555);
  palette.stone_fill = solid(0xf6f3ec);
  palette.flaw_fill = solid(0xffffff);
  palette.diamond_fill = solid(0xd3ebfa);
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
