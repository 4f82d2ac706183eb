// The text of --help.
#ifndef JCFG_CLI_ARGUMENTS_HELP_H
#define JCFG_CLI_ARGUMENTS_HELP_H

extern const char help_text[];

#endif
