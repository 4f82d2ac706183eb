// The progress bar and the closing line of a folder's run. Both appear only on a terminal.
#ifndef JCFG_CLI_DESTINATION_PROGRESS_H
#define JCFG_CLI_DESTINATION_PROGRESS_H

#include "cli/report.h"

typedef struct {
    Reporter *reporter;
    bool visible;
    bool can_redraw;
    bool in_colour;
    double started; // in seconds
    double drawn;
} Progress;

Progress progress_begin(Reporter *reporter);

// `share` is how much of the input is done, from 0 to 1.
void progress_show(Progress *progress, int64_t methods, double share);

// `index` is the file to open, and empty if nothing was written.
void progress_end(Progress *progress, int64_t methods, int64_t files, Text index);

#endif
