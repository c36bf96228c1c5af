/* The equations of equations.h and their Jacobian, at LANES vertices at once. Equation (2) gives
 * the change of kappa, which is substituted into (1). That leaves u = (dD, dlambda). */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_KERNELS_BLOCKS_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_KERNELS_BLOCKS_H

#include "schemes/conservative/kernels/kernel.h"
#include "solve/sweep.h"

/* Dividing by dt w dv/dkappa must not swamp (1), so it is kept at least this far from zero, in
 * units of the mesh. Newton's method then still gains as many digits in each iteration. */
static const double LEAST_DIFFUSION = 1e-8;

INLINE wide2 plus(wide2 a, wide2 b) {
    return (wide2){a.x + b.x, a.y + b.y};
}

INLINE wide2 minus(wide2 a, wide2 b) {
    return (wide2){a.x - b.x, a.y - b.y};
}

INLINE wide2 times(wide s, wide2 a) {
    return (wide2){s * a.x, s * a.y};
}

INLINE wide inner(wide2 a, wide2 b) {
    return a.x * b.x + a.y * b.y;
}

INLINE wide2 left_of(wide2 a) {
    return (wide2){-a.y, a.x};
}

INLINE wide2 right_of(wide2 a) {
    return (wide2){a.y, -a.x};
}

INLINE wide part(wide2 a, int axis) {
    return axis == 0 ? a.x : a.y;
}

/* In each lane, the vertex `shift` places after index[lane]. */
typedef struct {
    const size_t *index;
    size_t shift;
} place;

INLINE wide read_at(const double *values, place at) {
    return gather(values + at.shift, at.index);
}

/* A vertex, with the edge that ends at it. */
typedef struct {
    wide2 old, D;
    wide kappa, lambda;
    wide2 e_old, e, t, g; /* t = e / r */
    wide r_old, r, m, stiffness;
} wide_vertex;

INLINE void load_position(const polyflow_kernel_job *job, place at, wide_vertex *v) {
    const double *z = &job->z[at.shift].D.x;
    const wide2 forces = gather_pair(z + 2, at.index, NODE_SIZE);
    v->old = gather_pair(&job->scheme->old[at.shift].x, at.index, 2);
    v->D = gather_pair(z, at.index, NODE_SIZE);
    v->kappa = forces.x;
    v->lambda = forces.y;
}

/* The derivative of m by r. */
INLINE double new_share(const polyflow_conservative *s) {
    return s->form == FORM_FREE ? 0 : 0.5;
}

INLINE void load_vertex(const polyflow_kernel_job *job, place at, const wide_vertex *behind,
                        wide_vertex *restrict v) {
    const polyflow_conservative *s = job->scheme;
    load_position(job, at, v);
    const wide2 de = minus(v->D, behind->D);
    v->e_old = minus(v->old, behind->old);
    v->e = plus(v->e_old, de);
    v->r_old = read_at(s->r_old, at);
    v->r = wide_sqrt(inner(v->e, v->e));
    v->m = v->r_old + new_share(s) * (v->r - v->r_old);
    const wide over_both = 1 / (v->r * v->m);
    const wide over_m = over_both * v->r;
    v->t = times(over_both * v->m, v->e);
    v->g = times(over_m, plus(v->e_old, times(splat(theta_of(s->form)), de)));
    v->stiffness = v->lambda * over_m;
}

/* The derivative of part i of lambda g by part j of e. */
INLINE wide spring(const polyflow_conservative *s, const wide_vertex *v, int i, int j) {
    const wide softening = -new_share(s) * v->stiffness * part(v->g, i) * part(v->t, j);
    return i == j ? theta_of(s->form) * v->stiffness + softening : softening;
}

INLINE wide2 tau_at(const wide_vertex *v, const wide_vertex *next) {
    return times(splat(0.25), plus(plus(v->e_old, next->e_old), plus(v->e, next->e)));
}

/* dkappa = constant + behind . dD_i-1 + here . dD_i + ahead . dD_i+1 + mu dmu */
typedef struct {
    wide2 behind, here, ahead;
    wide constant, mu;
} wide_kappa;

typedef struct {
    wide w, by_span;
    wide2 by_tau;
} wide_weight;

INLINE wide_weight weight_at(const polyflow_conservative *s, wide span, wide2 tau) {
    if (s->form == FORM_FREE) {
        return (wide_weight){.w = span};
    }
    /* The smallest of lengths keeps the direction of a vanishing tau finite. */
    const wide chord = wide_sqrt(inner(tau, tau)) + 1e-30 * span;
    const wide sum = 2 * span + chord;
    const wide over_both = 1 / (sum * chord);
    const wide over_sum = over_both * chord;
    const wide factor = (1 - SPIKE_WEIGHT) * 3 * over_sum;
    return (wide_weight){.w = span * (SPIKE_WEIGHT + factor * chord),
                         .by_span = SPIKE_WEIGHT + factor * over_sum * chord * chord,
                         .by_tau = times(2 * factor * over_both * span * span, tau)};
}

