// Reads javac's errors: passes them on in terms of the user's files, and finds whom they cost.
#ifndef JCFG_INPUT_JAVA_MESSAGES_H
#define JCFG_INPUT_JAVA_MESSAGES_H

#include "base/textmap.h"
#include "input/java/javac.h"

// Prints the errors that are not yet in `printed`. Gives a problem to each of the run's sources
// that has one, and to each that uses a file that has one, which javac would not compile either.
void javac_blame(Arena *arena, const JavacRun *run, TextMap *printed);

#endif
