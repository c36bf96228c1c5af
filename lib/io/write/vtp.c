/* Writes VTK XML polydata: a closed line for each ring, in the plane z = 0. */
#include "core/error.h"
#include "core/memory.h"
#include "geometry/fields/attached.h"
#include "io/write/formats.h"

#include <inttypes.h>

static void open_array(FILE *file, const char *type, const char *name, int components) {
    fprintf(file, "<DataArray type=\"%s\" Name=\"", type);
    polyflow_print_xml(file, name);
    fprintf(file, "\" NumberOfComponents=\"%d\" format=\"ascii\">\n", components);
}

static void print_field_data(FILE *file, const polyflow_snapshot *snapshot) {
    fputs("<FieldData>\n", file);
    if (snapshot->time != NULL) {
        fputs("<DataArray type=\"Float64\" Name=\"TimeValue\" NumberOfTuples=\"1\" "
              "format=\"ascii\">\n",
              file);
        polyflow_print_number(file, *snapshot->time, '\n');
        fputs("</DataArray>\n", file);
    }
    if (snapshot->title != NULL) {
        /* The format spells a string as the codes of its bytes. */
        fputs("<Array type=\"String\" Name=\"title\" NumberOfTuples=\"1\" format=\"ascii\">\n",
              file);
        for (const char *c = snapshot->title; *c != '\0'; c++) {
            fprintf(file, "%d ", (signed char)*c);
        }
        fputs("0\n</Array>\n", file);
    }
    fputs("</FieldData>\n", file);
}

/* A hole's normals point out of the region, and so into the hole. */
static double facing(const polyflow_snapshot *snapshot, size_t k, double value) {
    return snapshot->region != NULL && ring_in(snapshot, k)->clockwise ? 0 - value : value;
}

static void print_fields(FILE *file, const polyflow_snapshot *snapshot) {
    const polyflow_field_labels *labels =
        polyflow_labels_of(rings_in(snapshot) > 0 ? ring_in(snapshot, 0)->fields : NULL);
    for (size_t field = 0; field < labels->count; field++) {
        open_array(file, "Float64", labels->name[field], 1);
        for (size_t k = 0; k < rings_in(snapshot); k++) {
            const polyflow_curve *ring = ring_in(snapshot, k);
            for (size_t i = 0; i < ring->size; i++) {
                polyflow_print_number(file, ring->fields->values[field * ring->size + i], '\n');
            }
        }
        fputs("</DataArray>\n", file);
    }
}

static polyflow_status print_point_data(FILE *file, const polyflow_snapshot *snapshot,
                                        double *values) {
    fputs("<PointData Scalars=\"curvature\" Vectors=\"normal\">\n", file);
    open_array(file, "Float64", "curvature", 1);
    for (size_t k = 0; k < rings_in(snapshot); k++) {
        const polyflow_curve *ring = ring_in(snapshot, k);
        TRY(polyflow_curve_get_curvature(ring, values, ring->size));
        for (size_t i = 0; i < ring->size; i++) {
            polyflow_print_number(file, facing(snapshot, k, values[i]), '\n');
        }
    }
    fputs("</DataArray>\n", file);
    open_array(file, "Float64", "normal", 3);
    for (size_t k = 0; k < rings_in(snapshot); k++) {
        const polyflow_curve *ring = ring_in(snapshot, k);
        TRY(polyflow_curve_get_normals(ring, values, ring->size));
        for (size_t i = 0; i < ring->size; i++) {
            polyflow_print_number(file, facing(snapshot, k, values[2 * i]), ' ');
            polyflow_print_number(file, facing(snapshot, k, values[2 * i + 1]), ' ');
            fputs("0\n", file);
        }
    }
    fputs("</DataArray>\n", file);
    print_fields(file, snapshot);
    fputs("</PointData>\n", file);
    return POLYFLOW_OK;
}

static void print_cell_data(FILE *file, const polyflow_region *region) {
    fputs("<CellData Scalars=\"ring\">\n", file);
    open_array(file, "UInt64", "ring", 1);
    for (size_t k = 0; k < region->count; k++) {
        fprintf(file, "%" PRIu64 "\n", region->rings[k].id);
    }
    fputs("</DataArray>\n", file);
    open_array(file, "UInt64", "part", 1);
    for (size_t k = 0; k < region->count; k++) {
        fprintf(file, "%" PRIu64 "\n", region->rings[region->rings[k].part].id);
    }
    fputs("</DataArray>\n</CellData>\n", file);
}

static void print_points(FILE *file, const polyflow_snapshot *snapshot) {
    fputs("<Points>\n", file);
    open_array(file, "Float64", "Points", 3);
    for (size_t k = 0; k < rings_in(snapshot); k++) {
        for (size_t i = 0; i < ring_in(snapshot, k)->size; i++) {
            polyflow_print_vertex(file, ring_in(snapshot, k), i, ' ', ' ');
            fputs("0\n", file);
        }
    }
    fputs("</DataArray>\n</Points>\n", file);
}

static void print_lines(FILE *file, const polyflow_snapshot *snapshot) {
    fputs("<Lines>\n", file);
    open_array(file, "Int32", "connectivity", 1);
    for (size_t k = 0, first = 0; k < rings_in(snapshot); k++) {
        const size_t n = ring_in(snapshot, k)->size;
        for (size_t i = 0; i < n; i++) {
            fprintf(file, "%zu\n", first + i);
        }
        fprintf(file, "%zu\n", first);
        first += n;
    }
    fputs("</DataArray>\n", file);
    open_array(file, "Int32", "offsets", 1);
    for (size_t k = 0, end = 0; k < rings_in(snapshot); k++) {
        end += ring_in(snapshot, k)->size + 1;
        fprintf(file, "%zu\n", end);
    }
    fputs("</DataArray>\n</Lines>\n", file);
}

polyflow_status polyflow_print_vtp(FILE *file, const void *content) {
    const polyflow_snapshot *snapshot = content;
    const size_t vertices = vertices_in(snapshot);
    double *values = polyflow_allocate(2 * vertices, sizeof *values);
    if (values == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    fputs(VTK_FILE_START("PolyData"), file);
    print_field_data(file, snapshot);
    fprintf(file, "<Piece NumberOfPoints=\"%zu\" NumberOfLines=\"%zu\">\n", vertices,
            rings_in(snapshot));
    const polyflow_status status = print_point_data(file, snapshot, values);
    free(values);
    if (snapshot->region != NULL) {
        print_cell_data(file, snapshot->region);
    }
    print_points(file, snapshot);
    print_lines(file, snapshot);
    fputs("</Piece>\n</PolyData>\n</VTKFile>\n", file);
    return status;
}
