/* Sweeps over MPI ranks: each runs its share of the cases, and rank 0 gathers them.
 *
 *     OPENBLAS_NUM_THREADS=1 mpiexec -n 2 embed_mpi [FOLDER [OUTPUT_FOLDER]]
 *
 * A case is a region file in FOLDER, which AP-MCF smooths until t = area / 100. The result of NAME
 * goes to OUTPUT_FOLDER/NAME.wkt. Without a folder, a case is a ripple of mode m on the unit
 * circle, which AP-MCF damps at the rate m^2 - 1.
 */
#include "common/check.h"

#include <dirent.h>
#include <limits.h>
#include <math.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    FIRST_MODE = 2,
    CASES = 8,
    VERTICES = 512
};

static const double pi = 3.14159265358979323846;

static int rippled_circle(double u, double *xy, void *mode) {
    const double angle = 2 * pi * u;
    const double radius = 1 + 1e-3 * cos(*(const int *)mode * angle);
    xy[0] = radius * cos(angle);
    xy[1] = radius * sin(angle);
    return 0;
}

/* A small ripple adds length in proportion to the square of its height. */
static double ripple_size(const polyflow_curve *curve) {
    const double regular = sqrt(4 * VERTICES * tan(pi / VERTICES) * polyflow_curve_area(curve));
    return sqrt(polyflow_curve_length(curve) - regular);
}

static double decay_rate(int mode) {
    const double t_end = 1.0 / (mode * mode);
    polyflow_curve *curve = NULL;
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_curve_create_parametric(rippled_circle, &mode, VERTICES, &curve));
    check(polyflow_flow_create_apmcf(&flow));
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_tolerance(stepper, 1e-8));

    const double before = ripple_size(curve);
    check(polyflow_advance(stepper, curve, t_end));
    const double after = ripple_size(curve);

    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_curve_destroy(curve);
    return log(before / after) / t_end;
}

static int report_rates(const double *rates) {
    int status = EXIT_SUCCESS;
    puts("mode     rate  exact");
    for (int i = 0; i < CASES; i++) {
        const int mode = FIRST_MODE + i;
        const int exact = mode * mode - 1;
        printf("%4d %8.3f %6d\n", mode, rates[i], exact);
        if (!(fabs(rates[i] / exact - 1) < 0.01)) {
            status = EXIT_FAILURE;
        }
    }
    return status;
}

static int sweep_ripples(int rank, int ranks) {
    double mine[CASES] = {0};
    double rates[CASES] = {0};
    for (int i = rank; i < CASES; i += ranks) {
        mine[i] = decay_rate(FIRST_MODE + i);
    }
    MPI_Reduce(mine, rates, CASES, MPI_DOUBLE, MPI_SUM, 0, MPI_COMM_WORLD);
    return rank == 0 ? report_rates(rates) : EXIT_SUCCESS;
}

typedef char file_name[NAME_MAX + 1];

enum {
    STATUS,
    RINGS_BEFORE,
    RINGS_AFTER,
    LENGTH_RATIO,
    AREA_DRIFT,
    COLUMNS
};

static int is_region_file(const struct dirent *entry) {
    const char *const endings[] = {".wkt", ".geojson", ".json", ".csv", ".txt"};
    const char *ending = strrchr(entry->d_name, '.');
    int known = 0;
    for (size_t k = 0; k < sizeof endings / sizeof *endings; k++) {
        known |= ending != NULL && strcasecmp(ending, endings[k]) == 0;
    }
    return known && entry->d_name[0] != '.';
}

/* Rank 0 alone reads the folder, so that all have the same list. The count is -1 if it cannot. */
static file_name *list_files(const char *folder, int rank, int *count) {
    struct dirent **entries = NULL;
    *count = rank == 0 ? scandir(folder, &entries, is_region_file, alphasort) : 0;
    if (*count < 0) {
        perror(folder);
    }
    MPI_Bcast(count, 1, MPI_INT, 0, MPI_COMM_WORLD);
    file_name *names = resize(NULL, *count > 0 ? (size_t)*count : 0, sizeof *names);
    for (int i = 0; i < *count; i++) {
        if (entries != NULL) {
            snprintf(names[i], sizeof *names, "%s", entries[i]->d_name);
            free(entries[i]);
        }
        MPI_Bcast(names[i], sizeof *names, MPI_CHAR, 0, MPI_COMM_WORLD);
    }
    free(entries);
    return names;
}

