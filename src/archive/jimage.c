// The image starts with a header, a hash table in two arrays, the resources' locations and their
// strings. One name is wanted, and perhaps not its package, so the locations are simply scanned.
#include "archive/jimage.h"

#include "archive/zip.h"

enum { HEADER_BYTES = 28, MAJOR_VERSION = 1 };

// The attributes of a location. Names are offsets into the strings.
enum {
    AT_END,
    AT_MODULE,
    AT_PARENT,
    AT_BASE,
    AT_EXTENSION,
    AT_OFFSET,
    AT_COMPRESSED,
    AT_SIZE,
    AT_COUNT
};

static uint32_t read_word(const Jimage *image, Reader *reader)
{
    return image->is_big_endian ? read_u4(reader) : read_le32(reader);
}

bool jimage_open(Jimage *image, Extent file, Error *error)
{
    *image = (Jimage){.file = file};
    Bytes bytes;
    if (!window_read(&image->index, extent_part(file, 0, HEADER_BYTES), &bytes, error))
        return false;
    image->is_big_endian = bytes.size > 0 && bytes.data[0] == 0xca;
    Reader reader = reader_at(bytes, 0);
    if (read_word(image, &reader) != 0xcafedada || read_word(image, &reader) >> 16 != MAJOR_VERSION)
        return FAIL(error, "is no runtime image of a known version");
    read_bytes(&reader, 8); // flags, and the count of resources
    uint64_t table = 4 * (uint64_t)read_word(image, &reader);
    uint64_t locations = read_word(image, &reader);
    uint64_t strings = read_word(image, &reader);
    image->contents = HEADER_BYTES + 2 * table + locations + strings;
    if (image->contents > MOST_DIRECTORY_BYTES || image->contents > file.size)
        return FAIL(error, "is a damaged runtime image");
    if (!window_read(&image->index, extent_part(file, 0, image->contents), &bytes, error))
        return false;
    reader = reader_at(bytes, HEADER_BYTES + table);
    image->offsets = read_bytes(&reader, table);
    image->locations = read_bytes(&reader, locations);
    image->strings = read_bytes(&reader, strings);
    return true;
}

static Text string_at(const Jimage *image, uint64_t offset)
{
    Reader reader = reader_at(image->strings, offset);
    Text rest = text_of_bytes(read_bytes(&reader, reader_left(&reader)));
    return text_take_until(&rest, '\0');
}

// Each attribute has a byte for its kind and length, and then its value, big-endian.
static void read_location(Reader reader, uint64_t *values)
{
    for (int head; (head = read_u1(&reader)) >> 3 != AT_END && head >> 3 < AT_COUNT;)
        for (int left = (head & 7) + 1; left > 0; left--)
            values[head >> 3] = values[head >> 3] << 8 | (uint64_t)read_u1(&reader);
}

// `List` means that of java.util, not java.awt's. The lowest rank wins.
static size_t rank_of(const JimageClass *found)
{
    return found->package.length + (text_equal(found->module, TEXT("java.base")) ? 0 : 1000);
}

bool jimage_find(const Jimage *image, Text path, JimageClass *found)
{
    Text base = text_after_last(path, '/');
    Text package = text_slice(path, 0, path.length - base.length - (base.length < path.length));
    bool is_found = false;
    for (Reader offsets = reader_at(image->offsets, 0); reader_left(&offsets) > 0;) {
        uint64_t at[AT_COUNT] = {0};
        read_location(reader_at(image->locations, read_word(image, &offsets)), at);
        if (!text_equal(string_at(image, at[AT_BASE]), base) ||
            !text_equal(string_at(image, at[AT_EXTENSION]), TEXT("class")))
            continue;
        JimageClass next = {string_at(image, at[AT_MODULE]), string_at(image, at[AT_PARENT]),
                            extent_part(image->file, image->contents + at[AT_OFFSET], at[AT_SIZE]),
                            at[AT_COMPRESSED] != 0};
        bool fits = package.length > 0 ? text_equal(next.package, package)
                                       : text_starts_with(next.package, TEXT("java/"));
        if (fits && (!is_found || rank_of(&next) < rank_of(found)))
            *found = next;
        is_found |= fits;
    }
    return is_found;
}
