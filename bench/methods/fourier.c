/* The tangent-angle method of Hou, Lowengrub and Shelley (J. Comput. Phys. 114 (1994) 312), stepped
 * by the ETDRK4 of Cox and Matthews (J. Comput. Phys. 176 (2002) 430).
 *
 * The nodes stay at equal arc length s = l a, for a in [0, 2 pi), and the tangent has the angle
 * theta = a + phi. The curve moves by v = (c - theta_a) / l along the outward normal, with c = 1
 * for AP-MCF and 0 for MCF, and by w along the tangent:
 *
 *     l_t = mean(v theta_a),    w_a = l_t - v theta_a,    phi_t = phi_aa / l^2 + w theta_a / l.
 *
 * Each step integrates the diffusion exactly for the l at its middle. One node is followed, to
 * place the curve. */
#include "core/scalar.h"
#include "methods/fourier_grid.h"
#include "support/harness.h"

#include <stdlib.h>

/* The weights of ETDRK4 for one mode. */
typedef struct {
    double half_decay, half_gain, first, middle, last;
} weights;

typedef struct {
    fourier_grid grid;
    double c;
    fourier_curve now, rate[4];
    number *half_way, *stage; /* phi at the second stage, and at the later ones */
    weights *weight;
    double *theta_a;
    double *harmonic; /* 1 / k, and 0 for the mean */
} workspace;

static workspace create_workspace(const job *run) {
    workspace work = {.grid = create_fourier_grid(run), .c = keeps_area(run->task)};
    const size_t modes = work.grid.modes;
    number *store = allocate(7 * modes, sizeof *store);
    work.now.phi = store;
    work.stage = store + modes;
    work.half_way = store + 2 * modes;
    for (size_t s = 0; s < 4; s++) {
        work.rate[s].phi = store + (3 + s) * modes;
    }
    work.weight = allocate(modes, sizeof(weights));
    work.theta_a = fftw_alloc_real(run->nodes);
    work.harmonic = allocate(modes, sizeof(double));
    for (size_t k = 1; k < modes; k++) {
        work.harmonic[k] = 1 / (double)k;
    }
    return work;
}

static void release_workspace(workspace *work) {
    release_fourier_grid(&work->grid);
    free(work->now.phi);
    free(work->weight);
    fftw_free(work->theta_a);
    free(work->harmonic);
}

/* Leaves theta_a in the workspace, and returns theta at the first node. */
static double differentiate(workspace *work, const number *phi) {
    const fourier_grid *grid = &work->grid;
    double half_theta = -creal(phi[0]) / 2;
    for (int k = 0; k < (int)grid->modes; k++) {
        grid->spectrum[k] = times_i(k * phi[k]);
        half_theta += creal(phi[k]);
    }
    grid->spectrum[0] = 1;
    grid->spectrum[grid->modes] = 0;
    fftw_execute_dft_c2r(grid->to_nodes, grid->spectrum, work->theta_a);
    return 2 * half_theta;
}

/* All of the rate but the diffusion, in four real transforms. */
static void find_rate(workspace *work, const fourier_curve *curve, fourier_curve *rate) {
    const fourier_grid *grid = &work->grid;
    const double theta = differentiate(work, curve->phi);
    const double *theta_a = work->theta_a;
    const double c = work->c;
    const double factor = 1 / (curve->l * (double)grid->nodes);
    double *values = grid->values;
    for (size_t j = 0; j < grid->nodes; j++) {
        values[j] = factor * (c - theta_a[j]) * theta_a[j];
    }
    fftw_execute(grid->to_modes);
    rate->l = creal(grid->spectrum[0]);

    for (size_t k = 0; k < grid->modes; k++) {
        grid->spectrum[k] = times_i(work->harmonic[k] * grid->spectrum[k]);
    }
    grid->spectrum[grid->modes] = 0;
    fftw_execute(grid->to_nodes); /* w */
    const vec2 tangent = {cos(theta), sin(theta)};
    rate->anchor = combine((c - theta_a[0]) / curve->l, turn_right(tangent), values[0], tangent);

    for (size_t j = 0; j < grid->nodes; j++) {
        values[j] *= factor * theta_a[j];
    }
    fftw_execute(grid->to_modes);
}

/* Completes the rate of phi with the diffusion that the exponential leaves out. */
static void add_remainder(const workspace *work, const fourier_curve *curve, double diffusivity,
                          fourier_curve *rate) {
    const double excess = 1 / square(curve->l) - diffusivity;
    for (int k = 0; k < (int)work->grid.modes; k++) {
        rate->phi[k] = work->grid.spectrum[k] - excess * k * k * curve->phi[k];
    }
}

