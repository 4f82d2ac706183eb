// What a folder is as a whole: a project that is still to be built, or one that was built twice
// over.
#ifndef JCFG_INPUT_PROJECTS_H
#define JCFG_INPUT_PROJECTS_H

#include "input/file.h"

typedef enum { PROJECT_BUILT, PROJECT_SOURCES, PROJECT_SOURCES_AND_CLASSES } ProjectState;

// `files` are those of the folder, from `first` on. If they hold Java sources and no classes of the
// program's own, leaves only the sources and the classes of libraries and resources, and adds the
// libraries to `class_path`.
ProjectState project_keep_code(Arena *arena, Text folder, InputFiles *files, int first,
                               TextList *class_path);

// A warning if a class lies both loose and in an archive; else empty.
Text project_duplicates(Arena *arena, const InputFiles *files, int first);

#endif
