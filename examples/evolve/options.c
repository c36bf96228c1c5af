#include "evolve/options.h"

#include "common/check.h"
#include "evolve/flags.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Each in the order of its enum, which starts with the default. */
static const char *const shapes[] = {"ellipse",  "circle", "flower", "spiral",
                                     "dumbbell", "paper",  NULL};
static const char *const flows[] = {"apmcf",           "mcf",    "surface-diffusion", "willmore",
                                    "helfrich",        "forced", "hele-shaw",         "bubble",
                                    "mullins-sekerka", NULL};
static const char *const schemes[] = {"conservative", "implicit", "bisector", "midpoint",
                                      "gauss",        "rk4",      "auto",     NULL};
static const char *const meshes[] = {"uniform", "curvature", "keep", "adaptive", NULL};
static const char *const area_rules[] = {"shared", "by-ring", NULL};
static const char *const solvers[] = {"auto", "dense", "cyclic", "krylov", NULL};

const char *flow_title(const options *o) {
    return flows[o->flow];
}

/* Reads the text `before`, and the finite number after it. */
static bool scan_number(const char **text, const char *before, double *value) {
    if (strncmp(*text, before, strlen(before)) != 0) {
        return false;
    }
    const char *start = *text + strlen(before);
    char *end = NULL;
    *value = strtod(start, &end);
    *text = end;
    return end > start && isfinite(*value);
}

static void read_source(const flag *f, const char *text) {
    source_list *sources = f->target;
    if (sources->count == MOST_SOURCES) {
        usage_error("%s may be given at most %d times", f->name, MOST_SOURCES);
    }
    const size_t k = sources->count++;
    const char *rest = text;
    if (!scan_number(&rest, "", &sources->xy[2 * k]) ||
        !scan_number(&rest, ",", &sources->xy[2 * k + 1]) ||
        !scan_number(&rest, ",", &sources->rates[k]) || *rest != '\0') {
        usage_error("%s is \"%s\"; it must be three numbers, such as 0,0,-1.5", f->name, text);
    }
}

static void read_restart(const flag *f, const char *path) {
    options *o = f->target;
    FILE *file = fopen(path, "r");
    if (file == NULL) {
        fail("%s: cannot open it: %s", path, strerror(errno));
    }
    char title[128];
    const char *rest = fgets(title, sizeof title, file);
    fclose(file);
    if (rest == NULL || !scan_number(&rest, "# " RESTART_TIME, &o->start_time) ||
        !scan_number(&rest, RESTART_STEP, &o->first_step)) {
        fail("%s: line 1 does not give a time and a step, as the final curve of a run does; for "
             "any other file use --start-time and --first-step",
             path);
    }
    o->file = path;
    o->restarts = true;
    o->restarts_adaptive = strncmp(rest, RESTART_ADAPTIVE, strlen(RESTART_ADAPTIVE)) == 0;
    o->as_region = o->as_region || strncmp(rest, RESTART_REGION, strlen(RESTART_REGION)) == 0;
}

static bool names_an_image(const char *file) {
    const char *ending = strrchr(file, '.');
    return ending != NULL && strcasecmp(ending, ".pgm") == 0;
}

static void check_flags_fit(const flag *table, const options *o, const char *file) {
    const bool restart = was_given(table, "--restart");
    if ((file != NULL) + was_given(table, "--shape") + restart > 1) {
        usage_error("give only one of a file, --shape and --restart");
    }
    const bool anisotropic = was_given(table, "--anisotropy");
    const bool has_rings = (file != NULL || restart) && !o->reads_image;
    const struct {
        const char *name;
        bool fits;
        const char *otherwise;
    } rules[] = {
        {"--allow-crossing", !o->as_region && !o->repair && o->feature == NULL && !o->reads_image,
         "is for a plain curve; a region cannot cross itself, but see --repair"},
        {"--repair", has_rings, "needs a file of rings"},
        {"--feature", has_rings, "needs a file of rings"},
        {"--level", o->reads_image, "needs a PGM image"},
        {"--dark", o->reads_image, "needs a PGM image"},
        {"--force", o->flow == FLOW_FORCED, "needs --flow forced"},
        {"--sigma", is_harmonic(o), "needs --flow hele-shaw, bubble or mullins-sekerka"},
        {"--rate", o->flow == FLOW_BUBBLE, "needs --flow bubble"},
        {"--source", o->flow == FLOW_HELE_SHAW, "needs --flow hele-shaw"},
        {"--anisotropy", !bends(o),
         "needs a flow with surface tension, which willmore and helfrich lack"},
        {"--anisotropy-folds", anisotropic, "needs --anisotropy"},
        {"--anisotropy-angle", anisotropic, "needs --anisotropy"},
        {"--mesh", has_mesh(o), "needs --scheme conservative or auto"},
        {"--start-time", !restart, "does not go with --restart, which sets it"},
        {"--first-step", !restart, "does not go with --restart, which sets it"},
    };
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (was_given(table, rules[i].name) && !rules[i].fits) {
            usage_error("%s %s", rules[i].name, rules[i].otherwise);
        }
    }
    if (o->output[strlen(o->output) - 1] == '/') {
        usage_error("--output is the start of the files' names; try --output %srun", o->output);
    }
    if (o->end_time < o->start_time) {
        usage_error("--end-time is %g, but the run starts at %g", o->end_time, o->start_time);
    }
}

