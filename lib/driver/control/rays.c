#include "driver/control/rays.h"

#include "core/error.h"
#include "driver/control/folds.h"
#include "geometry/box.h"
#include "schemes/rays/cash_karp.h"
#include "schemes/rays/step.h"
#include "topology/swallowtails.h"

enum {
    BYTES_PER_VERTEX = 1536 /* that a step usually takes from its pool */
};

/* Nothing damps these errors, and a flow may stretch them. */
static const double ERROR_SHARE = 0.1;

static const double LONGEST_CHORD = 3; /* in those of a circle of the same length */

/* A step must not leap over a feature of the law. In sizes, or in the caller's longest edges. */
static const double FARTHEST = 0.125;
static const double FARTHEST_IN_TRANSPORT = 1;
static const double FARTHEST_IN_EDGES = 2;
static const double AIM = 0.8;

static const double FIRST_STEP = 1e-2; /* of the time that is left */

/* A step of a front, on its way to the shape's `next`. */
typedef struct {
    polyflow_control *control;
    polyflow_ray_workspace *work;
    polyflow_arc_mesh mesh;
    bool adapts;
    polyflow_carrier ring;
    polyflow_ray_findings findings;
    size_t rings_left;
} front;

static polyflow_status begin(polyflow_control *control, bool adapts, front *self) {
    const polyflow_state *now = &control->shape->now;
    polyflow_ray_workspace *work = present_workspace(control->integrator);
    const double size = size_of(now);
    *self = (front){.control = control,
                    .work = work,
                    .mesh = {&work->pool, &control->shape->labels, allowed_error(control),
                             smaller(LONGEST_CHORD * sqrt(8 * working_tolerance(control)) * size,
                                     control->resolution.max_edge),
                             size, control->resolution.vertex_limit},
                    .adapts = adapts,
                    .ring = carrier_of(now),
                    .rings_left = 1};
    TRY_MEMORY(polyflow_pool_rewind(&work->pool, BYTES_PER_VERTEX * now->n));
    if (!now->curved) {
        self->ring.bulge = memset(now->bulge, 0, now->n * sizeof(vec2));
    }
    return polyflow_refine_arcs(&self->mesh, adapts, &self->ring);
}

static polyflow_status trace(front *self, double dt) {
    polyflow_control *control = self->control;
    polyflow_request request =
        polyflow_integrator_request(control->integrator, &control->shape->now, 0, dt);
    request.allowed = self->mesh.error;
    request.spreads = control->progress.spreads;
    self->work->probe.met_jump = false;
    TRY(polyflow_trace_rays(self->work, &request, &self->mesh, !self->adapts, &self->ring,
                            &self->findings));
    control->jumps_met += self->work->probe.met_jump;
    return POLYFLOW_OK;
}

/* In transport, chords that cross belong to a thin filament and are no fold. */
static bool folds(const front *self) {
    return (self->control->progress.spreads || self->findings.has_corners) &&
           !self->control->shape->may_cross;
}

static polyflow_status remesh(front *self) {
    const polyflow_shape *shape = self->control->shape;
    TRY(polyflow_refine_arcs(&self->mesh, self->adapts, &self->ring));
    TRY(self->adapts ? polyflow_coarsen_arcs(&self->mesh, &self->ring) : POLYFLOW_OK);
    if (folds(self)) {
        TRY(polyflow_cut_swallowtails(self->mesh.pool, self->mesh.labels, shape->is_hole,
                                      self->mesh.error, &self->ring, &self->rings_left));
    }
    return self->adapts || self->rings_left != 1
               ? POLYFLOW_OK
               : polyflow_count_arcs(&self->mesh, shape->now.n,
                                     self->control->resolution.mesh != POLYFLOW_MESH_KEEP,
                                     &self->ring);
}

