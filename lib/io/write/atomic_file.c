#include "io/common/system.h"

#include "core/error.h"
#include "io/write/atomic_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40,
    MOST_NAMES = 10000,
    RETRY_MS = 20
};

/* The descriptor that a path such as /dev/fd/1 stands for, or -1. */
static int descriptor_named(const char *path) {
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++) {
        const size_t length = strlen(folders[i]);
        if (strncmp(path, folders[i], length) == 0) {
            char *end = NULL;
            const long number = strtol(path + length, &end, 10);
            const bool whole = end > path + length && *end == '\0';
            return whole && number >= 0 && number <= INT_MAX ? (int)number : -1;
        }
    }
    return -1;
}

static polyflow_status put_path(char *path, size_t at, const char *text, size_t length) {
    REQUIRE(at + length < PATH_BYTES, POLYFLOW_ERROR_FILE,
            "the path is longer than the limit of %d bytes", PATH_BYTES - 1);
    memcpy(path + at, text, length);
    path[at + length] = '\0';
    return POLYFLOW_OK;
}

/* Unlike realpath(), this also follows a link to a file that does not exist yet. */
static polyflow_status follow_links(char *path) {
    for (int hops = 0; hops < MOST_LINKS; hops++) {
        char link[PATH_BYTES];
        const ssize_t length = readlink(path, link, sizeof link);
        if (length <= 0 || descriptor_named(path) >= 0) {
            return POLYFLOW_OK;
        }
        TRY(put_path(path, link[0] == '/' ? 0 : folder_length(path), link, (size_t)length));
    }
    errno = ELOOP;
    return SYSTEM_FAILURE("write it");
}

static polyflow_status open_stream(const char *path, int *descriptor) {
    /* A named pipe that has no reader by then fails, where it would block for ever. */
    for (int waited = 0; waited < PIPE_WAIT_MS; waited += RETRY_MS) {
        *descriptor = open(path, O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
        if (*descriptor >= 0) {
            (void)fcntl(*descriptor, F_SETFL, 0);
            return POLYFLOW_OK;
        }
        if (errno != ENXIO) {
            return SYSTEM_FAILURE("write it");
        }
        (void)poll(NULL, 0, RETRY_MS);
    }
    return FAILURE(POLYFLOW_ERROR_FILE, "cannot write it: nothing reads from the other end");
}

static polyflow_status create_beside(polyflow_atomic_file *atomic, mode_t mode, int *descriptor) {
    int attempt = 0;
    do {
        snprintf(atomic->path, sizeof atomic->path, "%.*s.polyflow-%ld-%d.tmp",
                 (int)folder_length(atomic->target), atomic->target, (long)getpid(), attempt);
        *descriptor = open(atomic->path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    } while (*descriptor < 0 && errno == EEXIST && ++attempt < MOST_NAMES);
    if (*descriptor < 0) {
        atomic->path[0] = '\0';
        return SYSTEM_FAILURE("make a file in its folder");
    }
    return POLYFLOW_OK;
}

static polyflow_status open_output(polyflow_atomic_file *atomic, int *descriptor) {
    const int named = descriptor_named(atomic->target);
    if (named >= 0) { /* opened anew, a redirected /dev/stdout would lose what it holds */
        *descriptor = fcntl(named, F_DUPFD_CLOEXEC, 0);
        return *descriptor >= 0 ? POLYFLOW_OK : SYSTEM_FAILURE("write it");
    }
    struct stat old;
    if (stat(atomic->target, &old) != 0) {
        return errno == ENOENT ? create_beside(atomic, 0666, descriptor)
                               : SYSTEM_FAILURE("write it");
    }
    if (!S_ISREG(old.st_mode)) {
        return open_stream(atomic->target, descriptor);
    }
    if (faccessat(AT_FDCWD, atomic->target, W_OK, AT_EACCESS) != 0) {
        return SYSTEM_FAILURE("write it"); /* rename() would not ask */
    }
    TRY(create_beside(atomic, 0600, descriptor));
    /* Only root may keep the owner. A group that cannot be kept must not pass on its rights. */
    const bool has_group = fchown(*descriptor, old.st_uid, old.st_gid) == 0 ||
                           fchown(*descriptor, (uid_t)-1, old.st_gid) == 0;
    (void)fchmod(*descriptor, old.st_mode & (has_group ? 0777U : 0707U));
    return POLYFLOW_OK;
}

/* A file system that cannot sync says EINVAL on Linux, and ENOTSUP on macOS. */
static bool sync_if_possible(int descriptor) {
    return fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
}

static polyflow_status print_and_close(int descriptor, bool on_disk, polyflow_print_fn print,
                                       const void *content) {
    FILE *file = fdopen(descriptor, "w");
    if (file == NULL) {
        polyflow_set_system_error("write it");
        close(descriptor);
        return POLYFLOW_ERROR_FILE;
    }
    polyflow_status status = print(file, content);
    if (status == POLYFLOW_OK &&
        (fflush(file) != 0 || ferror(file) != 0 || (on_disk && !sync_if_possible(descriptor)))) {
        status = SYSTEM_FAILURE("write it");
    }
    if (fclose(file) != 0 && status == POLYFLOW_OK) {
        status = SYSTEM_FAILURE("write it");
    }
    return status;
}

polyflow_status polyflow_atomic_file_write(polyflow_atomic_file *atomic, const char *path,
                                           polyflow_print_fn print, const void *content) {
    atomic->path[0] = '\0';
    TRY(put_path(atomic->target, 0, path, strlen(path)));
    TRY(follow_links(atomic->target));
    int descriptor = -1;
    TRY(open_output(atomic, &descriptor));
    const polyflow_status status =
        print_and_close(descriptor, atomic->path[0] != '\0', print, content);
    if (status != POLYFLOW_OK) {
        polyflow_atomic_file_discard(atomic);
    }
    return status;
}

polyflow_status polyflow_atomic_file_commit(polyflow_atomic_file *atomic) {
    if (atomic->path[0] != '\0' && rename(atomic->path, atomic->target) != 0) {
        polyflow_set_system_error("replace it");
        polyflow_atomic_file_discard(atomic);
        return POLYFLOW_ERROR_FILE;
    }
    return POLYFLOW_OK;
}

void polyflow_atomic_file_discard(polyflow_atomic_file *atomic) {
    if (atomic->path[0] != '\0') {
        (void)unlink(atomic->path);
    }
}