/* Works out what follows from the flags. */
static void complete(const flag *table, options *o, const char *file) {
    /* The command line has no way to give a tableau, so "auto" stands in its place in the list. */
    o->scheme = o->scheme == POLYFLOW_SCHEME_TABLEAU ? POLYFLOW_SCHEME_AUTO : o->scheme;
    o->reads_image = file != NULL && (names_an_image(file) || !isnan(o->level));
    o->scheme_given = was_given(table, "--scheme");
    o->mesh_given = was_given(table, "--mesh");
    if (o->restarts_adaptive && !o->mesh_given && o->vertices == 0 && has_mesh(o)) {
        o->mesh = POLYFLOW_MESH_ADAPTIVE;
    }
    check_flags_fit(table, o, file);
    o->file = file != NULL ? file : o->file;
}

void fit_options(options *o, bool is_region) {
    if (is_region) {
        if (o->mesh_given && o->mesh != POLYFLOW_MESH_ADAPTIVE) {
            usage_error("--mesh %s is for a curve; a region's mesh is adaptive", meshes[o->mesh]);
        }
        if (!has_mesh(o)) {
            usage_error("--scheme %s is for a curve; a region takes conservative or auto",
                        schemes[o->scheme]);
        }
        o->mesh = POLYFLOW_MESH_ADAPTIVE;
        o->scheme = o->scheme_given ? o->scheme : POLYFLOW_SCHEME_AUTO;
    }
    if (o->mesh != POLYFLOW_MESH_ADAPTIVE && (o->max_edge > 0 || o->max_vertices > 0)) {
        usage_error("%s needs --mesh adaptive", o->max_edge > 0 ? "--max-edge" : "--max-vertices");
    }
}

static _Noreturn void print_help(const flag *table) {
    puts("usage: " PROGRAM " [FILE] [OPTION...]\n\n"
         "Moves a closed curve or a region by a flow. FILE has x and y in two columns, or\n"
         "is WKT, GeoJSON or a PGM image. One ring runs as a curve. Several rings, or an\n"
         "image, run as a region: rings split, merge and vanish, and each event is printed.\n"
         "The run leaves PREFIX_final.txt, PREFIX_history.csv and PREFIX.svg, also when it\n"
         "fails part-way or is stopped with Ctrl-C. In each list the first is the default.");
    print_flags(table);
    puts("\nExamples\n"
         "  " PROGRAM " cell.csv --flow surface-diffusion --tolerance 1e-4 --output cell\n"
         "  " PROGRAM " islands.geojson --repair --area by-ring --end-time 0.01\n"
         "  " PROGRAM " --shape dumbbell --region --flow surface-diffusion\n"
         "  " PROGRAM " --shape flower --anisotropy 0.05 --end-time 0.5 --vtk\n"
         "  " PROGRAM " --restart evolve_final.txt --anisotropy 0.05 --end-time 2 --output more\n\n"
         "The exit status is 0 at the end time, a point or a self-contact; 2 for a bad\n"
         "command line; and 1 otherwise.");
    exit(EXIT_SUCCESS);
}

#define HEADING(text)                                                                              \
    { .help = (text) }
#define FLAG(name, value, read, target, help)                                                      \
    { name, value, read, target, help, NULL, false }
#define CHOICE(name, choices, target, help)                                                        \
    { name, "NAME", read_choice, target, help, choices, false }

static options parsed = {
    .sigma = 1, .folds = 4, .end_time = NAN, .tolerance = NAN, .level = NAN, .output = "evolve"};
static bool wants_help, wants_version;

