// From a function to a Subject, as the options ask: filtered, transformed and analysed.
#ifndef JCFG_CLI_PIPELINE_PREPARE_H
#define JCFG_CLI_PIPELINE_PREPARE_H

#include "cli/arguments/options.h"

typedef enum { PREPARE_FAILED, PREPARE_FILTERED, PREPARE_READY } Preparation;

// Sets the subject's analysis and path, computing only what the format needs.
Preparation prepare_subject(Arena *arena, const Options *options, const Function *function,
                            Subject *subject, Error *error);

#endif
