// Settles where the output goes and in which format, from what the command line left open.
#ifndef JCFG_CLI_ARGUMENTS_OUTPUT_CHOICE_H
#define JCFG_CLI_ARGUMENTS_OUTPUT_CHOICE_H

#include "cli/arguments/options.h"

bool choose_output(Arena *arena, Options *options, Error *error);

#endif