static flag flags[] = {
    HEADING("The curve"),
    CHOICE("--shape", shapes, &parsed.shape, "start from a shape, and not from a file:"),
    FLAG("--restart", "FILE", read_restart, &parsed,
         "go on from a final curve; repeat the flow's options"),
    FLAG("--vertices", "N", read_count, &parsed.vertices,
         "how many (default: the file's own, or 256)"),
    FLAG("--allow-crossing", NULL, read_switch, &parsed.allow_crossing,
         "accept a file whose curve crosses itself"),
    HEADING("A region"),
    FLAG("--region", NULL, read_switch, &parsed.as_region,
         "run one ring as a region too, so that it can split"),
    FLAG("--repair", NULL, read_switch, &parsed.repair, "mend rings that cross or overlap"),
    FLAG("--feature", "WHICH", read_text, &parsed.feature,
         "take one of the file's features (default: their union)"),
    CHOICE("--area", area_rules, &parsed.area_rule,
           "apmcf: keep the area of the whole, or of each ring:"),
    FLAG("--level", "GREY", read_number, &parsed.level,
         "image: where the outline runs (default: mid-range)"),
    FLAG("--dark", NULL, read_switch, &parsed.dark,
         "image: the dark side is inside, and not the bright"),
    HEADING("The flow"),
    CHOICE("--flow", flows, &parsed.flow, "the velocity law:"),
    FLAG("--force", "F", read_number, &parsed.force, "forced: v = F - curvature (default: 0)"),
    FLAG("--sigma", "S", read_positive, &parsed.sigma,
         "the last three flows: the surface tension (default: 1)"),
    FLAG("--rate", "Q", read_number, &parsed.rate,
         "bubble: the area that it gains per time (default: 0)"),
    FLAG("--source", "X,Y,RATE", read_source, &parsed.sources,
         "hele-shaw: adds RATE of area per time; may be repeated"),
    FLAG("--anisotropy", "E", read_number, &parsed.anisotropy,
         "surface energy 1 + E cos(K (normal's angle - A))"),
    FLAG("--anisotropy-folds", "K", read_count, &parsed.folds, "(default: 4)"),
    FLAG("--anisotropy-angle", "A", read_number, &parsed.anisotropy_angle,
         "in radians (default: 0)"),
    HEADING("The run"),
    FLAG("--end-time", "T", read_number, &parsed.end_time,
         "(default: about as long as the curve needs to relax)"),
    FLAG("--start-time", "T", read_number, &parsed.start_time, "(default: 0)"),
    FLAG("--tolerance", "TOL", read_positive, &parsed.tolerance,
         "error allowed, relative to the size (default: 1e-5)"),
    FLAG("--first-step", "DT", read_positive, &parsed.first_step,
         "(default: chosen from the tolerance)"),
    FLAG("--max-step", "DT", read_positive, &parsed.max_step, "(default: no limit)"),
    CHOICE("--scheme", schemes, &parsed.scheme,
           "how a step is taken (default for a region: auto):"),
    CHOICE("--mesh", meshes, &parsed.mesh,
           "how the vertices are placed (default: adaptive if a file needs it):"),
    FLAG("--max-edge", "H", read_positive, &parsed.max_edge,
         "adaptive: the longest edge (default: no limit)"),
    FLAG("--max-vertices", "N", read_count, &parsed.max_vertices,
         "adaptive: stop where more are needed (default: a million)"),
    CHOICE("--solver", solvers, &parsed.solver, "the linear solver:"),
    FLAG("--threads", "N", read_count, &parsed.threads, "for the rings of a region (default: 1)"),
    FLAG("--stop-at-contact", NULL, read_switch, &parsed.stop_at_contact,
         "stop just before the curve touches itself"),
    HEADING("The output"),
    FLAG("--output", "PREFIX", read_text, &parsed.output, "(default: evolve)"),
    FLAG("--vtk", NULL, read_switch, &parsed.vtk,
         "also write PREFIX.pvd, a time series for ParaView"),
    FLAG("--help", NULL, read_switch, &wants_help, "print this text"),
    FLAG("--version", NULL, read_switch, &wants_version, "print the library's version"),
    {0},
};

options parse_options(int argc, char **argv) {
    const char *file = parse_flags(flags, argc, argv);
    if (wants_help) {
        print_help(flags);
    }
    if (wants_version) {
        printf("polyflow %s\n", polyflow_version_string());
        exit(EXIT_SUCCESS);
    }
    complete(flags, &parsed, file);
    return parsed;
}
