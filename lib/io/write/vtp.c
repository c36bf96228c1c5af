/* Writes a curve as VTK XML polydata: one closed line in the plane z = 0. */
#include "core/error.h"
#include "core/memory.h"
#include "io/write/formats.h"

static void open_array(FILE *file, const char *type, const char *name, int components) {
    fprintf(file,
            "<DataArray type=\"%s\" Name=\"%s\" NumberOfComponents=\"%d\" format=\"ascii\">\n",
            type, name, components);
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

static polyflow_status print_point_data(FILE *file, const polyflow_curve *curve, double *values) {
    fputs("<PointData Scalars=\"curvature\" Vectors=\"normal\">\n", file);
    TRY(polyflow_curve_get_curvature(curve, values, curve->size));
    open_array(file, "Float64", "curvature", 1);
    for (size_t i = 0; i < curve->size; i++) {
        polyflow_print_number(file, values[i], '\n');
    }
    fputs("</DataArray>\n", file);
    TRY(polyflow_curve_get_normals(curve, values, curve->size));
    open_array(file, "Float64", "normal", 3);
    for (size_t i = 0; i < curve->size; i++) {
        polyflow_print_number(file, values[2 * i], ' ');
        polyflow_print_number(file, values[2 * i + 1], ' ');
        fputs("0\n", file);
    }
    fputs("</DataArray>\n</PointData>\n", file);
    return POLYFLOW_OK;
}

static void print_line(FILE *file, const polyflow_curve *curve) {
    fputs("<Points>\n", file);
    open_array(file, "Float64", "Points", 3);
    for (size_t i = 0; i < curve->size; i++) {
        polyflow_print_vertex(file, curve, i, ' ', ' ');
        fputs("0\n", file);
    }
    fputs("</DataArray>\n</Points>\n<Lines>\n", file);
    open_array(file, "Int32", "connectivity", 1);
    for (size_t i = 0; i < curve->size; i++) {
        fprintf(file, "%zu\n", i);
    }
    fputs("0\n</DataArray>\n", file);
    open_array(file, "Int32", "offsets", 1);
    fprintf(file, "%zu\n</DataArray>\n</Lines>\n", curve->size + 1);
}

polyflow_status polyflow_print_vtp(FILE *file, const void *content) {
    const polyflow_snapshot *snapshot = content;
    const polyflow_curve *curve = snapshot->curve;
    double *values = polyflow_allocate(2 * curve->size, sizeof *values);
    if (values == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    fputs(VTK_FILE_START("PolyData"), file);
    print_field_data(file, snapshot);
    fprintf(file, "<Piece NumberOfPoints=\"%zu\" NumberOfLines=\"1\">\n", curve->size);
    const polyflow_status status = print_point_data(file, curve, values);
    free(values);
    print_line(file, curve);
    fputs("</Piece>\n</PolyData>\n</VTKFile>\n", file);
    return status;
}