static polyflow_status write_next(const front *self) {
    polyflow_shape *shape = self->control->shape;
    const polyflow_carrier ring = self->ring;
    polyflow_state *next = &shape->next;

    TRY(ring.n > shape->work->capacity ? polyflow_shape_reserve(shape, 2 * ring.n) : POLYFLOW_OK);
    next->n = ring.n;
    next->curved = true;
    memcpy(next->x, ring.x, ring.n * sizeof(vec2));
    memcpy(next->bulge, ring.bulge, ring.n * sizeof(vec2));
    memcpy(next->data, ring.data, shape->labels.count * ring.n * sizeof(double));
    REQUIRE(!keeps_area(shape->flow) ||
                polyflow_polygon_restore_area(next->x, next->n, shape->kept_area),
            POLYFLOW_ERROR_CONVERGENCE, "the step lost the area");
    return polyflow_shape_measure(shape, next);
}

/* Rays know nothing of a multiplier. An offset stands in for it while it is small. */
static polyflow_status check_area(const front *self) {
    polyflow_control *control = self->control;
    const double small = sqrt(control->tolerance) / 3 * self->findings.travel + self->mesh.error;
    if (keeps_area(control->shape->flow) && fabs(self->findings.advance) > small) {
        control->progress.needs_multiplier = true;
        return POLYFLOW_ERROR_UNSUPPORTED;
    }
    return POLYFLOW_OK;
}

/* A ring that shrinks through a point would come out of it as a ring again. */
static double half_extent(const polyflow_state *state) {
    return box_extent(box_around(state->x, state->n)) / 2;
}

static double farthest_travel(const front *self) {
    const polyflow_shape *shape = self->control->shape;
    const double own = is_pure_transport(shape->flow)
                           ? FARTHEST_IN_TRANSPORT * self->mesh.size
                           : smaller(FARTHEST * self->mesh.size, half_extent(&shape->now) / 2);
    return self->adapts ? smaller(own, FARTHEST_IN_EDGES * self->control->resolution.max_edge)
                        : own;
}

static void judge(const front *self, polyflow_attempt *attempt) {
    const polyflow_ray_findings *found = &self->findings;
    const double farthest = farthest_travel(self);
    polyflow_attempt by_misfit = *attempt;
    polyflow_judge_error(self->control, found->misfit, 1, &by_misfit);
    polyflow_judge_error(self->control, found->error / ERROR_SHARE, RAY_ORDER, attempt);
    attempt->travel = larger(found->travel, DBL_MIN);
    attempt->accurate = attempt->accurate && by_misfit.accurate && found->travel <= farthest;
    attempt->next_step = smaller(smaller(attempt->next_step, by_misfit.next_step),
                                 attempt->dt * AIM * (farthest / attempt->travel));
}

static polyflow_status attempt_step(polyflow_control *control, polyflow_attempt *attempt) {
    front self;
    TRY(begin(control, control->resolution.mesh == POLYFLOW_MESH_ADAPTIVE, &self));
    TRY(trace(&self, attempt->dt));
    judge(&self, attempt);
    if (!attempt->accurate) {
        return POLYFLOW_OK;
    }
    TRY(check_area(&self));
    TRY(remesh(&self));
    attempt->overshoots = overshoots_contact(control->shape) && self.rings_left > 0;
    TRY(polyflow_judge_parting(control, self.rings_left, attempt));
    return attempt->accurate ? write_next(&self) : POLYFLOW_OK;
}

/* Too long a step costs one try, and tells how long it should be. */
static polyflow_status first_step(polyflow_control *control, double remaining, double *dt) {
    *dt = reads(control->shape->flow, POLYFLOW_READS_TIME) ? remaining : FIRST_STEP * remaining;
    return POLYFLOW_OK;
}

const polyflow_step_rule polyflow_ray_rule = {.first_step = first_step, .attempt = attempt_step};

polyflow_status polyflow_step_along_rays(polyflow_control *control, double dt) {
    const polyflow_state *now = &control->shape->now;
    const double depth = half_extent(now);
    front self;
    TRY(begin(control, false, &self));
    TRY(trace(&self, dt));
    TRY(check_area(&self));
    TRY(remesh(&self));
    REQUIRE(self.rings_left > 0 &&
                !(folds(&self) && self.findings.travel >= depth && self.findings.reverses),
            POLYFLOW_ERROR_CONVERGENCE, "the curve would vanish");
    return self.rings_left == 1 ? write_next(&self) : POLYFLOW_STOP_CONTACT;
}
