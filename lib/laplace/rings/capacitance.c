#include "laplace/rings/capacitance.h"

#include "core/scalar.h"
#include "laplace/threads.h"
#include "solve/vector.h"

#include <stdbool.h>

enum {
    NEIGHBOURS = 15,
    ROW = NEIGHBOURS + 1
};

static const size_t NONE = SIZE_MAX;

struct polyflow_disc {
    vec2 centre;
    double radius_squared;
    size_t ring;
    size_t next; /* the disc that came into its cell before it */
};

struct polyflow_prediction {
    size_t count, ring[ROW];
    const struct polyflow_disc *member[ROW];
    double factor[ROW];
};

typedef struct polyflow_disc disc;

void polyflow_capacitance_layout(polyflow_capacitance *capacitance, size_t ring_count,
                                 polyflow_arena *arena) {
    capacitance->discs = TAKE(arena, ring_count, disc);
    capacitance->rows = TAKE(arena, ring_count, struct polyflow_prediction);
    capacitance->cells = TAKE(arena, ring_count, size_t);
}

static disc disc_of(const polyflow_ring_mesh *mesh, size_t k) {
    const polyflow_mesh_ring ring = mesh_ring(mesh, k);
    const vec2 *x = mesh->x + ring.first;
    vec2 shift = {0, 0};
    double spread = 0;
    for (size_t i = 0; i < ring.count; i++) {
        const vec2 d = sub(x[i], x[0]);
        shift = combine(1, shift, ring.weight[i], d);
        spread += ring.weight[i] * dot(d, d);
    }
    shift = scale(1 / ring.length, shift);
    return (disc){add(x[0], shift), spread / ring.length - dot(shift, shift), k, NONE};
}

/* A mixture of Gaussians, and so positive definite. The constant lets the potential float. */
static double mutual_potential(const disc *a, const disc *b) {
    const vec2 d = sub(a->centre, b->centre);
    const double blurred = dot(d, d) + (a->radius_squared + b->radius_squared) / 2;
    return (10 - log(blurred) / 2 + (a == b ? 0.05 : 0)) / (2 * PI);
}

/* Square cells over the unit box, each with a list of the discs so far. */
typedef struct {
    ptrdiff_t side;
    size_t *last;
    disc *discs;
} grid;

static ptrdiff_t cell_of(const grid *cells, double coordinate) {
    return (ptrdiff_t)clamp((coordinate + 0.5) * (double)cells->side, 0, (double)cells->side - 1);
}

static void enter(const grid *cells, size_t i) {
    const vec2 at = cells->discs[i].centre;
    size_t *last = &cells->last[cell_of(cells, at.y) * cells->side + cell_of(cells, at.x)];
    cells->discs[i].next = *last;
    *last = i;
}

static void refine(grid *cells, size_t count) {
    cells->side *= 2;
    for (ptrdiff_t c = 0; c < cells->side * cells->side; c++) {
        cells->last[c] = NONE;
    }
    for (size_t i = 0; i < count; i++) {
        enter(cells, i);
    }
}

typedef struct {
    size_t count;
    const disc *member[ROW];
    double distance[ROW]; /* squared, and rising */
} nearest;

static void consider(nearest *found, const disc *other, vec2 at) {
    const vec2 d = sub(other->centre, at);
    size_t place = found->count;
    for (; place > 0 && found->distance[place - 1] > dot(d, d); place--) {
        found->member[place] = found->member[place - 1];
        found->distance[place] = found->distance[place - 1];
    }
    found->member[place] = other;
    found->distance[place] = dot(d, d);
    found->count += found->count < NEIGHBOURS;
}

/* Looks through the cells that are `reach` away. */
static void search_frame(const grid *cells, vec2 at, ptrdiff_t reach, nearest *found) {
    for (ptrdiff_t up = -reach; up <= reach; up++) {
        const ptrdiff_t step = up == -reach || up == reach ? 1 : 2 * reach;
        for (ptrdiff_t across = -reach; across <= reach; across += step) {
            const ptrdiff_t x = cell_of(cells, at.x) + across;
            const ptrdiff_t y = cell_of(cells, at.y) + up;
            const bool inside = x >= 0 && y >= 0 && x < cells->side && y < cells->side;
            for (size_t i = inside ? cells->last[y * cells->side + x] : NONE; i != NONE;
                 i = cells->discs[i].next) {
                consider(found, &cells->discs[i], at);
            }
        }
    }
}

static nearest find_nearest(const grid *cells, vec2 at) {
    nearest found = {0};
    for (ptrdiff_t reach = 0; reach < cells->side; reach++) {
        search_frame(cells, at, reach, &found);
        if (found.count == NEIGHBOURS &&
            found.distance[NEIGHBOURS - 1] < square((double)reach / (double)cells->side)) {
            break;
        }
    }
    return found;
}

/* The last row of the inverse of the Cholesky factor of these discs' potentials. */
static void predict(const void *context, size_t index) {
    struct polyflow_prediction *row = &((const polyflow_capacitance *)context)->rows[index];
    const disc *const *member = row->member;
    const size_t n = row->count;
    double lower[ROW][ROW]; /* with reciprocals on its diagonal */
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j <= i; j++) {
            const double rest =
                mutual_potential(member[i], member[j]) - inner_product(lower[i], lower[j], j);
            lower[i][j] = j < i ? rest * lower[j][j] : 1 / sqrt(rest);
        }
        row->ring[i] = member[i]->ring;
        row->factor[i] = i + 1 == n;
    }
    for (size_t i = n; i-- > 0;) {
        row->factor[i] *= lower[i][i];
        add_multiple(row->factor, -row->factor[i], lower[i], i);
    }
}

void polyflow_capacitance_set(polyflow_capacitance *capacitance, const polyflow_ring_mesh *mesh,
                              int threads) {
    const size_t n = capacitance->count = mesh->ring_count;
    disc *discs = capacitance->discs;
    uint64_t random = 1;
    for (size_t k = 0; k < n; k++) {
        random = random * 6364136223846793005U + 1442695040888963407U;
        const size_t place = (size_t)(random >> 33U) % (k + 1);
        discs[k] = discs[place];
        discs[place] = disc_of(mesh, k);
    }
    grid cells = {1, capacitance->cells, discs};
    cells.last[0] = NONE;
    for (size_t i = 0; i < n; i++) {
        if (i >= (size_t)(8 * cells.side * cells.side)) {
            refine(&cells, i);
        }
        nearest found = find_nearest(&cells, discs[i].centre);
        found.member[found.count] = &discs[i];
        capacitance->rows[i].count = found.count + 1;
        memcpy(capacitance->rows[i].member, found.member, sizeof found.member);
        enter(&cells, i);
    }
    for_each_index(n, threads, predict, capacitance);
}

void polyflow_capacitance_apply(const polyflow_capacitance *capacitance, const double *potential,
                                double *charge) {
    memset(charge, 0, capacitance->count * sizeof *charge);
    for (size_t i = 0; i < capacitance->count; i++) {
        const struct polyflow_prediction *row = &capacitance->rows[i];
        double surprise = 0;
        for (size_t j = 0; j < row->count; j++) {
            surprise += row->factor[j] * potential[row->ring[j]];
        }
        for (size_t j = 0; j < row->count; j++) {
            charge[row->ring[j]] += row->factor[j] * surprise;
        }
    }
}
