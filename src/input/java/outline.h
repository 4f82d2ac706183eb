// What a Java source has at its top level, as far as counting brackets can tell. That is enough to
// give javac what it insists on: a class around all code, in a file of the public class's name.
#ifndef JCFG_INPUT_JAVA_OUTLINE_H
#define JCFG_INPUT_JAVA_OUTLINE_H

#include "base/text.h"

typedef struct {
    TextList types;
    Text public_type;
    size_t imports_end;  // where the package and import declarations end
    size_t code_end;     // and the last token
    bool has_members;    // methods or fields outside any class
    bool has_statements; // likewise
    bool returns_value;
    bool is_balanced;
} Outline;

Outline outline_of(Arena *arena, Text source);

// Whether the code uses the class `name`, of a package whose last name is `package`, or of its own
// if `is_neighbour`. In doubt it does not: that costs runs of javac, but no good file.
bool java_surely_uses(Text source, Text package, Text name, bool is_neighbour);

bool is_java_identifier(Text word);

// Where the source ends, and the brackets that close its wrapping begin.
#define WRAPPING_END "/*@*/"

// The source within a class of this name. All that is added in front takes exactly one line, so
// columns stay as they are, and every line moves down by one.
Text outline_wrap(Arena *arena, const Outline *outline, Text source, Text name);

#endif
