/* Maps as they are published, with every default. */
#include "core/scalar.h"
#include "support/check.h"
#include "support/geos.h"
#include "support/region_runs.h"
#include "support/runs.h"

#include <unistd.h>

static polyflow_region *read_map(const char *path) {
    if (access(path, R_OK) != 0) {
        skip();
    }
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_read_with(path, POLYFLOW_REPAIR, NULL, &region));
    return region;
}

static void assert_comes_to_rest(const char *path, polyflow_status (*create)(polyflow_flow **),
                                 polyflow_area_rule rule) {
    polyflow_region *region = read_map(path);
    region_run *run = start_region_run(make_flow(create), region, 1e-5);
    assert_ok(polyflow_stepper_set_area_rule(run->stepper, rule));
    advance_region_to(run, 1e6);
    assert_between(run->area_drift, 0, 1e-12);
    assert_between(run->length_rise, 0, LENGTH_ROUNDING);
    assert_valid_in_geos(region);
    for (size_t k = 0; k < polyflow_region_ring_count(region); k++) {
        assert_between(out_of_round(polyflow_region_ring(region, k)), 0, 1e-4);
    }
    assert_true(create != polyflow_flow_create_apmcf || rule == POLYFLOW_AREA_BY_RING ||
                polyflow_region_ring_count(region) == 1);
    end_region_run(run);
}

/* Each ring loses area at 2 pi, and no two of them ever meet. */
static void assert_rings_vanish_on_time(const char *path) {
    polyflow_region *raw = read_map(path);
    region_run *run = start_region_run(make_flow(polyflow_flow_create_mcf), read_map(path), 1e-5);
    assert_status(polyflow_region_advance(run->stepper, run->region, 10), POLYFLOW_STOP_VANISHED);
    assert_int_equal(run->event_count, polyflow_region_ring_count(raw));
    for (size_t k = 0; k < run->event_count; k++) {
        assert_int_equal(run->events[k].kind, POLYFLOW_EVENT_VANISH);
        const double lifetime = square(radius_of_ring(raw, run->first_parent[k] - 1)) / 2;
        assert_near(run->events[k].time / lifetime, 1, 2e-4);
    }
    polyflow_region_destroy(raw);
    end_region_run(run);
}

static void assert_runs(const char *path) {
    assert_comes_to_rest(path, polyflow_flow_create_apmcf, POLYFLOW_AREA_SHARED);
    assert_comes_to_rest(path, polyflow_flow_create_apmcf, POLYFLOW_AREA_BY_RING);
    assert_comes_to_rest(path, polyflow_flow_create_surface_diffusion, POLYFLOW_AREA_SHARED);
    assert_rings_vanish_on_time(path);
}

TEST(greece) {
    assert_runs(SOURCE_DIR "/examples/data/greece_50m.wkt");
}

TEST(the_philippines) {
    assert_runs(REGIONS_DIR "/philippines_50m.wkt");
}

TEST(lake_huron) {
    assert_runs(REGIONS_DIR "/lake_huron_50m.wkt");
}

TEST(lake_saimaa) {
    assert_runs(REGIONS_DIR "/lake_saimaa_50m.wkt");
}

TEST(repaired_maps) {
    assert_comes_to_rest(REGIONS_DIR "/philippines_quantised.wkt", polyflow_flow_create_apmcf,
                         POLYFLOW_AREA_SHARED);
    assert_comes_to_rest(REGIONS_DIR "/lake_superior_quantised.wkt",
                         polyflow_flow_create_surface_diffusion, POLYFLOW_AREA_SHARED);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(greece),        cmocka_unit_test(the_philippines),
        cmocka_unit_test(lake_huron),    cmocka_unit_test(lake_saimaa),
        cmocka_unit_test(repaired_maps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
