// An entry's data as an archive stores it. It stands apart from its archive, so that one process
// can find an entry and another inflate it.
#ifndef JCFG_ARCHIVE_PACKED_H
#define JCFG_ARCHIVE_PACKED_H

#include "base/buffer.h"

typedef struct {
    Bytes data;
    uint64_t size; // once unpacked, if the directory is honest
    uint32_t crc;
    bool has_crc;
    bool deflated;
} Packed;

// Zeroed, it is ready. Its owner calls unpacker_free.
typedef struct {
    struct libdeflate_decompressor *decompressor;
    Buffer output;
} Unpacker;

typedef enum { UNPACK_FAILED, UNPACK_DONE, UNPACK_WRONG_CRC } UnpackResult;

// `contents` lasts until the unpacker's next use. It is good despite a wrong CRC, as in the JDK.
// Fails on corrupt data, and past `limit` bytes. A wrong CRC leaves a warning in `error`.
UnpackResult unpack(Unpacker *unpacker, const Packed *packed, size_t limit, Bytes *contents,
                    Error *error);

void unpacker_free(Unpacker *unpacker);

// Says that something is past `limit` bytes, and is false.
bool packed_too_large(size_t limit, Error *error);

#endif
