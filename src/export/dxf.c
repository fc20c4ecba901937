/* DXF R2000, the first version with LWPOLYLINE and a stated unit. It wants every record to have a
 * handle and an owner, and all the standard tables to be present. */
#include <string.h>

#include "export/linework.h"

#define CAP_HEIGHT 0.7 /* DXF sizes text by its capitals */

/* The handles that other records refer to; the rest are counted on from the last. */
enum {
  NO_OWNER,
  ROOT_DICTIONARY,
  GROUP_DICTIONARY,
  PLOT_STYLE_DICTIONARY,
  PLOT_STYLE,
  MODEL_SPACE,
  PAPER_SPACE,
  FIRST_FREE_HANDLE,
};

typedef struct {
  const DcLinework *self;
  GString *out;
  guint next_handle;
} Writer;

static const struct {
  const char *name;
  guint handle;
} spaces[] = {{"*Model_Space", MODEL_SPACE}, {"*Paper_Space", PAPER_SPACE}};

static void put(Writer *writer, int code, const char *value) {
  g_string_append_printf(writer->out, "%3d\n%s\n", code, value);
}

static void put_integer(Writer *writer, int code, guint value) {
  g_string_append_printf(writer->out, "%3d\n%u\n", code, value);
}

static void put_handle(Writer *writer, int code, guint handle) {
  g_string_append_printf(writer->out, "%3d\n%X\n", code, handle);
}

static void put_number(Writer *writer, int code, double value) {
  g_string_append_printf(writer->out, "%3d\n", code);
  dc_linework_append_number(writer->self, writer->out, value);
  g_string_append_c(writer->out, '\n');
}

/* With y up from the lower left corner of the stone's bounds, so the plan looks as on screen. */
static void put_point(Writer *writer, int code, DcPoint point) {
  put_number(writer, code, point.x - writer->self->stone.min.x);
  put_number(writer, code + 10, writer->self->stone.max.y - point.y);
}

/* Escapes all but ASCII, and whatever would start one of DXF's own control codes. */
static void put_string(Writer *writer, const char *text) {
  g_autoptr(GString) escaped = g_string_new(NULL);
  for (const char *at = text; *at; at = g_utf8_next_char(at)) {
    gunichar character = g_utf8_get_char(at);
    if (character == '%' && strstr(text, "%%"))
      g_string_append(escaped, "%%%");
    else if (character == '^')
      g_string_append(escaped, "^ ");
    else if (character < 0x7f && character != '\\')
      g_string_append_c(escaped, (char)character);
    else
      g_string_append_printf(escaped, "\\U+%04X", character > 0xffff ? 0xfffd : character);
  }
  put(writer, 1, escaped->str);
}

static void start_section(Writer *writer, const char *name) {
  put(writer, 0, "SECTION");
  put(writer, 2, name);
}

static void start_record(Writer *writer, const char *type, guint handle, guint owner) {
  put(writer, 0, type);
  put_handle(writer, 5, handle);
  put_handle(writer, 330, owner);
}

static guint start_table(Writer *writer, const char *name, guint entries) {
  put(writer, 0, "TABLE");
  put(writer, 2, name);
  put_handle(writer, 5, writer->next_handle);
  put_handle(writer, 330, NO_OWNER);
  put(writer, 100, "AcDbSymbolTable");
  put_integer(writer, 70, entries);
  return writer->next_handle++;
}

static void start_entry(Writer *writer, const char *type, guint table, const char *subclass,
                        const char *name) {
  start_record(writer, type, writer->next_handle++, table);
  put(writer, 100, "AcDbSymbolTableRecord");
  put(writer, 100, subclass);
  put(writer, 2, name);
  put_integer(writer, 70, 0);
}

static void start_entity(Writer *writer, const char *type, guint space, const char *layer,
                         const char *subclass) {
  start_record(writer, type, writer->next_handle++, space);
  put(writer, 100, "AcDbEntity");
  put(writer, 8, layer);
  put(writer, 100, subclass);
}

/* Opens the drawing with all of it in sight. */
static void put_viewport(Writer *writer) {
  guint table = start_table(writer, "VPORT", 1);
  start_entry(writer, "VPORT", table, "AcDbViewportTableRecord", "*Active");
  put_point(writer, 12, dc_box_centre(writer->self->page));
  put_number(writer, 40, 1.1 * dc_box_size(writer->self->page));
  put(writer, 41, "1");
  put(writer, 0, "ENDTAB");
}

