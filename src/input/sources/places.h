// Where build tools keep sources, as seen from what they built.
#ifndef JCFG_INPUT_SOURCES_PLACES_H
#define JCFG_INPUT_SOURCES_PLACES_H

#include "input/inputs.h"
#include "input/sources/root.h"

// Adds an element of --source-path, which may also be the top of a project or of several modules.
bool places_add_given(Arena *arena, SourceRoots *roots, Text path, Error *error);

// Adds those that go with the unit's file.
void places_add_nearby(Arena *arena, SourceRoots *roots, const Unit *unit);

// What precedes the last slash, or ".".
Text folder_of(Text path);

#endif
