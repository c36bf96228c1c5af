/* Brakke's Surface Evolver: the string model with area_normalization, whose iteration at a fixed
 * scale is a forward Euler step of MCF. Its own processor clock times the iterations alone, so it
 * is not charged for starting a process or for reading and writing text. */
#include "core/ring.h"
#include "methods/method.h"
#include "support/harness.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

/* Evolver has no tangential velocity, so its vertices bunch, and the shortest edge limits the
 * scale. Averaging them this often costs a tenth more, and on a curve that is not convex saves far
 * more. */
static const size_t AVERAGING_PERIOD = 10;

static void write_iterations(FILE *file, size_t count) {
    if (count >= AVERAGING_PERIOD) {
        fprintf(file, "{g %zu; V} %zu\n", AVERAGING_PERIOD, count / AVERAGING_PERIOD);
    }
    if (count % AVERAGING_PERIOD > 0) {
        fprintf(file, "g %zu\n", count % AVERAGING_PERIOD);
    }
}

static void write_datafile(FILE *file, const job *run) {
    fprintf(file, "string\nspace_dimension 2\narea_normalization\nscale %.17g fixed\nvertices\n",
            run->task->duration / run->effort);
    for (size_t i = 0; i < run->n; i++) {
        fprintf(file, "%zu %.17g %.17g\n", i + 1, run->x[i].x, run->x[i].y);
    }
    fputs("edges\n", file);
    for (size_t i = 0; i < run->n; i++) {
        fprintf(file, "%zu %zu %zu\n", i + 1, i + 1, after(i, run->n) + 1);
    }
    fputs("read\nquiet on\nbegan := clock\n", file);
    write_iterations(file, (size_t)run->effort);
    fputs("spent := clock - began\n"
          "quiet off\n"
          "printf \"seconds %.9g\\n\", spent\n"
          "foreach vertex do printf \"vertex %.17g %.17g\\n\", x, y\n"
          "quit 0\n",
          file);
}

static bool run_evolver(char *datafile, FILE *output) {
    char *arguments[] = {EVOLVER_PROGRAM, "-x", datafile, NULL};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, fileno(output), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(output), STDERR_FILENO);
    pid_t child = 0;
    int status = 0;
    const bool ran = posix_spawn(&child, arguments[0], &actions, NULL, arguments, environ) == 0 &&
                     waitpid(child, &status, 0) == child;
    posix_spawn_file_actions_destroy(&actions);
    return ran && status == 0;
}

/* What follows `word` if the line starts with it, or null. */
static char *rest_of(char *line, const char *word) {
    return strncmp(line, word, strlen(word)) == 0 ? line + strlen(word) : NULL;
}

static bool read_result(FILE *output, job *run) {
    char line[256];
    size_t count = 0;
    fseek(output, 0, SEEK_SET);
    while (count < run->n && fgets(line, sizeof line, output)) {
        const char *seconds = rest_of(line, "seconds ");
        char *vertex = rest_of(line, "vertex ");
        if (seconds) {
            run->own_seconds = strtod(seconds, NULL);
        } else if (vertex) {
            run->x[count].x = strtod(vertex, &vertex);
            run->x[count++].y = strtod(vertex, NULL);
        }
    }
    return count == run->n && run->own_seconds > 0;
}

bool solve_evolver(job *run) {
    char path[] = "/tmp/polyflow-evolver-XXXXXX";
    const int descriptor = mkstemp(path);
    FILE *datafile = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    FILE *output = tmpfile();
    if (!datafile || !output) {
        fail("cannot write Surface Evolver's files in /tmp");
    }
    write_datafile(datafile, run);
    close_output(datafile);
    const bool solved = run_evolver(path, output) && read_result(output, run);
    run->steps = (size_t)run->effort;
    fclose(output);
    remove(path);
    return solved;
}
