/* Mostly the spacing and the area can be put right with no thought for contact. Where that leaves
 * the polygon crossing or all but touching itself, its sides are parted, and it is eased towards
 * the goal by moves that keep it simple. */
#include "mesh/resample/constraints.h"

#include "core/error.h"
#include "core/memory.h"
#include "geometry/polygon.h"
#include "mesh/resample/clearance.h"
#include "mesh/resample/edge_lengths.h"
#include "mesh/resample/untangle.h"

#include <float.h>
#include <string.h>

enum {
    FREE_ROUNDS = 40,
    EASING_ROUNDS = 12, /* between two attempts to finish */
    EVEN_ATTEMPTS = 6,
    AREA_ATTEMPTS = 30
};

static const double EASING_DAMPING = 0.02;

/* Fractions of the wanted gap: what is worth having even edges for, and what will do at all. */
static const double GOOD_CLEARANCE = 0.25;
static const double LEAST_CLEARANCE = 1e-3;

typedef struct {
    size_t n;
    polyflow_mesh_constraints goal;
    double gap, area_rounding;
    polyflow_tree *tree;
    vec2 *move, *trial, *placed;
    double *scratch;
    size_t *partner;
} projector;

static void lay_out(void *owner, polyflow_arena *arena) {
    projector *self = owner;
    self->move = TAKE(arena, self->n, vec2);
    self->trial = TAKE(arena, self->n, vec2);
    self->placed = TAKE(arena, self->n, vec2);
    self->scratch = TAKE(arena, 2 * self->n, double);
    self->partner = TAKE(arena, self->n, size_t);
}

static polyflow_clearance ring_of(const projector *self, vec2 *x) {
    return (polyflow_clearance){x, self->n, self->gap, self->tree};
}

static vec2 *trial_from(projector *self, const vec2 *x) {
    return memcpy(self->trial, x, self->n * sizeof *x);
}

/* The second pass removes what rounding left of a large first one. */
static bool restore_area(const projector *self, vec2 *x) {
    for (int pass = 0; pass < 2; pass++) {
        if (!polyflow_polygon_restore_area(x, self->n, self->goal.area)) {
            return false;
        }
    }
    return fabs(polyflow_polygon_area(x, self->n) - self->goal.area) <= self->area_rounding;
}

/* Corrects area and spacing in turn. False if the area could not be had. */
static bool impose_freely(projector *self, vec2 *x) {
    const size_t n = self->n;
    const double rounding = 8 * DBL_EPSILON * box_magnitude(box_around(x, n)) * (double)n /
                            polyflow_polygon_length(x, n);
    const double tolerance = self->goal.spacing == POLYFLOW_SPACING_UNIFORM ? rounding : 0.02;
    for (int round = 0; restore_area(self, x); round++) {
        const double error =
            polyflow_edge_length_correction(x, n, self->goal.spacing, 0, self->scratch, self->move);
        if (error <= tolerance || round == FREE_ROUNDS) {
            return true;
        }
        for (size_t i = 0; i < n; i++) {
            x[i] = add(x[i], self->move[i]);
        }
    }
    return false;
}

/* Parts points and edges that coincide: each vertex moves slightly, mostly outward, which opens a
 * spike, and partly in a direction that turns by the golden angle, which opens the rest. */
static void shake(projector *self, vec2 *x) {
    const size_t n = self->n;
    const double outward = self->goal.area < 0 ? -1 : 1;
    for (size_t i = 0; i < n; i++) {
        const vec2 chord = sub(x[after(i, n)], x[before(i, n)]);
        const double angle = PI * (3 - sqrt(5)) * (double)i;
        self->move[i] = combine(outward / (norm(chord) + self->gap), turn_right(chord), 0.3,
                                (vec2){cos(angle), sin(angle)});
    }
    for (size_t i = 0; i < n; i++) {
        x[i] = combine(1, x[i], 0.05 * self->gap, self->move[i]);
    }
}

/* One move towards the area, and `weight` of one towards the spacing, that keeps x simple. */
static void ease_once(projector *self, vec2 *x, double weight) {
    const size_t n = self->n;
    (void)polyflow_edge_length_correction(x, n, self->goal.spacing, EASING_DAMPING, self->scratch,
                                          self->move);
    vec2 *target = self->trial;
    for (size_t i = 0; i < n; i++) {
        target[i] = combine(1, x[i], weight, self->move[i]);
    }
    (void)polyflow_polygon_restore_area(target, n, self->goal.area);
    for (size_t i = 0; i < n; i++) {
        self->move[i] = sub(target[i], x[i]);
    }
    self->move[0] = (vec2){0, 0}; /* or the start creeps away over many rounds */
    polyflow_clearance_move(ring_of(self, x), self->move);
}

