#include "support/options.h"

#include <string.h>

bool is_chosen(const char *list, const char *name) {
    if (!list) {
        return true;
    }
    while (*list) {
        const size_t length = strcspn(list, ",");
        if (length == strlen(name) && strncmp(list, name, length) == 0) {
            return true;
        }
        list += length + (list[length] == ',');
    }
    return false;
}
