// Takes any bytes as far through jcfg as they get. The fuzzers and the tests of damaged input share
// these, so that what one finds the other repeats. A broken promise aborts.
#ifndef JCFG_TESTS_EXERCISE_H
#define JCFG_TESTS_EXERCISE_H

#include "base/reader.h"

typedef struct {
    int done;    // classes of an archive, or methods of a class
    int refused; // each with a reason
} Outcome;

// Walks the archive and those within it, and unpacks each class.
Outcome exercise_archive(Bytes bytes, int release);

// Builds, transforms, analyses, lists, explains and lays out each method.
Outcome exercise_class(Bytes bytes);
// The same for three-address code.
Outcome exercise_tac(Bytes bytes);

#endif