static void put_line_types(Writer *writer) {
  static const char *const names[] = {"ByBlock", "ByLayer", "Continuous"};
  guint table = start_table(writer, "LTYPE", G_N_ELEMENTS(names));
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    start_entry(writer, "LTYPE", table, "AcDbLinetypeTableRecord", names[i]);
    put(writer, 3, "");
    put_integer(writer, 72, 'A');
    put_integer(writer, 73, 0);
    put(writer, 40, "0");
  }
  put(writer, 0, "ENDTAB");
}

static void put_layer(Writer *writer, guint table, const char *name, guint color) {
  start_entry(writer, "LAYER", table, "AcDbLayerTableRecord", name);
  put_integer(writer, 62, color);
  put(writer, 6, "Continuous");
  if (g_str_equal(name, dc_layer_name(DC_LAYER_MARKS)))
    put_integer(writer, 290, 0); /* not plotted */
  put_handle(writer, 390, PLOT_STYLE);
}

static void put_layers(Writer *writer) {
  enum {
    RED = 1,
    GREEN = 3,
    BLUE = 5,
    MAGENTA = 6,
    INK = 7
  };
  static const guint colors[] = {BLUE, MAGENTA, RED, GREEN, BLUE, INK};
  guint n = 1;
  for (DcLayer layer = 0; layer < DC_N_LAYERS; layer++)
    n += dc_linework_has_layer(writer->self, layer);
  guint table = start_table(writer, "LAYER", n);
  put_layer(writer, table, "0", INK);
  for (DcLayer layer = 0; layer < DC_N_LAYERS; layer++)
    if (dc_linework_has_layer(writer->self, layer))
      put_layer(writer, table, dc_layer_name(layer), colors[layer]);
  put(writer, 0, "ENDTAB");
}

static void put_tables(Writer *writer) {
  start_section(writer, "TABLES");
  put_viewport(writer);
  put_line_types(writer);
  put_layers(writer);
  start_entry(writer, "STYLE", start_table(writer, "STYLE", 1), "AcDbTextStyleTableRecord",
              "Standard");
  put(writer, 40, "0");
  put(writer, 41, "1");
  put(writer, 3, "arial.ttf");
  put(writer, 0, "ENDTAB");
  start_table(writer, "VIEW", 0);
  put(writer, 0, "ENDTAB");
  start_table(writer, "UCS", 0);
  put(writer, 0, "ENDTAB");
  start_entry(writer, "APPID", start_table(writer, "APPID", 1), "AcDbRegAppTableRecord", "ACAD");
  put(writer, 0, "ENDTAB");
  start_table(writer, "DIMSTYLE", 0);
  put(writer, 100, "AcDbDimStyleTable");
  put(writer, 0, "ENDTAB");
  guint table = start_table(writer, "BLOCK_RECORD", G_N_ELEMENTS(spaces));
  for (guint i = 0; i < G_N_ELEMENTS(spaces); i++) {
    start_record(writer, "BLOCK_RECORD", spaces[i].handle, table);
    put(writer, 100, "AcDbSymbolTableRecord");
    put(writer, 100, "AcDbBlockTableRecord");
    put(writer, 2, spaces[i].name);
  }
  put(writer, 0, "ENDTAB");
  put(writer, 0, "ENDSEC");
}

static void put_blocks(Writer *writer) {
  start_section(writer, "BLOCKS");
  for (guint i = 0; i < G_N_ELEMENTS(spaces); i++) {
    start_entity(writer, "BLOCK", spaces[i].handle, "0", "AcDbBlockBegin");
    put(writer, 2, spaces[i].name);
    put_integer(writer, 70, 0);
    for (int code = 10; code <= 30; code += 10)
      put(writer, code, "0");
    put(writer, 3, spaces[i].name);
    put(writer, 1, "");
    start_entity(writer, "ENDBLK", spaces[i].handle, "0", "AcDbBlockEnd");
  }
  put(writer, 0, "ENDSEC");
}

static void put_path(Writer *writer, DcLayer layer, DcLineworkPath path) {
  DcPoint centre;
  double radius;
  if (dc_contour_is_circle(path.arcs, &centre, &radius)) {
    start_entity(writer, "CIRCLE", MODEL_SPACE, dc_layer_name(layer), "AcDbCircle");
    put_point(writer, 10, centre);
    put_number(writer, 40, radius);
    return;
  }
  start_entity(writer, "LWPOLYLINE", MODEL_SPACE, dc_layer_name(layer), "AcDbPolyline");
  put_integer(writer, 90, path.arcs->len);
  put_integer(writer, 70, !path.open);
  for (guint i = 0; i < path.arcs->len; i++) {
    const DcArc *arc = dc_contour_arc(path.arcs, i);
    char bulge[G_ASCII_DTOSTR_BUF_SIZE];
    put_point(writer, 10, arc->start);
    if (arc->curvature != 0) /* with y up, it turns the other way */
      put(writer, 42, g_ascii_formatd(bulge, sizeof bulge, "%.15f", -tan(dc_arc_sweep(arc) / 4)));
  }
}

