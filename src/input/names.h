// An input that is no file, but the name of a class or of a method: java.util.HashMap.put.
#ifndef JCFG_INPUT_NAMES_H
#define JCFG_INPUT_NAMES_H

#include "input/file.h"

typedef struct {
    Text path;      // of the class: java/util/Map$Entry
    Text method;    // what followed the class's name, parameters included; or empty
    InputFile file; // a class, a source, or an archive
    Text entry;     // in that archive; else empty
    Bytes bytes;    // of the entry
} NamedClass;

// The user's class path or else CLASSPATH, with each `folder/*` replaced by the jars there.
TextList class_path_expand(Arena *arena, TextList given);

// Whether this could be a class's name, and is not plainly a file's.
bool is_class_name(Text name);

// Looks on the class path, in the current folder and its usual subfolders, and in the JDK. If that
// fails, the result has only a file with a problem.
NamedClass find_named_class(Arena *arena, Text name, TextList class_path, int release);

// A file that is not there, with a problem that names a source of much the same name.
InputFile missing_file(Arena *arena, Text path);

#endif
