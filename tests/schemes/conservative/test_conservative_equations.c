/* The scheme's equations: their tangent, their identities, and the vector kernels against them. */
#include "core/scalar.h"
#include "geometry/polygon.h"
#include "schemes/conservative/stress.h"
#include "schemes/conservative/tuned.h"
#include "solve/linear.h"
#include "support/check.h"
#include "support/jacobian.h"
#include "support/paper.h"
#include "support/runs.h"
#include "support/shapes.h"

typedef struct {
    polyflow_flow *flow;
    size_t n;
    polyflow_conservative scheme;
    polyflow_stress stress;
    vec2 *old;
    double *z, *plain, *tuned;
} fixture;

static void layout(void *owner, polyflow_arena *arena) {
    fixture *f = owner;
    polyflow_conservative_layout(&f->scheme, f->flow, f->n, arena);
    polyflow_stress_layout(&f->stress, f->n, arena);
    f->scheme.stress = potential_is_curvature(f->flow) ? NULL : &f->stress;
    f->old = TAKE(arena, f->n, vec2);
    f->z = TAKE(arena, f->n * NODE_SIZE + SCALARS_SIZE, double);
    f->plain = TAKE(arena, f->n * NODE_SIZE + SCALARS_SIZE, double);
    f->tuned = TAKE(arena, f->n * NODE_SIZE + SCALARS_SIZE, double);
}

/* An uneven polygon, and unknowns `distance` of their units away from rest. Takes over the flow. */
static fixture *make_fixture(polyflow_flow *flow, size_t n, polyflow_form form, double distance) {
    fixture prototype = {.flow = flow, .n = n};
    fixture *f = polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    uint64_t random = n;
    for (size_t i = 0; i < n; i++) {
        const double angle = 2 * PI * ((double)i + random_between(&random, -0.2, 0.2)) / (double)n;
        f->old[i] = scale(1 + 0.2 * cos(3 * angle), (vec2){1.5 * cos(angle), sin(angle)});
    }
    const polyflow_request request = {.old = f->old,
                                      .origin = {0.5, -1},
                                      .length = polyflow_polygon_length(f->old, n),
                                      .time = 0.3,
                                      .dt = 0.02};
    polyflow_conservative_begin(&f->scheme, &request, form);
    polyflow_conservative_rest(&f->scheme, (polyflow_node *)f->z);
    const polyflow_system system = polyflow_conservative_system(&f->scheme);
    const polyflow_pattern pattern = polyflow_conservative_pattern(flow, n);
    for (size_t j = 0; j < order_of(pattern); j++) {
        f->z[j] += unit_of(&system, pattern, j) * random_between(&random, -distance, distance);
    }
    if (!fixes_area(flow)) {
        f->z[order_of(pattern) - 1] = 0; /* mu never leaves zero then */
    }
    f->scheme.friction = form == FORM_FREE ? 0.3 : 0;
    return f;
}

static void destroy_fixture(fixture *f) {
    polyflow_flow_destroy(f->flow);
    free(f);
}

static void assert_tangent(polyflow_flow *flow, polyflow_form form, double distance) {
    fixture *f = make_fixture(flow, 17, form, distance);
    const polyflow_system system = polyflow_conservative_system(&f->scheme);
    assert_jacobian(&system, polyflow_conservative_pattern(flow, f->n), f->z, 1e-6);
    destroy_fixture(f);
}

static double wavy(double angle, void *user) {
    (void)user;
    return 1 + 0.3 * sin(2 * angle);
}

static polyflow_flow *made_anisotropic(polyflow_flow *flow) {
    assert_ok(polyflow_flow_set_kfold_energy(flow, 3, 0.1, 0.4));
    assert_ok(polyflow_flow_set_mobility(flow, wavy, NULL));
    return flow;
}

TEST(every_local_flow_has_the_right_tangent) {
    const sample_flow kinds[] = {SAMPLE_MCF,
                                 SAMPLE_APMCF,
                                 SAMPLE_ANISOTROPIC,
                                 SAMPLE_FORCED,
                                 SAMPLE_SURFACE_DIFFUSION,
                                 SAMPLE_WILLMORE,
                                 SAMPLE_HELFRICH};
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        const bool bends = kinds[k] == SAMPLE_WILLMORE || kinds[k] == SAMPLE_HELFRICH;
        for (polyflow_form form = FORM_CENTRED; form <= (bends ? FORM_DAMPED : FORM_FREE); form++) {
            assert_tangent(make_sample_flow(kinds[k]), form, 0.1);
            assert_tangent(made_anisotropic(make_sample_flow(kinds[k])), form, 0.1);
            /* Small rotations take the series branches. */
            assert_tangent(made_anisotropic(make_sample_flow(kinds[k])), form, 2e-4);
        }
    }
}

static int reads_slopes(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = sites->curvature_ss[i] + 0.1 * square(sites->curvature_s[i]) + sites->spacing[i];
    }
    return 0;
}

