// A worker process, and what passes between it and the first process.
//
// The worker is sent an Order and a batch of units, and answers with Reports, each followed by
// records. Before each step it notes its position in shared memory. If it dies, another worker
// gets the same batch, skips what was reported, and fails the step that was noted.
#ifndef JCFG_CLI_WORKERS_WORKER_H
#define JCFG_CLI_WORKERS_WORKER_H

#include "cli/examine/examiner.h"

typedef struct {
    int unit; // within the batch
    int step;
} Position;

typedef struct {
    Position position;
    int wait_status;
} Crash;

typedef struct {
    Position resume;
    size_t crashes_size; // in bytes; the crashes follow, then the units
    size_t units_size;
} Order;

typedef struct {
    Position resume; // all before it has now been reported
    bool is_last;
    size_t records_size;
} Report;

void batch_add_unit(Buffer *units, const Unit *unit);
// The unit points into the batch. False at the end.
bool batch_take_unit(Text *units, Unit *unit);

// How often the batch has crashed at this position; `latest` is set if it has.
int crashes_at(Text crashes, Position position, Crash *latest);

// Serves orders until the channel closes.
_Noreturn void worker_run(Examiner *examiner, int channel, volatile Position *noted);

#endif
