// Turns units of input into records: reads a class, selects its methods, analyses each one and
// makes of it what the options ask for. It prints nothing and writes no file.
#ifndef JCFG_CLI_EXAMINE_EXAMINER_H
#define JCFG_CLI_EXAMINE_EXAMINER_H

#include "cli/arguments/options.h"
#include "cli/examine/records.h"
#include "input/sources/sources.h"

// The work on a unit is a series of steps: reading it, then each selected method by its index.
enum { STEP_READING = -1 };

typedef enum {
    STEP_DO,
    STEP_SKIP, // its records have been delivered already
    STEP_FAIL, // for the reason in the error
} StepOrder;

// Is asked before each step, and may then take away the records so far.
typedef struct {
    StepOrder (*before_step)(void *context, int step, Error *error);
    void *context;
} Supervisor;

typedef struct {
    const Options *options;
    Renderer *renderer; // for pictures and pages
    Buffer records;

    // A picture that is to hold all methods is drawn at the end. Until then they wait here.
    bool keeps_subjects;
    LIST_OF(Subject) kept;

    Arena arena;
    Arena class_arena;
    Arena method_arena;
    Unpacker unpacker;
    Sources *sources;
    bool *matched; // by pattern
    bool *match_recorded;
    Buffer name, index_row, body; // the parts of the next record
} Examiner;

Examiner examiner_new(const Options *options, Renderer *renderer);
void examine(Examiner *examiner, const Unit *unit, Supervisor supervisor);
void examiner_free(Examiner *examiner);

#endif
