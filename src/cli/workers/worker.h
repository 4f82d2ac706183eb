// A worker process, and what passes between it and the first process.
//
// The worker is sent a WorkOrder and a batch of units, and answers with WorkReports, each followed
// by records. Before each step it notes its position in shared memory. If it dies, another worker
// gets the same batch, skips what was reported, and fails the step that was noted.
#ifndef JCFG_CLI_WORKERS_WORKER_H
#define JCFG_CLI_WORKERS_WORKER_H

#include "cli/pipeline/pipeline.h"

typedef struct {
    int unit; // within the batch
    int step;
} BatchPosition;

typedef struct {
    BatchPosition position;
    int wait_status;
} Crash;

typedef struct {
    BatchPosition resume;
    size_t crashes_size; // in bytes; the crashes follow, then the units
    size_t units_size;
} WorkOrder;

typedef struct {
    BatchPosition resume; // all before it has now been reported
    bool is_last;
    size_t records_size;
} WorkReport;

void batch_add_unit(Buffer *units, const Unit *unit);
// The unit points into the batch. False at the end.
bool batch_take_unit(Text *units, Unit *unit);

// How often the batch has crashed at this position; `latest` is set if it has.
int crashes_at(Text crashes, BatchPosition position, Crash *latest);

// Serves orders until the channel closes.
_Noreturn void worker_run(Pipeline *pipeline, int channel, volatile BatchPosition *noted);

#endif
