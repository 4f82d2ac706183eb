// Finds a zip archive's central directory from the records at its end (APPNOTE 4.3.14 to 4.3.16).
#ifndef JCFG_ARCHIVE_ZIP_END_H
#define JCFG_ARCHIVE_ZIP_END_H

#include "archive/zip.h"

enum { LOCAL_SIGNATURE = 0x04034b50, CENTRAL_SIGNATURE = 0x02014b50 };

typedef struct {
    Extent directory;
    uint64_t origin; // what the entries' offsets count from
} ZipEnd;

ZipResult zip_find_end(Extent file, ZipEnd *end, Error *error);

#endif
