// The table of options in the form that getopt_long takes.
#ifndef JCFG_CLI_ARGUMENTS_GETOPT_TABLES_H
#define JCFG_CLI_ARGUMENTS_GETOPT_TABLES_H

#include <getopt.h>

#include "cli/arguments/table.h"

typedef struct {
    const char *letters;
    const struct option *names;
} GetoptTables;

GetoptTables getopt_tables(Arena *arena, OptionTable table);

// The row for a code that getopt_long returns, or leaves in optopt. NULL if there is none.
const Option *option_of_code(OptionTable table, int code);

#endif
