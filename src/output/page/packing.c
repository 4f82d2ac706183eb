#include "output/page/packing.h"

#include <libdeflate.h>
#include <stdlib.h>

#include "base/memory.h"

enum { COMPRESSION_LEVEL = 6 };

static void add_base64(Buffer *out, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t i = 0; i < size; i += 3) {
        size_t count = size - i < 3 ? size - i : 3;
        uint32_t bits = 0;
        for (size_t j = 0; j < count; j++)
            bits |= (uint32_t)bytes[i + j] << (16 - 8 * j);
        char group[] = "====";
        for (size_t j = 0; j <= count; j++)
            group[j] = digits[bits >> (18 - 6 * j) & 63];
        buffer_add_bytes(out, group, 4);
    }
}

void buffer_add_packed(Buffer *out, Text content)
{
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(COMPRESSION_LEVEL);
    if (!compressor)
        memory_exhausted();
    size_t room = libdeflate_gzip_compress_bound(compressor, content.length);
    uint8_t *gzip = memory_resize(NULL, room, 1);
    size_t size = libdeflate_gzip_compress(compressor, content.bytes, content.length, gzip, room);
    add_base64(out, gzip, size);
    free(gzip);
    libdeflate_free_compressor(compressor);
}
