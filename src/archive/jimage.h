// Reads a JDK's runtime image, lib/modules, which holds the classes of all its modules.
#ifndef JCFG_ARCHIVE_JIMAGE_H
#define JCFG_ARCHIVE_JIMAGE_H

#include "archive/extent.h"

typedef struct {
    Extent file;
    Window index;
    bool is_big_endian;
    Bytes offsets; // into `locations`, one for each resource
    Bytes locations;
    Bytes strings;
    uint64_t contents; // where the resources start
} Jimage;

typedef struct {
    Text module;
    Text package; // java/util
    Extent data;
    bool is_compressed; // by jlink --compress
} JimageClass;

// Whether or not it succeeds, its owner frees `index`.
bool jimage_open(Jimage *image, Extent file, Error *error);

// `path` is like java/util/Map$Entry. Without a package, it is looked for in those below java/.
bool jimage_find(const Jimage *image, Text path, JimageClass *found);

#endif
