/* Seeded cut, spiky and staircase outlines, and contacts of no width. */
#include "core/scalar.h"
#include "support/adaptive.h"
#include "support/check.h"
#include "support/raw.h"
#include "support/shapes.h"

enum {
    SEEDS = 8
};

static double tolerance_for(uint64_t seed) {
    return seed % 2 == 0 ? 1e-3 : 2e-4;
}

static void assert_ends_as_a_circle(polyflow_flow *flow, polyflow_curve *raw, double tolerance) {
    test_run *run = start_adaptive(flow, raw, tolerance);
    advance_to(run, 1e100);
    assert_at_most(out_of_round(raw), 10 * tolerance);
    assert_at_most(run->area_drift, 1e-12);
    assert_at_most(run->energy_rise, LENGTH_ROUNDING);
    end_run(run);
}

TEST(mcf_vanishes_on_time_and_apmcf_ends_as_a_circle) {
    for (raw_kind kind = 0; kind < RAW_KINDS; kind++) {
        for (uint64_t seed = 0; seed < SEEDS; seed++) {
            polyflow_curve *raw = make_raw_outline(kind, seed);
            assert_vanishes_on_time(raw, tolerance_for(seed));
            assert_ends_as_a_circle(make_flow(polyflow_flow_create_apmcf), raw,
                                    tolerance_for(seed));
        }
    }
}

/* The bending energy of a corner has no limit, so its law starts after the first step. */
TEST(bending_flows_start_and_descend) {
    for (raw_kind kind = 0; kind < RAW_KINDS; kind++) {
        for (uint64_t seed = 0; seed < SEEDS / 2; seed++) {
            const bool helfrich = seed >= 2;
            polyflow_flow *flow = NULL;
            assert_ok(helfrich ? polyflow_flow_create_helfrich(0, &flow)
                               : polyflow_flow_create_willmore(&flow));
            test_run *run = start_adaptive(flow, make_raw_outline(kind, seed), tolerance_for(seed));
            const double t_end = 1e-3 * square(run->first_area);
            assert_ok(polyflow_advance_once(run->stepper, run->curve, t_end));
            run->first_length = polyflow_curve_length(run->curve);
            run->energy_rise = run->length_drift = 0;
            advance_to(run, t_end);
            assert_at_most(run->energy_rise, BENDING_ROUNDING);
            assert_at_most(helfrich ? larger(run->area_drift, run->length_drift) : 0, 1e-12);
            end_run(run);
        }
    }
}

TEST(surface_diffusion_rounds_cut_and_staircase_outlines) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        polyflow_curve *raw = make_raw_outline(seed < SEEDS / 2 ? RAW_CUT : RAW_STAIRCASE, seed);
        assert_ends_as_a_circle(make_flow(polyflow_flow_create_surface_diffusion), raw,
                                tolerance_for(seed));
    }
}

static polyflow_curve *make_touching(size_t kind) {
    const double spikes[] = {0, 0, 2, 0, 2, 1, 3, 1, 3, 2, 3, 1,
                             2, 1, 2, 2, 1, 2, 1, 1, 1, 2, 0, 2};
    const double lobes[] = {0, 0, 2, 0, 2, 2, 4, 2, 4, 4, 2, 4, 2, 2, 0, 2};
    const double tip_on_edge[] = {0, 0, 4, 0, 4, 3, 2, 0, 0, 3};
    return kind == 0   ? make_polygon(spikes, 12)
           : kind == 1 ? make_polygon(lobes, 8)
                       : make_polygon(tip_on_edge, 5);
}

TEST(flows_that_need_a_simple_curve_start_from_spikes_and_touches) {
    for (size_t kind = 0; kind < 3; kind++) {
        polyflow_flow *hele_shaw = NULL;
        assert_ok(polyflow_flow_create_hele_shaw(1, &hele_shaw));
        assert_ends_as_a_circle(hele_shaw, make_touching(kind), 3e-3);
        assert_ends_as_a_circle(make_flow(polyflow_flow_create_surface_diffusion),
                                make_touching(kind), 1e-4);
    }
}

TEST(an_edge_of_no_length_beside_a_corner_is_harmless) {
    for (int digits = 6; digits <= 12; digits += 3) {
        const double xy[] = {0, 0, 1, 0, 1, pow(10, -digits), 1, 1, 0, 1};
        polyflow_flow *flow = NULL;
        assert_ok(polyflow_flow_create_hele_shaw(1, &flow));
        assert_ends_as_a_circle(flow, make_polygon(xy, 5), 3e-3);
        assert_ok(polyflow_flow_create_helfrich(0, &flow));
        test_run *run = start_adaptive(flow, make_polygon(xy, 5), 1e-5);
        advance_to(run, 1e-4);
        assert_near(polyflow_curve_length(run->curve), 4, 1e-4);
        end_run(run);
    }
}

TEST(hele_shaw_flow_thins_out_an_outline_that_is_too_dense_for_it) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_hele_shaw(1, &flow));
    test_run *run = start_adaptive(flow, make_ellipse(2, 1, 20000), 1e-3);
    advance_to(run, 0.25);
    assert_near(polyflow_curve_length(run->curve), 9.213866980, 1e-2);
    assert_at_most(run->area_drift, 1e-12);
    end_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_edge_of_no_length_beside_a_corner_is_harmless),
        cmocka_unit_test(hele_shaw_flow_thins_out_an_outline_that_is_too_dense_for_it),
        cmocka_unit_test(mcf_vanishes_on_time_and_apmcf_ends_as_a_circle),
        cmocka_unit_test(bending_flows_start_and_descend),
        cmocka_unit_test(surface_diffusion_rounds_cut_and_staircase_outlines),
        cmocka_unit_test(flows_that_need_a_simple_curve_start_from_spikes_and_touches),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
