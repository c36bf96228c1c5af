/* The potential on sets of rings, against exact solutions. */
#include "laplace/rings.h"
#include "laplace/rings/potential.h"
#include "support/allocation.h"

static const polyflow_side SIDES[] = {SIDE_INSIDE, SIDE_OUTSIDE, SIDE_BOTH};

static double value[MOST_VERTICES];
static double flux[MOST_VERTICES];
static double other[MOST_VERTICES];
static double entries[5 * MOST_VERTICES];
static polyflow_cyclic_band bands[MOST_RINGS];

static double edge_length(size_t k, size_t i) {
    return norm(edge_of(x + start[k], size_of_ring(k), i % size_of_ring(k)));
}

static double weight_at(size_t k, size_t i) {
    return (edge_length(k, i) + edge_length(k, i + 1)) / 2;
}

/* -c d^2/ds^2 of the flux per length. */
static const polyflow_cyclic_band *response(double c, size_t reach) {
    memset(entries, 0, sizeof entries);
    for (size_t k = 0; k < ring_count; k++) {
        const size_t n = size_of_ring(k);
        bands[k] = (polyflow_cyclic_band){n, reach, entries + 5 * start[k]};
        for (size_t i = 0; i < n; i++) {
            double *row = cyclic_row(&bands[k], i);
            const double back = c / weight_at(k, i) / edge_length(k, i);
            const double ahead = c / weight_at(k, i) / edge_length(k, i + 1);
            row[-1] = -back / weight_at(k, before(i, n));
            row[0] = (back + ahead) / weight_at(k, i);
            row[1] = -ahead / weight_at(k, i + 1);
        }
    }
    return bands;
}

static void set_curvatures(void) {
    for (size_t k = 0; k < ring_count; k++) {
        for (size_t i = 0; i < size_of_ring(k); i++) {
            value[start[k] + i] = turning_angle(x + start[k], size_of_ring(k), i) / weight_at(k, i);
        }
    }
}

static double net_flux(size_t from, size_t to) {
    compensated net = {0, 0};
    for (size_t i = start[from]; i < start[to]; i++) {
        accumulate(&net, flux[i]);
    }
    return total_of(net);
}

static double gross_flux(size_t from, size_t to) {
    double gross = 0;
    for (size_t i = start[from]; i < start[to]; i++) {
        gross += fabs(flux[i]);
    }
    return gross;
}

static void assert_gains(polyflow_side side, const double *gain) {
    bool shared = false;
    for (size_t k = 0; k < ring_count; k++) {
        const double usual = side == SIDE_BOTH ? NAN : 0;
        const double wanted = gain != NULL ? gain[k] : usual;
        shared = shared || isnan(wanted);
        if (!isnan(wanted)) {
            assert_near(net_flux(k, k + 1), wanted, 1e-15 * gross_flux(k, k + 1));
        }
    }
    if (shared) {
        assert_near(net_flux(0, ring_count), 0, 1e-15 * gross_flux(0, ring_count));
    }
}

/* Returns the iterations. The reduction is 1e-6 unless one is given. */
static double solve_on(int threads, polyflow_side side, polyflow_potential_problem problem) {
    problem.value = value;
    problem.reduction = problem.reduction > 0 ? problem.reduction : 1e-6;
    polyflow_potential *potential = NULL;
    assert_ok(polyflow_potential_create(side, &potential));
    assert_ok(
        polyflow_potential_set_rings(potential, all_rings(), problem.reduction / 10, threads));
    assert_ok(polyflow_potential_solve(potential, &problem, flux));
    const size_t iterations = polyflow_potential_iterations(potential);
    polyflow_potential_destroy(potential);
    assert_gains(side, problem.gain);
    return (double)iterations;
}

#define SOLVE(side, ...) solve_on(1, side, (polyflow_potential_problem){__VA_ARGS__})

/* Mode 3 on a circle of radius 2, where k = 1.5, with unevenly spaced vertices. */
static double mode_error(polyflow_side side, size_t n, double c, size_t reach) {
    set_star(n, 0.5);
    for (size_t i = 0; i < n; i++) {
        x[i] = scale(2 / norm(x[i]), x[i]);
        value[i] = 7 + cos(3 * atan2(x[i].y, x[i].x));
    }
    SOLVE(side, .response = c > 0 ? response(c, reach) : NULL, .reduction = 1e-10);
    const double free_rate = side == SIDE_BOTH ? 3 : 1.5;
    const double rate = free_rate / (1 + c * square(1.5) * free_rate);
    double error = 0;
    for (size_t i = 0; i < n; i++) {
        error = larger(error, fabs(flux[i] / weight_at(0, i) / rate + value[i] - 7));
    }
    return error;
}

