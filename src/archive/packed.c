#include "archive/packed.h"

#include <inttypes.h>
#include <libdeflate.h>

#include "base/memory.h"

enum {
    DEFLATE_BEST_RATIO = 1032, // two bits for a match of 258 bytes
    GENEROUS_RATIO = 32,       // classes shrink to about a half
};

static size_t room_at_ratio(const Packed *packed, size_t ratio, size_t limit)
{
    uint64_t room = ((uint64_t)packed->data.size + 16) * ratio;
    return room < limit ? (size_t)room : limit;
}

static bool size_is_possible(const Packed *packed)
{
    return packed->size <= room_at_ratio(packed, DEFLATE_BEST_RATIO, SIZE_MAX);
}

static enum libdeflate_result inflate_within(Unpacker *unpacker, Bytes data, size_t room)
{
    if (!unpacker->decompressor)
        unpacker->decompressor = libdeflate_alloc_decompressor();
    if (!unpacker->decompressor)
        memory_exhausted();
    Buffer *output = &unpacker->output;
    if (room >= output->capacity) {
        // Not buffer_reserve: it would copy what is about to be overwritten, and round up.
        buffer_free(output);
        *output = (Buffer){memory_resize(NULL, room + 1, 1), 0, room + 1};
    }
    return libdeflate_deflate_decompress(unpacker->decompressor, data.data, data.size,
                                         output->bytes, room, &output->length);
}

bool packed_too_large(size_t limit, Error *error)
{
    return FAIL(error, "is larger than the limit of %zu MiB", limit >> 20);
}

// The JDK does not hold an entry to its declared size, so a wrong one gets a second try. That try
// has only the room that real data needs, which keeps a bomb cheap to refuse.
static bool inflate_entry(Unpacker *unpacker, const Packed *packed, size_t limit, Error *error)
{
    enum libdeflate_result result = LIBDEFLATE_INSUFFICIENT_SPACE;
    if (size_is_possible(packed)) {
        if (packed->size > limit)
            return packed_too_large(limit, error);
        result = inflate_within(unpacker, packed->data, (size_t)packed->size);
    }
    if (result == LIBDEFLATE_INSUFFICIENT_SPACE)
        result =
            inflate_within(unpacker, packed->data, room_at_ratio(packed, GENEROUS_RATIO, limit));
    if (result == LIBDEFLATE_INSUFFICIENT_SPACE)
        return FAIL(error,
                    "lies about its size: it does not inflate to the %" PRIu64 " bytes declared",
                    packed->size);
    return result == LIBDEFLATE_SUCCESS || FAIL(error, "its compressed data is corrupt");
}

UnpackResult unpack(Unpacker *unpacker, const Packed *packed, size_t limit, Bytes *contents,
                    Error *error)
{
    bool done = packed->deflated ? inflate_entry(unpacker, packed, limit, error)
                                 : packed->data.size <= limit || packed_too_large(limit, error);
    if (!done)
        return UNPACK_FAILED;
    *contents = packed->deflated ? text_bytes(buffer_text(&unpacker->output)) : packed->data;
    if (packed->has_crc && libdeflate_crc32(0, contents->data, contents->size) != packed->crc) {
        error_set(error, "its CRC is wrong, so it may be damaged");
        return UNPACK_WRONG_CRC;
    }
    return UNPACK_DONE;
}

void unpacker_free(Unpacker *unpacker)
{
    libdeflate_free_decompressor(unpacker->decompressor);
    buffer_free(&unpacker->output);
    *unpacker = (Unpacker){0};
}
