#include "flows/common/angular.h"

#include "core/error.h"
#include "core/memory.h"
#include "core/scalar.h"

enum {
    SAMPLES = 4 * MAX_MODE
};

/* Both relative to the function's largest value. */
static const double ROUNDING_LEVEL = 1e-15;
static const double KINK_LEVEL = 1e-7;

static vec2 direction(double angle) {
    return (vec2){cos(angle), sin(angle)};
}

static double sample_angle(size_t j, size_t count) {
    return 2 * PI * ((double)j / (double)count) - PI;
}

polyflow_jet polyflow_angular_at(const polyflow_angular *function, vec2 unit_normal) {
    polyflow_jet jet = {function->mode[0].x, 0, 0, 0};
    vec2 wave = {1, 0};
    for (size_t mode = 1; mode <= function->highest; mode++) {
        wave = combine(unit_normal.x, wave, unit_normal.y, turn_left(wave));
        const double k = (double)mode;
        const double even = dot(function->mode[mode], wave);
        const double odd = cross(wave, function->mode[mode]);
        jet.value += even;
        jet.d1 += k * odd;
        jet.d2 -= k * k * even;
        jet.d3 -= k * k * k * odd;
    }
    return jet;
}

typedef struct {
    vec2 normal;
    double value;
} sample;

static void transform(const sample *samples, double noise, polyflow_angular *out) {
    out->highest = 0;
    for (size_t k = 0; k <= MAX_MODE; k++) {
        vec2 sum = {0, 0};
        for (size_t j = 0; j < SAMPLES; j++) {
            /* Sample j lies at 2 pi j / SAMPLES - pi, so k times its angle is another sample's. */
            const size_t multiple = (k * j + (k + 1) * (SAMPLES / 2)) % SAMPLES;
            sum = add(sum, scale(samples[j].value, samples[multiple].normal));
        }
        const vec2 mode = scale((k == 0 ? 1.0 : 2.0) / SAMPLES, sum);
        const bool significant = norm(mode) > noise;
        out->mode[k] = significant ? mode : (vec2){0, 0};
        out->highest = significant ? k : out->highest;
    }
}

static polyflow_status fit(polyflow_angular_fn function, void *user, const char *name,
                           sample *samples, polyflow_angular *out) {
    double largest = 0;
    for (size_t j = 0; j < SAMPLES; j++) {
        const double angle = sample_angle(j, SAMPLES);
        samples[j] = (sample){direction(angle), function(angle, user)};
        REQUIRE(isfinite(samples[j].value), POLYFLOW_ERROR_NOT_FINITE,
                "the %s is %g at the angle %.6g; it must be finite", name, samples[j].value, angle);
        largest = larger(largest, fabs(samples[j].value));
    }
    transform(samples, ROUNDING_LEVEL * largest, out);
    for (size_t j = 0; j < SAMPLES; j++) {
        const double miss = polyflow_angular_at(out, samples[j].normal).value - samples[j].value;
        REQUIRE(fabs(miss) <= KINK_LEVEL * largest, POLYFLOW_ERROR_RANGE,
                "the %s is not smooth and 2 pi periodic: %d Fourier modes miss it by %.2g at the "
                "angle %.4g; round off its kinks",
                name, MAX_MODE, fabs(miss), sample_angle(j, SAMPLES));
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_angular_sample(polyflow_angular_fn function, void *user, const char *name,
                                        polyflow_angular *out) {
    sample *samples = polyflow_allocate(SAMPLES, sizeof *samples);
    if (samples == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    const polyflow_status status = fit(function, user, name, samples, out);
    free(samples);
    return status;
}

static double weighted(const polyflow_angular *function, double weight, double angle) {
    const polyflow_jet jet = polyflow_angular_at(function, direction(angle));
    return jet.value + weight * jet.d2;
}

double polyflow_angular_minimum(const polyflow_angular *function, double weight, double *angle) {
    const size_t count = 16 * (function->highest + 4);
    double least = INFINITY;
    *angle = 0;
    for (size_t j = 0; j < count; j++) {
        const double value = weighted(function, weight, sample_angle(j, count));
        if (value < least) {
            least = value;
            *angle = sample_angle(j, count);
        }
    }
    /* The minimum lies between samples, and a marginal case turns on it. */
    double stride = PI / (double)count;
    for (int halving = 0; halving < 30; halving++) {
        const double left = weighted(function, weight, *angle - stride);
        const double right = weighted(function, weight, *angle + stride);
        if (smaller(left, right) < least) {
            least = smaller(left, right);
            *angle += left < right ? -stride : stride;
        }
        stride /= 2;
    }
    return least;
}