TEST(modes_on_a_circle_converge_at_second_order_with_any_response) {
    const double responses[] = {0, 1e-9, 0.2, 1e3};
    for (size_t s = 0; s < COUNT_OF(SIDES); s++) {
        for (size_t k = 0; k < COUNT_OF(responses); k++) {
            const double fine = mode_error(SIDES[s], 800, responses[k], 1 + k % 2);
            assert_at_most(fine, 3e-4);
            assert_near(log2(mode_error(SIDES[s], 400, responses[k], 1 + k % 2) / fine), 2, 0.1);
        }
    }
}

static void set_annulus(size_t n) {
    ring_count = 0;
    add_circle((vec2){0, 0}, 3, n);
    add_circle((vec2){0, 0}, -2.5, n - 100);
}

TEST(an_annulus_shrinks_at_the_exact_rate) {
    set_annulus(800);
    set_curvatures();
    SOLVE(SIDE_BOTH, .warm = false);
    const double exact = -2 * PI * (1 / 2.5 + 1 / 3.0) / log(3 / 2.5);
    assert_near(net_flux(0, 1) / exact, 1, 1e-4);
}

/* u = x / r^2 - log r + any constant on each ring, so the flux through the annulus is 2 pi. */
TEST(a_hole_takes_its_gain_whatever_its_constant) {
    set_annulus(800);
    for (size_t i = 0; i < vertex_count(); i++) {
        value[i] = x[i].x / dot(x[i], x[i]) + (i < start[1] ? 5 : -3);
    }
    SOLVE(SIDE_INSIDE, .gain = (const double[]){2 * PI, -2 * PI}, .reduction = 1e-9);
    for (size_t k = 0; k < 2; k++) {
        for (size_t i = 0; i < size_of_ring(k); i++) {
            const vec2 p = x[start[k] + i];
            const double outwards = p.x / pow(norm(p), 3) + 1 / norm(p);
            assert_near(flux[start[k] + i] / weight_at(k, i), k == 0 ? outwards : -outwards, 1e-4);
        }
    }
}

/* In bipolar coordinates, the function is log |z - a| - log |z - b| outside both discs. */
TEST(two_discs_exchange_what_their_capacitance_says) {
    const double d = 1.7 + 0.2;
    const double conductance = 2 * PI / acosh((d * d - 1 - 0.49) / (2 * 0.7));
    const double sum = (d * d + 1 - 0.49) / d;
    const double focus = sum / 2 - sqrt(sum * sum / 4 - 1);
    set_pair(0.2, 1200);
    for (size_t i = 0; i < vertex_count(); i++) {
        value[i] = i < start[1] ? 4 : 5;
    }
    for (size_t s = 1; s < COUNT_OF(SIDES); s++) {
        const double gain[] = {conductance, -conductance};
        SOLVE(SIDES[s], .gain = SIDES[s] == SIDE_BOTH ? NULL : gain, .reduction = 1e-9);
        assert_near(net_flux(0, 1) / conductance, 1, 1e-4);
        for (size_t i = 0; i < start[1]; i++) {
            const vec2 ray = sub(x[i], scale(focus, (vec2){cos(0.3), sin(0.3)}));
            const double poisson = (1 - focus * focus) / dot(ray, ray) / (2 * PI);
            assert_near(flux[i] / weight_at(0, i) / conductance / poisson, 1, 1e-3);
        }
    }
}

TEST(sharing_rings_supply_the_gains_of_the_others) {
    set_drops(2);
    set_curvatures();
    SOLVE(SIDE_BOTH, .gain = (const double[]){NAN, 0.5, NAN, 0}, .response = response(1e-2, 1));
    assert_near(net_flux(0, 1) + net_flux(2, 3), -0.5, 1e-13);
}

TEST(constant_values_give_no_flux) {
    set_greece();
    for (size_t i = 0; i < vertex_count(); i++) {
        value[i] = 0.3;
    }
    for (size_t s = 0; s < COUNT_OF(SIDES); s++) {
        SOLVE(SIDES[s], .response = response(1, 1));
        assert_true(gross_flux(0, ring_count) == 0);
    }
}

static void assert_iterations_at_most(double most) {
    set_curvatures();
    const double cube = pow(polyflow_polygon_length(x, start[1]) / (double)start[1] / 2, 3);
    for (size_t s = 0; s < COUNT_OF(SIDES); s++) {
        assert_at_most(SOLVE(SIDES[s], .warm = false), most);
        assert_at_most(SOLVE(SIDES[s], .response = response(10 * cube, 1)), most);
        assert_at_most(SOLVE(SIDES[s], .response = response(1e9 * cube, 1)), most);
    }
}