TEST(curvature_slopes_have_the_right_tangent) {
    for (int anisotropic = 0; anisotropic < 2; anisotropic++) {
        polyflow_flow *flow = NULL;
        assert_ok(polyflow_flow_create(reads_slopes, NULL, &flow));
        assert_ok(polyflow_flow_set_stencil(flow, 1));
        assert_tangent(anisotropic ? made_anisotropic(flow) : flow, FORM_CENTRED, 0.1);
    }
}

static int reads_everything(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = -2 * sites->curvature[i] + sin(sites->position[2 * i]) * sites->normal[2 * i + 1] +
               sites->position[2 * i + 1] + 5 * sites->weight[i];
    }
    return 0;
}

/* Neither keeps the area nor shortens. */
static int pushes(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = 2 + sites->position[2 * i] * sites->normal[2 * i + 1] - sites->potential[i];
    }
    return 0;
}

static void find_plain_correction(fixture *f, polyflow_pattern pattern) {
    const polyflow_system system = polyflow_conservative_system(&f->scheme);
    polyflow_linear *solver = NULL;
    assert_ok(polyflow_cyclic_create(pattern, &solver));
    assert_ok(system.residual(system.context, f->z, f->plain));
    assert_ok(solver->factor(solver, &system));
    assert_ok(solver->solve(solver, &system, f->plain));
    solver->destroy(solver);
}

static void assert_identities(polyflow_flow *flow) {
    fixture *f = make_fixture(flow, 24, FORM_CENTRED, 0);
    const polyflow_pattern pattern = polyflow_conservative_pattern(flow, f->n);
    for (int iteration = 0; iteration < 10; iteration++) {
        find_plain_correction(f, pattern);
        for (size_t j = 0; j < order_of(pattern); j++) {
            f->z[j] -= f->plain[j];
        }
    }
    const polyflow_frame *frame = &f->scheme.frame;
    double area = polyflow_polygon_area(f->old, f->n);
    double energy = polyflow_energy_of(&flow->energy, f->old, f->n, 1);
    for (size_t i = 0; i < f->n; i++) {
        const double swept = f->scheme.dt * frame->velocity[i] * frame->at.weight[i];
        area += swept;
        energy += frame->at.potential[i] * swept;
        f->old[i] = add(f->old[i], ((polyflow_node *)f->z)[i].D);
    }
    assert_near(polyflow_polygon_area(f->old, f->n), area, 1e-14);
    assert_near(polyflow_energy_of(&flow->energy, f->old, f->n, 1), energy, 1e-13);
    destroy_fixture(f);
}

TEST(the_area_and_energy_laws_are_identities) {
    assert_identities(make_pointwise_flow(pushes, NULL));
    assert_identities(made_anisotropic(make_pointwise_flow(pushes, NULL)));
    polyflow_flow *bending = made_anisotropic(make_pointwise_flow(pushes, NULL));
    assert_ok(polyflow_flow_set_elasticity(bending, 1, 0.01, 0.5));
    assert_identities(bending);
}

static void assert_kernels_agree(polyflow_flow *flow, size_t n, polyflow_form form, double bound) {
    fixture *f = make_fixture(flow, n, form, 0.01 / (double)n);
    const polyflow_pattern pattern = polyflow_conservative_pattern(flow, n);
    const polyflow_system system = polyflow_conservative_system(&f->scheme);
    const polyflow_setup setup = {.flow = flow, .count = n};
    assert_true(polyflow_tuned_applies(&setup));
    find_plain_correction(f, pattern);
    double size = 0;
    for (size_t j = 0; j < order_of(pattern); j++) {
        size = fmax(size, fabs(f->plain[j]) / unit_of(&system, pattern, j));
    }
    for (polyflow_cpu cpu = CPU_PORTABLE; cpu <= polyflow_cpu_level(); cpu++) {
        polyflow_tuned *tuned = NULL;
        assert_ok(polyflow_tuned_create(&setup, cpu, &tuned));
        assert_ok(polyflow_tuned_correction(tuned, &f->scheme, (polyflow_node *)f->z,
                                            (polyflow_node *)f->tuned));
        for (size_t j = 0; j < order_of(pattern); j++) {

            assert_near(f->tuned[j], f->plain[j], bound * size * unit_of(&system, pattern, j));
        }
        free(tuned);
    }
    destroy_fixture(f);
}

TEST(every_kernel_finds_the_plain_correction) {
    const size_t sizes[] = {24, 25, 31, 100, 1024, 1025, 2500};
    for (size_t k = 0; k < COUNT_OF(sizes); k++) {
        for (polyflow_form form = FORM_CENTRED; form <= FORM_FREE; form++) {
            assert_kernels_agree(make_sample_flow(SAMPLE_MCF), sizes[k], form, 1e-9);
            assert_kernels_agree(make_sample_flow(SAMPLE_APMCF), sizes[k], form, 1e-9);
            /* Each side takes its own finite differences of this law. */
            assert_kernels_agree(make_pointwise_flow(reads_everything, NULL), sizes[k], form, 1e-5);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_local_flow_has_the_right_tangent),
        cmocka_unit_test(curvature_slopes_have_the_right_tangent),
        cmocka_unit_test(the_area_and_energy_laws_are_identities),
        cmocka_unit_test(every_kernel_finds_the_plain_correction),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
