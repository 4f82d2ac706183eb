// Finds a class's source file, for --view source: on --source-path, beside the class, in the
// project that built it, or in the -sources.jar beside its jar. What a class says about its name
// and its source only ever chooses among the files below those places.
#ifndef JCFG_INPUT_SOURCES_SOURCES_H
#define JCFG_INPUT_SOURCES_SOURCES_H

#include "input/inputs.h"

typedef struct Sources Sources;

// `search_path` holds the folders and jars of --source-path.
Sources *sources_open(TextList search_path);

// Gives the module's file, which lasts until the next call; or NULL, and says what is missing or
// does not match. `arena` is for scratch.
const SourceText *sources_find(Sources *sources, Arena *arena, const Unit *unit,
                               const Module *module, Error *error);

// Names the file that was last looked for, alike for all the classes that come from it.
Text sources_latest_name(const Sources *sources, Arena *arena);

// Whether a source on disk was changed after the unit's file was written.
bool source_is_newer(Arena *arena, const SourceText *source, const Unit *unit);

// Takes NULL too.
void sources_close(Sources *sources);

#endif
