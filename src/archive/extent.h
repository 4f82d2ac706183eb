// A run of bytes in memory or in an open file, which someone else owns.
// Files are read piecewise and never mapped: memory stays flat however large they are, and one that
// shrinks meanwhile gives an error instead of SIGBUS.
#ifndef JCFG_ARCHIVE_EXTENT_H
#define JCFG_ARCHIVE_EXTENT_H

#include "base/buffer.h"

typedef struct {
    const uint8_t *memory; // NULL in a file
    int descriptor;
    uint64_t start;
    uint64_t size;
} Extent;

Extent extent_in_memory(Bytes bytes);
Extent extent_in_file(int descriptor, uint64_t size);

// As much of `size` bytes from `offset` on as lies within the whole.
Extent extent_part(Extent whole, uint64_t offset, uint64_t size);

// Holds what was last read from a file, and a little more. Zeroed, it is ready. It serves the parts
// of one file only. Its owner calls window_free.
typedef struct {
    Buffer bytes;
    uint64_t start;
    bool failed; // a read has failed, and more are likely to
} Window;

// `bytes` lasts until the window's next use.
bool window_read(Window *window, Extent extent, Bytes *bytes, Error *error);

void window_free(Window *window);

#endif