static void ease(projector *self, vec2 *x, double weight) {
    for (int round = 0; round < EASING_ROUNDS; round++) {
        ease_once(self, x, weight);
    }
}

static bool accept_trial(projector *self, vec2 *x, double clearance) {
    if (self->goal.simple && polyflow_clearance_least(ring_of(self, self->trial)) < clearance) {
        return false;
    }
    memcpy(x, self->trial, self->n * sizeof *x);
    return true;
}

static bool finish_evenly(projector *self, vec2 *x) {
    return impose_freely(self, trial_from(self, x)) && accept_trial(self, x, GOOD_CLEARANCE);
}

static bool finish_as_spaced(projector *self, const vec2 *from, vec2 *x) {
    return restore_area(self, trial_from(self, from)) && accept_trial(self, x, LEAST_CLEARANCE);
}

/* Sides that overlap by the sag of their chords come apart when the ring swells or shrinks a
 * little. That keeps the edges even, which reconnecting the vertices does not. */
static bool part_by_offset(projector *self, vec2 *x) {
    static const double offsets[] = {0,    0.01,  -0.01, 0.03, -0.03,
                                     0.08, -0.08, 0.2,   -0.2}; /* edges */
    const double band = square(polyflow_polygon_length(x, self->n)) / (double)self->n;
    for (size_t k = 0; k < sizeof offsets / sizeof *offsets; k++) {
        const double area = self->goal.area + offsets[k] * band;
        if (area * self->goal.area > 0 &&
            polyflow_polygon_restore_area(trial_from(self, x), self->n, area) &&
            accept_trial(self, x, LEAST_CLEARANCE)) {
            return true;
        }
    }
    return false;
}

static void part_by_reconnecting(projector *self, vec2 *x) {
    if (restore_area(self, trial_from(self, x))) {
        memcpy(x, self->trial, self->n * sizeof *x);
    }
    shake(self, x);
    polyflow_untangle(x, self->n, self->goal.area, self->tree, self->partner);
}

/* Starts from a simple ring. A shape much thinner than an edge may have no room for even edges, and
 * then they are given up. */
static bool finish_by_easing(projector *self, vec2 *x) {
    for (int attempt = 0; attempt < EVEN_ATTEMPTS; attempt++) {
        ease(self, x, 1);
        if (finish_evenly(self, x)) {
            return true;
        }
    }
    bool finished = finish_as_spaced(self, self->placed, x) || finish_as_spaced(self, x, x);
    for (int attempt = 0; attempt < AREA_ATTEMPTS && !finished; attempt++) {
        ease(self, x, 0);
        finished = finish_as_spaced(self, x, x);
    }
    return finished;
}

static bool impose(projector *self, vec2 *x) {
    if (finish_evenly(self, x)) {
        return true;
    }
    if (!self->goal.simple) {
        shake(self, x);
        return finish_evenly(self, x) || finish_as_spaced(self, x, x);
    }
    memcpy(self->placed, x, self->n * sizeof *x);
    if (part_by_offset(self, x) && finish_by_easing(self, x)) {
        return true;
    }
    memcpy(x, self->placed, self->n * sizeof *x);
    part_by_reconnecting(self, x);
    return finish_by_easing(self, x);
}

polyflow_status polyflow_impose_constraints(vec2 *x, size_t n, polyflow_mesh_constraints goal) {
    /* A gap must leave room for the area: it is at most a quarter of the shape's mean width. */
    const double length = polyflow_polygon_length(x, n);
    const double width = goal.simple ? 2 * fabs(goal.area) / length : INFINITY;
    projector prototype = {.n = n,
                           .goal = goal,
                           .gap = smaller(0.1 * length / (double)n, 0.25 * width),
                           .area_rounding =
                               4 * DBL_EPSILON * length * box_magnitude(box_around(x, n)),
                           .tree = polyflow_tree_create(n, TREE_FAST)};
    projector *self = polyflow_allocate_with_arrays(&prototype, sizeof prototype, lay_out);
    polyflow_status status = POLYFLOW_OK;
    if (self == NULL || prototype.tree == NULL) {
        status = POLYFLOW_ERROR_MEMORY;
    } else if (!impose(self, x)) {
        status = FAILURE(POLYFLOW_ERROR_DEGENERATE,
                         "%zu vertices are too few to follow this curve and enclose its area "
                         "without crossing; resample to more",
                         n);
    }
    free(prototype.tree);
    free(self);
    return status;
}
