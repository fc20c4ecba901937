/* A mesh in a project file: three arrays of little-endian numbers, in Base64. */
#pragma once

#include <json-glib/json-glib.h>

#include "solid/mesh.h"

JsonObject *dc_mesh_to_json(const DcMesh *mesh);
/* NULL unless it is a sound solid. */
DcMesh *dc_mesh_from_json(const char *vertices, const char *faces, const char *shell_ends);

/* Adds the numbers to a digest, as they are stored. */
void dc_mesh_digest(const DcMesh *mesh, GChecksum *sum);
