// Finds a class's source file, for --view source.
#ifndef JCFG_CLI_SOURCES_H
#define JCFG_CLI_SOURCES_H

#include "classfile/class.h"
#include "cli/inputs.h"

typedef struct Sources Sources;

// `search_path` holds the folders and jars of --source-path.
Sources *sources_open(TextList search_path);

// Gives the file's lines as UTF-8, or says what is missing.
bool sources_find(Sources *sources, Arena *arena, const Unit *unit, const ClassFile *class_file,
                  TextList *lines, Error *error);

void sources_close(Sources *sources);

#endif
