#include "evolve/advice.h"

#include "common/check.h"

#include <math.h>
#include <stdio.h>

static const double DEFAULT_TOLERANCE = 1e-5;
static const double DEAR_TOLERANCE = 1e-3; /* that a harmonic flow can afford on a rough outline */
static const double WRONG = 30;            /* tolerances */

void choose_mesh(options *o, const polyflow_curve *curve) {
    double error = 0;
    check(polyflow_curve_mesh_error(curve, &error));
    if (o->mesh == POLYFLOW_MESH_ADAPTIVE ||
        error <= WRONG * (isnan(o->tolerance) ? DEFAULT_TOLERANCE : o->tolerance)) {
        return;
    }
    const bool dear = is_harmonic(o);
    const bool affordable =
        !dear || (!(o->tolerance < DEAR_TOLERANCE / 10) && error > 3 * DEAR_TOLERANCE);
    const bool open =
        o->file != NULL && !o->restarts && !o->mesh_given && o->vertices == 0 && has_mesh(o);
    fprintf(stderr, "%s: these %zu vertices would put the result off by roughly %.1g of its size; ",
            open && affordable ? "note" : "warning", polyflow_curve_size(curve), error);
    if (!open || !affordable) {
        fputs(has_mesh(o) ? "use more, or --mesh adaptive\n" : "use more\n", stderr);
        return;
    }
    o->mesh = POLYFLOW_MESH_ADAPTIVE;
    fputs("using --mesh adaptive", stderr);
    if (dear && isnan(o->tolerance)) {
        o->tolerance = DEAR_TOLERANCE;
        fprintf(stderr, " --tolerance %g", o->tolerance);
    }
    fputs(" (--mesh uniform keeps their number)\n", stderr);
}

void choose_region_tolerance(options *o) {
    if (is_harmonic(o) && isnan(o->tolerance)) {
        o->tolerance = DEAR_TOLERANCE;
        fprintf(stderr, "note: this flow is dear on a region; using --tolerance %g\n",
                o->tolerance);
    }
}

static bool meets_itself(const polyflow_curve *curve) {
    polyflow_contact contact = POLYFLOW_CONTACT_NONE;
    check(polyflow_curve_find_contact(curve, &contact, NULL));
    return contact != POLYFLOW_CONTACT_NONE;
}

void advise_on_stop(const options *o, body_view initial, polyflow_status status, double elapsed) {
    if (o->mesh == POLYFLOW_MESH_ADAPTIVE && bends(o)) {
        fputs("note: the first step resolves the corners, so the energy falls only from there on\n",
              stderr);
    }
    if (status == POLYFLOW_STOP_VERTEX_LIMIT) {
        fputs("note: raise --max-vertices or --tolerance, and go on with --restart\n", stderr);
    }
    if (status == POLYFLOW_STOP_CONTACT && initial.curve != NULL &&
        (elapsed == 0 || meets_itself(initial.curve))) {
        fputs(o->mesh == POLYFLOW_MESH_ADAPTIVE
                  ? "note: the curve crosses itself, lies at a source, or has a neck or channel of "
                    "no width "
                    "that this flow closes at once; widen that, or begin with a short run of "
                    "--flow apmcf\n"
                  : "note: the curve touches itself or a source from the start; --mesh adaptive or "
                    "--vertices N opens the places where it touches itself\n",
              stderr);
    } else if (status == POLYFLOW_STOP_CONTACT && !o->stop_at_contact && o->sources.count == 0) {
        if (bends(o)) {
            fputs("note: a bending flow has no way on from a contact\n", stderr);
        } else if (initial.curve != NULL) {
            fputs("note: with --region the curve splits there, and the run goes on\n", stderr);
        }
    }
}
