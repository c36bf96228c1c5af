#include "flows/common/survey.h"

#include "core/error.h"
#include "core/scalar.h"
#include "geometry/polygon.h"

static const double NUDGE = 1e-4;      /* of a curvature, or of an edge */
static const double ROUNDING = 1e-9;   /* of the speed */
static const double LOOK_AHEAD = 0.05; /* of the mean edge, in place of an error allowed */

double polyflow_mild_curvature(const vec2 *x, size_t n, double length) {
    return copysign(2 * PI / length, polyflow_polygon_area(x, n));
}

/* All of it stays finite at a spike. */
static void describe_sites(polyflow_probe *probe) {
    const polyflow_fields at = probe->frame.at;
    const size_t n = probe->frame.count;
    for (size_t i = 0; i < n; i++) {
        at.spacing[i] = norm(edge_of(probe->point, n, i));
    }
    for (size_t i = 0; i < n; i++) {
        const size_t next = after(i, n);
        const vec2 in = scale(1 / at.spacing[i], edge_of(probe->point, n, i));
        const vec2 out = scale(1 / at.spacing[next], edge_of(probe->point, n, next));
        const double sum = norm(add(in, out));
        probe->normal[i] = sum > 0 ? scale(1 / sum, turn_right(add(in, out))) : in;
        at.weight[i] = (at.spacing[i] + at.spacing[next]) / 2;
        at.curvature[i] = at.potential[i] =
            copysign(norm(sub(out, in)) / at.weight[i], cross(in, out));
    }
}

/* A law that is not pointwise may take differences of its own, so the sites themselves zigzag. */
static void bend_sites(polyflow_probe *probe, double mild, double *bend) {
    const polyflow_fields at = probe->frame.at;
    const size_t n = probe->frame.count;
    for (size_t i = 0; i < n; i++) {
        const double behind = at.spacing[i];
        const double ahead = at.spacing[after(i, n)];
        if (is_pointwise(probe->frame.flow)) {
            bend[i] = NUDGE * (fabs(at.curvature[i]) + fabs(mild));
            at.curvature[i] = at.potential[i] = at.curvature[i] + bend[i];
        } else {
            const double height = NUDGE * smaller(behind, ahead);
            bend[i] = 4 * height / (behind * ahead);
            probe->point[i] =
                combine(1, probe->point[i], i % 2 == 0 ? height : -height, probe->normal[i]);
        }
    }
    if (!is_pointwise(probe->frame.flow)) {
        describe_sites(probe);
    }
}

static polyflow_status find_diffusion(polyflow_probe *probe, double mild, double *a) {
    double *v = probe->answer[0];
    double *bent = probe->answer[1];
    const polyflow_flow *flow = probe->frame.flow;
    if (is_pointwise(flow) &&
        !reads(flow, (unsigned)POLYFLOW_READS_CURVATURE | POLYFLOW_READS_POTENTIAL)) {
        memset(a, 0, probe->frame.count * sizeof *a);
        return POLYFLOW_OK;
    }
    TRY(polyflow_probe_ask(probe, 0, 0, v));
    bend_sites(probe, mild, a);
    TRY(polyflow_probe_ask(probe, 0, 0, bent));
    for (size_t i = 0; i < probe->frame.count; i++) {
        a[i] = fabs(bent[i] - v[i]) / a[i];
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_survey_law(polyflow_probe *probe, const vec2 *x, size_t n, double length,
                                    vec2 *advection, bool *held, polyflow_survey *survey) {
    const double mild = polyflow_mild_curvature(x, n, length);
    double *a = probe->frame.velocity_change;
    double *isotropic = probe->answer[2];
    probe->frame.count = n;
    memcpy(probe->point, x, n * sizeof *x);
    describe_sites(probe);
    TRY(find_diffusion(probe, mild, a));
    polyflow_probe_set_curvature(probe, mild);
    probe->met_jump = false;
    if (may_jump(probe->frame.flow)) {
        TRY(polyflow_probe_ask(probe, 0, 0, isotropic));
        TRY(polyflow_probe_jumps(probe, isotropic, LOOK_AHEAD * length / (double)n, held));
    }
    TRY(polyflow_probe_split(probe, isotropic, advection));
    double mean_speed = 0;
    double mean_spread = 0;
    double mean_a = 0;
    *survey = (polyflow_survey){.jumps = probe->met_jump};
    for (size_t i = 0; i < n; i++) {
        const double share = probe->frame.at.weight[i] / length;
        const double spread = fabs(isotropic[i] + a[i] * mild);
        mean_speed += share * (spread + norm(advection[i]));
        mean_spread += share * spread;
        mean_a += share * a[i];
        survey->layer = a[i] > 0 ? larger(a[i] / spread, survey->layer) : survey->layer;
    }
    survey->peclet = mean_a > 0 ? mean_speed * length / (double)n / mean_a : INFINITY;
    survey->spreads = mean_spread > ROUNDING * mean_speed;
    return POLYFLOW_OK;
}
