/* With this, glibc would declare a strerror_r() of its own in place of that of POSIX. */
#undef _GNU_SOURCE

#include "io/common/system.h"

#include "core/error.h"
#include "io/common/span.h"

#include <errno.h>
#include <locale.h>
#include <string.h>
#ifdef __APPLE__
#include <xlocale.h> /* newlocale() and uselocale() */
#endif

enum {
    PATH_SHOWN = 400 /* leaves room in the message for the cause */
};

bool polyflow_path_ends_in(const char *path, const char *endings) {
    const char *dot = strrchr(path, '.');
    return dot != NULL && polyflow_span_is_one_of((span){dot, dot + strlen(dot)}, endings);
}

polyflow_status polyflow_run_in_c_locale(polyflow_file_job job, void *context) {
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    REQUIRE(plain != (locale_t)0, POLYFLOW_ERROR_MEMORY, "out of memory for the C locale");
    const locale_t hosts = uselocale(plain);
    const polyflow_status status = job(context);
    uselocale(hosts);
    freelocale(plain);
    return status;
}

polyflow_status polyflow_run_file_job(const char *path, polyflow_file_job job, void *context) {
    REQUIRE(path[0] != '\0', POLYFLOW_ERROR_FILE, "the path is empty; give the name of a file");
    const polyflow_status status = polyflow_run_in_c_locale(job, context);
    const size_t length = strlen(path);
    const size_t hidden = length > PATH_SHOWN ? length - PATH_SHOWN : 0;
    REQUIRE(status == POLYFLOW_OK, status, "%s%s: %s", hidden > 0 ? "..." : "", path + hidden,
            polyflow_last_error());
    return POLYFLOW_OK;
}

void polyflow_set_system_error(const char *action) {
    const int code = errno;
    char cause[128];
    const int failed = strerror_r(code, cause, sizeof cause);
    if (failed != 0) {
        polyflow_set_error("cannot %s: error %d", action, code);
    } else {
        polyflow_set_error("cannot %s: %s", action, cause);
    }
}
