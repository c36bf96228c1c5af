/* cmocka, and the assertions that every test needs. */
#ifndef TESTS_SUPPORT_CHECK_H
#define TESTS_SUPPORT_CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <math.h>
#include <polyflow/polyflow.h>
#include <stdbool.h>

#define TEST(name) static void name(void **state __attribute__((unused)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#define assert_status(call, expected) check_status(call, expected, #call, __FILE__, __LINE__)
#define assert_ok(call) assert_status(call, POLYFLOW_OK)

/* The call fails with this status, and its message contains `words`. */
#define assert_fails(call, expected, words)                                                        \
    (assert_status(call, expected), check_message(words, __FILE__, __LINE__))

/* All three fail on NaN. */
#define assert_between(value, low, high) check_between(value, low, high, #value, __FILE__, __LINE__)
#define assert_at_most(value, bound) assert_between(value, -INFINITY, bound)
#define assert_near(value, expected, tolerance)                                                    \
    assert_between(value, (expected) - (tolerance), (expected) + (tolerance))

void check_status(polyflow_status status, polyflow_status expected, const char *call,
                  const char *file, int line);
void check_message(const char *words, const char *file, int line);
void check_between(double value, double low, double high, const char *expression, const char *file,
                   int line);

#endif
