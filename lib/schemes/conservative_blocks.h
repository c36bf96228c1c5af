/* The equations of conservative.h and their Jacobian, at LANES vertices at once. Equation (2) gives
 * the change of kappa, which is substituted into (1). That leaves u = (dD, dlambda). */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_BLOCKS_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_BLOCKS_H

#include "schemes/conservative_kernel.h"
#include "solve/sweep.h"

/* Dividing by dt w dv/dkappa must not swamp (1), so it is kept at least this far from zero, in
 * units of the mesh. Newton's method then still gains as many digits in each iteration. */
static const double LEAST_DIFFUSION = 1e-8;

typedef struct {
    wide x, y;
} wide2;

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

/* A vertex, with the edge that ends at it. */
typedef struct {
    size_t index[LANES];
    wide2 old, D;
    wide kappa, lambda;
    wide2 e_old, e, t, g; /* t = e / r */
    wide r_old, r, m;
    wide K[2][2]; /* the derivative of lambda g by e */
} wide_vertex;

INLINE void load_position(const polyflow_kernel_job *job, wide_vertex *v) {
    const double *old = &job->scheme->old->x;
    const double *z = &job->z->D.x;
    v->old = (wide2){gather(old, v->index, 2), gather(old + 1, v->index, 2)};
    v->D = (wide2){gather(z, v->index, NODE_SIZE), gather(z + 1, v->index, NODE_SIZE)};
    v->kappa = gather(z + 2, v->index, NODE_SIZE);
    v->lambda = gather(z + 3, v->index, NODE_SIZE);
}

/* The derivative of m by r. */
INLINE double new_share(const polyflow_conservative *s) {
    return s->form == FORM_FREE ? 0 : 0.5;
}

INLINE void load_next(const polyflow_kernel_job *job, const wide_vertex *from, wide_vertex *v) {
    const polyflow_conservative *s = job->scheme;
    const double theta = theta_of(s->form);
    for (int lane = 0; lane < LANES; lane++) {
        v->index[lane] = after(from->index[lane], s->n);
    }
    load_position(job, v);
    const wide2 de = minus(v->D, from->D);
    v->e_old = minus(v->old, from->old);
    v->e = plus(v->e_old, de);
    v->r_old = gather(s->r_old, v->index, 1);
    v->r = wide_sqrt(inner(v->e, v->e));
    v->m = v->r_old + new_share(s) * (v->r - v->r_old);
    const wide over_both = 1 / (v->r * v->m);
    const wide over_m = over_both * v->r;
    v->t = times(over_both * v->m, v->e);
    v->g = times(over_m, plus(v->e_old, times(splat(theta), de)));
    const wide stiffness = v->lambda * over_m;
    const wide2 softening = times(-new_share(s) * stiffness, v->g);
    v->K[0][0] = theta * stiffness + softening.x * v->t.x;
    v->K[0][1] = softening.x * v->t.y;
    v->K[1][0] = softening.y * v->t.x;
    v->K[1][1] = theta * stiffness + softening.y * v->t.y;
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
INLINE wide_kappa kappa_at(const polyflow_kernel_job *job, const wide_vertex *v,
                           const wide_vertex *next, wide2 tau) {
    const polyflow_conservative *s = job->scheme;
    const wide span = (v->m + next->m) / 2;
    const wide_weight weight = weight_at(s, span, tau);
    const wide dt_w = s->dt * weight.w;
    const wide velocity = gather(s->frame.velocity, v->index, 1);
    wide flow_by_w = s->dt * velocity;
    if (job->dv.weight != NULL) {
        flow_by_w += dt_w * gather(job->dv.weight, v->index, 1);
    }
    wide2 by_tau = minus(left_of(v->D), times(flow_by_w, weight.by_tau));
    wide2 by_D = right_of(tau);
    if (job->dv.angle != NULL) {
        const wide squared = inner(tau, tau) + 1e-60 * span * span;
        by_tau =
            minus(by_tau, times(dt_w * gather(job->dv.angle, v->index, 1) / squared, left_of(tau)));
    }
    if (job->dv.x != NULL) {
        const wide2 by_position = {gather(job->dv.x, v->index, 1), gather(job->dv.y, v->index, 1)};
        by_D = minus(by_D, times(dt_w / 2, by_position));
    }
    const wide diffusion = dt_w * gather(job->dv.kappa, v->index, 1);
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
INLINE void balance_at(double friction, const polyflow_scalars *scalars, const wide_vertex *v,
                       const wide_vertex *next, wide2 tau, const wide_kappa *dkappa,
                       wide_block *block) {
    const wide2 a = right_of(tau);
    const wide nu = splat(scalars->nu);
    const wide load[2][2] = {{nu / 4, v->kappa / 4}, {v->kappa / -4, nu / 4}};
    UNROLLED for (int i = 0; i < 2; i++) {
        const wide a_i = part(a, i);
        UNROLLED for (int j = 0; j < 2; j++) {
            block->A[i][j] = load[i][j] - v->K[i][j] - a_i * part(dkappa->behind, j);
            block->B[i][j] = v->K[i][j] + next->K[i][j] - a_i * part(dkappa->here, j);
            block->C[i][j] = -load[i][j] - next->K[i][j] - a_i * part(dkappa->ahead, j);
        }
        block->B[i][i] += friction;
        block->B[i][2] = part(v->g, i);
        block->C[i][2] = -part(next->g, i);
        block->E[i][0] = -part(tau, i);
        block->E[i][1] = splat(0);
        block->E[i][2] = -a_i * dkappa->mu;
        block->F[i] = v->lambda * part(v->g, i) - next->lambda * part(next->g, i) -
                      (v->kappa - dkappa->constant) * a_i - nu * part(tau, i) +
                      friction * part(v->D, i);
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

/* Writes the block of vertex `v`, and moves `v` on by one. */
INLINE wide_kappa take_block(const polyflow_kernel_job *job, wide_vertex *v, wide_block *block) {
    const polyflow_scalars *scalars = scalars_of(job->z, job->scheme->n);
    wide_vertex next;
    load_next(job, v, &next);
    const wide2 chord_old = plus(v->e_old, next.e_old);
    const wide2 chord = plus(v->e, next.e);
    const wide2 tau = times(splat(0.25), plus(chord_old, chord));
    const wide_kappa dkappa = kappa_at(job, v, &next, tau);
    balance_at(job->scheme->friction, scalars, v, &next, tau, &dkappa, block);
    proportion_at(job->scheme, scalars, v, block);
    sums_at(v, tau, chord_old, chord, block);
    *v = next;
    return dkappa;
}

#endif
