#include "archive/extent.h"

#include <errno.h>
#include <unistd.h>

// Enough for the next few classes of a jar.
enum { LEAST_READ = 32 << 10 };

Extent extent_in_memory(Bytes bytes)
{
    return (Extent){.memory = bytes.size ? bytes.data : (const uint8_t *)"", .size = bytes.size};
}

Extent extent_in_file(int descriptor, uint64_t size)
{
    return (Extent){.descriptor = descriptor, .size = size};
}

Extent extent_part(Extent whole, uint64_t offset, uint64_t size)
{
    uint64_t skipped = offset < whole.size ? offset : whole.size;
    uint64_t left = whole.size - skipped;
    return (Extent){whole.memory, whole.descriptor, whole.start + skipped,
                    size < left ? size : left};
}

static bool window_holds(const Window *window, Extent extent)
{
    return window->bytes.bytes && extent.start >= window->start &&
           extent.start + extent.size <= window->start + window->bytes.length;
}

static bool window_fill(Window *window, Extent extent, Error *error)
{
    Buffer *bytes = &window->bytes;
    size_t wanted = extent.size > LEAST_READ ? (size_t)extent.size : LEAST_READ;
    window->start = extent.start;
    bytes->length = 0;
    buffer_reserve(bytes, wanted);
    while (bytes->length < extent.size) {
        ssize_t count = pread(extent.descriptor, bytes->bytes + bytes->length,
                              wanted - bytes->length, (off_t)(extent.start + bytes->length));
        if (count > 0)
            bytes->length += (size_t)count;
        else if (count == 0)
            return FAIL(error, "the file shrank while it was being read");
        else if (errno != EINTR)
            return FAIL(error, "%s", strerror(errno));
    }
    return true;
}

bool window_read(Window *window, Extent extent, Bytes *bytes, Error *error)
{
    if (extent.memory) {
        *bytes = (Bytes){extent.memory + extent.start, (size_t)extent.size};
        return true;
    }
    if (!window_holds(window, extent) && !window_fill(window, extent, error)) {
        window->failed = true;
        return false;
    }
    const uint8_t *first = (const uint8_t *)window->bytes.bytes + (extent.start - window->start);
    *bytes = (Bytes){first, (size_t)extent.size};
    return true;
}

void window_free(Window *window)
{
    buffer_free(&window->bytes);
    *window = (Window){0};
}
