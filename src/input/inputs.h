// From the INPUT arguments to a sequence of units: the modules that they hold, and
// the problems met on the way, always in the same order.
#ifndef JCFG_INPUT_INPUTS_H
#define JCFG_INPUT_INPUTS_H

#include <sys/stat.h>

#include "archive/packed.h"
#include "ir/language.h"

enum { MOST_CLASS_BYTES = 64 << 20 };

typedef enum { UNIT_MODULE, UNIT_FAILURE, UNIT_WARNING } UnitKind;

typedef struct {
    UnitKind kind;
    Text source;     // the file as the user would name it; app.war!lib/x.jar for a nested archive
    Text entry;      // within that archive, or empty
    Text file;       // the file on disk that all this came from; empty for standard input
    Packed contents; // for a failure or a warning, its message
    double progress; // the share of all input that is done with this unit, from 0 to 1
    const Language *language; // of a module
    const struct JavaSource
        *java; // that it was compiled from, or NULL; it lasts as long as the Inputs
} Unit;

// The unit lasts for the call. Returning false ends the walk.
typedef bool UnitVisitor(void *context, const Unit *unit);

typedef struct Inputs Inputs;

typedef struct {
    int release; // 0 for the base classes of a multi-release jar
    TextList class_path;
    TextList javac_options;
    bool wants_columns; // of .java files, since their source will be shown
} InputOptions;

// Lists folders, reads pipes, finds classes by name and compiles .java files. Whatever goes wrong
// here becomes a unit of the walk.
Inputs *inputs_open(char *const *arguments, int count, InputOptions options);

// The methods that arguments have named, as patterns for -m.
TextList inputs_named_methods(const Inputs *inputs);

// May be repeated.
void inputs_walk(Inputs *inputs, UnitVisitor *visit, void *context);

// Whether this file is one of the inputs, under whatever name.
bool inputs_include(const Inputs *inputs, const struct stat *file);

void inputs_close(Inputs *inputs);

// Unpacks and reads a unit's module, which lives in the arena with its bytes. NULL on failure.
const Module *unit_read(Arena *arena, Unpacker *unpacker, const Unit *unit,
                        const FrontOptions *options, bool *wrong_crc, Error *error);

#endif