static void put_entities(Writer *writer) {
  const DcLinework *self = writer->self;
  start_section(writer, "ENTITIES");
  for (DcLayer layer = 0; layer < DC_N_LAYERS; layer++)
    for (guint i = 0; i < self->paths[layer]->len; i++)
      put_path(writer, layer, g_array_index(self->paths[layer], DcLineworkPath, i));
  for (guint i = 0; i < self->texts->len; i++) {
    const DcLineworkText *text = &g_array_index(self->texts, DcLineworkText, i);
    start_entity(writer, "TEXT", MODEL_SPACE, dc_layer_name(text->layer), "AcDbText");
    put_point(writer, 10, text->place);
    put_number(writer, 40, CAP_HEIGHT * text->size);
    put_string(writer, text->text);
    put_integer(writer, 72, text->align);
    put_point(writer, 11, text->place);
    put(writer, 100, "AcDbText");
  }
  put(writer, 0, "ENDSEC");
}

static void put_objects(Writer *writer) {
  start_section(writer, "OBJECTS");
  start_record(writer, "DICTIONARY", ROOT_DICTIONARY, NO_OWNER);
  put(writer, 100, "AcDbDictionary");
  put(writer, 3, "ACAD_GROUP");
  put_handle(writer, 350, GROUP_DICTIONARY);
  put(writer, 3, "ACAD_PLOTSTYLENAME");
  put_handle(writer, 350, PLOT_STYLE_DICTIONARY);
  start_record(writer, "DICTIONARY", GROUP_DICTIONARY, ROOT_DICTIONARY);
  put(writer, 100, "AcDbDictionary");
  start_record(writer, "ACDBDICTIONARYWDFLT", PLOT_STYLE_DICTIONARY, ROOT_DICTIONARY);
  put(writer, 100, "AcDbDictionary");
  put(writer, 3, "Normal");
  put_handle(writer, 350, PLOT_STYLE);
  put(writer, 100, "AcDbDictionaryWithDefault");
  put_handle(writer, 340, PLOT_STYLE);
  start_record(writer, "ACDBPLACEHOLDER", PLOT_STYLE, PLOT_STYLE_DICTIONARY);
  put(writer, 0, "ENDSEC");
}

static void put_header(Writer *writer) {
  enum {
    METRIC = 1,
    MILLIMETRES = 4
  };
  DcBox page = writer->self->page;
  put(writer, 999, writer->self->note);
  start_section(writer, "HEADER");
  put(writer, 9, "$ACADVER");
  put(writer, 1, "AC1015");
  put(writer, 9, "$DWGCODEPAGE");
  put(writer, 3, "ANSI_1252");
  put(writer, 9, "$HANDSEED");
  put_handle(writer, 5, writer->next_handle);
  put(writer, 9, "$INSUNITS");
  put_integer(writer, 70, MILLIMETRES);
  put(writer, 9, "$MEASUREMENT");
  put_integer(writer, 70, METRIC);
  put(writer, 9, "$EXTMIN");
  put_point(writer, 10, (DcPoint){page.min.x, page.max.y});
  put(writer, 30, "0");
  put(writer, 9, "$EXTMAX");
  put_point(writer, 10, (DcPoint){page.max.x, page.min.y});
  put(writer, 30, "0");
  put(writer, 0, "ENDSEC");
  start_section(writer, "CLASSES");
  put(writer, 0, "ENDSEC");
}

GBytes *dc_linework_write_dxf(const DcLinework *self) {
  g_autoptr(GString) body = g_string_new(NULL);
  Writer writer = {self, body, FIRST_FREE_HANDLE};
  put_tables(&writer);
  put_blocks(&writer);
  put_entities(&writer);
  put_objects(&writer);
  put(&writer, 0, "EOF");
  /* The header comes first in the file, but states how many handles there are. */
  writer.out = g_string_new(NULL);
  put_header(&writer);
  return g_string_free_to_bytes(g_string_append_len(writer.out, body->str, (gssize)body->len));
}
