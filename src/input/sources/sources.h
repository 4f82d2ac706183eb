// Finds a class's source file, for --view source: on --source-path, beside the class, in the
// project that built it, or in the -sources.jar beside its jar. What a class says about its name
// and its source only ever chooses among the files below those places.
#ifndef JCFG_INPUT_SOURCES_SOURCES_H
#define JCFG_INPUT_SOURCES_SOURCES_H

#include "input/inputs.h"

typedef struct Sources Sources;

// `search_path` holds the folders and jars of --source-path.
Sources *sources_open(TextList search_path);

// Gives the file's lines as UTF-8, which last until the next call, or says what is missing.
// `arena` is for scratch.
bool sources_find(Sources *sources, Arena *arena, const Unit *unit, const Module *module,
                  TextList *lines, Error *error);

// Takes NULL too.
void sources_close(Sources *sources);

#endif
