// JaCoCo's .exec files. Its agent sets a flag, a probe, at certain places in each class that the
// JVM loads, and writes those flags out under a checksum of the class file. The file says nothing
// of where the probes are: probes.c works that out again.
#ifndef JCFG_FRONT_JVM_COVERAGE_RECORDING_H
#define JCFG_FRONT_JVM_COVERAGE_RECORDING_H

#include "base/textmap.h"
#include "ir/language.h"

typedef struct {
    uint8_t *bits; // the first probe is the lowest bit of the first byte
    int count;
} Probes;

// Any number of files, merged. Zeroed, it is empty.
struct Recording {
    TextMap ids; // from a class's checksum to its place in `classes`
    LIST_OF(Probes) classes;
    TextMap names;      // of those classes
    bool is_incomplete; // a file was bad, so a class that is not mentioned may still have run
};

// Merges a file in, and adds the names of its classes to `names`. On failure the recording has
// what came before the fault.
bool recording_add(Arena *arena, Recording *recording, Bytes file, TextMap *names, Error *error);

// NULL if exactly this class file is not in the recording.
const Probes *recording_find(const Recording *recording, Bytes class_file);

#endif