TEST(iterations_do_not_grow_with_the_vertices_or_the_stiffness) {
    for (size_t n = 250; n <= 16000; n *= 8) {
        set_star(n, 0);
        assert_iterations_at_most(12);
        set_star(n, 0.9998);
        assert_iterations_at_most(15);
        set_frame(n / 8);
        assert_iterations_at_most(20);
    }
    set_greece();
    assert_iterations_at_most(45);
}

TEST(iterations_do_not_grow_with_the_drops) {
    for (size_t side = 4; side <= 32; side *= 2) {
        set_drops(side);
        set_curvatures();
        assert_at_most(SOLVE(SIDE_BOTH, .response = response(1e-3, 1)), 20);
    }
}

/* Steepest descent looks for values whose product with their flux is positive. */
static void assert_energy_falls(void) {
    const size_t n = vertex_count();
    for (size_t s = 0; s < COUNT_OF(SIDES); s++) {
        set_curvatures();
        for (int round = 0; round < 8; round++) {
            SOLVE(SIDES[s], .warm = false);
            const double product = inner_product(value, flux, n);
            assert_true(product < 0);
            add_multiple(value, -0.9 * product / inner_product(flux, flux, n), flux, n);
        }
    }
}

TEST(the_energy_falls_on_rough_rings) {
    set_greece();
    assert_energy_falls();
    for (uint64_t seed = 1; seed <= 12; seed++) {
        set_random_polygon(seed, 3 + seed * seed);
        assert_energy_falls();
    }
}

/* The values are those of functions that stay smooth as the gap closes. An overlap costs in
 * proportion to its length, which is about twice the root of its depth. */
TEST(a_gap_may_close_and_the_rings_cross_slightly) {
    const double gaps[] = {1e-3, 1e-8, -1e-3, -5e-3};
    for (size_t s = 0; s < COUNT_OF(SIDES); s++) {
        double first = 0;
        for (size_t k = 0; k < COUNT_OF(gaps); k++) {
            set_pair(gaps[k], 60);
            for (size_t i = 0; i < vertex_count(); i++) {
                value[i] = SIDES[s] == SIDE_OUTSIDE ? x[i].x / dot(x[i], x[i]) : x[i].x;
            }
            assert_at_most(SOLVE(SIDES[s], .warm = false), 30);
            const double energy = inner_product(value, flux, vertex_count());
            first = k == 0 ? energy : first;
            assert_near(energy / first, 1, 0.01 + sqrt(larger(-gaps[k], 0)));
        }
    }
}

TEST(the_unit_and_the_origin_do_not_matter) {
    for (size_t s = 0; s < COUNT_OF(SIDES); s++) {
        set_greece();
        set_curvatures();
        SOLVE(SIDES[s], .response = response(1e-3, 1), .reduction = 1e-10);
        memcpy(other, flux, sizeof other);
        for (size_t i = 0; i < vertex_count(); i++) {
            x[i] = scale(1e-20, add(x[i], (vec2){300, -700}));
        }
        SOLVE(SIDES[s], .response = response(1e-63, 1), .reduction = 1e-10);
        const double gross = gross_flux(0, ring_count);
        add_multiple(flux, -1, other, vertex_count());
        assert_at_most(gross_flux(0, ring_count), 1e-7 * gross);
    }
}

TEST(threads_change_no_bit_of_a_flux) {
    set_drops(12);
    for (size_t i = 0; i < vertex_count(); i++) {
        value[i] = sin(x[i].x * x[i].y);
    }
    for (size_t s = 0; s < COUNT_OF(SIDES); s++) {
        const polyflow_potential_problem problem = {.response = response(1e-3, 1)};
        solve_on(1, SIDES[s], problem);
        memcpy(other, flux, sizeof other);
        solve_on(3, SIDES[s], problem);
        assert_memory_equal(flux, other, vertex_count() * sizeof *flux);
    }
}

