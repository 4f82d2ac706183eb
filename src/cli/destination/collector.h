// Receives all records in input order: prints the diagnostics, and passes the rest on.
#ifndef JCFG_CLI_DESTINATION_COLLECTOR_H
#define JCFG_CLI_DESTINATION_COLLECTOR_H

#include "base/textmap.h"
#include "cli/coverage_files.h"
#include "cli/destination/destination.h"

typedef struct {
    Destination *destination;
    Reporter *reporter;
    CoverageFiles *coverage;
    bool *matched; // by pattern
    Arena *arena;
    TextMap occasions; // that have been warned of
    bool read_something;
    int64_t methods;
    bool stopped; // the destination wants no more
} Collector;

void collect(Collector *collector, Text records);

// Runs the pipeline on a unit in this process, and collects its records.
void collect_unit(Collector *collector, Pipeline *pipeline, const Unit *unit);

#endif
