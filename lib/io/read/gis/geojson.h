/* GeoJSON (RFC 7946), through Jansson. */
#ifndef POLYFLOW_IO_READ_GIS_GEOJSON_H
#define POLYFLOW_IO_READ_GIS_GEOJSON_H

#include "io/read/gis/features.h"

/* POLYFLOW_ERROR_UNSUPPORTED in a build without Jansson. */
polyflow_status polyflow_parse_geojson(const char *text, polyflow_features *features);

#endif
