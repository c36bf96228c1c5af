#include "mesh/adaptive/trade.h"

#include "core/scalar.h"
#include "geometry/polygon.h"
#include "mesh/adaptive/split_collapse.h"

enum {
    MOST_TRADES = 64
};

/* Of an edge's share of the length: what is left of it after a step, if it is about to vanish. */
static const double VANISHING = 0.75;

typedef struct {
    polyflow_size_field field;
    size_t n;
    double mild; /* a curvature that any edge may come to have */
    unsigned char *fate;
} market;

static double lesser_curvature(market self, size_t i) {
    return smaller(fabs(self.field.curvature[before(i, self.n)]), fabs(self.field.curvature[i])) +
           self.mild;
}

static double gain_of_splitting(market self, size_t i) {
    return lesser_curvature(self, i) * square(self.field.length[i]) / 8;
}

static double harm_of_collapsing(market self, size_t i) {
    const double *length = self.field.length;
    return lesser_curvature(self, i) * length[i] *
           larger(length[before(i, self.n)], length[after(i, self.n)]) / 2;
}

/* The area of a change is reckoned with the edges beside it, so they must stay. */
static bool is_free(market self, size_t i) {
    const size_t last = before(i, self.n);
    const size_t next = after(i, self.n);
    return self.fate[i] == EDGE_KEPT && self.fate[last] == EDGE_KEPT &&
           self.fate[next] == EDGE_KEPT && self.fate[before(last, self.n)] != EDGE_COLLAPSED &&
           self.fate[after(next, self.n)] != EDGE_COLLAPSED;
}

/* The free edge with the least `sign` times that measure; n if there is none. */
static size_t best_of(market self, double sign, double (*measure)(market, size_t)) {
    size_t best = self.n;
    double least = INFINITY;
    for (size_t i = 0; i < self.n; i++) {
        const double value = sign * measure(self, i);
        if (value < least && is_free(self, i)) {
            least = value;
            best = i;
        }
    }
    return best;
}

static bool trade(market self, size_t loser, double least_gain) {
    self.fate[loser] = EDGE_COLLAPSED;
    const size_t winner = best_of(self, -1, gain_of_splitting);
    if (winner == self.n || gain_of_splitting(self, winner) <= least_gain) {
        self.fate[loser] = EDGE_KEPT;
        return false;
    }
    self.fate[winner] = EDGE_SPLIT;
    return true;
}

size_t polyflow_plan_trades(const vec2 *old, size_t n, polyflow_size_field field, double growth,
                            bool eager, unsigned char *fate) {
    double length = 0;
    for (size_t i = 0; i < n; i++) {
        length += field.length[i];
        fate[i] = EDGE_KEPT;
    }
    const market self = {field, n, 2 * PI / length, fate};
    size_t trades = 0;
    for (size_t i = 0; i < n && trades < MOST_TRADES; i++) {
        const bool vanishes = field.length[i] < VANISHING * growth * norm(edge_of(old, n, i));
        trades += vanishes && is_free(self, i) && trade(self, i, 0);
    }
    for (; eager && trades < MOST_TRADES; trades++) {
        const size_t loser = best_of(self, 1, harm_of_collapsing);
        if (loser == n || !trade(self, loser, harm_of_collapsing(self, loser))) {
            break;
        }
    }
    return trades;
}
