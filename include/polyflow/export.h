/** @file
 * Linkage of the public functions.
 */
#ifndef POLYFLOW_EXPORT_H
#define POLYFLOW_EXPORT_H

/** @cond */
#if defined(__GNUC__)
#define POLYFLOW_VISIBLE __attribute__((visibility("default")))
#else
#define POLYFLOW_VISIBLE
#endif

#ifdef __cplusplus
#define POLYFLOW_API extern "C" POLYFLOW_VISIBLE
#else
#define POLYFLOW_API POLYFLOW_VISIBLE
#endif
/** @endcond */

#endif
