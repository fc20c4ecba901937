/* A .diamondcut project: work that may be unfinished, or not yet valid. Lengths are millimetres.
 * A project is plain mutable data, for one thread at a time. */
#pragma once

#include <gio/gio.h>

#include "model/gems.h"
#include "model/plan.h"
#include "photo/picture.h"

#define DC_PROJECT_VERSION 3 /* the newest; a project is saved in the oldest that can hold it */
#define DC_PROJECT_SUFFIX ".diamondcut"

#define DC_PROJECT_ERROR (dc_project_error_quark())
GQuark dc_project_error_quark(void);

typedef enum {
  DC_PROJECT_ERROR_DAMAGED,    /* not a project, or not a whole one */
  DC_PROJECT_ERROR_NEWER,      /* saved by a later version */
  DC_PROJECT_ERROR_UNFINISHED, /* cannot be solved yet: no stone, or no diamond */
} DcProjectError;

typedef struct {
  char *name;
  GArray *outline; /* DcPoint, as drawn: any number, either winding */
  double price;
  double size; /* see DcDesign */
  guint most;
  char *library_id;          /* the library shape that it came from, or NULL */
  double ratio;              /* that shape's length over width, or 0 */
  guint sides;               /* that shape's sides or points, or 0 */
  GArray *unfinished;        /* DcPoint: a new outline that is being drawn; or NULL */
  DcMesh *solid;             /* the gem, where the stone is solid; or NULL */
  DcProportions proportions; /* that a library gem was cut to */
} DcProjectDesign;

#define DC_MAX_BALLS 200

/* A solid stone. Its lengths are in the units of its file. */
typedef struct {
  DcMesh *mesh;     /* NULL where the stone is flat */
  double length;    /* its dc_mesh_length() */
  double unit;      /* the millimetres in one of those units */
  gboolean sized;   /* the user has said what that is */
  gboolean weighed; /* by giving its weight */
  double density;
  GArray *balls; /* DcBall: inclusions placed by hand */
} DcProjectScan;

/* Owns everything that it points to. Arrays free their elements. */
typedef struct {
  GArray *stone;    /* DcPoint, as drawn; empty for no stone */
  GPtrArray *flaws; /* GArray of DcPoint */
  GArray *designs;  /* DcProjectDesign */
  GArray *shelf;    /* DcProjectDesign: the user's own shapes, kept for later use */
  GArray *pinned;   /* DcDiamond */
  GArray *unfinished_stone, *unfinished_flaw; /* DcPoint: those being drawn; or NULL */
  DcRules rules;
  DcOptions options;
  gboolean inches; /* show lengths in inches */
  DcPhoto photo;
  DcProjectScan scan;
  DcPlan *plan; /* or NULL */
} DcProject;

/* Empty, with default rules and the default options of the search. */
DcProject *dc_project_new(void);
/* `plan` may be NULL. */
DcProject *dc_project_from_problem(const DcProblem *problem, const DcOptions *options,
                                   const DcPlan *plan);
void dc_project_free(DcProject *project);

/* These copy their arguments. The design returned may be filled in until the next is added. */
void dc_project_add_flaw(DcProject *project, DcRing outline);
DcProjectDesign *dc_project_add_design(DcProject *project, const char *name, DcRing outline,
                                       double price);

/* Appends a copy that shares the design's arrays of points. */
void dc_project_designs_append(GArray *designs, const DcProjectDesign *design);

/* Gives it a solid stone of no known size. */
void dc_project_set_scan(DcProject *project, const DcMesh *mesh);
/* A stone that was sized by its weight keeps that weight; any other keeps its size. */
void dc_project_set_density(DcProjectScan *scan, double density);
gboolean dc_project_check_scan(const DcProjectScan *scan, GError **error);
/* The scan's mesh, or a likeness of it, in millimetres and with its balls. */
DcMesh *dc_project_rough(const DcProjectScan *scan, const DcMesh *mesh);
/* Gives a library design its solid, by its name and proportions. */
gboolean dc_project_cut_gem(DcProjectDesign *design, GError **error);

/* The stone with its flaws as they were drawn, valid or not. */
DcShape *dc_project_drawn_stone(const DcProject *project);
/* A problem whose shapes and rules have been checked. The error names no file. */
DcProblem *dc_project_to_problem(const DcProject *project, GError **error);

/* Whether data is meant as a project rather than a drawing. */
gboolean dc_project_sniff(GBytes *bytes);

/* Errors and warnings start with the file's name. A stored plan is verified: one that does not fit
 * is dropped, and one that was made for another problem loses its claims. A newly allocated string
 * that says so is added to `warnings`, if given. */
DcProject *dc_project_load(const char *path, GPtrArray *warnings, GError **error);
DcProject *dc_project_parse(GBytes *bytes, const char *name, GPtrArray *warnings, GError **error);

GBytes *dc_project_serialize(const DcProject *project);
/* Atomic: see dc_file_write(). */
gboolean dc_project_save(const DcProject *project, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DcProject, dc_project_free)
