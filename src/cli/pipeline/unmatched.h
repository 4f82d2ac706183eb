// What to say when the options select less than the user hoped.
#ifndef JCFG_CLI_PIPELINE_UNMATCHED_H
#define JCFG_CLI_PIPELINE_UNMATCHED_H

#include "cli/arguments/options.h"
#include "cli/report.h"
#include "input/inputs.h"

// Reports each pattern that `matched` does not mark, with the nearest names, for which it reads
// the inputs again. If all are marked and yet `nothing_shown`, it reports why that is.
void report_unmatched(const Options *options, Inputs *inputs, const bool *matched,
                      bool nothing_shown, Reporter *reporter);

#endif
