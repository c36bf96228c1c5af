#include "driver/region/worker.h"

#include "core/error.h"
#include "driver/advance.h"
#include "driver/host/displace.h"
#include "geometry/fields/attached.h"
#include "geometry/region.h"

static const double LONGEST_LEG = 0.25; /* of the size */

/* A bending flow has no way on from a contact. The cusps that a cut leaves swell until they meet,
 * so the rings would merge and split without end. */
static bool must_stop_at_contact(const polyflow_stepper *caller) {
    return caller->shape.stop_at_contact || caller->flow->energy.rigidity > 0;
}

polyflow_status polyflow_worker_begin(polyflow_stepper *caller, polyflow_stepper **kept,
                                      const polyflow_region *region, polyflow_worker *worker) {
    if (*kept == NULL) {
        TRY(polyflow_stepper_create(caller->flow, kept));
    }
    polyflow_stepper *stepper = *kept;
    TRY(polyflow_stepper_set_solver(stepper, caller->integrator.solver));
    stepper->scheme = caller->scheme_chosen ? caller->scheme : POLYFLOW_SCHEME_AUTO;
    stepper->mesh.kind = POLYFLOW_MESH_ADAPTIVE;
    stepper->control.tolerance = caller->control.tolerance;
    stepper->control.max_step = caller->control.max_step;
    stepper->adaptive = caller->adaptive;
    stepper->shape.stop_at_contact = true;
    stepper->shape.passes_contact = !must_stop_at_contact(caller);
    TRY(polyflow_shape_label(&stepper->shape, polyflow_labels_of(region->rings->curve->fields)));
    *worker = (polyflow_worker){.stepper = stepper,
                                .origin = region->origin,
                                .stops_at_contact = must_stop_at_contact(caller),
                                .times_events = caller->region.on_event != NULL};
    return polyflow_curve_allocate(3, 0, &worker->curve);
}

void polyflow_worker_share_area(polyflow_worker *worker, bool shared, double pressure) {
    polyflow_flow *flow = worker->stepper->flow;
    if (shared == fixes_area(flow)) {
        flow->constraints ^= (unsigned)POLYFLOW_FIX_AREA;
        polyflow_integrator_release(&worker->stepper->integrator);
    }
    flow->pressure = shared ? pressure : 0;
}

static polyflow_status recall(polyflow_stepper *stepper, const polyflow_ring_history *history) {
    polyflow_shape *shape = &stepper->shape;
    polyflow_adaptive_mesh mesh = history->mesh;
    mesh.vertex_limit = stepper->adaptive.vertex_limit;
    mesh.max_edge = stepper->adaptive.max_edge;
    stepper->adaptive = mesh;
    shape->kept_area = history->kept_area;
    shape->kept_length = history->kept_length;

    shape->full_length = history->full_length;
    shape->known_simple = true;
    stepper->control.progress = history->progress;
    stepper->handover.wait = history->smooth_wait;
    stepper->handover.setbacks = history->smooth_setbacks;
    stepper->handover.not_until = history->smooth_not_until;
    stepper->handover.active = history->node_count > 0 && stepper->scheme == POLYFLOW_SCHEME_AUTO;
    return stepper->handover.active ? polyflow_node_ring_resume(&stepper->handover.ring, shape,
                                                                history->nodes, history->node_count)
                                    : POLYFLOW_OK;
}

static polyflow_status resume(polyflow_worker *worker, const polyflow_moving_ring *ring,
                              double time) {
    polyflow_stepper *stepper = worker->stepper;
    const polyflow_curve view = {
        .size = ring->own.n, .vertices = ring->own.x, .origin = add(worker->origin, ring->shift)};
    TRY(polyflow_stepper_set_time(stepper, time));
    stepper->clock.travel = 0;
    stepper->clock.spreading = 0;
    stepper->clock.travel_limit = LONGEST_LEG * size_of(&ring->own);
    stepper->shape.is_hole = is_hole(ring);
    TRY(polyflow_begin_run(stepper, &view));
    polyflow_state *now = &stepper->shape.now;
    now->curved = ring->own.curved;
    if (now->fields > 0) {
        memcpy(now->data, ring->own.data, now->fields * now->n * sizeof(double));
    }
    if (now->curved) {
        memcpy(now->bulge, ring->own.bulge, now->n * sizeof(vec2));
    }
    stepper->control.next_step = ring->next_step;
    stepper->control.jumps_met = ring->history.jumps_met;
    stepper->shape.full_area = larger(stepper->shape.full_area, ring->history.full_area);
    return ring->history.known ? recall(stepper, &ring->history) : POLYFLOW_OK;
}

