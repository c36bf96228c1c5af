/* A call that fails says why, and changes nothing. */
#include "grid/grids.h"
#include "support/allocation.h"

enum {
    N = 4,
    CELLS = N * N
};

/* Rings that touch, so that every path allocates. */
static const double VALUES[CELLS] = {1, 0, 1, -1, -1, -1, 0, -1, 1, -1, 1, 1, 1, 1, 1, -1};
static const unsigned char MASK[CELLS] = {1, 0, 1, 0, 1, 1, 1, 0, 1, 0, 1, 0, 1, 1, 0, 1};

typedef enum {
    FROM_GRID,
    FROM_MASK,
    FRACTIONS,
    DISTANCES,
    CALLS
} call;

/* Checks that a failure leaves the outputs alone. */
static polyflow_status attempt(call which, const polyflow_region *region, size_t nx, size_t ny,
                               const double *frame) {
    polyflow_region *made = NULL;
    double cells[CELLS];
    for (size_t k = 0; k < CELLS; k++) {
        cells[k] = 42;
    }
    polyflow_status status = POLYFLOW_OK;
    if (which == FROM_GRID) {
        status = polyflow_region_from_grid(VALUES, nx, ny, frame, 0, POLYFLOW_INSIDE_ABOVE, &made);
    } else if (which == FROM_MASK) {
        status = polyflow_region_from_mask(MASK, nx, ny, frame, &made);
    } else if (which == FRACTIONS) {
        status = polyflow_region_get_fractions(region, nx, ny, frame, cells);
    } else {
        status = polyflow_region_get_distances(region, nx, ny, frame, cells);
    }
    for (size_t k = 0; k < CELLS && status != POLYFLOW_OK; k++) {
        assert_near(cells[k], 42, 0);
    }
    assert_true(status == POLYFLOW_OK || made == NULL);
    polyflow_region_destroy(made);
    return status;
}

TEST(each_allocation_may_fail) {
    polyflow_region *region = contour_of(VALUES, N, N, UNIT_CELLS, 0);
    for (call which = FROM_GRID; which < CALLS; which++) {
        watch_allocations(0);
        assert_ok(attempt(which, region, N, N, UNIT_CELLS));
        const size_t count = allocations_seen();
        assert_true(count > 0);
        for (size_t failing = 1; failing <= count; failing++) {
            watch_allocations(failing);
            assert_fails(attempt(which, region, N, N, UNIT_CELLS), POLYFLOW_ERROR_MEMORY, "memory");
        }
    }
    watch_allocations(0);
    polyflow_region_destroy(region);
}

TEST(a_bad_grid_is_refused) {
    const struct {
        size_t nx, ny;
        double frame[4];
        polyflow_status status;
        const char *words;
    } cases[] = {
        {0, N, {0, 0, 1, 1}, POLYFLOW_ERROR_RANGE, "nx is 0"},
        {N, 0, {0, 0, 1, 1}, POLYFLOW_ERROR_RANGE, "ny is 0"},
        {SIZE_MAX, 2, {0, 0, 1, 1}, POLYFLOW_ERROR_RANGE, "no array can hold"},
        {N, N, {0, 1, 0, 1}, POLYFLOW_ERROR_RANGE, "dx is 0"},
        {N, N, {0, NAN, 1, 1}, POLYFLOW_ERROR_NOT_FINITE, "y0 is"},
        {N, N, {0, 0, INFINITY, 1}, POLYFLOW_ERROR_NOT_FINITE, "dx is inf"},
        {N, N, {0, 0, 1e308, 1}, POLYFLOW_ERROR_LIMIT, "larger unit"},
        {N, N, {0, 0, 1, -1e-60}, POLYFLOW_ERROR_LIMIT, "smaller unit"},
        {N, N, {1e15, 0, 1, 1}, POLYFLOW_ERROR_LIMIT, "rounding"},
    };
    polyflow_region *region = contour_of(VALUES, N, N, UNIT_CELLS, 0);
    for (call which = FROM_GRID; which < CALLS; which++) {
        for (size_t k = 0; k < COUNT_OF(cases); k++) {
            assert_fails(attempt(which, region, cases[k].nx, cases[k].ny, cases[k].frame),
                         cases[k].status, cases[k].words);
        }
        assert_fails(attempt(which, region, N, N, NULL), POLYFLOW_ERROR_NULL, "frame is null");
    }
    polyflow_region_destroy(region);
}

TEST(other_bad_arguments_are_refused) {
    const polyflow_inside above = POLYFLOW_INSIDE_ABOVE;
    polyflow_region *region = NULL;
    assert_fails(polyflow_region_from_grid(VALUES, N, N, UNIT_CELLS, NAN, above, &region),
                 POLYFLOW_ERROR_NOT_FINITE, "level");
    assert_fails(polyflow_region_from_grid(VALUES, N, N, UNIT_CELLS, 0, above + 2, &region),
                 POLYFLOW_ERROR_RANGE, "inside is 2");
    assert_fails(polyflow_region_from_grid(NULL, N, N, UNIT_CELLS, 0, above, &region),
                 POLYFLOW_ERROR_NULL, "values");
    assert_fails(polyflow_region_from_grid(VALUES, N, N, UNIT_CELLS, 0, above, NULL),
                 POLYFLOW_ERROR_NULL, "out");
    assert_fails(polyflow_region_from_mask(NULL, N, N, UNIT_CELLS, &region), POLYFLOW_ERROR_NULL,
                 "mask is");
    assert_fails(polyflow_region_from_mask(MASK, N, N, UNIT_CELLS, NULL), POLYFLOW_ERROR_NULL,
                 "out");
    assert_fails(attempt(FRACTIONS, NULL, N, N, UNIT_CELLS), POLYFLOW_ERROR_NULL, "region is");
    assert_fails(attempt(DISTANCES, NULL, N, N, UNIT_CELLS), POLYFLOW_ERROR_NULL, "region is");
    region = contour_of(VALUES, N, N, UNIT_CELLS, 0);
    assert_fails(polyflow_region_get_fractions(region, N, N, UNIT_CELLS, NULL), POLYFLOW_ERROR_NULL,
                 "fractions is");
    assert_fails(polyflow_region_get_distances(region, N, N, UNIT_CELLS, NULL), POLYFLOW_ERROR_NULL,
                 "distances is");
    polyflow_region_destroy(region);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_allocation_may_fail),
        cmocka_unit_test(a_bad_grid_is_refused),
        cmocka_unit_test(other_bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
