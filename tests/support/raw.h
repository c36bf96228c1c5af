/* Seeded outlines with the faults of raw data. The caller destroys each curve. */
#ifndef TESTS_SUPPORT_RAW_H
#define TESTS_SUPPORT_RAW_H

#include <polyflow/curve.h>
#include <stdint.h>

typedef enum {
    RAW_CUT,       /* a smooth blob, cut by a border into one long edge */
    RAW_SPIKY,     /* with spikes in and out, from blunt to a millionth of a radian */
    RAW_STAIRCASE, /* along the sides of a noisy mask's pixels */
    RAW_TRACED,    /* through their centres, so it has spikes and necks of no width */
    RAW_KINDS
} raw_kind;

polyflow_curve *make_raw_outline(raw_kind kind, uint64_t seed);

/* A band of half the pitch, wound `turns` times, with n vertices. */
polyflow_curve *make_spiral(double turns, size_t n);

/* The same polygon with each edge split evenly, to about n vertices in all. */
polyflow_curve *subdivided_evenly(const polyflow_curve *curve, size_t n);

#endif
