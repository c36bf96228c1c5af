#ifndef TESTS_SUPPORT_ENDINGS_H
#define TESTS_SUPPORT_ENDINGS_H

#include <polyflow/curve.h>

/* With default settings, AP-MCF takes a copy of the curve to a circle with both laws kept, and MCF
 * takes another to a point: at A / (2 pi) within 1 %, from 512 vertices up. */
void assert_reaches_limits(const polyflow_curve *curve);

#endif
