// Runs the JDK's compiler, in a temporary folder that is gone before anything else happens.
#ifndef JCFG_INPUT_JAVAC_H
#define JCFG_INPUT_JAVAC_H

#include "base/text.h"

typedef LIST_OF(Bytes) ClassList;

typedef enum { JAVAC_DONE, JAVAC_REFUSED, JAVAC_UNAVAILABLE } JavacResult;

// `arguments` each end with a NUL, and lack only the folder for the classes, which are added to
// `classes` in the order of their paths. Unless `quiet`, javac's messages go to standard error.
// A signal that would end this process takes effect once the folder is removed.
JavacResult javac_run(Arena *arena, TextList arguments, bool quiet, ClassList *classes,
                      Error *error);

#endif
