// Reading the value of one option. A bad value sets `failed` and the error, and yields zero.
#ifndef JCFG_CLI_ARGUMENTS_OPTION_VALUES_H
#define JCFG_CLI_ARGUMENTS_OPTION_VALUES_H

#include "base/text.h"

typedef struct {
    const char *option; // its long name
    const char *text;   // NULL if an optional value was left out
    Error *error;
    bool failed;
} Value;

// `least` is 0 or 1.
int value_integer(Value *value, int least);
double value_seconds(Value *value);

// `words` are parted by commas. These give a word's place among them.
int word_place(Text word, const char *words); // -1 if it has none
int value_word(Value *value, Text word, const char *words);
int value_choice(Value *value, const char *words);
// One bit for each word of a list with commas; without a value, every bit.
unsigned value_flags(Value *value, const char *words);

// Adds the parts that are not blank; there has to be one.
void value_split(Arena *arena, Value *value, char separator, TextList *parts);

#endif
