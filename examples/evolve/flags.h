/* A command line, read by a table of its flags. */
#ifndef EXAMPLES_EVOLVE_FLAGS_H
#define EXAMPLES_EVOLVE_FLAGS_H

#include <stdbool.h>

#ifndef PROGRAM
#define PROGRAM "evolve"
#endif

typedef struct flag flag;

/* Puts the flag's value into its target, or ends the program. */
typedef void (*flag_reader)(const flag *f, const char *text);

/* A table ends with a row of zeros. A row with help alone is a heading. */
struct flag {
    const char *name;
    const char *value_name; /* null if it takes no value */
    flag_reader read;
    void *target;
    const char *help;
    const char *const *choices; /* ends with null */
    bool given;
};

void read_switch(const flag *f, const char *text);   /* bool */
void read_text(const flag *f, const char *text);     /* const char * */
void read_choice(const flag *f, const char *text);   /* int: its place among the choices */
void read_count(const flag *f, const char *text);    /* int, positive */
void read_number(const flag *f, const char *text);   /* double, finite */
void read_positive(const flag *f, const char *text); /* double */

/* Takes "--name value" and "--name=value". Returns the one other argument, or null. */
const char *parse_flags(flag *table, int argc, char **argv);

bool was_given(const flag *table, const char *name);
void print_flags(const flag *table);

__attribute__((format(printf, 1, 2))) _Noreturn void usage_error(const char *format, ...);

#endif
