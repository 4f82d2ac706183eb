#include "classfile/pool.h"

// The bytes that follow each tag; a Utf8 entry's text follows those. Zero for a tag that is none.
static const uint8_t body_sizes[256] = {
    [CONSTANT_UTF8] = 2,           [CONSTANT_INTEGER] = 4,
    [CONSTANT_FLOAT] = 4,          [CONSTANT_LONG] = 8,
    [CONSTANT_DOUBLE] = 8,         [CONSTANT_CLASS] = 2,
    [CONSTANT_STRING] = 2,         [CONSTANT_FIELD] = 4,
    [CONSTANT_METHOD] = 4,         [CONSTANT_INTERFACE_METHOD] = 4,
    [CONSTANT_NAME_AND_TYPE] = 4,  [CONSTANT_METHOD_HANDLE] = 3,
    [CONSTANT_METHOD_TYPE] = 2,    [CONSTANT_DYNAMIC] = 4,
    [CONSTANT_INVOKE_DYNAMIC] = 4, [CONSTANT_MODULE] = 2,
    [CONSTANT_PACKAGE] = 2,
};

static Reader entry_body(const Pool *pool, int index)
{
    return reader_at(pool->file, pool->offsets[index]);
}

static bool names_a_text(ConstantTag tag)
{
    return tag == CONSTANT_CLASS || tag == CONSTANT_STRING || tag == CONSTANT_METHOD_TYPE ||
           tag == CONSTANT_MODULE || tag == CONSTANT_PACKAGE;
}

static bool has_owner(ConstantTag tag)
{
    return tag == CONSTANT_FIELD || tag == CONSTANT_METHOD || tag == CONSTANT_INTERFACE_METHOD;
}

static bool has_bootstrap(ConstantTag tag)
{
    return tag == CONSTANT_DYNAMIC || tag == CONSTANT_INVOKE_DYNAMIC;
}

static bool has_valid_references(const Pool *pool, int index)
{
    ConstantTag tag = pool_tag(pool, index);
    if (tag <= CONSTANT_DOUBLE)
        return true;
    Reader body = entry_body(pool, index);
    if (tag == CONSTANT_METHOD_HANDLE) {
        int kind = read_u1(&body);
        return kind >= HANDLE_GET_FIELD && kind <= HANDLE_INVOKE_INTERFACE &&
               has_owner(pool_tag(pool, read_u2(&body)));
    }
    ConstantTag first = pool_tag(pool, read_u2(&body));
    if (names_a_text(tag))
        return first == CONSTANT_UTF8;
    ConstantTag second = pool_tag(pool, read_u2(&body));
    if (tag == CONSTANT_NAME_AND_TYPE)
        return first == CONSTANT_UTF8 && second == CONSTANT_UTF8;
    return (has_bootstrap(tag) || first == CONSTANT_CLASS) && second == CONSTANT_NAME_AND_TYPE;
}

static bool read_entry(Reader *reader, Pool *pool, int index, Error *error)
{
    int tag = read_u1(reader);
    pool->tags[index] = (uint8_t)tag;
    pool->offsets[index] = (uint32_t)reader->position;
    if (tag == CONSTANT_UTF8) {
        Text text = text_of_bytes(read_bytes(reader, (uint64_t)read_u2(reader)));
        if (!modified_utf8_is_valid(text))
            return FAIL(error, "constant #%d is not valid modified UTF-8", index);
    } else {
        read_bytes(reader, body_sizes[tag]);
    }
    if (reader->overrun)
        return FAIL(error, "the class file is truncated in its constant pool");
    return body_sizes[tag] > 0 || FAIL(error, "constant #%d has the unknown tag %d", index, tag);
}

bool pool_read(Arena *arena, Reader *reader, Pool *pool, Error *error)
{
    int count = read_u2(reader);
    *pool = (Pool){.file = reader->bytes,
                   .count = count,
                   .tags = ARENA_NEW(arena, uint8_t, count),
                   .offsets = ARENA_NEW(arena, uint32_t, count),
                   .texts = ARENA_NEW(arena, Text, count),
                   .arena = arena};
    for (int index = 1; index < count; index++) {
        if (!read_entry(reader, pool, index, error))
            return false;
        if (pool->tags[index] == CONSTANT_LONG || pool->tags[index] == CONSTANT_DOUBLE)
            index++; // these take two indices
    }
    for (int index = 1; index < count; index++)
        if (!has_valid_references(pool, index))
            return FAIL(error, "constant #%d refers to no constant of the right kind", index);
    return true;
}

// The Utf8 entry that `index` is or names, or 0.
static int text_index(const Pool *pool, int index)
{
    ConstantTag tag = pool_tag(pool, index);
    if (!names_a_text(tag))
        return tag == CONSTANT_UTF8 ? index : 0;
    Reader body = entry_body(pool, index);
    return read_u2(&body);
}

Text pool_raw_text(const Pool *pool, int index)
{
    index = text_index(pool, index);
    if (index == 0)
        return TEXT("");
    Reader body = entry_body(pool, index);
    return text_of_bytes(read_bytes(&body, (uint64_t)read_u2(&body)));
}

Text pool_text(const Pool *pool, int index)
{
    index = text_index(pool, index);
    if (index == 0)
        return TEXT("");
    if (!pool->texts[index].bytes)
        pool->texts[index] = modified_utf8_decode(pool->arena, pool_raw_text(pool, index));
    return pool->texts[index];
}

static uint64_t number_bits(const Pool *pool, int index)
{
    Reader body = entry_body(pool, index);
    uint64_t bits = read_u4(&body);
    return body_sizes[pool->tags[index]] == 8 ? bits << 32 | read_u4(&body) : bits;
}

int64_t pool_integer(const Pool *pool, int index)
{
    if (pool_tag(pool, index) == CONSTANT_INTEGER)
        return (int32_t)number_bits(pool, index);
    return pool_tag(pool, index) == CONSTANT_LONG ? (int64_t)number_bits(pool, index) : 0;
}

double pool_real(const Pool *pool, int index)
{
    if (pool_tag(pool, index) == CONSTANT_FLOAT) {
        union {
            uint32_t bits;
            float value;
        } single = {(uint32_t)number_bits(pool, index)};
        return single.value;
    }
    union {
        uint64_t bits;
        double value;
    } wide = {pool_tag(pool, index) == CONSTANT_DOUBLE ? number_bits(pool, index) : 0};
    return wide.value;
}

Member pool_member(const Pool *pool, int index)
{
    Member member = {TEXT(""), TEXT(""), TEXT(""), -1};
    ConstantTag tag = pool_tag(pool, index);
    if (!has_owner(tag) && !has_bootstrap(tag))
        return member;
    Reader body = entry_body(pool, index);
    if (has_owner(tag))
        member.owner = pool_text(pool, read_u2(&body));
    else
        member.bootstrap = read_u2(&body);
    Reader name_and_type = entry_body(pool, read_u2(&body));
    member.name = pool_text(pool, read_u2(&name_and_type));
    member.descriptor = pool_text(pool, read_u2(&name_and_type));
    return member;
}

MethodHandle pool_method_handle(const Pool *pool, int index)
{
    if (pool_tag(pool, index) != CONSTANT_METHOD_HANDLE)
        return (MethodHandle){.member = pool_member(pool, 0)};
    Reader body = entry_body(pool, index);
    HandleKind kind = (HandleKind)read_u1(&body);
    return (MethodHandle){kind, pool_member(pool, read_u2(&body))};
}
