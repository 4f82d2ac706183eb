// Spreads the units over worker processes, and collects their records in input order.
#ifndef JCFG_CLI_WORKERS_DISPATCHER_H
#define JCFG_CLI_WORKERS_DISPATCHER_H

#include "cli/destination/collector.h"

// Returns when all is collected, or the collector has stopped. Each worker starts with a copy of
// the pipeline, which is itself used only where no worker is worth starting, or none can be.
void dispatch_inputs(Inputs *inputs, Pipeline *pipeline, Collector *collector);

#endif
