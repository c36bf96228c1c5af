#include "support/outlines.h"

#include "support/check.h"

#include <stdio.h>
#include <unistd.h>

const outline outlines[OUTLINE_COUNT] = {
    {"iceland_50m", 447, 19.353359, 46.98837332, false},
    {"cell_simple", 926, 8018.5, 2350.182033, false},
    {"cell_selftouching", 92, 1026.0, 150.8528137, true},
    {"airfoil_s1223", 299, 0.0649204632, 2.095239272, false},
    {"airfoil_naca0012", 69, 0.08209490235, 2.041393826, false},
    {"water_raster_large", 956, 417312.0, 19674.0, false},
    {"water_raster_small", 24, 5670.0, 468.0, false},
    {"great_britain", 1071, 10102.97, 1464.122259, false},
};

polyflow_curve *load_outline(const char *name) {
    if (access(OUTLINES_DIR, F_OK) != 0) {
        print_message("There are no real outlines in %s\n", OUTLINES_DIR);
        skip();
    }
    char path[sizeof OUTLINES_DIR + 64];
    snprintf(path, sizeof path, "%s/%s.txt", OUTLINES_DIR, name);
    polyflow_curve *curve = NULL;
    assert_ok(polyflow_curve_read(path, &curve));
    return curve;
}
