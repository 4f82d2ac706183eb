// Reading the value of one option. A bad value sets `failed` and the error, and yields zero.
#ifndef JCFG_CLI_ARGUMENTS_VALUES_H
#define JCFG_CLI_ARGUMENTS_VALUES_H

#include "cli/arguments/table.h"

struct OptionValue {
    const Option *option;
    const char *text; // NULL if the option takes no value
    bool is_implied;
    Arena *arena;
    Error *error;
    bool failed;
};

// Reads the value into the options, as its row says. `text` is NULL if none was given.
bool option_apply(Arena *arena, const Option *option, const char *text, Options *options,
                  Error *error);

// For the `apply` of a row.
int value_number(OptionValue *value);
int value_word(OptionValue *value, Text word); // its place among the row's words

#endif
