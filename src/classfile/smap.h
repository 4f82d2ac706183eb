// The source map in a SourceDebugExtension (JSR 45). Kotlin and Scala 3 number inlined code past
// the end of the class's own file, and say here which lines those numbers stand for.
#ifndef JCFG_CLASSFILE_SMAP_H
#define JCFG_CLASSFILE_SMAP_H

#include "base/text.h"

typedef struct {
    int line;   // in the class's own file, which for inlined code is the call's; or -1
    Text file;  // whence it was inlined, as package/Name.kt; else empty
    int origin; // the line there
} MappedLine;

typedef struct {
    Text file;               // the class's own, as package/Name.kt
    const MappedLine *lines; // by the number in a LineNumberTable
    int count;
} SourceMap;

// NULL if the numbers are lines of the source file as they stand, as in a class made from a JSP.
const SourceMap *smap_read(Arena *arena, Text smap);

// Takes NULL too.
MappedLine smap_line(const SourceMap *map, int number);

#endif
