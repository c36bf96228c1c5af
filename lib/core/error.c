#include "core/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static _Thread_local char message[MESSAGE_SIZE];

void polyflow_set_error(const char *format, ...) {
    char text[MESSAGE_SIZE]; /* apart, so that a message can quote the one before it */
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    memcpy(message, text, strlen(text) + 1);
}

const char *polyflow_last_error(void) {
    return message;
}

const char *polyflow_status_string(polyflow_status status) {
    switch (status) {
    case POLYFLOW_OK:
        return "success";
    case POLYFLOW_STOP_OBSERVER:
        return "stopped by the observer";
    case POLYFLOW_STOP_VANISHED:
        return "the curve shrank to a point";
    case POLYFLOW_STOP_CONTACT:
        return "stopped at contact";
    case POLYFLOW_STOP_STEP_LIMIT:
        return "stopped at the step limit";
    case POLYFLOW_STOP_VERTEX_LIMIT:
        return "stopped at the vertex limit";
    case POLYFLOW_ERROR_NULL:
        return "null argument";
    case POLYFLOW_ERROR_NOT_FINITE:
        return "argument is not finite";
    case POLYFLOW_ERROR_RANGE:
        return "argument out of range";
    case POLYFLOW_ERROR_TIME_STEP:
        return "invalid time step";
    case POLYFLOW_ERROR_DEGENERATE:
        return "degenerate curve";
    case POLYFLOW_ERROR_CROSSING:
        return "the curve crosses itself";
    case POLYFLOW_ERROR_CALLBACK:
        return "a callback failed";
    case POLYFLOW_ERROR_VELOCITY:
        return "invalid velocity";
    case POLYFLOW_ERROR_CONVERGENCE:
        return "no convergence";
    case POLYFLOW_ERROR_ILL_POSED:
        return "ill-posed flow";
    case POLYFLOW_ERROR_UNSUPPORTED:
        return "unsupported combination of options";
    case POLYFLOW_ERROR_LIMIT:
        return "size limit exceeded";
    case POLYFLOW_ERROR_MEMORY:
        return "out of memory";
    case POLYFLOW_ERROR_FILE:
        return "file error";
    case POLYFLOW_ERROR_FORMAT:
        return "malformed or ambiguous file";
    }
    return "unknown status";
}
