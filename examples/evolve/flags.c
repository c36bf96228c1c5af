#include "evolve/flags.h"

#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    HELP_COLUMN = 26,
    LIST_BYTES = 200
};

void usage_error(const char *format, ...) {
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    fprintf(stderr, "error: %s\nTry '" PROGRAM " --help'.\n", text);
    exit(2);
}

void read_switch(const flag *f, const char *text) {
    (void)text;
    *(bool *)f->target = true;
}

void read_text(const flag *f, const char *text) {
    *(const char **)f->target = text;
}

static const char *list_choices(const flag *f, char list[LIST_BYTES]) {
    list[0] = '\0';
    for (const char *const *choice = f->choices; *choice != NULL; choice++) {
        const size_t used = strlen(list);
        snprintf(list + used, LIST_BYTES - used, "%s%s", used > 0 ? ", " : "", *choice);
    }
    return list;
}

void read_choice(const flag *f, const char *text) {
    for (int i = 0; f->choices[i] != NULL; i++) {
        if (strcmp(text, f->choices[i]) == 0) {
            *(int *)f->target = i;
            return;
        }
    }
    char list[LIST_BYTES];
    usage_error("%s is \"%s\"; it must be one of %s", f->name, text, list_choices(f, list));
}

static double to_number(const flag *f, const char *text) {
    char *end = NULL;
    const double value = strtod(text, &end);
    if (end == text || *end != '\0' || !isfinite(value)) {
        usage_error("%s is \"%s\"; it must be a number, such as 2 or 0.25", f->name, text);
    }
    return value;
}

void read_count(const flag *f, const char *text) {
    const double value = to_number(f, text);
    if (value < 1 || value > INT_MAX || value != floor(value)) {
        usage_error("%s is %s; it must be a whole number from 1 to %d", f->name, text, INT_MAX);
    }
    *(int *)f->target = (int)value;
}

void read_number(const flag *f, const char *text) {
    *(double *)f->target = to_number(f, text);
}

void read_positive(const flag *f, const char *text) {
    if (to_number(f, text) <= 0) {
        usage_error("%s is %s; it must be positive", f->name, text);
    }
    read_number(f, text);
}

static size_t find_flag(const flag *table, const char *argument) {
    const size_t length = strcspn(argument, "=");
    for (size_t i = 0; table[i].help != NULL; i++) {
        const char *name = table[i].name;
        if (name != NULL && strlen(name) == length && strncmp(name, argument, length) == 0) {
            return i;
        }
    }
    usage_error("there is no option %.*s", (int)length, argument);
}

/* Returns how many of the arguments it took. They end with null. */
static int take_flag(flag *table, char **arguments) {
    flag *f = &table[find_flag(table, strcmp(arguments[0], "-h") == 0 ? "--help" : arguments[0])];
    const char *equals = strchr(arguments[0], '=');
    const char *value = equals != NULL ? equals + 1 : arguments[1];
    if (f->value_name == NULL && equals != NULL) {
        usage_error("%s takes no value", f->name);
    }
    if (f->value_name != NULL &&
        (value == NULL || *value == '\0' || strncmp(value, "--", 2) == 0)) {
        usage_error("%s needs a value: %s %s", f->name, f->name, f->value_name);
    }
    f->read(f, value);
    f->given = true;
    return f->value_name != NULL && equals == NULL ? 2 : 1;
}

const char *parse_flags(flag *table, int argc, char **argv) {
    const char *operand = NULL;
    for (int i = 1; i < argc;) {
        if (argv[i][0] == '-') {
            i += take_flag(table, argv + i);
        } else if (operand == NULL) {
            operand = argv[i++];
        } else {
            usage_error("\"%s\" and \"%s\" are both taken for the file; give one", operand,
                        argv[i]);
        }
    }
    return operand;
}

bool was_given(const flag *table, const char *name) {
    return table[find_flag(table, name)].given;
}

void print_flags(const flag *table) {
    for (const flag *f = table; f->help != NULL; f++) {
        if (f->name == NULL) {
            printf("\n%s\n", f->help);
            continue;
        }
        const int used = printf("  %s %s", f->name, f->value_name != NULL ? f->value_name : "");
        printf("%*s%s\n", HELP_COLUMN - used, "", f->help);
        if (f->choices != NULL) {
            char list[LIST_BYTES];
            printf("%*s%s\n", HELP_COLUMN + 2, "", list_choices(f, list));
        }
    }
}
