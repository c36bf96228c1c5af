#include "regions/regions.h"

void measure_regions(const options *asked) {
    measure_rings(asked);
    measure_discs(asked);
    measure_threads(asked);
    compare_on_greece(asked);
}
