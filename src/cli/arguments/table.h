// The table of options. Parsing, --help and the warnings about options without effect all come from
// it, and tests/project/completions.bats holds the manual and the completions to it.
#ifndef JCFG_CLI_ARGUMENTS_TABLE_H
#define JCFG_CLI_ARGUMENTS_TABLE_H

#include "cli/arguments/options.h"

typedef enum {
    GROUP_SELECTING,
    GROUP_OUTPUT,
    GROUP_SHOWING,
    GROUP_TRANSFORMING,
    GROUP_OTHER,
    GROUP_COUNT
} OptionGroup;

// How a value is read, and the type of the field that gets it.
typedef enum {
    READ_BY_FUNCTION, // the row's `apply` does it all
    READ_FLAG,        // bool
    READ_NUMBER,      // int, from the row's `least`
    READ_SECONDS,     // double
    READ_STRING,      // const char *
    READ_STRINGS,     // TextList, which each use adds to; parted at the row's `separator`, if any
    READ_WORD,        // an enum in the order of the row's words
    READ_WORDS,       // unsigned, which gains a bit for each word of a list: the first is bit 0
} Reading;

typedef struct OptionValue OptionValue;

struct Option {
    const char *name;
    char letter;

    const char *value;     // what the help calls it; NULL if the option takes none
    const char *words;     // that the value may be, parted by commas
    const char *old_words; // that it may still be, each for the word in its place
    const char *implied;   // stands for a value that is left out; NULL if one is required
    const char *preset;    // the value until the option is given

    OptionGroup group;
    const char *help; // {} stands for the words

    Reading reading;
    size_t field; // its offset in Options
    int least;
    char separator;
    void (*apply)(OptionValue *value, Options *options);

    unsigned asks; // the CAN_ flags that the format must have for the option to act
    // NULL if the other options let it act, and otherwise the one that it lacks.
    const char *(*lacks)(const Options *options);
};

typedef LIST_OF(Option) OptionTable;

// It is built at run time, so that other tables can supply words and rows.
OptionTable option_table(Arena *arena);

#endif
