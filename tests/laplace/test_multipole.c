/* The direct sums against quadrature and closed forms, and the fast sums against the direct. */
#include "laplace/kernels/complex.h"
#include "laplace/multipole/sums.h"
#include "laplace/rings.h"
#include "laplace/segments.h"

static const polyflow_sum_kind KINDS[] = {SUM_MEAN, SUM_RISE, SUM_CAUCHY};

static vec2 charge[MOST_VERTICES];
static vec2 found[MOST_VERTICES];
static vec2 expected[MOST_VERTICES];

static void set_charges(polyflow_sum_kind kind, double low) {
    uint64_t seed = 3;
    for (size_t i = 0; i < vertex_count(); i++) {
        charge[i].x = random_between(&seed, low, 1);
        charge[i].y = kind == SUM_MEAN ? 0 : random_between(&seed, low, 1);
    }
}

static void sum(polyflow_sum_kind kind, polyflow_cpu level, double accuracy, int threads,
                vec2 *out) {
    polyflow_sums *sums = NULL;
    assert_ok(polyflow_sums_create(kind, level, &sums));
    assert_ok(polyflow_sums_set_rings(sums, all_rings(), accuracy, threads));
    polyflow_sums_apply(sums, charge, out);
    polyflow_sums_destroy(sums);
}

static double relative_error(void) {
    double error = 0;
    double size = 0;
    for (size_t i = 0; i < vertex_count(); i++) {
        error += square(norm(sub(found[i], expected[i])));
        size += square(norm(expected[i]));
    }
    return sqrt(error / size);
}

static segment edge_at(size_t i, size_t later) {
    size_t k = 0;
    while (start[k + 1] <= i) {
        k++;
    }
    const size_t n = size_of_ring(k);
    const size_t end = (i - start[k] + later) % n;
    return (segment){x[start[k] + before(end, n)], x[start[k] + end]};
}

static vec2 closed_form(polyflow_sum_kind kind, size_t i, size_t j) {
    const segment source = edge_at(j, 0);
    if (kind == SUM_RISE) {
        return polyflow_mean_log_rise(source, edge_at(i, 0), edge_at(i, 1));
    }
    if (kind == SUM_CAUCHY) {
        return i == j ? (vec2){0, 0} : over((vec2){1, 0}, sub(x[i], x[j]));
    }
    const double own = log(norm(sub(source.to, source.from))) - 1.5;
    return (vec2){i == j ? own : polyflow_near_mean_log(source, edge_at(i, 0)).x, 0};
}

static void assert_direct_sums_are_the_closed_forms(void) {
    for (size_t k = 0; k < COUNT_OF(KINDS); k++) {
        set_charges(KINDS[k], -1);
        for (size_t i = 0; i < vertex_count(); i++) {
            expected[i] = (vec2){0, 0};
            for (size_t j = 0; j < vertex_count(); j++) {
                expected[i] = add(expected[i], times(closed_form(KINDS[k], i, j), charge[j]));
            }
        }
        for (unsigned level = 0; level <= polyflow_cpu_level(); level++) {
            sum(KINDS[k], (polyflow_cpu)level, 0, 1, found);
            assert_at_most(relative_error(), 1e-10);
        }
    }
}

TEST(every_kernel_gives_the_closed_forms) {
    for (uint64_t seed = 1; seed <= 6; seed++) {
        set_random_polygon(seed, 3 + 13 * (seed - 1));
        assert_direct_sums_are_the_closed_forms();
    }
    set_frame(8);
    assert_direct_sums_are_the_closed_forms();
    set_pair(-0.1, 30);
    assert_direct_sums_are_the_closed_forms();
}

