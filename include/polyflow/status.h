/** @file
 * How a call reports what happened.
 */
#ifndef POLYFLOW_STATUS_H
#define POLYFLOW_STATUS_H

#include <polyflow/export.h>

/** Zero is success. Negative: the call failed and changed nothing, but for the steps that a run had
 * accepted. Positive: a run stopped early, at a valid curve. Later versions may add values of
 * either sign. */
typedef enum polyflow_status {
    POLYFLOW_OK = 0, /**< Success. */

    POLYFLOW_STOP_OBSERVER = 1,     /**< The observer asked to stop. */
    POLYFLOW_STOP_VANISHED = 2,     /**< The curve shrank to a millionth of its area. */
    POLYFLOW_STOP_CONTACT = 3,      /**< The curve is about to touch itself or a boundary. */
    POLYFLOW_STOP_STEP_LIMIT = 4,   /**< The call took as many steps as it may. */
    POLYFLOW_STOP_VERTEX_LIMIT = 5, /**< The adaptive mesh needs more vertices than it may have. */

    POLYFLOW_ERROR_NULL = -1,         /**< A required pointer is null. */
    POLYFLOW_ERROR_NOT_FINITE = -2,   /**< An argument is NaN or infinite. */
    POLYFLOW_ERROR_RANGE = -3,        /**< An argument is outside its range. */
    POLYFLOW_ERROR_TIME_STEP = -4,    /**< The step is not positive, or the end time has passed. */
    POLYFLOW_ERROR_DEGENERATE = -5,   /**< Too few distinct vertices, no area, or a fatal spike. */
    POLYFLOW_ERROR_CROSSING = -6,     /**< The curve crosses itself. */
    POLYFLOW_ERROR_CALLBACK = -7,     /**< A callback reported failure. */
    POLYFLOW_ERROR_VELOCITY = -8,     /**< A law gave NaN or infinity, or broke what it declared. */
    POLYFLOW_ERROR_CONVERGENCE = -9,  /**< No solution was found for this step. */
    POLYFLOW_ERROR_ILL_POSED = -10,   /**< The flow has no well-defined evolution. */
    POLYFLOW_ERROR_UNSUPPORTED = -11, /**< The options do not go together. */
    POLYFLOW_ERROR_LIMIT = -12,       /**< The problem is past a stated size limit. */
    POLYFLOW_ERROR_MEMORY = -13,      /**< An allocation failed. */
    POLYFLOW_ERROR_FILE = -14,        /**< A file could not be read or written. */
    POLYFLOW_ERROR_FORMAT = -15       /**< A file's content is malformed or ambiguous. */
} polyflow_status;

/** A few words for any status. The string is static, and never null. */
POLYFLOW_API const char *polyflow_status_string(polyflow_status status);

/** This thread's last failure: the cause, where, and what to do. Read it straight after a negative
 * status: the string belongs to the thread, and later calls may overwrite it. Never null. */
POLYFLOW_API const char *polyflow_last_error(void);

#endif