/* For z = -dt k^2 / l^2. Near 0 the formulas cancel, and a series takes over. */
static weights weights_at(double z, double half_decay, double dt) {
    double half_phi1 = 0;
    double phi1 = 0;
    double phi2 = 0;
    double phi3 = 0;
    if (z > -0.03) {
        phi3 = 1.0 / 6 + z * (1.0 / 24 + z * (1.0 / 120 + z * (1.0 / 720 + z * (1.0 / 5040))));
        phi2 = 0.5 + z * phi3;
        phi1 = 1 + z * phi2;
        half_phi1 = phi1 / (1 + half_decay);
    } else {
        const double inverse = 1 / z;
        half_phi1 = (half_decay - 1) * inverse;
        phi1 = half_phi1 * (1 + half_decay);
        phi2 = (phi1 - 1) * inverse;
        phi3 = (phi2 - 0.5) * inverse;
    }
    return (weights){half_decay, dt * half_phi1, dt * (phi1 - 3 * phi2 + 4 * phi3),
                     dt * (2 * phi2 - 4 * phi3), dt * (4 * phi3 - phi2)};
}

/* q^(k^2) comes by recurrence, and is cut off before it slows down as a subnormal number. */
static void set_weights(workspace *work, double diffusivity, double dt) {
    const double q = exp(-diffusivity * dt / 2);
    double half_decay = 1;
    double ratio = q;
    for (int k = 0; k < (int)work->grid.modes; k++) {
        work->weight[k] = weights_at(-diffusivity * dt * k * k, half_decay, dt);
        if (half_decay > 1e-20) {
            half_decay *= ratio;
            ratio *= q * q;
        } else {
            half_decay = 0;
        }
    }
}

/* Sets l `dt` ahead at the rate of the stage before, and finds the rate of stage s. */
static void evaluate_stage(workspace *work, size_t s, double dt, double diffusivity) {
    number *phi = s == 1 ? work->half_way : work->stage;
    const fourier_curve stage = {.phi = phi, .l = work->now.l + dt * work->rate[s - 1].l};
    find_rate(work, &stage, &work->rate[s]);
    add_remainder(work, &stage, diffusivity, &work->rate[s]);
}

static void finish_step(workspace *work, double dt) {
    static const double SHARE[] = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
    const fourier_curve *rate = work->rate;
    fourier_curve *now = &work->now;
    for (size_t k = 0; k < work->grid.modes; k++) {
        const weights w = work->weight[k];
        now->phi[k] = square(w.half_decay) * now->phi[k] + w.first * rate[0].phi[k] +
                      w.middle * (rate[1].phi[k] + rate[2].phi[k]) + w.last * rate[3].phi[k];
    }
    for (size_t s = 0; s < 4; s++) {
        now->l += dt * SHARE[s] * rate[s].l;
        now->anchor = add(now->anchor, scale(dt * SHARE[s], rate[s].anchor));
    }
}

static void step(workspace *work, double dt) {
    const size_t modes = work->grid.modes;
    const weights *w = work->weight;
    const number *phi = work->now.phi;
    number *stage = work->stage;
    fourier_curve *rate = work->rate;
    find_rate(work, &work->now, &rate[0]);
    const double diffusivity = 1 / square(work->now.l + dt / 2 * rate[0].l);
    add_remainder(work, &work->now, diffusivity, &rate[0]);
    set_weights(work, diffusivity, dt);

    for (size_t k = 0; k < modes; k++) {
        work->half_way[k] = w[k].half_decay * phi[k] + w[k].half_gain * rate[0].phi[k];
    }
    evaluate_stage(work, 1, dt / 2, diffusivity);
    for (size_t k = 0; k < modes; k++) {
        stage[k] = w[k].half_decay * phi[k] + w[k].half_gain * rate[1].phi[k];
    }
    evaluate_stage(work, 2, dt / 2, diffusivity);
    for (size_t k = 0; k < modes; k++) {
        stage[k] = w[k].half_decay * work->half_way[k] +
                   w[k].half_gain * (2 * rate[2].phi[k] - rate[0].phi[k]);
    }
    evaluate_stage(work, 3, dt, diffusivity);
    finish_step(work, dt);
}

/* The time in which the sharpest bend changes. */
static double shortest_time_scale(workspace *work) {
    differentiate(work, work->now.phi);
    double sharpest = 0;
    for (size_t j = 0; j < work->grid.nodes; j++) {
        sharpest = larger(sharpest, fabs(work->theta_a[j]));
    }
    return square(work->now.l / sharpest);
}

/* The steps grow in proportion to the time plus that scale, as the bends widen. */
static void integrate(workspace *work, job *run) {
    const double time_scale = shortest_time_scale(work);
    const double growth = pow(1 + run->task->duration / time_scale, 1 / run->effort);
    double dt = time_scale * (growth - 1);
    for (; run->steps < (size_t)run->effort; run->steps++) {
        step(work, dt);
        dt *= growth;
    }
}

/* A program that solves many curves plans its transforms once, so that is not timed. */
bool solve_fourier(job *run) {
    workspace work = create_workspace(run);
    const double began = cpu_seconds();
    read_polygon(&work.grid, run->x, run->n, &work.now);
    integrate(&work, run);
    write_polygon(&work.grid, &work.now, run->x, run->n);
    run->own_seconds = cpu_seconds() - began;
    release_workspace(&work);
    return true;
}
