// Units are gathered into batches, and each batch goes to whichever worker is idle. The batches
// wait in a ring, oldest first, until all that came before them has been collected.
#include "cli/workers/dispatcher.h"

#include <poll.h>
#include <sys/mman.h>
#include <unistd.h>

#include "cli/workers/worker.h"
#include "output/graphviz/graphviz.h"
#include "system/limits.h"
#include "system/process.h"

// A batch should be worth its round trip, yet small enough to keep the workers equally busy.
enum { BATCH_BYTES_TO_DRAW = 16 << 10, BATCH_BYTES_TO_LIST = 48 << 10 };

// These bound the memory that a slow batch can make those behind it hold.
enum { RING_SIZE = 1024, MOST_WAITING_BYTES = 16 << 20 };

// Graphviz leaks in proportion to what it draws, so a worker is replaced after this much output.
enum { BYTES_IN_A_WORKERS_LIFE = 24 << 20 };

enum { MOST_CRASHES_IN_ONE_STEP = 3 };

// Each worker's channel takes a descriptor. These stay free for inputs, outputs and javac.
enum { SPARE_DESCRIPTORS = 16 };

// A worker, the child in which it runs dot, and the threads that pango starts there.
enum { PROCESSES_PER_DRAWING_WORKER = 4 };

typedef struct {
    Buffer units;
    Buffer crashes;
    BatchPosition resume;
    Buffer records; // received, but not yet collected
    bool done;
} Batch;

typedef struct {
    pid_t pid; // 0 until it is needed
    int channel;
    Batch *batch; // NULL while it is idle
    size_t received;
} Worker;

typedef struct {
    Pipeline *pipeline;
    Collector *collector;
    Arena arena;
    Worker *workers;
    int worker_count;
    volatile BatchPosition *noted; // by worker, and shared with them
    struct pollfd *polled;
    Batch *ring;
    int oldest;
    int batch_count;
    size_t waiting_bytes;
    Buffer gathered;
} Dispatcher;

static Batch *oldest_batch(const Dispatcher *dispatcher)
{
    return &dispatcher->ring[dispatcher->oldest];
}

static void free_batch(Batch *batch)
{
    buffer_free(&batch->units);
    buffer_free(&batch->crashes);
    buffer_free(&batch->records);
    *batch = (Batch){0};
}

static bool start_worker(Dispatcher *dispatcher, Worker *worker)
{
    pid_t pid = process_fork(&worker->channel);
    if (pid == 0) {
        for (int i = 0; i < dispatcher->worker_count; i++)
            if (dispatcher->workers[i].pid > 0)
                close(dispatcher->workers[i].channel);
        worker_run(dispatcher->pipeline, worker->channel,
                   &dispatcher->noted[worker - dispatcher->workers]);
    }
    worker->pid = pid > 0 ? pid : 0;
    return pid > 0;
}

static int stop_worker(Worker *worker)
{
    int wait_status = process_reap(worker->pid, true);
    close(worker->channel);
    *worker = (Worker){0};
    return wait_status;
}

// A failure to send shows later, as the end of the worker's channel.
static void assign(Dispatcher *dispatcher, Worker *worker, Batch *batch)
{
    worker->batch = batch;
    dispatcher->noted[worker - dispatcher->workers] = batch->resume;
    WorkOrder order = {batch->resume, batch->crashes.length, batch->units.length};
    if (write_fully(worker->channel, &order, sizeof order) &&
        write_fully(worker->channel, batch->crashes.bytes, batch->crashes.length))
        write_fully(worker->channel, batch->units.bytes, batch->units.length);
}

static void report_crash(Dispatcher *dispatcher, const Batch *batch, Crash crash,
                         const char *result)
{
    Text units = buffer_text(&batch->units);
    Unit unit = {0};
    for (int i = 0; i <= crash.position.unit; i++)
        batch_take_unit(&units, &unit);
    Error end;
    process_describe_end(crash.wait_status, &end);
    report(dispatcher->collector->reporter, FAILURE,
           (Place){.file = unit.source, .entry = unit.entry}, "a worker %s; %s", end.message,
           result);
}

