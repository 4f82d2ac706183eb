// Where the records of classes and methods end up: in one output, or in the files of a folder.
#ifndef JCFG_CLI_OUTPUT_DESTINATION_H
#define JCFG_CLI_OUTPUT_DESTINATION_H

#include "cli/examine/examiner.h"

typedef struct Destination Destination;

// Both report their own failures.
struct Destination {
    // Returns false if there is no point in going on.
    bool (*take)(Destination *destination, const Record *record);
    // Completes the output, unless `take` has failed, and frees the destination.
    void (*close)(Destination *destination);
};

// A picture is drawn from the subjects that the examiner has kept. NULL after a reported failure.
Destination *single_output_open(const Options *options, const Inputs *inputs, Examiner *examiner,
                                Reporter *reporter);

// Creates nothing before the first method arrives.
Destination *folder_open(const Options *options, const Inputs *inputs, Reporter *reporter);

#endif
