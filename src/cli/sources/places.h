// Where build tools keep sources, as seen from what they built.
#ifndef JCFG_CLI_SOURCES_PLACES_H
#define JCFG_CLI_SOURCES_PLACES_H

#include "cli/inputs.h"
#include "cli/sources/shelf.h"

// Adds an element of --source-path, which may also be the top of a project or of several modules.
bool places_add_given(Arena *arena, Shelves *shelves, Text path, Error *error);

// Adds those that go with the unit's file.
void places_add_nearby(Arena *arena, Shelves *shelves, const Unit *unit);

// What precedes the last slash, or ".".
Text folder_of(Text path);

#endif
