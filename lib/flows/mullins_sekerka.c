/* Mullins-Sekerka flow: v = du/dn outside less du/dn inside, where u is sigma times the potential
 * on the rings, and is harmonic and bounded on both sides. */
#include "core/error.h"
#include "flows/harmonic/law.h"

#include <polyflow/hele_shaw.h>

polyflow_status polyflow_flow_create_mullins_sekerka(double sigma, polyflow_flow **out) {
    REQUIRE_POINTER(out);
    return polyflow_flow_from_harmonic(SIDE_BOTH, sigma, 0, NULL, out);
}
