#include "cli/destination/collector.h"

void collect(Collector *collector, Text records)
{
    for (Record record; !collector->stopped && record_take(&records, &record);) {
        if (record.kind == RECORD_WARNING || record.kind == RECORD_FAILURE) {
            int known = collector->occasions.count;
            if (record.name.length > 0 &&
                textmap_intern(&collector->occasions, collector->arena, record.name) < known)
                continue;
            report_line(collector->reporter, record.kind == RECORD_WARNING ? WARNING : FAILURE,
                        record.body);
        } else if (record.kind == RECORD_MATCH) {
            collector->matched[record.number] = true;
        } else {
            collector->read_something = true;
            if (record.kind == RECORD_MODULE)
                coverage_files_note(collector->coverage, record.name);
            collector->methods += record.kind == RECORD_METHOD;
            collector->stopped = !collector->destination->take(collector->destination, &record);
        }
    }
}

typedef struct {
    Collector *collector;
    Buffer *records;
} Handover;

static StepOrder collect_before_step(void *context, int step, Error *error)
{
    (void)step;
    (void)error;
    Handover *handover = context;
    collect(handover->collector, buffer_text(handover->records));
    handover->records->length = 0;
    return handover->collector->stopped ? STEP_SKIP : STEP_DO;
}

void collect_unit(Collector *collector, Pipeline *pipeline, const Unit *unit)
{
    Handover handover = {collector, &pipeline->records};
    pipeline_run(pipeline, unit, (Supervisor){collect_before_step, &handover});
    collect_before_step(&handover, STEP_READING, NULL);
}
