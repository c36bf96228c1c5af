/* Setting up: the order of the series, the tree, and the blocks of the near field. */
#include "laplace/multipole/sums.h"

#include "core/error.h"
#include "core/scalar.h"
#include "laplace/multipole/state.h"
#include "laplace/threads.h"

enum {
    DIRECT_ARCS = 4,    /* up to which series would only cost time */
    THREADED_ARCS = 64, /* from which threads pay */
    BRANCHES = 32       /* roughly, that threads share out */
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
    plan->accuracy = error;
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
    sum_workspace *work = owner;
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
    sum_workspace prototype = {.capacity = arcs + arcs / 8};
    sum_workspace *work = polyflow_allocate_with_arrays(&prototype, sizeof prototype, lay_out);
    TRY_MEMORY(work != NULL);
    free(sums->work);
    sums->work = work;
    return POLYFLOW_OK;
}

/* Its contents are lost when it grows. */
static polyflow_status reserve(buffer *room, size_t size) {
    if (size > room->size) {
        const size_t ample = size + size / 2;
        char *memory = polyflow_allocate(ample + LINE, 1);
        TRY_MEMORY(memory != NULL);
        free(room->memory);
        *room = (buffer){memory, ample};
    }
    return POLYFLOW_OK;
}

/* Returns the bytes of all blocks. */
static size_t place_blocks(const sum_workspace *work, size_t column) {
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
    const sum_workspace *work = sums->work;
    char *block = blocks_of(sums, c);
    for (size_t k = work->near.start[c]; k < work->near.start[c + 1]; k++) {
        const polyflow_arc *source = arc_of(&work->tree, work->near.source[k]);
        sums->kernels->fill_block(&sums->plan, source, arc_of(&work->tree, c), block);
        block += column_bytes(&sums->plan) * source->count;
    }
}

static void find_branches(sum_workspace *work) {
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
    sum_workspace *work = sums->work;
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
