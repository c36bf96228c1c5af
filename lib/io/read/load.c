#include "io/common/system.h"

#include "core/error.h"
#include "core/memory.h"
#include "io/common/unicode.h"
#include "io/read/load.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <polyflow/io.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    HEAD_BYTES = 4096
};

static polyflow_status check_size(uintmax_t size) {
    REQUIRE(size <= POLYFLOW_MAX_FILE_BYTES, POLYFLOW_ERROR_LIMIT,
            "the file is larger than the limit of %d bytes; thin it out, or pass the points to "
            "polyflow_curve_create()",
            POLYFLOW_MAX_FILE_BYTES);
    return POLYFLOW_OK;
}

/* Reads until the contents have `capacity` bytes or the file ends. */
static polyflow_status fill(int descriptor, polyflow_contents *contents, size_t capacity) {
    char *bytes = polyflow_allocate(capacity + 1, 1);
    if (bytes == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    if (contents->size > 0) {
        memcpy(bytes, contents->bytes, contents->size);
    }
    free(contents->bytes);
    contents->bytes = bytes;
    while (contents->size < capacity) {
        const ssize_t got = read(descriptor, bytes + contents->size, capacity - contents->size);
        if (got == 0) {
            break;
        }
        if (got > 0) {
            contents->size += (size_t)got;
        } else if (errno != EINTR) {
            return SYSTEM_FAILURE("read it");
        }
    }
    return POLYFLOW_OK;
}

/* Refuses a binary file before the rest of it is read. */
static polyflow_status check_head(const char *bytes) {
    char head[HEAD_BYTES + 1];
    return polyflow_decode_text(memcpy(head, bytes, HEAD_BYTES), HEAD_BYTES);
}

static polyflow_status read_all(int descriptor, size_t expected, polyflow_contents *contents) {
    size_t capacity = HEAD_BYTES;
    TRY(fill(descriptor, contents, capacity));
    if (contents->size == capacity) {
        TRY(check_head(contents->bytes));
    }
    while (contents->size == capacity) {
        TRY(check_size(capacity));
        const size_t most = POLYFLOW_MAX_FILE_BYTES;
        const size_t doubled = capacity < most / 2 ? 2 * capacity : most;
        capacity = (expected >= capacity ? expected : doubled) + 1;
        TRY(fill(descriptor, contents, capacity));
    }
    return POLYFLOW_OK;
}

static polyflow_status read_opened(int descriptor, size_t expected, polyflow_contents *contents) {
    /* A named pipe that has no writer by then reads as empty, where it would block for ever. */
    struct pollfd ready = {.fd = descriptor, .events = POLLIN};
    (void)poll(&ready, 1, PIPE_WAIT_MS);
    if (fcntl(descriptor, F_SETFL, 0) != 0) {
        return SYSTEM_FAILURE("read it");
    }
    return read_all(descriptor, expected, contents);
}

polyflow_status polyflow_load(const char *path, polyflow_contents *contents) {
    struct stat file;
    if (stat(path, &file) != 0) {
        return SYSTEM_FAILURE("open it");
    }
    REQUIRE(S_ISREG(file.st_mode) || S_ISFIFO(file.st_mode), POLYFLOW_ERROR_FILE,
            "this is a %s; give the path of a file or a pipe",
            S_ISDIR(file.st_mode) ? "directory" : "device or a socket");
    TRY(check_size((uintmax_t)file.st_size));
    const int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) {
        return SYSTEM_FAILURE("open it");
    }
    const polyflow_status status = read_opened(descriptor, (size_t)file.st_size, contents);
    close(descriptor);
    return status;
}
