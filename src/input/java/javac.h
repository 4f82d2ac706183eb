// Runs the JDK's compiler, in a temporary folder that is gone before anything else happens.
#ifndef JCFG_INPUT_JAVA_JAVAC_H
#define JCFG_INPUT_JAVA_JAVAC_H

#include "input/java/source.h"

typedef enum { JAVAC_DONE, JAVAC_REFUSED, JAVAC_UNAVAILABLE } JavacResult;

typedef struct {
    TextList options; // each ended by a NUL
    JavaSources sources;

    ClassList classes; // in the order of their paths; after a crash, those that were finished
    Text messages;
    Error error; // with JAVAC_UNAVAILABLE
} JavacRun;

// A signal that would end this process takes effect once the folder is removed.
JavacResult javac_run(Arena *arena, JavacRun *run);

// The path, such that javac does not take it for an option or a file of options.
Text javac_path(Arena *arena, Text path);

// The path of a file in the JDK of JAVA_HOME or PATH; empty if there is no Java.
Text jdk_file(Arena *arena, const char *name);

// 17 for Java 17; 0 if that cannot be told.
int jdk_version(Arena *arena);

#endif
