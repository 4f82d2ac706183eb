// Bounds-checked reading. A read past the end yields zeros and sets `overrun` for good, so a
// parser reads a whole structure as its specification lists it and checks once.
#ifndef JCFG_BASE_READER_H
#define JCFG_BASE_READER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Bytes that someone else owns.
typedef struct {
    const uint8_t *data;
    size_t size;
} Bytes;

typedef struct {
    Bytes bytes;
    size_t position;
    bool overrun;
} Reader;

static inline Reader reader_at(Bytes bytes, uint64_t position)
{
    bool overrun = position > bytes.size;
    return (Reader){bytes, overrun ? bytes.size : (size_t)position, overrun};
}

static inline size_t reader_left(const Reader *reader)
{
    return reader->bytes.size - reader->position;
}

// The next `size` bytes, or none if there are fewer.
static inline Bytes read_bytes(Reader *reader, uint64_t size)
{
    if (size > reader_left(reader)) {
        reader->position = reader->bytes.size;
        reader->overrun = true;
        return (Bytes){reader->bytes.data, 0};
    }
    if (size == 0)
        return (Bytes){reader->bytes.data, 0};
    Bytes bytes = {reader->bytes.data + reader->position, (size_t)size};
    reader->position += bytes.size;
    return bytes;
}

// Big-endian, under the names that the JVM specification uses.

static inline int read_u1(Reader *reader)
{
    Bytes bytes = read_bytes(reader, 1);
    return bytes.size ? bytes.data[0] : 0;
}

static inline int read_u2(Reader *reader)
{
    Bytes bytes = read_bytes(reader, 2);
    return bytes.size ? bytes.data[0] << 8 | bytes.data[1] : 0;
}

static inline uint32_t read_u4(Reader *reader)
{
    uint32_t high = (uint32_t)read_u2(reader);
    return high << 16 | (uint32_t)read_u2(reader);
}

// Little-endian, as in zip files.

static inline uint32_t read_le16(Reader *reader)
{
    Bytes bytes = read_bytes(reader, 2);
    return bytes.size ? (uint32_t)(bytes.data[0] | bytes.data[1] << 8) : 0;
}

static inline uint32_t read_le32(Reader *reader)
{
    uint32_t low = read_le16(reader);
    return low | read_le16(reader) << 16;
}

static inline uint64_t read_le64(Reader *reader)
{
    uint64_t low = read_le32(reader);
    return low | (uint64_t)read_le32(reader) << 32;
}

#endif
