/* The benchmark is only as good as its references, its error and its peers. */
#include "accuracy/scan.h"
#include "accuracy/search.h"
#include "core/scalar.h"
#include "support/check.h"

#include <stdlib.h>
#include <string.h>

static const method *method_named(const char *name) {
    size_t m = 0;
    while (strcmp(METHODS[m].name, name) != 0) {
        assert_true(++m < METHOD_COUNT);
    }
    return &METHODS[m];
}

static struct {
    reference *answer;
    layout *plan;
} prepared[PROBLEM_COUNT];

static int prepare(void **state) {
    (void)state;
    for (size_t p = 0; p < PROBLEM_COUNT; p++) {
        prepared[p].answer = create_reference(&PROBLEMS[p]);
        prepared[p].plan = create_layout(PROBLEMS[p].start, POLYFLOW_SPACING_UNIFORM);
    }
    return 0;
}

static int release(void **state) {
    (void)state;
    for (size_t p = 0; p < PROBLEM_COUNT; p++) {
        free(prepared[p].answer);
        free(prepared[p].plan);
    }
    return 0;
}

static contest enter(const char *name, size_t p) {
    return (contest){method_named(name), &PROBLEMS[p], prepared[p].answer, prepared[p].plan,
                     POLYFLOW_SPACING_UNIFORM};
}

static polyflow_curve *as_curve(const vec2 *x, size_t n) {
    polyflow_curve *curve = NULL;
    assert_ok(polyflow_curve_create(&x->x, n, &curve));
    return curve;
}

static double area_of(const vec2 *x, size_t n) {
    polyflow_curve *curve = as_curve(x, n);
    const double area = polyflow_curve_area(curve);
    polyflow_curve_destroy(curve);
    return area;
}

/* The lengths come from another spectral solver. */
TEST(the_ellipse_has_its_known_lengths) {
    assert_near(prepared[ELLIPSE_MCF].answer->length, 8.093874926, 1e-8);
    assert_near(prepared[ELLIPSE_APMCF].answer->length, 9.274086825, 1e-8);
    assert_near(prepared[ELLIPSE_DIFFUSION].answer->length, 9.101828029, 1e-8);
    assert_near(prepared[ELLIPSE_WILLMORE].answer->length, 9.790002007, 1e-8);
    assert_near(prepared[ELLIPSE_HELE_SHAW].answer->length, 9.213866980, 1e-8);
}

TEST(starts_have_the_area_that_the_area_law_asks_for) {
    for (size_t p = 0; p < PEER_PROBLEM_COUNT; p++) {
        const double lost = keeps_area(&PROBLEMS[p]) ? 0 : 2 * PI * PROBLEMS[p].duration;
        vec2 *x = create_polygon(prepared[p].plan, 2000);
        assert_near(area_of(x, 2000) - lost, area_of(prepared[p].answer->points, REFERENCE_POINTS),
                    5e-8);
        free(x);
    }
}

static job solve(const char *name, size_t p, size_t n, double steps) {
    job run = {.task = &PROBLEMS[p], .n = n, .effort = steps};
    run.x = create_polygon(prepared[p].plan, n);
    assert_true(method_named(name)->solve(&run));
    return run;
}

TEST(the_distance_is_the_hausdorff_distance) {
    for (size_t p = 0; p < PEER_PROBLEM_COUNT; p++) {
        const job run = solve("bgn2", p, 200, 20);
        polyflow_curve *polygon = as_curve(run.x, run.n);
        polyflow_curve *answer = as_curve(prepared[p].answer->points, REFERENCE_POINTS);
        double expected = 0;
        assert_ok(polyflow_curve_distance(polygon, answer, &expected));
        assert_near(distance_to_reference(prepared[p].answer, run.x, run.n).hausdorff / expected, 1,
                    0.005);
        polyflow_curve_destroy(polygon);
        polyflow_curve_destroy(answer);
        free(run.x);
    }
}

