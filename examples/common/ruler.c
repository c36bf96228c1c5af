#include "common/ruler.h"

#include <math.h>
#include <string.h>

double level_of(const ruler *r, double value) {
    return r->scale == SCALE_LOG ? log10(value) : value;
}

double pixel_of(const ruler *r, double level) {
    return r->from + (r->to - r->from) * ((level - r->low) / (r->high - r->low));
}

ruler ruler_fit(const panel *p, size_t direction) {
    const axis *a = &p->axes[direction];
    ruler r = {.scale = a->scale, .low = INFINITY, .high = -INFINITY};
    for (const trace *t = p->traces; t != NULL && t < p->traces + p->count; t++) {
        for (size_t i = 0; i < t->count; i++) {
            const double level = level_of(&r, t->xy[2 * i + direction]);
            r.low = isfinite(level) ? fmin(r.low, level) : r.low;
            r.high = isfinite(level) ? fmax(r.high, level) : r.high;
        }
    }
    if (r.low > r.high) {
        r.low = r.high = 0;
    }
    double margin = 0.03 * (r.high - r.low);
    if (r.high - r.low <= (p->has_axes ? 1e-9 * fabs(r.high) : 0)) {
        margin = r.high == 0 ? 1 : 0.1 * fabs(r.high);
    }
    r.low = isnan(a->low) ? r.low - margin : level_of(&r, a->low);
    r.high = isnan(a->high) ? r.high + margin : level_of(&r, a->high);
    return r;
}

/* 1, 2 or 5 times a power of ten. */
static double round_step(double step) {
    const double power = pow(10, floor(log10(step)));
    const double digit = step / power;
    if (digit < 3.2) {
        return digit < 1.5 ? power : 2 * power;
    }
    return digit < 7.1 ? 5 * power : 10 * power;
}

/* Writes 2e-05 as 2e-5, and 1e+06 as 1e6. */
static void shorten_exponent(char *label) {
    char *exponent = strchr(label, 'e');
    if (exponent != NULL) {
        exponent += 1 + (exponent[1] == '-');
        const char *digits = exponent + strspn(exponent, "+0");
        memmove(exponent, digits, strlen(digits) + 1);
    }
}

static void add_tick(ruler *r, double value, int digits) {
    const double level = level_of(r, value);
    const double slack = 1e-9 * (r->high - r->low);
    if (level >= r->low - slack && level <= r->high + slack && r->count < MOST_TICKS) {
        tick *t = &r->ticks[r->count++];
        t->level = level;
        snprintf(t->label, sizeof t->label, "%.*g", digits, value + 0.0); /* never -0 */
        shorten_exponent(t->label);
    }
}

static void add_even_ticks(ruler *r, double low, double high, double wanted) {
    const double step = round_step((high - low) / wanted);
    const double digits = ceil(log10(fmax(fabs(low), fabs(high)) / step)) + 1;
    for (int i = 0; i <= MOST_TICKS; i++) {
        add_tick(r, (floor(low / step) + i) * step, (int)fmin(fmax(digits, 5), 15));
    }
}

static void add_decade_ticks(ruler *r, double wanted) {
    const double stride = ceil((r->high - r->low) / (1.5 * wanted));
    for (int i = 0; i <= MOST_TICKS; i++) {
        const double exponent = (floor(r->low / stride) + i) * stride;
        add_tick(r, pow(10, exponent), exponent < 0 || exponent > 4 ? 1 : 5);
        if (r->high - r->low < 2) {
            add_tick(r, 2 * pow(10, exponent), 5);
            add_tick(r, 5 * pow(10, exponent), 5);
        }
    }
}

void ruler_add_ticks(ruler *r, double wanted) {
    wanted = fmin(fmax(wanted, 3), 8);
    if (r->scale == SCALE_LINEAR) {
        add_even_ticks(r, r->low, r->high, wanted);
    } else if (r->high - r->low < 0.8) {
        add_even_ticks(r, pow(10, r->low), pow(10, r->high), wanted);
    } else {
        add_decade_ticks(r, wanted);
    }
}