static void recover(Dispatcher *dispatcher, Worker *worker)
{
    Batch *batch = worker->batch;
    Crash crash = {.wait_status = stop_worker(worker)};
    crash.position = dispatcher->noted[worker - dispatcher->workers];
    Crash earlier;
    int repeats = crashes_at(buffer_text(&batch->crashes), crash.position, &earlier);
    buffer_add_bytes(&batch->crashes, &crash, sizeof crash);
    if (repeats >= MOST_CRASHES_IN_ONE_STEP || !start_worker(dispatcher, worker)) {
        report_crash(dispatcher, batch, crash, "this class and some beside it are left out");
        batch->done = true;
        return;
    }
    // The next worker names a method that is lost; here, none is.
    if (crash.position.step == STEP_READING && repeats == 0)
        report_crash(dispatcher, batch, crash, "another takes over");
    assign(dispatcher, worker, batch);
}

static void receive(Dispatcher *dispatcher, Worker *worker)
{
    Batch *batch = worker->batch;
    WorkReport report;
    if (!read_fully(worker->channel, &report, sizeof report) ||
        !read_into(worker->channel, &batch->records, report.records_size)) {
        recover(dispatcher, worker);
        return;
    }
    dispatcher->waiting_bytes += report.records_size;
    batch->resume = report.resume;
    batch->done = report.is_last;
    worker->received += report.records_size;
    if (!batch->done)
        return;
    worker->batch = NULL;
    if (dispatcher->pipeline->writer->renderer && worker->received >= BYTES_IN_A_WORKERS_LIFE)
        stop_worker(worker);
}

static void await_workers(Dispatcher *dispatcher)
{
    bool has_room = dispatcher->waiting_bytes < MOST_WAITING_BYTES;
    for (int i = 0; i < dispatcher->worker_count; i++) {
        const Worker *worker = &dispatcher->workers[i];
        bool wanted = worker->batch && (has_room || worker->batch == oldest_batch(dispatcher));
        dispatcher->polled[i] = (struct pollfd){wanted ? worker->channel : -1, POLLIN, 0};
    }
    // Should poll fail, waiting for the oldest batch alone is slower, but gets there too.
    bool polled = poll(dispatcher->polled, (nfds_t)dispatcher->worker_count, -1) >= 0;
    for (int i = 0; i < dispatcher->worker_count; i++) {
        Worker *worker = &dispatcher->workers[i];
        bool due =
            polled ? dispatcher->polled[i].revents : worker->batch == oldest_batch(dispatcher);
        if (worker->batch && due)
            receive(dispatcher, worker);
    }
}

static void collect_what_is_due(Dispatcher *dispatcher)
{
    while (dispatcher->batch_count > 0) {
        Batch *batch = oldest_batch(dispatcher);
        collect(dispatcher->collector, buffer_text(&batch->records));
        dispatcher->waiting_bytes -= batch->records.length;
        batch->records.length = 0;
        if (!batch->done)
            return;
        dispatcher->waiting_bytes -= batch->units.length;
        free_batch(batch);
        dispatcher->oldest = (dispatcher->oldest + 1) % RING_SIZE;
        dispatcher->batch_count--;
    }
}

// Starts one if that is allowed and possible. NULL if all are busy, or too much is waiting.
static Worker *idle_worker(Dispatcher *dispatcher)
{
    if (dispatcher->batch_count == RING_SIZE || dispatcher->waiting_bytes >= MOST_WAITING_BYTES)
        return NULL;
    Worker *unstarted = NULL;
    for (int i = 0; i < dispatcher->worker_count; i++) {
        Worker *worker = &dispatcher->workers[i];
        if (worker->pid > 0 && !worker->batch)
            return worker;
        if (worker->pid == 0 && !unstarted)
            unstarted = worker;
    }
    return unstarted && start_worker(dispatcher, unstarted) ? unstarted : NULL;
}

// Does something towards collecting the oldest batch. False if there is none.
static bool advance(Dispatcher *dispatcher)
{
    if (dispatcher->batch_count == 0 || dispatcher->collector->stopped)
        return false;
    if (oldest_batch(dispatcher)->done || oldest_batch(dispatcher)->records.length > 0)
        collect_what_is_due(dispatcher);
    else
        await_workers(dispatcher);
    return true;
}

static void run_gathered_here(Dispatcher *dispatcher)
{
    Text units = buffer_text(&dispatcher->gathered);
    for (Unit unit; !dispatcher->collector->stopped && batch_take_unit(&units, &unit);)
        collect_unit(dispatcher->collector, dispatcher->pipeline, &unit);
    dispatcher->gathered.length = 0;
}