TEST(a_piece_of_the_reference_is_not_close_to_it) {
    const reference *answer = prepared[OVAL_MCF].answer;
    assert_true(isinf(shape_error(answer, answer->points, 10)));
}

/* Jiang, Su and Zhang, J. Comput. Phys. 514 (2024) 113220: the area of the symmetric difference
 * after 10, 20, 40 and 80 steps with 10000 vertices. */
static void check_published(const char *name, const double *published) {
    for (size_t k = 0; k < 4; k++) {
        const job run = solve(name, ELLIPSE_MCF, 10000, 10 * pow(2, (double)k));
        const shape_distance gap =
            distance_to_reference(prepared[ELLIPSE_MCF].answer, run.x, run.n);
        assert_near(gap.symmetric_difference / published[k], 1, 0.015);
        free(run.x);
    }
}

TEST(bgn_gives_the_published_errors) {
    const double second_order[] = {8.44e-4, 2.11e-4, 5.27e-5, 1.32e-5};
    check_published("bgn1", (const double[]){3.11e-2, 1.58e-2, 7.96e-3, 4.00e-3});
    check_published("bgn2", second_order);
    check_published("bgn2-inline", second_order);
}

/* Twice the vertices, and the effort to match, leave a quarter of the error. */
static void check_convergence(const char *name, size_t p, double n, double effort) {
    const contest entry = enter(name, p);
    if (!entry.solver->solve) {
        skip();
    }
    const trial coarse = run_trial(&entry, n, effort);
    const trial fine = run_trial(&entry, 2 * n, effort * pow(4, 1 / entry.solver->order));
    assert_between(coarse.error / fine.error, 3.5, 4.5);
}

TEST(bgn_converges_at_fixed_area) {
    check_convergence("bgn1", ELLIPSE_APMCF, 101, 100);
    check_convergence("bgn2", ELLIPSE_APMCF, 201, 20);
    check_convergence("bgn2-inline", ELLIPSE_APMCF, 201, 20);
}

TEST(the_library_converges_to_the_references_of_stiff_flows) {
    for (size_t p = PEER_PROBLEM_COUNT; p < PROBLEM_COUNT; p++) {
        check_convergence("fixed", p, 100, 100);
    }
}

TEST(cvode_converges) {
    check_convergence("cvode", OVAL_MCF, 201, 50);
    check_convergence("cvode-tuned", OVAL_MCF, 201, 50);
    check_convergence("cvode-tuned", ELLIPSE_APMCF, 201, 50);
}

TEST(evolver_converges) {
    check_convergence("evolver", OVAL_MCF, 64, 1000);
}

static contest enter_fourier(size_t p) {
    const contest entry = enter("fourier", p);
    if (!entry.solver->solve) {
        skip();
    }
    return entry;
}

/* It shares no code with the references, so this checks them too, and the distance. */
TEST(fourier_agrees_with_the_references_far_below_the_finest_level) {
    for (size_t p = 0; p < PEER_PROBLEM_COUNT; p++) {
        const contest entry = enter_fourier(p);
        const trial setting = {.n = 1 << 19, .nodes = 1536, .effort = 2400};
        assert_at_most(run_setting(&entry, setting).error, 1e-9);
    }
}

TEST(fourier_is_of_fourth_order_in_time) {
    for (size_t p = 0; p < PEER_PROBLEM_COUNT; p++) {
        const contest entry = enter_fourier(p);
        const trial coarse = run_setting(&entry, (trial){.n = 1 << 18, .nodes = 768, .effort = 25});
        const trial fine = run_setting(&entry, (trial){.n = 1 << 18, .nodes = 768, .effort = 50});
        assert_between(log2(coarse.error / fine.error), 3.5, 4.5);
    }
}

/* Reading and writing the polygon must add nothing to the error of its straight edges. */
TEST(fourier_needs_no_more_vertices_than_the_answer_does) {
    for (size_t p = 0; p < PEER_PROBLEM_COUNT; p++) {
        const contest entry = enter_fourier(p);
        const trial setting = {
            .n = vertices_needed(entry.answer, 1e-5), .nodes = 512, .effort = 200};
        assert_between(run_setting(&entry, setting).error, 0.85e-5, 1.05e-5);
    }
}

