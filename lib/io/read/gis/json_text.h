/* JSON as text, before a parser sees it. */
#ifndef POLYFLOW_IO_READ_GIS_JSON_TEXT_H
#define POLYFLOW_IO_READ_GIS_JSON_TEXT_H

#include "io/common/span.h"

/* Whether the text is GeoJSON, and no table under a title in braces. */
bool polyflow_is_geojson(const char *text);

/* Makes one JSON array of the text's values, to free(), in which each number is replaced by its
 * offset in the text. Jansson reads decimals through localeconv(), whose result all threads share;
 * this way it sees none, and each number keeps its line. Refuses what is too deep or too large. */
polyflow_status polyflow_index_json(const char *text, char **indexed);

/* The place in the text that became this offset of its indexed form. */
const char *polyflow_json_place(const char *text, size_t offset);

/* The number that starts here; empty if none does. */
span polyflow_json_number(const char *begin);

#endif
