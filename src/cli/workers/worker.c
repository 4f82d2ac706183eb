#include "cli/workers/worker.h"

#include <unistd.h>

#include "system/process.h"

// About what a socket holds, so that a worker can send it and go on.
enum { REPORT_BYTES = 128 << 10 };

typedef struct {
    Pipeline *pipeline;
    int channel;
    volatile BatchPosition *noted;
    WorkOrder order;
    Text crashes;
    int unit;
} WorkerState;

void batch_add_unit(Buffer *units, const Unit *unit)
{
    buffer_add_bytes(units, unit, sizeof *unit);
    stream_add_text(units, unit->source);
    stream_add_text(units, unit->entry);
    stream_add_text(units, unit->file);
    stream_add_text(units, text_of_bytes(unit->contents.data));
}

bool batch_take_unit(Text *units, Unit *unit)
{
    if (units->length == 0)
        return false;
    stream_take_bytes(units, unit, sizeof *unit);
    unit->source = stream_take_text(units);
    unit->entry = stream_take_text(units);
    unit->file = stream_take_text(units);
    unit->contents.data = text_bytes(stream_take_text(units));
    return true;
}

int crashes_at(Text crashes, BatchPosition position, Crash *latest)
{
    int count = 0;
    while (crashes.length > 0) {
        Crash crash;
        stream_take_bytes(&crashes, &crash, sizeof crash);
        if (crash.position.unit == position.unit && crash.position.step == position.step) {
            *latest = crash;
            count++;
        }
    }
    return count;
}

static void send_report(WorkerState *worker, BatchPosition resume, bool is_last)
{
    Buffer *records = &worker->pipeline->records;
    WorkReport report = {resume, is_last, records->length};
    if (!write_fully(worker->channel, &report, sizeof report) ||
        !write_fully(worker->channel, records->bytes, records->length))
        _exit(STATUS_FAILED);
    records->length = 0;
}

static StepOrder before_step(void *context, int step, Error *error)
{
    WorkerState *worker = context;
    BatchPosition position = {worker->unit, step};
    if (position.unit == worker->order.resume.unit && step < worker->order.resume.step)
        return STEP_SKIP;
    *worker->noted = position;
    if (worker->pipeline->records.length >= REPORT_BYTES)
        send_report(worker, position, false);

    // Reading gets a second try, because its failure would cost a whole class.
    Crash crash = {0};
    if (crashes_at(worker->crashes, position, &crash) < (step == STEP_READING ? 2 : 1))
        return STEP_DO;
    Error end;
    process_describe_end(crash.wait_status, &end);
    error_set(error, "the worker %.100s", end.message);
    return STEP_FAIL;
}

_Noreturn void worker_run(Pipeline *pipeline, int channel, volatile BatchPosition *noted)
{
    WorkerState worker = {.pipeline = pipeline, .channel = channel, .noted = noted};
    WorkOrder *order = &worker.order;
    Buffer batch = {0};
    while (read_fully(channel, order, sizeof *order) &&
           read_into(channel, &batch, order->crashes_size + order->units_size)) {
        worker.crashes = text_slice(buffer_text(&batch), 0, order->crashes_size);
        Text units = text_slice(buffer_text(&batch), order->crashes_size, batch.length);
        Unit unit;
        for (worker.unit = 0; batch_take_unit(&units, &unit); worker.unit++)
            if (worker.unit >= order->resume.unit)
                pipeline_run(pipeline, &unit, (Supervisor){before_step, &worker});
        send_report(&worker, (BatchPosition){worker.unit, STEP_READING}, true);
        batch.length = 0;
    }
    _exit(STATUS_DONE);
}
