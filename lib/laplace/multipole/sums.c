/* Moments go up the tree, cross over between far clusters, and come down as local series. Near arcs
 * act through stored blocks. Each number is summed by one thread, in an order that the tree fixes.
 */
#include "laplace/multipole/sums.h"

#include "core/error.h"
#include "core/scalar.h"
#include "laplace/kernels/complex.h"
#include "laplace/multipole/kernels/kernels.h"
#include "laplace/multipole/tree.h"
#include "laplace/threads.h"

enum {
    DIRECT_ARCS = 4,    /* up to which series would only cost time */
    THREADED_ARCS = 64, /* from which threads pay */
    BRANCHES = 32,      /* roughly, that threads share out */
    LINE = 64
};

typedef struct {
    size_t capacity;
    polyflow_arc_tree tree;
    polyflow_cluster_lists far, near;
    size_t *blocks;           /* where each leaf's begin, in bytes */
    double *moments, *locals; /* of each cluster */

    /* The trunk is the clusters above the branches. */
    size_t *trunk, *branches;
    size_t trunk_count, branch_count;
} workspace;

typedef struct {
    char *memory;
    size_t size;
} store;

struct polyflow_sums {
    polyflow_sum_plan plan;
    const polyflow_multipole_kernels *kernels;
    int threads;
    workspace *work;
    store sources, entries;
    polyflow_translation *up, *across, *down;
};

static void lay_out_translations(void *owner, polyflow_arena *arena) {
    polyflow_sums *sums = owner;
    sums->up = TAKE(arena, 1, polyflow_translation);
    sums->across = TAKE(arena, 1, polyflow_translation);
    sums->down = TAKE(arena, 1, polyflow_translation);
}

/* The binomial series of (1 + w)^k, and of log(1 - w) and -(1 - w)^-k / k. */
static void fill_translations(const polyflow_sums *sums) {
    for (size_t k = 0; k < MAX_ORDER; k++) {
        double *down = sums->down->entry[k];
        double *across = sums->across->entry[k];
        for (size_t l = 0; l <= k; l++) {
            down[l] = l == 0 ? 1 : down[l - 1] * (double)(k - l + 1) / (double)l;
            sums->up->entry[l][k] = down[l];
        }
        across[0] = k == 0 ? 0 : -1 / (double)k;
        across[1] = -1;
        for (size_t l = 2; l < MAX_ORDER; l++) {
            across[l] = across[l - 1] * (double)(k + l - 1) / (double)l;
        }
    }
}

static const polyflow_multipole_kernels *kernels_for(polyflow_cpu level) {
#ifdef POLYFLOW_X86_KERNELS
    if (level != CPU_PORTABLE) {
        return level == CPU_AVX512 ? &polyflow_multipole_avx512 : &polyflow_multipole_avx2;
    }
#endif
    (void)level;
    return &polyflow_multipole_portable;
}

polyflow_status polyflow_sums_create(polyflow_sum_kind kind, polyflow_cpu level,
                                     polyflow_sums **out) {
    polyflow_sums prototype = {.plan.kind = kind, .kernels = kernels_for(level)};
    polyflow_sums *sums =
        polyflow_allocate_with_arrays(&prototype, sizeof prototype, lay_out_translations);
    TRY_MEMORY(sums != NULL);
    fill_translations(sums);
    *out = sums;
    return POLYFLOW_OK;
}

void polyflow_sums_destroy(polyflow_sums *sums) {
    if (sums != NULL) {
        free(sums->work);
        free(sums->sources.memory);
        free(sums->entries.memory);
    }
    free(sums);
}

/* Returns the slowest rate of convergence that the order can afford. The lowest order is taken at
 * which an arc of a smooth ring is near to its two neighbours only. */
static double choose_plan(polyflow_sum_plan *plan, double accuracy) {
    const double error = clamp(accuracy, 1e-15, 1e-2);
    plan->single = error >= 1e-7;
    plan->closeness = larger(4 * pow(2e-10 / error, 1.0 / 8), 1);
    double rate = 0;
    for (plan->order = 0; plan->order < MAX_ORDER && rate < 0.37;) {
        plan->order += ORDER_STEP;
        rate = pow(10 * error, 1 / (double)plan->order);
    }
    return smaller(rate, 0.6);
}

static void lay_out(void *owner, polyflow_arena *arena) {
    workspace *work = owner;
    const size_t clusters = 2 * work->capacity;
    polyflow_arc_tree_layout(&work->tree, work->capacity, arena);
    work->far.start = TAKE(arena, clusters + 2, size_t);
    work->near.start = TAKE(arena, clusters + 2, size_t);
    work->blocks = TAKE(arena, clusters, size_t);
    work->trunk = TAKE(arena, work->capacity, size_t);
    work->branches = TAKE(arena, work->capacity, size_t);
    work->moments = TAKE(arena, clusters * 2 * MAX_ORDER, double);
    work->locals = TAKE(arena, clusters * 2 * MAX_ORDER, double);
}

