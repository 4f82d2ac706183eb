// From .java files to their classes, in as few runs of javac as can be.
#ifndef JCFG_INPUT_JAVA_COMPILE_H
#define JCFG_INPUT_JAVA_COMPILE_H

#include "input/java/source.h"

// Gives each source its classes or a problem. Other sources that they use are found by their
// packages, but only checked. `class_path` and `options` are the user's.
void java_compile(Arena *arena, JavaSources sources, TextList class_path, TextList options);

bool javac_has_option(TextList options, const char *name);

#endif
