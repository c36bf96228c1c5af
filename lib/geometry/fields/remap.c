/* Each new edge takes the amount that lay between the feet of its ends, and shares it between them
 * as the interpolated density does. So an even density stays even, and none changes its sign. */
#include "geometry/fields/remap.h"

#include "core/error.h"
#include "geometry/fields/projection.h"

#include <string.h>

/* In new edges. If the way between two feet is longer, the edge bridges a cut. */
static const double LONGEST_WAY = 3;

static const double ROUNDING = 1e-14;

typedef struct {
    const polyflow_field_labels *labels;
    polyflow_pool pool;
    const polyflow_carrier *old, *new;
    size_t old_count, new_count;
    polyflow_projection onto_old, onto_new; /* unless the places are known */
    polyflow_foot **feet;                   /* of each new vertex */
    double **field, **left; /* on the old rings: at each vertex, and not taken yet of each edge */
} remap;

static double field_at_foot(const remap *self, polyflow_foot foot) {
    const double *field = self->field[foot.ring];
    const double start = field[foot.vertex];
    const double end = field[after(foot.vertex, self->old[foot.ring].n)];
    return foot.share < 1 ? start + foot.share * (end - start) : end;
}

static double length_of(polyflow_carrier ring, size_t vertex) {
    return norm(edge_of(ring.x, ring.n, after(vertex, ring.n)));
}

/* From a foot to a later share of the same edge. */
static double amount_up_to(const remap *self, polyflow_foot from, double share) {
    const polyflow_foot to = {from.ring, from.vertex, share};
    return length_of(self->old[from.ring], from.vertex) * (share - from.share) *
           (field_at_foot(self, from) + field_at_foot(self, to)) / 2;
}

static bool is_last_stretch(polyflow_foot from, polyflow_foot to) {
    return from.vertex == to.vertex && from.share <= to.share;
}

static bool leads_to(polyflow_carrier ring, polyflow_foot from, polyflow_foot to, double longest) {
    while (longest >= 0 && !is_last_stretch(from, to)) {
        longest -= (1 - from.share) * length_of(ring, from.vertex);
        from = (polyflow_foot){from.ring, after(from.vertex, ring.n), 0};
    }
    return from.ring == to.ring && longest >= (to.share - from.share) * length_of(ring, to.vertex);
}

static double take_between(const remap *self, polyflow_foot from, polyflow_foot to) {
    double total = 0;
    for (;;) {
        const bool last = is_last_stretch(from, to);
        const double amount = amount_up_to(self, from, last ? to.share : 1);
        self->left[from.ring][from.vertex] -= amount;
        total += amount;
        if (last) {
            return total;
        }
        from = (polyflow_foot){from.ring, after(from.vertex, self->old[from.ring].n), 0};
    }
}

static void fill_edge(const remap *self, size_t ring, size_t i, double *lumped) {
    const polyflow_carrier new = self->new[ring];
    const size_t j = after(i, new.n);
    const polyflow_foot from = self->feet[ring][i];
    const polyflow_foot to = self->feet[ring][j];
    const double length = length_of(new, i);
    const double start = field_at_foot(self, from) * length / 2;
    const double end = field_at_foot(self, to) * length / 2;
    double defect = 0;
    if (self->onto_old.count == 0 ||
        (from.ring == to.ring && leads_to(self->old[from.ring], from, to, LONGEST_WAY * length))) {
        defect = take_between(self, from, to) - (start + end);
    } else {
        const polyflow_foot under =
            polyflow_project_point(&self->onto_old, midpoint(new.x[i], new.x[j]), NULL);
        self->left[under.ring][under.vertex] -= start + end;
    }
    const double share =
        fabs(start) + fabs(end) > 0 ? fabs(start) / (fabs(start) + fabs(end)) : 0.5;
    lumped[i] += start + share * defect;
    lumped[j] += end + (1 - share) * defect;
}

static void hand_on_the_rest(const remap *self, size_t k, size_t ring) {
    const polyflow_carrier old = self->old[ring];
    for (size_t i = 0; i < old.n; i++) {
        const double rest = self->left[ring][i];
        if (fabs(rest) > ROUNDING * fabs(amount_up_to(self, (polyflow_foot){ring, i, 0}, 1))) {
            const polyflow_foot foot = polyflow_project_point(
                &self->onto_new, midpoint(old.x[i], old.x[after(i, old.n)]), NULL);
            const polyflow_carrier new = self->new[foot.ring];
            new.data[k * new.n + (foot.share < 0.5 ? foot.vertex : after(foot.vertex, new.n))] +=
                rest;
        }
    }
}

static void remap_amount(const remap *self, size_t k) {
    for (size_t ring = 0; ring < self->old_count; ring++) {
        for (size_t i = 0; i < self->old[ring].n; i++) {
            self->left[ring][i] = amount_up_to(self, (polyflow_foot){ring, i, 0}, 1);
        }
    }
    for (size_t ring = 0; ring < self->new_count; ring++) {
        const size_t n = self->new[ring].n;
        double *lumped = memset(self->new[ring].data + k *n, 0, n * sizeof *lumped);
        for (size_t i = 0; i < n; i++) {
            fill_edge(self, ring, i, lumped);
        }
    }
    for (size_t ring = 0; self->onto_new.count > 0 && ring < self->old_count; ring++) {
        hand_on_the_rest(self, k, ring);
    }
}

