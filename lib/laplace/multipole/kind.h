#ifndef POLYFLOW_LAPLACE_MULTIPOLE_KIND_H
#define POLYFLOW_LAPLACE_MULTIPOLE_KIND_H

/* Charges c_j and results are complex. F(z) is the sum of c_j times the mean of log(z - y) over y
 * on edge j. */
typedef enum {
    SUM_MEAN,  /* the real part of the mean of F on edge i, for real charges */
    SUM_RISE,  /* the mean of F on the edge after vertex i less that on the one before, both taken
                * on their left, with the angles followed along them */
    SUM_CAUCHY /* the sum of c_j / (x_i - x_j) over the other vertices */
} polyflow_sum_kind;

#endif
