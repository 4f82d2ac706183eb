// The text of --help: examples, then the table of options in its groups.
#ifndef JCFG_CLI_ARGUMENTS_HELP_H
#define JCFG_CLI_ARGUMENTS_HELP_H

#include "base/text.h"

Text help_text(Arena *arena);

#endif
