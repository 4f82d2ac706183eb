#include "output/page/packing.h"

#include <libdeflate.h>
#include <stdlib.h>

#include "base/memory.h"

// Five digits for four bytes. The digits begin at `(` and skip `<`. gzip says where it ends, but a
// browser objects to bytes after that, so a short last group has one digit more than it has bytes.
static void add_base85(Buffer *out, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i += 4) {
        size_t count = size - i < 4 ? size - i : 4;
        uint32_t value = 0;
        for (size_t j = count; j-- > 0;)
            value = value << 8 | bytes[i + j];
        char group[5];
        for (size_t j = 0; j <= count; j++, value /= 85) {
            uint32_t digit = '(' + value % 85;
            group[j] = (char)(digit + (digit >= '<'));
        }
        buffer_add_bytes(out, group, count + 1);
    }
}

void buffer_add_packed(Buffer *out, Text content, PackingLevel level)
{
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(level);
    if (!compressor)
        memory_exhausted();
    size_t room = libdeflate_gzip_compress_bound(compressor, content.length);
    uint8_t *gzip = memory_resize(NULL, room, 1);
    size_t size = libdeflate_gzip_compress(compressor, content.bytes, content.length, gzip, room);
    add_base85(out, gzip, size);
    free(gzip);
    libdeflate_free_compressor(compressor);
}