TEST(a_warm_start_saves_iterations_and_a_settled_solver_allocates_nothing) {
    set_greece();
    set_curvatures();
    polyflow_potential *potential = NULL;
    polyflow_potential_problem problem = {.value = value, .reduction = 1e-6, .warm = true};
    assert_ok(polyflow_potential_create(SIDE_BOTH, &potential));
    assert_ok(polyflow_potential_set_rings(potential, all_rings(), 1e-7, 1));
    assert_ok(polyflow_potential_solve(potential, &problem, other));
    const size_t cold = polyflow_potential_iterations(potential);
    watch_allocations(0);
    set_multiple(value, 1.0001, value, vertex_count());
    assert_ok(polyflow_potential_set_rings(potential, all_rings(), 1e-7, 1));
    assert_ok(polyflow_potential_solve(potential, &problem, flux));
    assert_true(2 * polyflow_potential_iterations(potential) < cold);
    assert_near(inner_product(value, flux, vertex_count()) /
                    inner_product(value, other, vertex_count()),
                1.0001, 1e-6);
    assert_int_equal(allocations_seen(), 0);
    polyflow_potential_destroy(potential);
}

static polyflow_status grow(polyflow_potential **potential) {
    polyflow_status status =
        *potential != NULL ? POLYFLOW_OK : polyflow_potential_create(SIDE_BOTH, potential);
    for (size_t side = 2; side <= 4 && status == POLYFLOW_OK; side += 2) {
        set_drops(side);
        status = polyflow_potential_set_rings(*potential, all_rings(), 1e-7, 1);
    }
    return status;
}

TEST(any_allocation_may_fail_and_be_tried_again) {
    set_drops(4);
    set_curvatures();
    SOLVE(SIDE_BOTH, .warm = false);
    polyflow_status status = POLYFLOW_ERROR_MEMORY;
    for (size_t failing = 1; status != POLYFLOW_OK; failing++) {
        polyflow_potential *potential = NULL;
        watch_allocations(failing);
        status = grow(&potential);
        assert_status(status, allocations_seen() >= failing ? POLYFLOW_ERROR_MEMORY : POLYFLOW_OK);
        watch_allocations(0);
        assert_ok(grow(&potential));
        const polyflow_potential_problem problem = {.value = value, .reduction = 1e-6};
        assert_ok(polyflow_potential_solve(potential, &problem, other));
        assert_memory_equal(flux, other, vertex_count() * sizeof *flux);
        polyflow_potential_destroy(potential);
    }
}

TEST(bad_problems_are_refused) {
    polyflow_potential *potential = NULL;
    polyflow_potential_problem problem = {.value = value, .reduction = 1e-6};
    assert_ok(polyflow_potential_create(SIDE_INSIDE, &potential));
    set_star(100, 0);
    set_curvatures();
    x[7] = x[6];
    assert_fails(polyflow_potential_set_rings(potential, all_rings(), 1e-6, 1),
                 POLYFLOW_ERROR_DEGENERATE, "vertex 7");
    assert_fails(polyflow_potential_solve(potential, &problem, flux), POLYFLOW_ERROR_RANGE,
                 "no rings");
    set_star(100, 0);
    assert_ok(polyflow_potential_set_rings(potential, all_rings(), 1e-6, 1));
    problem.gain = (const double[]){NAN};
    assert_fails(polyflow_potential_solve(potential, &problem, flux), POLYFLOW_ERROR_UNSUPPORTED,
                 "gain");
    problem.gain = (const double[]){1};
    assert_fails(polyflow_potential_solve(potential, &problem, flux), POLYFLOW_ERROR_RANGE, "sum");
    problem.gain = NULL;
    value[3] = NAN;
    assert_fails(polyflow_potential_solve(potential, &problem, flux), POLYFLOW_ERROR_CONVERGENCE,
                 "not finite");
    polyflow_potential_destroy(potential);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(modes_on_a_circle_converge_at_second_order_with_any_response),
        cmocka_unit_test(an_annulus_shrinks_at_the_exact_rate),
        cmocka_unit_test(a_hole_takes_its_gain_whatever_its_constant),
        cmocka_unit_test(two_discs_exchange_what_their_capacitance_says),
        cmocka_unit_test(sharing_rings_supply_the_gains_of_the_others),
        cmocka_unit_test(constant_values_give_no_flux),
        cmocka_unit_test(iterations_do_not_grow_with_the_vertices_or_the_stiffness),
        cmocka_unit_test(iterations_do_not_grow_with_the_drops),
        cmocka_unit_test(the_energy_falls_on_rough_rings),
        cmocka_unit_test(a_gap_may_close_and_the_rings_cross_slightly),
        cmocka_unit_test(the_unit_and_the_origin_do_not_matter),
        cmocka_unit_test(threads_change_no_bit_of_a_flux),
        cmocka_unit_test(a_warm_start_saves_iterations_and_a_settled_solver_allocates_nothing),
        cmocka_unit_test(any_allocation_may_fail_and_be_tried_again),
        cmocka_unit_test(bad_problems_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
