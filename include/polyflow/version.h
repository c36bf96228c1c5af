/** @file
 * The version of the headers and of the library that is running.
 */
#ifndef POLYFLOW_VERSION_H
#define POLYFLOW_VERSION_H

#include <polyflow/export.h>

#define POLYFLOW_VERSION_MAJOR 1 /**< Stays 1: nothing is removed or changed. */
#define POLYFLOW_VERSION_MINOR 1 /**< Rises when the API grows. */
#define POLYFLOW_VERSION_PATCH 0 /**< Rises with corrections. */

/** The headers' version as one number that can be compared: 1.2.3 is 10203. */
#define POLYFLOW_VERSION                                                                           \
    (POLYFLOW_VERSION_MAJOR * 10000 + POLYFLOW_VERSION_MINOR * 100 + POLYFLOW_VERSION_PATCH)

/** The running library's version, in the form of ::POLYFLOW_VERSION. */
POLYFLOW_API int polyflow_version(void);

/** The running library's version as "major.minor.patch". The string is static. */
POLYFLOW_API const char *polyflow_version_string(void);

#endif
