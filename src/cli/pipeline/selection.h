// Which methods the patterns of -m and -C select.
#ifndef JCFG_CLI_PIPELINE_SELECTION_H
#define JCFG_CLI_PIPELINE_SELECTION_H

#include "cli/arguments/options.h"

// Each is true if a pattern of its kind matches, or if there is none of that kind. It marks those
// that match in `matched`, which has a flag per pattern.
bool selects_class(const Options *options, Text class_name, bool *matched);
bool selects_method(const Options *options, Text class_name, Text name, Text descriptor,
                    bool *matched);

#endif
