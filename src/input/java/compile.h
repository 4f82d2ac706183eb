// From .java files to their classes, in as few runs of javac as can be.
#ifndef JCFG_INPUT_JAVA_COMPILE_H
#define JCFG_INPUT_JAVA_COMPILE_H

#include "input/java/source.h"

// Gives each source its classes or a problem. Other sources that they use are found by their
// packages, but only checked. `class_path` and `options` are the user's. Columns
// take a second run; see front/jvm/source/columns.c.
void java_compile(Arena *arena, JavaSources sources, TextList class_path, TextList options,
                  bool wants_columns);

bool javac_has_option(TextList options, const char *name);

#endif
