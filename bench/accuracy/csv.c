/* The results as a file, from which a partial run takes the times that it does not measure. */
#include "accuracy/results.h"
#include "support/harness.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const char HEADER[] = "spacing,problem,method,level,reached,n,nodes,effort,tolerance,steps,"
                             "iterations,error,seconds\n";

enum {
    CELL_COUNT = SPACING_COUNT * PROBLEM_COUNT * METHOD_COUNT * LEVEL_COUNT,
    LINE_SIZE = 256
};

typedef struct {
    size_t s, p, m, level;
    char key[LINE_SIZE]; /* how its row begins */
} cell;

static cell cell_at(size_t index) {
    cell place = {.s = index / LEVEL_COUNT / METHOD_COUNT / PROBLEM_COUNT,
                  .p = index / LEVEL_COUNT / METHOD_COUNT % PROBLEM_COUNT,
                  .m = index / LEVEL_COUNT % METHOD_COUNT,
                  .level = index % LEVEL_COUNT};
    snprintf(place.key, sizeof place.key, "%s,%s,%s,%s", SPACING_NAMES[place.s],
             PROBLEMS[place.p].name, METHODS[place.m].name, LEVEL_NAMES[place.level]);
    return place;
}

void write_accuracy_csv(const results *all, const char *folder) {
    FILE *file = open_output(folder, "accuracy.csv");
    fputs(HEADER, file);
    for (size_t index = 0; index < CELL_COUNT; index++) {
        const cell c = cell_at(index);
        const record *entry = &all->of[c.s][c.p][c.m];
        const trial run = entry->best[c.level];
        if (entry->at[c.level] == MISSED) {
            fprintf(file, "%s,0,,,,,,,,\n", c.key);
        } else if (entry->at[c.level] == MEASURED) {
            fprintf(file, "%s,1,%.0f,%.0f,%.0f,%.3g,%.0f,%.0f,%.4g,%.4g\n", c.key, run.n, run.nodes,
                    run.effort, METHODS[c.m].is_adaptive ? tolerance_of(run.effort) : NAN,
                    run.steps, run.iterations, run.error, run.seconds);
        }
    }
    close_output(file);
}

/* Steps over the comma before it. */
static double next_number(char **text) {
    return **text == ',' ? strtod(*text + 1, text) : NAN;
}

static void read_fields(char *text, record *entry, size_t level) {
    trial *run = &entry->best[level];
    if (next_number(&text) != 1) {
        entry->at[level] = MISSED;
        return;
    }
    run->n = next_number(&text);
    run->nodes = next_number(&text);
    run->effort = next_number(&text);
    next_number(&text); /* the tolerance follows from the effort */
    run->steps = next_number(&text);
    run->iterations = next_number(&text);
    run->error = next_number(&text);
    run->seconds = next_number(&text);
    entry->at[level] = run->seconds > 0 ? MEASURED : NOT_TRIED;
}

static void read_row(char *line, results *all) {
    for (size_t index = 0; index < CELL_COUNT; index++) {
        const cell c = cell_at(index);
        const size_t length = strlen(c.key);
        if (strncmp(line, c.key, length) == 0) {
            read_fields(line + length, &all->of[c.s][c.p][c.m], c.level);
            return;
        }
    }
}

bool read_accuracy_csv(results *all, const char *folder) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/accuracy.csv", folder);
    FILE *file = fopen(path, "r");
    if (!file) {
        return false;
    }
    char line[LINE_SIZE];
    const bool is_ours = fgets(line, sizeof line, file) && strcmp(line, HEADER) == 0;
    while (is_ours && fgets(line, sizeof line, file)) {
        read_row(line, all);
    }
    fclose(file);
    return is_ours;
}
