// Receives all records in input order: prints the diagnostics, and passes the rest on.
#ifndef JCFG_CLI_OUTPUT_COLLECTOR_H
#define JCFG_CLI_OUTPUT_COLLECTOR_H

#include "cli/output/destination.h"

typedef struct {
    Destination *destination;
    Reporter *reporter;
    bool *matched; // by pattern
    bool read_something;
    int64_t methods;
    bool stopped; // the destination wants no more
} Collector;

void collect(Collector *collector, Text records);

// Examines a unit in this process, and collects its records.
void collect_unit(Collector *collector, Examiner *examiner, const Unit *unit);

#endif