/* The clock picks among them, so only the level is certain. */
TEST(the_scan_reaches_its_level_with_few_vertices) {
    const contest entry = enter_fourier(ELLIPSE_MCF);
    trial best = {0};
    assert_true(scan(&entry, 1e-4, INFINITY, &best));
    assert_at_most(run_setting(&entry, best).error, 1e-4);
    best.n *= 0.85;
    assert_true(run_setting(&entry, best).error > 1e-4);
}

/* A wrong Jacobian would slow CVODE down and leave its answer right. */
TEST(cvode_is_not_held_back_by_stiffness) {
    const contest entry = enter("cvode-tuned", ELLIPSE_MCF);
    if (!entry.solver->solve) {
        skip();
    }
    const trial coarse = run_trial(&entry, 100, 50);
    const trial fine = run_trial(&entry, 4000, 50);
    assert_at_most(fine.error, 1e-5);
    assert_at_most(fine.iterations, 2 * coarse.iterations);
}

/* The least vertices times steps that reach `level`, on a grid of settings about 3 % apart. */
static double least_work_by_scan(const contest *entry, double level, double most_work) {
    double least = most_work;
    for (int n = 32; n <= 400; n += 1 + n / 40) {
        /* More steps may raise the error again, so none is skipped. */
        for (int steps = 2; n * steps < least; steps += 1 + steps / 40) {
            const trial run = run_trial(entry, n, steps);
            least = run.error <= level ? smaller(least, run.n * run.steps) : least;
        }
    }
    return least;
}

/* Returns the work that the search finds, over the scan's. */
static double search_over_scan(const char *name, double level) {
    const contest entry = enter(name, ELLIPSE_MCF);
    if (!entry.solver->solve) {
        skip();
    }
    trial best = first_trial(&entry);
    assert_true(search(&entry, level, (search_limits){INFINITY, INFINITY, 0}, &best));
    assert_at_most(best.error, level);
    const double work = best.n * best.steps;
    return work / least_work_by_scan(&entry, level, 2 * work);
}

TEST(the_search_finds_what_a_full_scan_finds) {
    assert_between(search_over_scan("bgn2-inline", 3e-4), 0.9, 1.05);
}

/* The best step of an explicit method lies at its limit of stability. */
TEST(the_search_finds_the_best_step_of_rk4) {
    assert_between(search_over_scan("rk4", 3e-4), 0.9, 1.05);
}

TEST(the_search_finds_the_best_scale_of_evolver) {
    assert_between(search_over_scan("evolver", 1e-2), 0.9, 1.05);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_ellipse_has_its_known_lengths),
        cmocka_unit_test(the_library_converges_to_the_references_of_stiff_flows),
        cmocka_unit_test(starts_have_the_area_that_the_area_law_asks_for),
        cmocka_unit_test(the_distance_is_the_hausdorff_distance),
        cmocka_unit_test(a_piece_of_the_reference_is_not_close_to_it),
        cmocka_unit_test(bgn_gives_the_published_errors),
        cmocka_unit_test(bgn_converges_at_fixed_area),
        cmocka_unit_test(cvode_converges),
        cmocka_unit_test(evolver_converges),
        cmocka_unit_test(fourier_agrees_with_the_references_far_below_the_finest_level),
        cmocka_unit_test(fourier_is_of_fourth_order_in_time),
        cmocka_unit_test(fourier_needs_no_more_vertices_than_the_answer_does),
        cmocka_unit_test(the_scan_reaches_its_level_with_few_vertices),
        cmocka_unit_test(cvode_is_not_held_back_by_stiffness),
        cmocka_unit_test(the_search_finds_what_a_full_scan_finds),
        cmocka_unit_test(the_search_finds_the_best_step_of_rk4),
        cmocka_unit_test(the_search_finds_the_best_scale_of_evolver),
    };
    return cmocka_run_group_tests(tests, prepare, release);
}
