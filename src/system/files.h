// What a path leads to, with links followed. One that cannot be looked at leads to nothing.
#ifndef JCFG_SYSTEM_FILES_H
#define JCFG_SYSTEM_FILES_H

#include <stdbool.h>

bool is_folder(const char *path);
bool is_program(const char *path);

#endif
