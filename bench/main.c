/* The benchmark's command line. bench/run builds and starts it. */
#include "accuracy/accuracy.h"
#include "accuracy/results.h"
#include "coupled/coupled.h"
#include "outlines/outlines.h"
#include "regions/regions.h"
#include "steps/steps.h"
#include "support/harness.h"
#include "support/machine.h"
#include "transport/vortex.h"

#include <cblas.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    void (*run)(const options *asked);
    bool by_default;
} PARTS[] = {
    {"machine", report_machine, true},
    {"accuracy", compare_accuracy, true},
    {"outlines", compare_on_outlines, true},
    {"circle", compare_to_circle, true},
    {"regions", measure_regions, true},
    {"vortex", compare_in_vortex, true},
    {"step", measure_step, true},
    {"scaling", measure_scaling, true},
    {"hele-shaw", measure_hele_shaw, true},
    {"coupled", measure_coupled_steps, true},
    {"ripening", measure_ripening, true},
    {"trial", run_trials, false},
};

/* Each gives null past its last name. */
typedef const char *(*name_fn)(size_t index);

static const char *part_name(size_t index) {
    return index < COUNT_OF(PARTS) ? PARTS[index].name : NULL;
}

static const char *problem_name(size_t index) {
    return index < PROBLEM_COUNT ? PROBLEMS[index].name : NULL;
}

static const char *method_name(size_t index) {
    return index < METHOD_COUNT ? METHODS[index].name : NULL;
}

static const char *spacing_name(size_t index) {
    return index < SPACING_COUNT ? SPACING_NAMES[index] : NULL;
}

static const char *level_name(size_t index) {
    return index < LEVEL_COUNT ? LEVEL_NAMES[index] : NULL;
}

static void print_names(const char *label, name_fn name) {
    printf("  %-18s", label);
    for (size_t k = 0; name(k); k++) {
        printf("%s%s", k > 0 ? "," : "", name(k));
    }
    printf("\n");
}

static void print_usage(void) {
    puts("usage: bench/run [PARTS] [OPTION...]\n"
         "       bench/run --docs     runs everything and refreshes docs/performance.md\n\n"
         "Lists have commas, and default to all. A trial runs only when it is named. With a list,\n"
         "accuracy takes all other times from its last results.\n");
    print_names("PARTS", part_name);
    print_names("--problem LIST", problem_name);
    print_names("--method LIST", method_name);
    print_names("--spacing LIST", spacing_name);
    print_names("--level LIST", level_name);
    puts("  --quick           shorter searches, to 1e-5 only, and fewer repeats\n"
         "  --outlines FOLDER outlines runs on each .txt file there, and not on Iceland\n"
         "  --n N             the vertices of step, hele-shaw and trial; the most for scaling\n"
         "                    and coupled\n"
         "  --nodes M         the nodes in a trial of the Fourier method\n"
         "  --effort E        a trial's steps; an adaptive method gets the tolerance 0.1 / E^3\n"
         "  --repeats R       trial and circle take the fastest of R runs (default 5)\n"
         "  --out FOLDER      an existing folder for the results (bench/run: out/bench)");
}

static const char *parse_list(const char *list, name_fn name) {
    size_t unknown = 1;
    for (const char *c = list; *c; c++) {
        unknown += *c == ',';
    }
    for (size_t k = 0; name(k); k++) {
        unknown -= is_chosen(list, name(k));
    }
    if (unknown > 0) {
        fail("\"%s\" has an unknown or repeated name; see --help", list);
    }
    return list;
}

static size_t parse_count(const char *option, const char *text) {
    char *end = NULL;
    const double value = strtod(text, &end);
    if (*end || !(value >= 1 && value <= 1e8) || value != floor(value)) {
        fail("%s needs a whole number from 1 to 1e8, not \"%s\"", option, text);
    }
    return (size_t)value;
}

static void parse_option(options *asked, const char *option, const char *value) {
    if (strcmp(option, "--problem") == 0) {
        asked->problems = parse_list(value, problem_name);
    } else if (strcmp(option, "--method") == 0) {
        asked->methods = parse_list(value, method_name);
    } else if (strcmp(option, "--spacing") == 0) {
        asked->spacings = parse_list(value, spacing_name);
    } else if (strcmp(option, "--level") == 0) {
        asked->levels = parse_list(value, level_name);
    } else if (strcmp(option, "--nodes") == 0) {
        asked->nodes = parse_count(option, value);
    } else if (strcmp(option, "--n") == 0) {
        asked->n = parse_count(option, value);
    } else if (strcmp(option, "--effort") == 0) {
        asked->effort = parse_count(option, value);
    } else if (strcmp(option, "--repeats") == 0) {
        asked->repeats = parse_count(option, value);
    } else if (strcmp(option, "--outlines") == 0) {
        asked->outlines = value;
    } else if (strcmp(option, "--out") == 0) {
        asked->folder = value;
    } else {
        fail("unknown option %s; see --help", option);
    }
}

static options parse_arguments(int count, char **arguments) {
    options asked = {.folder = ".", .repeats = 5};
    for (int k = 1; k < count; k++) {
        const char *word = arguments[k];
        if (strcmp(word, "--help") == 0) {
            print_usage();
            exit(EXIT_SUCCESS);
        } else if (strcmp(word, "--quick") == 0) {
            asked.quick = true;
        } else if (word[0] != '-' && asked.parts) {
            fail("join the parts with a comma: %s,%s", asked.parts, word);
        } else if (word[0] != '-') {
            asked.parts = parse_list(word, part_name);
        } else if (k + 1 < count) {
            parse_option(&asked, word, arguments[++k]);
        } else {
            fail("%s is unknown or lacks its value; see --help", word);
        }
    }
    return asked;
}

int main(int argc, char **argv) {
    const options asked = parse_arguments(argc, argv);
    openblas_set_num_threads(1);
    for (size_t k = 0; k < COUNT_OF(PARTS); k++) {
        if (asked.parts ? is_chosen(asked.parts, PARTS[k].name) : PARTS[k].by_default) {
            const double began = cpu_seconds();
            PARTS[k].run(&asked);
            fprintf(stderr, "(%s took %.0f s of processor time)\n", PARTS[k].name,
                    cpu_seconds() - began);
        }
    }
    return EXIT_SUCCESS;
}