static polyflow_status suspend(const polyflow_stepper *stepper, polyflow_pool *pool,
                               polyflow_moving_ring *ring) {
    const polyflow_shape *shape = &stepper->shape;
    const polyflow_handover *handover = &stepper->handover;
    const size_t node_count = handover->active ? handover->ring.shape.now.n : 0;
    ring->own = shape->now;
    TRY(polyflow_copy_state(pool, &ring->own));
    ring->own.touches = !shape->known_simple;
    ring->next_step = stepper->control.next_step;
    ring->history = (polyflow_ring_history){
        .known = true,
        .jumps_met = stepper->control.jumps_met,
        .at_rest = polyflow_rests(&stepper->control),
        .kept_area = shape->kept_area,
        .kept_length = shape->kept_length,
        .full_area = shape->full_area,
        .full_length = shape->full_length,
        .progress = stepper->control.progress,
        .mesh = stepper->adaptive,
        .nodes = polyflow_pool_copy(pool, handover->ring.shape.now.x, node_count, sizeof(vec2)),
        .node_count = node_count,
        .smooth_wait = handover->wait,
        .smooth_setbacks = handover->setbacks,
        .smooth_not_until = handover->not_until};
    TRY_MEMORY(ring->history.nodes != NULL);
    return polyflow_ring_place(pool, ring);
}

polyflow_status polyflow_worker_move(polyflow_worker *worker, polyflow_pool *pool, double t0,
                                     double t1, uint64_t steps, polyflow_moving_ring *ring) {
    polyflow_stepper *stepper = worker->stepper;
    stepper->step_limit = steps;
    TRY(resume(worker, ring, t0));
    const polyflow_status status = polyflow_continue_run(stepper, worker->curve, t1, false);
    if (status < 0) {
        return status;
    }
    worker->clear_until = time_of(&stepper->clock);
    TRY(suspend(stepper, pool, ring));
    /* A ring that has collapsed to a line is gone too. */
    if (polyflow_shape_has_vanished(&stepper->shape, &stepper->shape.now)) {
        return POLYFLOW_STOP_VANISHED;
    }
    return status == POLYFLOW_STOP_STEP_LIMIT ? POLYFLOW_OK : status;
}

polyflow_status polyflow_worker_remesh(polyflow_worker *worker, polyflow_pool *pool,
                                       polyflow_moving_ring *ring, bool *changed) {
    polyflow_stepper *stepper = worker->stepper;
    TRY(resume(worker, ring, worker->clear_until));
    TRY(polyflow_subdivide(&stepper->adaptive, &stepper->shape, stepper->control.tolerance));
    TRY(polyflow_adapt(&stepper->adaptive, &stepper->shape, stepper->control.tolerance, changed));
    return suspend(stepper, pool, ring);
}

polyflow_status polyflow_worker_displace(polyflow_worker *worker, polyflow_pool *pool, double time,
                                         polyflow_moving_ring *ring) {
    const polyflow_displacement *by = worker->displacement;
    TRY(resume(worker, ring, time));
    TRY(polyflow_displace_shape(worker->stepper, by->uv + by->first[ring->rank], false, by->dt));
    TRY(suspend(worker->stepper, pool, ring));
    return polyflow_worker_measure(worker, ring);
}

polyflow_status polyflow_worker_measure(polyflow_worker *worker, polyflow_moving_ring *ring) {
    polyflow_shape *shape = &worker->stepper->shape;
    size_t edges[2];
    shape->is_hole = is_hole(ring);
    TRY(polyflow_shape_reserve(shape, ring->own.n));
    TRY(polyflow_shape_measure(shape, &ring->own));
    ring->own.touches = polyflow_contact_find(shape->work->contact, ring->own.x, ring->own.n,
                                              edges) != POLYFLOW_CONTACT_NONE;
    return POLYFLOW_OK;
}