static polyflow_status reserve_tree(polyflow_sums *sums, size_t arcs) {
    if (sums->work != NULL && arcs <= sums->work->capacity) {
        return POLYFLOW_OK;
    }
    workspace prototype = {.capacity = arcs + arcs / 8};
    workspace *work = polyflow_allocate_with_arrays(&prototype, sizeof prototype, lay_out);
    TRY_MEMORY(work != NULL);
    free(sums->work);
    sums->work = work;
    return POLYFLOW_OK;
}

/* Its contents are lost when it grows. */
static polyflow_status reserve(store *room, size_t size) {
    if (size > room->size) {
        const size_t ample = size + size / 2;
        char *memory = polyflow_allocate(ample + LINE, 1);
        TRY_MEMORY(memory != NULL);
        free(room->memory);
        *room = (store){memory, ample};
    }
    return POLYFLOW_OK;
}

static char *blocks_of(const polyflow_sums *sums, size_t leaf) {
    char *memory = sums->entries.memory;
    return memory + (LINE - (uintptr_t)memory % LINE) + sums->work->blocks[leaf];
}

/* Returns the bytes of all blocks. */
static size_t place_blocks(const workspace *work, size_t column) {
    size_t size = 0;
    for (size_t c = 0; c < cluster_count(&work->tree); c++) {
        work->blocks[c] = size;
        for (size_t k = work->near.start[c]; k < work->near.start[c + 1]; k++) {
            size += column * arc_of(&work->tree, work->near.source[k])->count;
        }
    }
    return size;
}

static void fill_blocks(const void *context, size_t c) {
    const polyflow_sums *sums = context;
    const workspace *work = sums->work;
    char *block = blocks_of(sums, c);
    for (size_t k = work->near.start[c]; k < work->near.start[c + 1]; k++) {
        const polyflow_arc *source = arc_of(&work->tree, work->near.source[k]);
        sums->kernels->fill_block(&sums->plan, source, arc_of(&work->tree, c), block);
        block += column_bytes(&sums->plan) * source->count;
    }
}

static size_t end_of(const polyflow_arc_tree *tree, size_t c) {
    return c + 2 * (size_t)tree->clusters[c].arcs - 1;
}

static void find_branches(workspace *work) {
    const polyflow_arc_tree *tree = &work->tree;
    work->trunk_count = work->branch_count = 0;
    for (size_t c = 0; c < cluster_count(tree);) {
        if (tree->clusters[c].arcs > 4 + tree->arc_count / BRANCHES) {
            work->trunk[work->trunk_count++] = c++;
        } else {
            work->branches[work->branch_count++] = c;
            c = end_of(tree, c);
        }
    }
}

polyflow_status polyflow_sums_set_rings(polyflow_sums *sums, polyflow_ring_set rings,
                                        double accuracy, int threads) {
    const size_t arcs = polyflow_arc_count(sums->plan.kind, rings);
    TRY(reserve_tree(sums, arcs));
    workspace *work = sums->work;
    const double affordable = choose_plan(&sums->plan, accuracy);
    const double rate = accuracy > 0 && arcs > DIRECT_ARCS ? affordable : 0;
    sums->threads = arcs >= THREADED_ARCS ? threads : 1;

    polyflow_arc_tree_build(&work->tree, sums->plan.kind, rings);
    find_branches(work);
    const size_t pairs = polyflow_arc_tree_count_pairs(&work->tree, rate, &work->far, &work->near);
    TRY(reserve(&sums->sources, pairs * sizeof(uint32_t)));
    polyflow_arc_tree_list_pairs(&work->tree, rate, (uint32_t *)sums->sources.memory, &work->far,
                                 &work->near);
    TRY(reserve(&sums->entries, place_blocks(work, column_bytes(&sums->plan))));
    for_each_index(cluster_count(&work->tree), sums->threads, fill_blocks, sums);
    return POLYFLOW_OK;
}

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
        sums->kernels->moments(&sums->plan, arc, cluster->centre, cluster->radius,
                               run->charge + arc->first, moments);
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
    const workspace *work = sums->work;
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
    const workspace *work = sums->work;
    const polyflow_cluster *leaf = &work->tree.clusters[c];
    const polyflow_arc *arc = arc_of(&work->tree, c);
    _Alignas(LINE) polyflow_slots sum;
    if (run->direct) {
        sum = (polyflow_slots){{0}, {0}};
    } else {
        sums->kernels->evaluate(&sums->plan, arc, leaf->centre, leaf->radius,
                                series_of(sums, work->locals, c), &sum);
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
    const workspace *work = run->sums->work;
    for (size_t c = end_of(&work->tree, work->branches[b]); c-- > work->branches[b];) {
        gather_moments(run, c);
    }
}

static void descend_branch(const void *context, size_t b) {
    const pass *run = context;
    const workspace *work = run->sums->work;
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
    const workspace *work = sums->work;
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
