#include "problems/problem.h"

#include "core/scalar.h"

/* The exact solution cosh x = exp(-t) cos y of MCF, by the angle of its normal. */
static vec2 oval(double t, double u) {
    return (vec2){asinh(sqrt(exp(-2 * t) - 1) * cos(2 * PI * u)),
                  asin(sqrt(1 - exp(2 * t)) * sin(2 * PI * u))};
}

static vec2 early_oval(double u) {
    return oval(-2, u);
}

static vec2 late_oval(double u) {
    return oval(-1, u);
}

static vec2 ellipse(double u) {
    return (vec2){2 * cos(2 * PI * u), sin(2 * PI * u)};
}

/* The initial curve of Sakakibara and Miyatake. */
static vec2 paper_curve(double u) {
    const double a1 = 1.8 * cos(2 * PI * u);
    const double a2 = 0.2 + sin(PI * u) * sin(6 * PI * u) * sin(2 * a1);
    return (vec2){0.5 * a1, 0.54 * ((0.5 + a2) * sin(2 * PI * u) + sin(a1))};
}

const problem PROBLEMS[PROBLEM_COUNT] = {
    [OVAL_MCF] = {"oval-mcf", "Oval, MCF", early_oval, late_oval, 1, 256, FLOW_MCF, false},
    [ELLIPSE_MCF] = {"ellipse-mcf", "Ellipse, MCF", ellipse, NULL, 0.25, 64, FLOW_MCF, false},
    [ELLIPSE_APMCF] = {"ellipse-apmcf", "Ellipse, AP-MCF", ellipse, NULL, 0.25, 64, FLOW_APMCF,
                       false},
    [PAPER_MCF] = {"paper-mcf", "Paper's curve, MCF", paper_curve, NULL, 0.05, 256, FLOW_MCF,
                   false},
    [PAPER_APMCF] = {"paper-apmcf", "Paper's curve, AP-MCF", paper_curve, NULL, 0.05, 256, true,
                     false},
    [ELLIPSE_DIFFUSION] = {"ellipse-diffusion", "Ellipse, surface diffusion", ellipse, NULL, 0.25,
                           64, FLOW_SURFACE_DIFFUSION, false},
    [ELLIPSE_WILLMORE] = {"ellipse-willmore", "Ellipse, Willmore", ellipse, NULL, 0.25, 64,
                          FLOW_WILLMORE, false},
    [ELLIPSE_HELE_SHAW] = {"ellipse-hele-shaw", "Ellipse, Hele-Shaw", ellipse, NULL, 0.25, 64,
                           FLOW_HELE_SHAW, false},
};
