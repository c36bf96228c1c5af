/* What WKT and GeoJSON share: which features are asked for, and which of their rings count. */
#ifndef POLYFLOW_IO_READ_GIS_FEATURES_H
#define POLYFLOW_IO_READ_GIS_FEATURES_H

#include "io/common/span.h"
#include "io/read/points.h"

enum {
    MOST_NESTING = 64 /* of collections in WKT, and of brackets in JSON */
};

typedef struct {
    polyflow_points *points;
    const char *query;                         /* null for every feature */
    size_t count;                              /* of the features so far */
    bool is_wanted, any_wanted;                /* the last feature, and any so far */
    polyflow_ring_start starts;                /* what the next ring is to those before */
    size_t ring;                               /* the first point of the ring that is being read */
    size_t closed_line, open_line, point_line; /* where the first of each kind stands, or 0 */
} polyflow_features;

void polyflow_begin_feature(polyflow_features *features);

/* Shows a property of the feature to the query. Do so before its rings are read. */
void polyflow_offer_property(polyflow_features *features, span name, span value);

/* Ends the ring whose points were just added. It stays if it is wanted, and can bound an area. */
polyflow_status polyflow_end_ring(polyflow_features *features, bool of_polygon, size_t line);

/* Notes a geometry of points, which has no area. */
void polyflow_pass_over_points(polyflow_features *features, size_t line);

/* Says what comes next, unless it is the first that stays of something larger. */
static inline void announce(polyflow_features *features, polyflow_ring_start starts) {
    features->starts = starts > features->starts ? starts : features->starts;
}

/* After the last feature: refuses a query that found none, and what has no clear area. */
polyflow_status polyflow_check_features(const polyflow_features *features);

#endif
