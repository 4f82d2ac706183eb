// The examiner's work on one unit, shared by the files that do it.
#ifndef JCFG_CLI_EXAMINE_EXAMINATION_H
#define JCFG_CLI_EXAMINE_EXAMINATION_H

#include "cli/examine/examiner.h"

typedef struct {
    Examiner *examiner;
    const Unit *unit;
    Supervisor supervisor;
    const ClassFile *class_file; // NULL for a digraph
    const Method *method;        // the one at hand, if any
    bool kept_a_subject;

    enum { SOURCE_UNSOUGHT, SOURCE_FOUND, SOURCE_MISSING } source_state;
    TextList source_lines;
} Examination;

// Adds a record that names the unit and the method at hand.
void examination_report(const Examination *examination, Severity severity, const char *message);

// Sets the subject's listing in the view that was asked for or, with a warning, the next best.
bool examination_list(Examination *examination, Subject *subject, Error *error);

// Makes the product of a subject, and adds its record.
bool examination_deliver(Examination *examination, Subject *subject, Text file_name, Error *error);

#endif
