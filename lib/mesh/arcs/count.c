/* A fixed number of vertices, kept where they matter most. */
#include "core/error.h"
#include "mesh/arcs/arcs.h"

enum {
    MOST_TRADES = 8, /* rounds of them */
    MOST_ROUNDS = 200
};

static const double MISFIT_WEIGHT = 8; /* it lasts, and a sag does not */
static const double WORTH_A_TRADE = 2;

/* Each for a vertex, or for the arc that ends there. */
typedef struct {
    double *rank, *sorted;
    bool *marked;
    size_t *pieces;
} choice;

static polyflow_status take_choice(const polyflow_arc_mesh *mesh, size_t n, choice *self) {
    *self = (choice){polyflow_pool_take(mesh->pool, n, sizeof(double)),
                     polyflow_pool_take(mesh->pool, n, sizeof(double)),
                     polyflow_pool_take(mesh->pool, n, sizeof(bool)),
                     polyflow_pool_take(mesh->pool, n, sizeof(size_t))};
    TRY_MEMORY(self->rank != NULL && self->sorted != NULL && self->marked != NULL &&
               self->pieces != NULL);
    return POLYFLOW_OK;
}

/* The highest of the `count` lowest ranks, by Hoare's selection. */
static double threshold_of(choice self, size_t n, size_t count) {
    double *values = memcpy(self.sorted, self.rank, n * sizeof *values);
    const ptrdiff_t k = (ptrdiff_t)(count < n ? count : n) - 1;
    for (ptrdiff_t low = 0, high = (ptrdiff_t)n - 1; low < high;) {
        const double pivot = values[low + (high - low) / 2];
        ptrdiff_t i = low;
        ptrdiff_t j = high;
        while (i <= j) {
            if (values[i] < pivot) {
                i++;
            } else if (values[j] > pivot) {
                j--;
            } else {
                const double kept = values[i];
                values[i++] = values[j];
                values[j--] = kept;
            }
        }
        low = k > j ? i : low;
        high = k < i ? j : high;
    }
    return values[k];
}

/* A straight edge counts as bent a little, since it may come to be. */
static double latent_sag(const polyflow_arc_mesh *mesh, double length) {
    return square(length) / (8 * mesh->size);
}

static double harm_of_dropping(const polyflow_arc_mesh *mesh, polyflow_carrier ring, size_t i) {
    const polyflow_merger merger = polyflow_merger_at(ring, i);
    return merger.length > 0 ? fabs(merger.height) + MISFIT_WEIGHT * merger.misfit +
                                   latent_sag(mesh, merger.length)
                             : INFINITY;
}

static polyflow_status drop_up_to(const polyflow_arc_mesh *mesh, choice self, size_t count,
                                  polyflow_carrier *ring) {
    const size_t n = ring->n;
    for (size_t i = 0; i < n; i++) {
        self.rank[i] = harm_of_dropping(mesh, *ring, i);
        self.marked[i] = false;
    }
    const double threshold = threshold_of(self, n, count);
    for (size_t i = 0; i < n && count > 0; i++) {
        self.marked[i] =
            self.rank[i] <= threshold && !self.marked[before(i, n)] && !self.marked[after(i, n)];
        count -= self.marked[i];
    }
    return polyflow_merge_arcs(mesh, self.marked, ring);
}

static polyflow_status add_up_to(const polyflow_arc_mesh *mesh, choice self, size_t count,
                                 polyflow_carrier *ring) {
    const size_t n = ring->n;
    double worst = 0;
    for (size_t i = 0; i < n; i++) {
        self.rank[i] = -sag_of(*ring, i) - latent_sag(mesh, norm(edge_of(ring->x, n, i)));
        worst = smaller(self.rank[i], worst);
    }
    /* The halves of the worst arc may need a vertex before other arcs do. */
    const double threshold = smaller(threshold_of(self, n, count), worst / 4);
    for (size_t i = 0; i < n; i++) {
        self.pieces[i] = self.rank[i] <= threshold && count > 0 ? 2 : 1;
        count -= self.pieces[i] - 1;
    }
    return polyflow_split_arcs(mesh, self.pieces, ring);
}

static polyflow_status reach_count(const polyflow_arc_mesh *mesh, choice self, size_t n,
                                   polyflow_carrier *ring) {
    for (int round = 0; ring->n != n; round++) {
        REQUIRE(round < MOST_ROUNDS, POLYFLOW_ERROR_CONVERGENCE,
                "the curve is too small for its vertices");
        TRY(ring->n > n ? drop_up_to(mesh, self, ring->n - n, ring)
                        : add_up_to(mesh, self, n - ring->n, ring));
    }
    return POLYFLOW_OK;
}

/* Only a sag that the flow has made calls for a vertex, so a rigid motion changes nothing. */
static size_t trades_worth_making(const polyflow_arc_mesh *mesh, polyflow_carrier ring) {
    double worst = 0;
    for (size_t i = 0; i < ring.n; i++) {
        worst = larger(sag_of(ring, i), worst);
    }
    const double level = worst / WORTH_A_TRADE;
    size_t needy = 0;
    size_t idle = 0;
    for (size_t i = 0; worst > mesh->error && i < ring.n; i++) {
        needy += sag_of(ring, i) > level;
        idle += harm_of_dropping(mesh, ring, i) < level;
    }
    return needy < (idle + 1) / 2 ? needy : (idle + 1) / 2;
}

polyflow_status polyflow_count_arcs(const polyflow_arc_mesh *mesh, size_t n, bool trades,
                                    polyflow_carrier *ring) {
    choice self;
    TRY(take_choice(mesh, ring->n > 2 * n ? ring->n : 2 * n, &self));
    TRY(reach_count(mesh, self, n, ring));
    for (int round = 0; trades && round < MOST_TRADES; round++) {
        const size_t count = trades_worth_making(mesh, *ring);
        if (count == 0) {
            break;
        }
        TRY(add_up_to(mesh, self, count, ring));
        TRY(reach_count(mesh, self, n, ring));
    }
    return POLYFLOW_OK;
}
