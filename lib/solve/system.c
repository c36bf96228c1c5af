#include "solve/system.h"

#include "core/error.h"

void polyflow_apply_units(const polyflow_system *system, polyflow_shape shape, double *z) {
    for (size_t node = 0; node < shape.nodes; node++) {
        for (size_t k = 0; k < shape.block; k++) {
            z[node * shape.block + k] *= system->unit[k];
        }
    }
    for (size_t k = 0; k < shape.border; k++) {
        z[shape.nodes * shape.block + k] *= system->unit[shape.block + k];
    }
}

polyflow_status polyflow_apply_jacobian(const polyflow_system *system, polyflow_shape shape,
                                        const double *dz, double *df, double *terms) {
    TRY(system->tangent(system->context, dz, df, terms));
    for (size_t k = 0; k < shape.border; k++) {
        double sum = 0;
        for (size_t node = 0; node < shape.nodes; node++) {
            sum += terms[node * shape.border + k];
        }
        df[shape.nodes * shape.block + k] = sum;
    }
    return POLYFLOW_OK;
}