static void submit_gathered(Dispatcher *dispatcher)
{
    Worker *worker = idle_worker(dispatcher);
    while (!worker && advance(dispatcher))
        worker = idle_worker(dispatcher);
    if (!worker) {
        run_gathered_here(dispatcher);
        return;
    }
    Batch *batch = &dispatcher->ring[(dispatcher->oldest + dispatcher->batch_count++) % RING_SIZE];
    *batch = (Batch){.units = dispatcher->gathered, .resume = {0, STEP_READING}};
    dispatcher->gathered = (Buffer){0};
    dispatcher->waiting_bytes += batch->units.length;
    assign(dispatcher, worker, batch);
    collect_what_is_due(dispatcher);
}

static bool gather(void *context, const Unit *unit)
{
    Dispatcher *dispatcher = context;
    if (dispatcher->worker_count == 0) {
        collect_unit(dispatcher->collector, dispatcher->pipeline, unit);
    } else {
        batch_add_unit(&dispatcher->gathered, unit);
        bool draws = dispatcher->pipeline->writer->renderer != NULL;
        if (dispatcher->gathered.length >= (draws ? BATCH_BYTES_TO_DRAW : BATCH_BYTES_TO_LIST))
            submit_gathered(dispatcher);
    }
    return !dispatcher->collector->stopped;
}

// Even one worker is worth having around Graphviz, where a crash should cost one method.
static int workers_wanted(const Pipeline *pipeline)
{
    int jobs = pipeline->options->jobs;
    return pipeline->keeps_subjects || (jobs == 1 && !pipeline->writer->renderer) ? 0 : jobs;
}

// A worker that cannot be forked is simply done without. But the workers must not use up what is
// needed after they have started: descriptors, and the processes of a drawing that has its own.
static int workers_allowed(const Pipeline *pipeline, int wanted)
{
    if (wanted <= 1)
        return wanted;
    int allowed = descriptors_available(wanted + SPARE_DESCRIPTORS) - SPARE_DESCRIPTORS;
    const Options *options = pipeline->options;
    if (allowed > 1 && pipeline->writer->renderer &&
        (options->layout == LAYOUT_DOT || (options->format->abilities & CAN_CHOOSE_LAYOUT &&
                                           graphviz_may_start_threads(options->format_name))))
        allowed = processes_available(allowed * PROCESSES_PER_DRAWING_WORKER) /
                  PROCESSES_PER_DRAWING_WORKER;
    return allowed > 1 ? allowed : 1;
}

static void finish(Dispatcher *dispatcher)
{
    bool is_small_job = dispatcher->batch_count == 0 && !dispatcher->pipeline->writer->renderer;
    if (is_small_job)
        run_gathered_here(dispatcher);
    else if (dispatcher->gathered.length > 0)
        submit_gathered(dispatcher);
    while (advance(dispatcher))
        continue;
    for (int i = 0; i < dispatcher->worker_count; i++)
        if (dispatcher->workers[i].pid > 0)
            stop_worker(&dispatcher->workers[i]);
    for (int i = 0; i < dispatcher->batch_count; i++)
        free_batch(&dispatcher->ring[(dispatcher->oldest + i) % RING_SIZE]);
}

void dispatch_inputs(Inputs *inputs, Pipeline *pipeline, Collector *collector)
{
    Dispatcher dispatcher = {.pipeline = pipeline, .collector = collector};
    int wanted = workers_allowed(pipeline, workers_wanted(pipeline));
    size_t shared_size = (size_t)wanted * sizeof(BatchPosition);
    void *shared = wanted == 0 ? MAP_FAILED
                               : mmap(NULL, shared_size, PROT_READ | PROT_WRITE,
                                      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared != MAP_FAILED) {
        dispatcher.noted = shared;
        dispatcher.worker_count = wanted;
        dispatcher.workers = ARENA_NEW(&dispatcher.arena, Worker, wanted);
        dispatcher.polled = ARENA_NEW(&dispatcher.arena, struct pollfd, wanted);
        dispatcher.ring = ARENA_NEW(&dispatcher.arena, Batch, RING_SIZE);
    }
    inputs_walk(inputs, gather, &dispatcher);
    finish(&dispatcher);
    if (shared != MAP_FAILED)
        munmap(shared, shared_size);
    buffer_free(&dispatcher.gathered);
    arena_free(&dispatcher.arena);
}
