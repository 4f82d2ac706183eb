// The patterns of -m and -C. In both, `*` stands for any text and `?` for any one character.
#ifndef JCFG_CLI_ARGUMENTS_PATTERN_H
#define JCFG_CLI_ARGUMENTS_PATTERN_H

#include "base/text.h"

typedef struct {
    Text given;
    bool selects_class; // it came from -C, and has only a class part
    Text class_part;    // with dots; empty for any class
    Text name_part;
    Text bracket_part;   // from the opening bracket on; empty for any parameters
    TextList parameters; // the same, read as Java types
    int line;            // that the method must have code on; 0 for any
    Text file;           // which has that line; empty for any
    bool is_input;       // it was given as an input, and leaves other classes alone
} Pattern;

Pattern pattern_of_class(Arena *arena, Text given);
Pattern pattern_of_method(Arena *arena, Text given);

// `class_name` has dots.
bool pattern_matches_class(const Pattern *pattern, Text class_name);
bool pattern_matches_method(const Pattern *pattern, Text class_name, Text name, Text descriptor);
// `file` is a path or, with the path of a class, a name in that class's package.
bool pattern_matches_file(const Pattern *pattern, Text file, Text class_path);

#endif