/* Equation (2), solved for the change of kappa. */
INLINE wide_kappa kappa_at(const polyflow_kernel_job *job, place at, const wide_vertex *v,
                           const wide_vertex *next) {
    const wide2 tau = tau_at(v, next);
    const polyflow_conservative *s = job->scheme;
    const wide span = (v->m + next->m) / 2;
    const wide_weight weight = weight_at(s, span, tau);
    const wide dt_w = s->dt * weight.w;
    const wide velocity = read_at(s->frame.velocity, at);
    wide flow_by_w = s->dt * velocity;
    if (job->dv.weight != NULL) {
        flow_by_w += dt_w * read_at(job->dv.weight, at);
    }
    wide2 by_tau = minus(left_of(v->D), times(flow_by_w, weight.by_tau));
    wide2 by_D = right_of(tau);
    if (job->dv.angle != NULL) {
        const wide squared = inner(tau, tau) + 1e-60 * span * span;
        by_tau = minus(by_tau, times(dt_w * read_at(job->dv.angle, at) / squared, left_of(tau)));
    }
    if (job->dv.x != NULL) {
        const wide2 by_position = {read_at(job->dv.x, at), read_at(job->dv.y, at)};
        by_D = minus(by_D, times(dt_w / 2, by_position));
    }
    const wide diffusion = dt_w * read_at(job->dv.kappa, at);
    const wide least = LEAST_DIFFUSION * span * v->m * next->m;
    const wide c = 1 / choose((diffusion < least) & (diffusion > -least), -least, diffusion);
    const wide by_r = c * flow_by_w * weight.by_span / 4;
    const wide2 sideways = times(c / 4, by_tau);
    const wide2 in = times(by_r, v->t);
    const wide2 out = times(by_r, next->t);
    return (wide_kappa){.behind = minus(in, sideways),
                        .here = plus(times(c, by_D), minus(out, in)),
                        .ahead = minus(sideways, out),
                        .constant = c * (dt_w * velocity - inner(right_of(tau), v->D)),
                        .mu = -c * dt_w};
}

/* Equation (1). */
INLINE void balance_at(const polyflow_conservative *s, const polyflow_scalars *scalars,
                       const wide_vertex *v, const wide_vertex *next, wide2 tau,
                       const wide_kappa *dkappa, wide_block *block) {
    const wide2 a = right_of(tau);
    const wide nu = splat(scalars->nu);
    const wide load[2][2] = {{nu / 4, v->kappa / 4}, {v->kappa / -4, nu / 4}};
    UNROLLED for (int i = 0; i < 2; i++) {
        const wide a_i = part(a, i);
        UNROLLED for (int j = 0; j < 2; j++) {
            block->A[i][j] = load[i][j] - spring(s, v, i, j) - a_i * part(dkappa->behind, j);
            block->B[i][j] =
                spring(s, v, i, j) + spring(s, next, i, j) - a_i * part(dkappa->here, j);
            block->C[i][j] = -load[i][j] - spring(s, next, i, j) - a_i * part(dkappa->ahead, j);
        }
        block->B[i][i] += s->friction;
        block->B[i][2] = part(v->g, i);
        block->C[i][2] = -part(next->g, i);
        block->E[i][0] = -part(tau, i);
        block->E[i][1] = splat(0);
        block->E[i][2] = -a_i * dkappa->mu;
        block->F[i] = v->lambda * part(v->g, i) - next->lambda * part(next->g, i) -
                      (v->kappa - dkappa->constant) * a_i - nu * part(tau, i) +
                      s->friction * part(v->D, i);
    }
}

/* Equation (3). */
INLINE void proportion_at(const polyflow_conservative *s, const polyflow_scalars *scalars,
                          const wide_vertex *v, wide_block *block) {
    const bool free_mesh = s->form == FORM_FREE;
    UNROLLED for (int j = 0; j < 2; j++) {
        block->B[2][j] = free_mesh ? splat(0) : part(v->t, j);
        block->A[2][j] = -block->B[2][j];
    }
    block->B[2][2] = splat(free_mesh ? 1 : 0);
    block->E[2][0] = block->E[2][2] = splat(0);
    block->E[2][1] = free_mesh ? splat(0) : -v->r_old;
    block->F[2] = free_mesh ? v->lambda - 1 : v->r - v->r_old - scalars->growth * v->r_old;
}

/* Equations (4) to (6). Summing by parts leaves each with the factors of one node alone. */
INLINE void sums_at(const wide_vertex *v, wide2 tau, wide2 chord_old, wide2 chord,
                    wide_block *block) {
    UNROLLED for (int j = 0; j < 2; j++) {
        block->sums[0][j] = part(chord_old, j) / 2;
        block->sums[1][j] = splat(0);
        block->sums[2][j] = part(right_of(chord), j) / 2;
    }
    block->sums[0][2] = block->sums[2][2] = splat(0);
    block->sums[1][2] = v->r_old;
    block->sum_rhs[0] = inner(tau, v->D);
    block->sum_rhs[1] = (v->lambda - 1) * v->r_old;
    block->sum_rhs[2] = inner(right_of(tau), v->D);
}

INLINE void block_at(const polyflow_kernel_job *job, const wide_vertex *v, const wide_vertex *next,
                     const wide_kappa *dkappa, wide_block *block) {
    const polyflow_scalars *scalars = scalars_of(job->z, job->scheme->n);
    const wide2 tau = tau_at(v, next);
    balance_at(job->scheme, scalars, v, next, tau, dkappa, block);
    proportion_at(job->scheme, scalars, v, block);
    sums_at(v, tau, plus(v->e_old, next->e_old), plus(v->e, next->e), block);
}

#endif
