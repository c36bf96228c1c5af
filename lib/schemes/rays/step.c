#include "schemes/rays/step.h"

#include "core/error.h"
#include "flows/common/carried.h"
#include "schemes/rays/cash_karp.h"
#include "schemes/rays/corners.h"

/* With a fixed count, a vertex that turns by less stands for a smooth curve. */
static const double COARSE_TURN = 0.2;

/* A ray that errs along a front stays on it, unless it is a corner in transport. */
static const double SIDEWAYS = 0.01;

static void layout(void *owner, polyflow_arena *arena) {
    polyflow_ray_workspace *work = owner;
    polyflow_probe_layout(&work->probe, work->setup.flow, work->setup.count, arena);
    work->advection = TAKE(arena, work->setup.count, vec2);
    work->held = TAKE(arena, work->setup.count, bool);
}

static polyflow_status create(const polyflow_setup *setup, void **out) {
    polyflow_ray_workspace prototype = {.setup = *setup};
    *out = polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    return *out != NULL ? POLYFLOW_OK : POLYFLOW_ERROR_MEMORY;
}

static void destroy(void *work) {
    polyflow_pool_drain(&((polyflow_ray_workspace *)work)->pool);
    free(work);
}

const polyflow_method polyflow_ray_method = {
    .create = create, .destroy = destroy, .takes_any_count = true};

/* Even rays leave the vertices, and odd ones the middles. Without corners they have no normals. */
static polyflow_status launch(const polyflow_ray_law *law, polyflow_carrier ring,
                              const polyflow_corner *corners, polyflow_rays *rays) {
    size_t count = 2 * ring.n;
    for (size_t i = 0; corners != NULL && i < ring.n; i++) {
        count += 2 * corners[i].arcs;
    }
    *rays =
        (polyflow_rays){count, polyflow_pool_take(law->pool, state_size(law, count), sizeof(vec2)),
                        polyflow_pool_take(law->pool, count, sizeof(double))};
    TRY_MEMORY(rays->state != NULL && rays->source != NULL);
    for (size_t i = 0, ray = 0; i < ring.n; i++) {
        const size_t end = after(i, ring.n);
        const size_t last = corners != NULL ? 2 * corners[i].arcs : 0;
        for (size_t k = 0; k <= last; k++, ray++) {
            rays->state[ray] = ring.x[i];
            rays->source[ray] = (double)i;
            if (corners != NULL) {
                rays->state[count + ray] = turned(
                    corners[i].normal, k > 0 ? corners[i].turn * (double)k / (double)last : 0);
            }
        }
        rays->state[ray] = add(midpoint(ring.x[i], ring.x[end]), ring.bulge[end]);
        if (corners != NULL) {
            const vec2 chord = edge_of(ring.x, ring.n, end);
            rays->state[count + ray] = scale(1 / norm(chord), turn_right(chord));
        }
        rays->source[ray++] = (double)i + 0.5;
    }
    return POLYFLOW_OK;
}

/* The amount at a corner goes with the two arcs that met there, and none lies on a fan. */
static void spread_fields(const polyflow_field_labels *labels, polyflow_carrier old,
                          polyflow_rays rays, polyflow_carrier ring) {
    for (size_t j = 0; labels->count > 0 && j < ring.n; j++) {
        const size_t i = (size_t)rays.source[2 * j];
        const double behind = norm(edge_of(old.x, old.n, i)) / (2 * vertex_span(old.x, old.n, i));
        const bool is_first = rays.source[before(2 * j, rays.count)] != (double)i;
        const bool is_last = rays.source[2 * j + 1] != (double)i;
        const double share = is_first && is_last ? 1 : is_first * behind + is_last * (1 - behind);
        for (size_t k = 0; k < labels->count; k++) {
            ring.data[k * ring.n + j] =
                (labels->kind[k] == POLYFLOW_FIELD_AMOUNT ? share : 1) * old.data[k * old.n + i];
        }
    }
}

/* A shock's chord is straight, since it only has to lie behind the front. */
static void gather(const vec2 *state, const polyflow_corner *corners, polyflow_rays rays,
                   polyflow_carrier ring) {
    for (size_t j = 0; j < ring.n; j++) {
        const size_t end = after(j, ring.n);
        const bool is_shock = rays.source[2 * j + 1] == rays.source[2 * j] && corners != NULL &&
                              !corners[(size_t)rays.source[2 * j]].opens;
        ring.x[j] = state[2 * j];
        ring.bulge[end] =
            is_shock ? (vec2){0, 0} : sub(state[2 * j + 1], midpoint(state[2 * j], state[2 * end]));
    }
}

