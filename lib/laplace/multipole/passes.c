/* Moments go up the tree, cross over between far clusters, and come down as local series. Near arcs
 * act through stored blocks. Each number is summed by one thread, in an order that the tree fixes.
 */
#include "laplace/multipole/state.h"
#include "laplace/multipole/sums.h"
#include "laplace/threads.h"

#include <string.h>

typedef struct {
    const polyflow_sums *sums;
    const vec2 *charge;
    vec2 *out;
    bool direct;
} pass;

static double *series_of(const polyflow_sums *sums, double *all, size_t c) {
    return all + 2 * sums->plan.order * c;
}

static vec2 ratio(double a, vec2 b) {
    return scale(a / dot(b, b), (vec2){b.x, -b.y});
}

static void gather_moments(const pass *run, size_t c) {
    const polyflow_sums *sums = run->sums;
    const polyflow_arc_tree *tree = &sums->work->tree;
    const polyflow_cluster *cluster = &tree->clusters[c];
    double *moments = series_of(sums, sums->work->moments, c);
    if (cluster->arcs == 1) {
        const polyflow_arc *arc = arc_of(tree, c);
        sums->kernels->moments(&sums->plan, arc, run->charge + arc->first, moments);
        return;
    }
    memset(moments, 0, 2 * sums->plan.order * sizeof *moments);
    const size_t children[] = {c + 1, second_child(tree, c)};
    for (size_t k = 0; k < 2; k++) {
        const polyflow_cluster *child = &tree->clusters[children[k]];
        const vec2 d = sub(child->centre, cluster->centre);
        sums->kernels->translate(sums->plan.order, sums->up, ratio(child->radius, d),
                                 scale(1 / cluster->radius, d),
                                 series_of(sums, sums->work->moments, children[k]), moments);
    }
}

static void gather_local(const polyflow_sums *sums, size_t c) {
    const sum_workspace *work = sums->work;
    const polyflow_cluster *cluster = &work->tree.clusters[c];
    double *local = series_of(sums, work->locals, c);
    memset(local, 0, 2 * sums->plan.order * sizeof *local);
    if (c > 0) {
        const polyflow_cluster *parent = &work->tree.clusters[cluster->parent];
        const vec2 d = sub(cluster->centre, parent->centre);
        sums->kernels->translate(sums->plan.order, sums->down, scale(1 / parent->radius, d),
                                 ratio(cluster->radius, d),
                                 series_of(sums, work->locals, cluster->parent), local);
    }
    double level = 0; /* the other sums lose the constant term */
    for (size_t k = work->far.start[c]; k < work->far.start[c + 1]; k++) {
        const polyflow_cluster *source = &work->tree.clusters[work->far.source[k]];
        const double *moments = series_of(sums, work->moments, work->far.source[k]);
        const vec2 d = sub(cluster->centre, source->centre);
        const vec2 inverse = ratio(1, d);
        sums->kernels->translate(sums->plan.order, sums->across, scale(source->radius, inverse),
                                 scale(-cluster->radius, inverse), moments, local);
        level += sums->plan.kind == SUM_MEAN ? moments[0] * log(dot(d, d)) / 2 : 0;
    }
    local[0] += level;
}

static void sum_on_arc(const pass *run, size_t c) {
    const polyflow_sums *sums = run->sums;
    const sum_workspace *work = sums->work;
    const polyflow_arc *arc = arc_of(&work->tree, c);
    _Alignas(LINE) polyflow_slots sum;
    if (run->direct) {
        sum = (polyflow_slots){{0}, {0}};
    } else {
        sums->kernels->evaluate(&sums->plan, arc, series_of(sums, work->locals, c), &sum);
    }
    const char *block = blocks_of(sums, c);
    for (size_t k = work->near.start[c]; k < work->near.start[c + 1]; k++) {
        const polyflow_arc *source = arc_of(&work->tree, work->near.source[k]);
        sums->kernels->add_block(&sums->plan, block, run->charge + source->first, source->count,
                                 &sum);
        block += column_bytes(&sums->plan) * source->count;
    }
    for (size_t s = 0; s < arc->count; s++) {
        run->out[arc->first + s] = (vec2){sum.x[s], sums->plan.kind == SUM_MEAN ? 0 : sum.y[s]};
    }
}

static void climb_branch(const void *context, size_t b) {
    const pass *run = context;
    const sum_workspace *work = run->sums->work;
    for (size_t c = end_of(&work->tree, work->branches[b]); c-- > work->branches[b];) {
        gather_moments(run, c);
    }
}

static void descend_branch(const void *context, size_t b) {
    const pass *run = context;
    const sum_workspace *work = run->sums->work;
    for (size_t c = work->branches[b]; c < end_of(&work->tree, work->branches[b]); c++) {
        if (!run->direct) {
            gather_local(run->sums, c);
        }
        if (work->tree.clusters[c].arcs == 1) {
            sum_on_arc(run, c);
        }
    }
}

void polyflow_sums_apply(polyflow_sums *sums, const vec2 *charge, vec2 *out) {
    const sum_workspace *work = sums->work;
    const pass run = {sums, charge, out, work->far.start[cluster_count(&work->tree)] == 0};
    if (!run.direct) {
        for_each_index(work->branch_count, sums->threads, climb_branch, &run);
        for (size_t k = work->trunk_count; k-- > 0;) {
            gather_moments(&run, work->trunk[k]);
        }
        for (size_t k = 0; k < work->trunk_count; k++) {
            gather_local(sums, work->trunk[k]);
        }
    }
    for_each_index(work->branch_count, sums->threads, descend_branch, &run);
}
