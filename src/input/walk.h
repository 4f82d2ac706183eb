// Turns one input file into units.
#ifndef JCFG_INPUT_WALK_H
#define JCFG_INPUT_WALK_H

#include "archive/zip.h"
#include "front/languages.h"
#include "input/file.h"
#include "input/inputs.h"

typedef struct {
    UnitVisitor *visit;
    void *context;
    int release;
    bool stopped;                  // by the visitor
    int64_t found;                 // units so far, but for warnings
    Text file;                     // the one at hand
    const struct JavaSource *java; // if that has been compiled
} Walk;

// Where a unit comes from, and the stretch of the whole walk that this takes up.
typedef struct {
    Text source;
    Text entry;
    double start;
    double end;
} Origin;

void walk_emit(Walk *walk, const Origin *origin, const Language *language, Packed contents);
// `kind` is UNIT_FAILURE or UNIT_WARNING.
void walk_report(Walk *walk, const Origin *origin, UnitKind kind, const char *message);

void walk_file(Walk *walk, const Origin *origin, const InputFile *file);

// Whether walk_file would yield a module or a failure.
bool walk_finds_anything(const InputFile *file, int release);

// The archive's classes, and those of the archives within it.
void walk_archive(Walk *walk, const Origin *origin, Zip *zip);

// Why walk_archive found nothing.
const char *why_no_classes(const Zip *zip);

#endif
