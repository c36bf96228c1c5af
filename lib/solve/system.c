#include "solve/system.h"

#include "core/error.h"

void polyflow_apply_units(const polyflow_system *system, polyflow_pattern pattern, double *z) {
    for (size_t node = 0; node < pattern.nodes; node++) {
        for (size_t k = 0; k < pattern.block; k++) {
            z[node * pattern.block + k] *= system->unit[k];
        }
    }
    for (size_t k = 0; k < pattern.border; k++) {
        z[pattern.nodes * pattern.block + k] *= system->unit[pattern.block + k];
    }
}

polyflow_status polyflow_apply_jacobian(const polyflow_system *system, polyflow_pattern pattern,
                                        const double *dz, double *df, double *terms) {
    TRY(system->tangent(system->context, dz, df, terms));
    for (size_t k = 0; k < pattern.border; k++) {
        double sum = 0;
        for (size_t node = 0; node < pattern.nodes; node++) {
            sum += terms[node * pattern.border + k];
        }
        df[pattern.nodes * pattern.block + k] = sum;
    }
    return POLYFLOW_OK;
}