static polyflow_status smooth(polyflow_region *region, double *row) {
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_flow_create_apmcf(&flow));
    check(polyflow_stepper_create(flow, &stepper));
    const double area = polyflow_region_area(region);
    const double length = polyflow_region_length(region);
    row[RINGS_BEFORE] = (double)polyflow_region_ring_count(region);

    const polyflow_status status = polyflow_region_advance(stepper, region, area / 100);
    row[RINGS_AFTER] = (double)polyflow_region_ring_count(region);
    row[LENGTH_RATIO] = length > 0 ? polyflow_region_length(region) / length : 1;
    row[AREA_DRIFT] = area > 0 ? fabs(polyflow_region_area(region) / area - 1) : 0;

    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    return status;
}

/* A bad file must not end its rank, since the others would wait for it. */
static void run_file(const char *folder, const char *name, const char *output, double *row) {
    char path[PATH_MAX + sizeof(file_name) + 8];
    polyflow_region *region = NULL;
    snprintf(path, sizeof path, "%s/%s", folder, name);
    polyflow_status status = polyflow_region_read(path, &region);
    if (status == POLYFLOW_OK) {
        status = smooth(region, row);
    }
    if (status == POLYFLOW_OK && output != NULL) {
        snprintf(path, sizeof path, "%s/%s.wkt", output, name);
        status = polyflow_region_write(region, path);
    }
    if (status < 0) {
        fprintf(stderr, "%s: %s\n", name, polyflow_last_error());
    }
    row[STATUS] = status;
    polyflow_region_destroy(region);
}

static int report_file(const char *name, const double *row) {
    if (row[STATUS] != POLYFLOW_OK) {
        printf("%-32s %s\n", name, polyflow_status_string((polyflow_status)row[STATUS]));
        return EXIT_FAILURE;
    }
    printf("%-32s rings %.0f -> %.0f, length times %.4f, area drift %.1e\n", name,
           row[RINGS_BEFORE], row[RINGS_AFTER], row[LENGTH_RATIO], row[AREA_DRIFT]);
    return row[AREA_DRIFT] < 1e-12 && row[LENGTH_RATIO] < 1 + 1e-12 ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int sweep_folder(const char *folder, const char *output, int rank, int ranks) {
    int count = 0;
    file_name *names = list_files(folder, rank, &count);
    if (count <= 0) {
        if (count == 0 && rank == 0) {
            fprintf(stderr, "%s has no .wkt, .geojson, .json, .csv or .txt file\n", folder);
        }
        free(names);
        return EXIT_FAILURE;
    }
    double(*rows)[COLUMNS] = resize(NULL, (size_t)count, sizeof *rows);
    memset(rows, 0, (size_t)count * sizeof *rows);
    for (int i = rank; i < count; i += ranks) {
        run_file(folder, names[i], output, rows[i]);
    }
    MPI_Reduce(rank == 0 ? MPI_IN_PLACE : rows, rank == 0 ? rows : NULL, count * COLUMNS,
               MPI_DOUBLE, MPI_SUM, 0, MPI_COMM_WORLD);
    int status = EXIT_SUCCESS;
    for (int i = 0; rank == 0 && i < count; i++) {
        status = report_file(names[i], rows[i]) == EXIT_SUCCESS ? status : EXIT_FAILURE;
    }
    free(rows);
    free(names);
    return status;
}

int main(int argc, char **argv) {
    int rank = 0;
    int ranks = 1;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    const int status = argc > 1 ? sweep_folder(argv[1], argc > 2 ? argv[2] : NULL, rank, ranks)
                                : sweep_ripples(rank, ranks);
    MPI_Finalize();
    return status;
}
