#include "support/check.h"

#include <string.h>

void check_status(polyflow_status status, polyflow_status expected, const char *call,
                  const char *file, int line) {
    if (status != expected) {
        print_error("%s\n  gave \"%s\", not \"%s\"\n  last error: %s\n", call,
                    polyflow_status_string(status), polyflow_status_string(expected),
                    polyflow_last_error());
        _fail(file, line);
    }
}

void check_message(const char *words, const char *file, int line) {
    if (strstr(polyflow_last_error(), words) == NULL) {
        print_error("\"%s\" is not in the message: %s\n", words, polyflow_last_error());
        _fail(file, line);
    }
}

void check_between(double value, double low, double high, const char *expression, const char *file,
                   int line) {
    if (!(low <= value && value <= high)) {
        print_error("%s = %.17g is outside [%.17g, %.17g]\n", expression, value, low, high);
        _fail(file, line);
    }
}
