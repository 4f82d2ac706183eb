// What a folder is as a whole: a project that is still to be built, or one that was built twice
// over.
#ifndef JCFG_INPUT_PROJECTS_H
#define JCFG_INPUT_PROJECTS_H

#include "input/file.h"

// `files` are those of the folder, from `first` on. If they hold Java sources and no classes but a
// build tool's and libraries, leaves only the sources, and adds the libraries to `class_path`.
bool project_keep_sources(Arena *arena, Text folder, InputFiles *files, int first,
                          TextList *class_path);

// A warning if a class lies both loose and in an archive; else empty.
Text project_duplicates(Arena *arena, const InputFiles *files, int first);

#endif
