/* What reading and writing a project share: the members of each JSON object, and the limits. */
#pragma once

#include "formats/project.h"

#define DC_PROJECT_FORMAT "diamondcut-project"
#define DC_PROJECT_MAX_BYTES 500000000
#define DC_PROJECT_MAX_VALUES 10000000

typedef enum {
  DC_FIELD_NUMBER,   /* double; one that is not finite is left out */
  DC_FIELD_COUNT,    /* guint */
  DC_FIELD_FLAG,     /* gboolean */
  DC_FIELD_CHOICE,   /* an enum or gboolean, by its name in `choices` */
  DC_FIELD_TEXT,     /* char *; NULL is left out */
  DC_FIELD_BYTES,    /* GBytes *, in Base64 */
  DC_FIELD_POINT,    /* DcPoint */
  DC_FIELD_POINTS,   /* GArray * of DcPoint; NULL is left out */
  DC_FIELD_OUTLINES, /* GPtrArray * of those */
  DC_FIELD_RECORDS,  /* GArray * of structs of `size` bytes, by `fields`; NULL is left out */
  DC_FIELD_NUMBERS,  /* `size` bytes of doubles; left out where all are 0 */
  DC_FIELD_MESH,     /* DcMesh *; NULL is left out */
  DC_FIELD_RECORD,   /* a struct, by `fields` */
} DcFieldKind;

/* A member that is missing from a file keeps its default, unless it is required. */
typedef struct DcField {
  const char *name;
  gsize offset;
  DcFieldKind kind;
  gboolean required;
  gboolean rare; /* a number, count or flag that is left out where it is 0 */
  guint size;
  const char *const *choices;
  const struct DcField *fields;
} DcField;

/* Of DcProject (but its designs, shelf, photo, scan and plan), DcProjectDesign, DcPhoto,
 * DcProjectScan, DcPlan and DcDiamond. */
extern const DcField dc_project_fields[], dc_design_fields[], dc_photo_fields[], dc_scan_fields[],
    dc_plan_fields[], dc_diamond_fields[];

/* A digest of a plan's diamonds and claims, and of the problem that they answer. Stored plans are
 * known by it, so what goes into it may never change for a version. `stone` is the one that the
 * file stores: where flaws cross, the problem's own depends on the version of GEOS. */
char *dc_plan_fingerprint(const DcPlan *plan, const DcShape *stone);

char *dc_solid_plan_fingerprint(const DcPlan *plan, const DcProjectScan *scan);

/* Whether JSON text is one plain object, within the limits. */
gboolean dc_project_check_size(const char *text, gsize size, GError **error);
