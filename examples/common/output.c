/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#define _XOPEN_SOURCE 700 /* for realpath */

#include "common/output.h"

#include "common/check.h"

#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static _Noreturn void give_up(const output *out) {
    const char *cause = strerror(errno);
    if (out->temporary != NULL) {
        remove(out->temporary);
    }
    fail("%s: cannot write it: %s", out->path, cause);
}

output output_open(const char *path) {
    output out = {.path = path};
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        out.file = fopen(path, "w");
    } else if (!exists || access(path, W_OK) == 0) {
        out.target = exists ? realpath(path, NULL) : strdup(path);
    }
    if (out.target != NULL) {
        const size_t size = strlen(out.target) + 32;
        out.temporary = resize(NULL, size, 1);
        snprintf(out.temporary, size, "%s.%ld.tmp", out.target, (long)getpid());
        out.file = fopen(out.temporary, "wx");
    }
    if (out.file == NULL) {
        give_up(&out);
    }
    if (exists && out.temporary != NULL) {
        fchmod(fileno(out.file), old.st_mode);
    }
    return out;
}

void output_close(output *out) {
    const bool failed = ferror(out->file) != 0;
    if (fclose(out->file) != 0 || failed ||
        (out->temporary != NULL && rename(out->temporary, out->target) != 0)) {
        give_up(out);
    }
    free(out->target);
    free(out->temporary);
}
