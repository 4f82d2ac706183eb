// From .java files to their classes.
#ifndef JCFG_INPUT_JAVA_H
#define JCFG_INPUT_JAVA_H

#include "input/file.h"
#include "input/javac.h"

typedef struct {
    InputFile file; // with a problem, if it does not compile
    Text package;   // as a path
    bool is_utf8;
    ClassList classes;
} JavaSource;

// NULL unless the file is named *.java, can be read, and is not a class after all.
JavaSource *java_source(Arena *arena, const InputFile *file);

// Compiles them together, and failing that one by one. Other sources that they use are found by
// their packages, but only checked.
void java_compile(Arena *arena, JavaSource *const *sources, int count);

#endif
