#include <polyflow/version.h>

#define QUOTE(token) #token
#define TEXT(macro) QUOTE(macro)

int polyflow_version(void) {
    return POLYFLOW_VERSION;
}

const char *polyflow_version_string(void) {
    return TEXT(POLYFLOW_VERSION_MAJOR) "." TEXT(POLYFLOW_VERSION_MINOR) "." TEXT(
        POLYFLOW_VERSION_PATCH);
}
