// Turns units of input into records: reads a module, selects its methods, analyses each one and
// makes of it what the options ask for. It prints nothing and writes no file.
#ifndef JCFG_CLI_PIPELINE_PIPELINE_H
#define JCFG_CLI_PIPELINE_PIPELINE_H

#include "cli/arguments/options.h"
#include "cli/pipeline/records.h"
#include "input/neighbours.h"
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
    Writer *writer;
    Buffer records;

    // A format may want all the subjects of a file at once. Until the end, they wait here.
    bool keeps_subjects;
    LIST_OF(Subject) kept;

    Arena arena;
    Arena module_arena;
    Arena method_arena;
    Unpacker unpacker;
    Sources *sources;
    Shelf shelf;
    bool *matched; // by pattern
    bool *match_recorded;
    Buffer index_row, body; // the parts of the next record
} Pipeline;

Pipeline pipeline_new(const Options *options, Writer *writer);
void pipeline_run(Pipeline *pipeline, const Unit *unit, Supervisor supervisor);
void pipeline_free(Pipeline *pipeline);

#endif