/* Archimedes: a parabola adds two thirds of its chord times its height. */
static double area_within(polyflow_carrier ring) {
    double caps = 0;
    for (size_t i = 0; i < ring.n; i++) {
        caps += cross(ring.bulge[i], edge_of(ring.x, ring.n, i));
    }
    return polyflow_polygon_area(ring.x, ring.n) + 2 * caps / 3;
}

/* What a parabola leaves out is smaller than its sag by about its bulge over its chord. */
static double misfit_of(polyflow_carrier ring) {
    double worst = 0;
    for (size_t i = 0; i < ring.n; i++) {
        const vec2 chord = edge_of(ring.x, ring.n, i);
        const double bulge = dot(ring.bulge[i], ring.bulge[i]);
        const double height = square(cross(chord, ring.bulge[i]));
        const double length = dot(chord, chord);
        worst = height * bulge > worst * length * larger(length, bulge)
                    ? height * bulge / (length * larger(length, bulge))
                    : worst;
    }
    return sqrt(worst) / 2;
}

static void measure_rays(polyflow_rays rays, const vec2 *state, const vec2 *error, bool is_front,
                         polyflow_ray_findings *findings) {
    double worst = 0;
    double farthest = 0;
    double outwards = 0;
    for (size_t ray = 0; ray < rays.count; ray++) {
        const vec2 move = sub(state[ray], rays.state[ray]);
        const double miss = dot(error[ray], error[ray]);
        worst = larger(is_front ? square(dot(error[ray], state[rays.count + ray])) +
                                      square(SIDEWAYS) * miss
                                : miss,
                       worst);
        farthest = larger(dot(move, move), farthest);
        outwards += is_front ? dot(move, rays.state[rays.count + ray]) : 0;
    }
    findings->error = sqrt(worst);
    findings->travel = sqrt(farthest);
    findings->reverses = outwards < 0;
}

static polyflow_status find_corners(const polyflow_ray_law *law, const polyflow_request *request,
                                    polyflow_carrier ring, polyflow_corner **corners,
                                    bool *has_corners) {
    *corners = polyflow_pool_take(law->pool, ring.n, sizeof **corners);
    TRY_MEMORY(*corners != NULL);
    /* One ray falls short of a corner by turn^2 / 8 of its way. */
    const double smooth = larger(sqrt(8 * law->allowed / law->size), law->pads ? COARSE_TURN : 0);
    TRY(polyflow_find_corners(law, ring, smooth, request->time, request->dt, *corners));
    for (size_t i = 0; i < ring.n; i++) {
        *has_corners = *has_corners || (*corners)[i].arcs > 0;
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_trace_rays(polyflow_ray_workspace *work, const polyflow_request *request,
                                    const polyflow_arc_mesh *mesh, bool fixed_count,
                                    polyflow_carrier *ring, polyflow_ray_findings *findings) {
    const polyflow_flow *flow = work->setup.flow;
    const polyflow_carrier old = flow->carried->ring = *ring;
    polyflow_ray_law law = {.probe = &work->probe,
                            .pool = &work->pool,
                            .sites = request->count,
                            .pads = fixed_count,
                            .allowed = request->allowed};
    polyflow_corner *corners = NULL;
    polyflow_rays rays;
    *findings = (polyflow_ray_findings){0};
    work->probe.frame.origin = request->origin;
    TRY(polyflow_ray_law_begin(&law, old.x, old.n, request->length));
    if (!is_pure_transport(flow)) {
        TRY(find_corners(&law, request, old, &corners, &findings->has_corners));
    }
    TRY(launch(&law, old, corners, &rays));
    vec2 *state = polyflow_pool_take(&work->pool, state_size(&law, rays.count), sizeof *state);
    vec2 *error = polyflow_pool_take(&work->pool, rays.count, sizeof *error);
    TRY_MEMORY(state != NULL && error != NULL);
    TRY(polyflow_follow_rays(&law, rays, request->time, request->dt, state, error));
    REQUIRE(first_not_finite(&state->x, 2 * rays.count) == 2 * rays.count,
            POLYFLOW_ERROR_CONVERGENCE, "the curve blew up");
    TRY(polyflow_arcs_take(mesh, rays.count / 2, ring));
    gather(state, corners, rays, *ring);
    spread_fields(mesh->labels, old, rays, *ring);
    measure_rays(rays, state, error, corners != NULL && request->spreads, findings);
    findings->misfit = fixed_count ? 0 : misfit_of(*ring);
    findings->advance = (area_within(*ring) - area_within(old)) / request->length;
    return POLYFLOW_OK;
}