/* From a point, the angle is followed in steps so short that none can be mistaken. */
static vec2 mean_log_along(segment edge, vec2 at, vec2 *ray, double *angle) {
    const int steps = 1000;
    vec2 mean = {0, 0};
    for (int k = 0; k < steps; k++) {
        const double t = (k + 0.5) / steps;
        const vec2 next = sub(combine(1 - t, edge.from, t, edge.to), at);
        *angle += angle_between(*ray, next);
        *ray = next;
        mean = combine(1, mean, 1.0 / steps, (vec2){log(norm(next)), *angle});
    }
    return mean;
}

TEST(the_rise_is_that_of_quadrature_in_a_wedge_and_across_an_edge) {
    const segment in = {{1, 0.3}, {0, 0}};
    const segment out = {{0, 0}, {1.2, -0.2}};
    const segment sources[] = {
        {{0.1, 0}, {0.5, 0.05}}, {{0.5, 0.6}, {0.4, 0}}, {{0.3, -1}, {0.5, 1}}};
    for (size_t k = 0; k < COUNT_OF(sources); k++) {
        const int steps = 1000;
        vec2 rise = {0, 0};
        for (int step = 0; step < steps; step++) {
            const double t = (step + 0.5) / steps;
            const vec2 at = combine(1 - t, sources[k].from, t, sources[k].to);
            vec2 ray = sub(in.from, at);
            double angle = 0;
            const vec2 first = mean_log_along(in, at, &ray, &angle);
            rise = combine(1, rise, 1.0 / steps, sub(mean_log_along(out, at, &ray, &angle), first));
        }
        assert_at_most(norm(sub(polyflow_mean_log_rise(sources[k], in, out), rise)), 5e-3);
    }
}

static void assert_fast_sums_are_as_accurate_as_asked(unsigned most_digits) {
    for (size_t k = 0; k < 2 * COUNT_OF(KINDS); k++) {
        const polyflow_sum_kind kind = KINDS[k / 2];
        set_charges(kind, k % 2 == 0 ? -1 : 0);
        sum(kind, polyflow_cpu_level(), 0, 1, expected);
        for (unsigned digits = 2; digits <= most_digits; digits++) {
            const double accuracy = pow(10, -(double)digits);
            sum(kind, (polyflow_cpu)((digits + k) % (polyflow_cpu_level() + 1)), accuracy, 1,
                found);
            assert_between(relative_error(), 1e-17, accuracy);
        }
    }
}

TEST(fast_sums_agree_with_direct_ones_to_the_accuracy_asked) {
    set_star(1000, 0);
    assert_fast_sums_are_as_accurate_as_asked(11);
    set_star(1000, 0.9998);
    assert_fast_sums_are_as_accurate_as_asked(10);
    set_greece();
    assert_fast_sums_are_as_accurate_as_asked(11);
    set_drops(5);
    assert_fast_sums_are_as_accurate_as_asked(11);
    set_frame(60);
    assert_fast_sums_are_as_accurate_as_asked(11);
}

TEST(clusters_may_share_a_centre) {
    ring_count = 0;
    for (int k = 0; k < 30; k++) {
        add_circle((vec2){0, 0}, pow(-0.7, k), 12);
    }
    add_circle((vec2){9, 0}, 1, 12);
    assert_fast_sums_are_as_accurate_as_asked(9);
}

TEST(threads_change_no_bit_of_a_sum) {
    set_drops(12);
    for (size_t k = 0; k < COUNT_OF(KINDS); k++) {
        set_charges(KINDS[k], -1);
        sum(KINDS[k], polyflow_cpu_level(), 1e-6, 1, expected);
        sum(KINDS[k], polyflow_cpu_level(), 1e-6, 3, found);
        assert_memory_equal(found, expected, vertex_count() * sizeof(vec2));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kernel_gives_the_closed_forms),
        cmocka_unit_test(the_rise_is_that_of_quadrature_in_a_wedge_and_across_an_edge),
        cmocka_unit_test(fast_sums_agree_with_direct_ones_to_the_accuracy_asked),
        cmocka_unit_test(clusters_may_share_a_centre),
        cmocka_unit_test(threads_change_no_bit_of_a_sum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
