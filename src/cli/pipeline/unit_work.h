// The pipeline's work on one unit, shared by the files that do it.
#ifndef JCFG_CLI_PIPELINE_UNIT_WORK_H
#define JCFG_CLI_PIPELINE_UNIT_WORK_H

#include "cli/pipeline/pipeline.h"

typedef struct {
    Pipeline *pipeline;
    const Unit *unit;
    Supervisor supervisor;
    const Module *module;
    Neighbours neighbours;
    int routine; // the one at hand, or STEP_READING
    bool kept_a_subject;

    bool has_sought_source;
    const SourceText *source;
    Text occasion; // see RECORD_WARNING
} UnitWork;

// Adds a record that names the unit and the method at hand.
void work_report(const UnitWork *work, Severity severity, const char *message);

// Sets the subject's listing in the view that was asked for or, with a warning, the next best.
bool work_list(UnitWork *work, Subject *subject, Error *error);

// Writes a subject in the chosen format, and adds its record.
bool work_deliver(UnitWork *work, Subject *subject, Text file_name, Error *error);

#endif