static void remap_value(const remap *self, size_t k) {
    for (size_t ring = 0; ring < self->new_count; ring++) {
        const polyflow_carrier new = self->new[ring];
        for (size_t i = 0; i < new.n; i++) {
            new.data[k * new.n + i] = field_at_foot(self, self->feet[ring][i]);
        }
    }
}

static polyflow_status remap_fields(remap *self) {
    self->field = polyflow_pool_take(&self->pool, self->old_count, sizeof(double *));
    self->left = polyflow_pool_take(&self->pool, self->old_count, sizeof(double *));
    TRY_MEMORY(self->field != NULL && self->left != NULL);
    for (size_t ring = 0; ring < self->old_count; ring++) {
        self->field[ring] = polyflow_pool_take(&self->pool, 2 * self->old[ring].n, sizeof(double));
        TRY_MEMORY(self->field[ring] != NULL);
        self->left[ring] = self->field[ring] + self->old[ring].n;
    }
    for (size_t k = 0; k < self->labels->count; k++) {
        for (size_t ring = 0; ring < self->old_count; ring++) {
            for (size_t i = 0; i < self->old[ring].n; i++) {
                self->field[ring][i] = field_at(self->labels, self->old[ring], k, i);
            }
        }
        (self->labels->kind[k] == POLYFLOW_FIELD_AMOUNT ? remap_amount : remap_value)(self, k);
    }
    return POLYFLOW_OK;
}

static polyflow_status find_feet(remap *self) {
    self->feet = polyflow_pool_take(&self->pool, self->new_count, sizeof(polyflow_foot *));
    TRY_MEMORY(self->feet != NULL);
    for (size_t ring = 0; ring < self->new_count; ring++) {
        const polyflow_carrier new = self->new[ring];
        polyflow_foot *feet = self->feet[ring] =
            polyflow_pool_take(&self->pool, new.n, sizeof *feet);
        TRY_MEMORY(feet != NULL);
        for (size_t i = 0; i < new.n; i++) {
            feet[i] =
                polyflow_project_point(&self->onto_old, new.x[i], i > 0 ? feet + i - 1 : NULL);
        }
    }
    return POLYFLOW_OK;
}

/* A part of a parabola bulges by the square of its share. */
static void inherit_bulges(const remap *self, polyflow_carrier new) {
    polyflow_foot foot = {0, 0, 0};
    for (size_t i = 0; new.bulge != NULL &&i < new.n; i++) {
        const vec2 edge = edge_of(new.x, new.n, i);
        foot = polyflow_project_point(&self->onto_old, combine(1, new.x[i], -0.5, edge),
                                      i > 0 ? &foot : NULL);
        const polyflow_carrier old = self->old[foot.ring];
        const size_t end = after(foot.vertex, old.n);
        const vec2 whole = edge_of(old.x, old.n, end);
        const double share = clamp(dot(edge, whole) / dot(whole, whole), 0, 1);
        new.bulge[i] = old.bulge != NULL ? scale(square(share), old.bulge[end]) : (vec2){0, 0};
    }
}

static polyflow_status remap_by_projection(remap *self) {
    TRY(polyflow_projection_take(&self->pool, self->old, self->old_count, &self->onto_old));
    for (size_t ring = 0; ring < self->new_count; ring++) {
        inherit_bulges(self, self->new[ring]);
    }
    if (self->labels->count == 0) {
        return POLYFLOW_OK;
    }
    TRY(polyflow_projection_take(&self->pool, self->new, self->new_count, &self->onto_new));
    TRY(find_feet(self));
    return remap_fields(self);
}

polyflow_status polyflow_remap(const polyflow_field_labels *labels, const polyflow_carrier *old,
                               size_t old_count, const polyflow_carrier *new, size_t new_count) {
    if (new_count == 0 || (labels->count == 0 && new->bulge == NULL)) {
        return POLYFLOW_OK;
    }
    remap self = {
        .labels = labels, .old = old, .new = new, .old_count = old_count, .new_count = new_count};
    const polyflow_status status = remap_by_projection(&self);
    polyflow_pool_drain(&self.pool);
    return status;
}

polyflow_status polyflow_remap_along(const polyflow_field_labels *labels, polyflow_carrier old,
                                     const double *source, polyflow_carrier new) {
    if (labels->count == 0) {
        return POLYFLOW_OK;
    }
    remap self = {.labels = labels, .old = &old, .new = &new, .old_count = 1, .new_count = 1};
    polyflow_foot *feet = polyflow_pool_take(&self.pool, new.n, sizeof *feet);
    TRY_MEMORY(feet != NULL);
    for (size_t i = 0; i < new.n; i++) {
        feet[i] = (polyflow_foot){0, (size_t)source[i], source[i] - floor(source[i])};
    }
    self.feet = &feet;
    const polyflow_status status = remap_fields(&self);
    polyflow_pool_drain(&self.pool);
    return status;
}
