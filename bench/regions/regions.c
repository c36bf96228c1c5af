#include "regions/regions.h"

void measure_regions(const options *asked) {
    measure_rings(asked);
    measure_discs(asked);
    compare_on_greece(asked);
}
