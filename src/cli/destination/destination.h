// Where the records of classes and methods end up: in one output, or in the files of a folder.
#ifndef JCFG_CLI_DESTINATION_DESTINATION_H
#define JCFG_CLI_DESTINATION_DESTINATION_H

#include "cli/pipeline/pipeline.h"

typedef struct Destination Destination;

// Both report their own failures.
struct Destination {
    // Returns false if there is no point in going on.
    bool (*take)(Destination *destination, const Record *record);
    // Completes the output, unless `take` has failed, and frees the destination.
    void (*close)(Destination *destination);
};

// Has the pipeline keep the subjects, if the format wants them all. NULL after a reported failure.
Destination *single_output_open(const Options *options, const Inputs *inputs, Pipeline *pipeline,
                                Reporter *reporter);

// Creates nothing before the first method arrives.
Destination *folder_open(const Options *options, const Inputs *inputs, const Writer *writer,
                         Reporter *reporter);

#endif
