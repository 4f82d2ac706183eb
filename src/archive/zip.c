#include "archive/zip.h"

#include <stdlib.h>

#include "archive/zip_end.h"
#include "base/memory.h"

enum { LOCAL_HEADER_SIZE = 30, CENTRAL_HEADER_SIZE = 46 };
enum { FLAG_ENCRYPTED = 1, ZIP64_EXTRA_TAG = 1 };
enum { METHOD_STORED = 0, METHOD_DEFLATED = 8 };

// The field holds only the values that overflowed (APPNOTE 4.5.3).
static void read_zip64_field(Bytes field, ZipEntry *entry)
{
    Reader reader = reader_at(field, 0);
    uint64_t *values[] = {&entry->size, &entry->packed_size, &entry->offset};
    for (int i = 0; i < COUNT_OF(values); i++)
        if (*values[i] == UINT32_MAX && reader_left(&reader) >= 8)
            *values[i] = read_le64(&reader);
}

static void read_extra_fields(Bytes extra, ZipEntry *entry)
{
    Reader reader = reader_at(extra, 0);
    while (reader_left(&reader) >= 4) {
        uint32_t tag = read_le16(&reader);
        Bytes field = read_bytes(&reader, read_le16(&reader));
        if (tag == ZIP64_EXTRA_TAG)
            read_zip64_field(field, entry);
    }
}

// APPNOTE 4.3.12, behind the signature.
static ZipEntry read_central_header(Reader *reader)
{
    ZipEntry entry = {0};
    read_bytes(reader, 4); // versions
    entry.encrypted = read_le16(reader) & FLAG_ENCRYPTED;
    entry.method = (uint16_t)read_le16(reader);
    read_bytes(reader, 4); // time and date
    entry.crc = read_le32(reader);
    entry.packed_size = read_le32(reader);
    entry.size = read_le32(reader);
    uint32_t name_size = read_le16(reader);
    uint32_t extra_size = read_le16(reader);
    uint32_t comment_size = read_le16(reader);
    read_bytes(reader, 8); // disk and attributes
    entry.offset = read_le32(reader);
    entry.name = text_of_bytes(read_bytes(reader, name_size));
    read_extra_fields(read_bytes(reader, extra_size), &entry);
    read_bytes(reader, comment_size);
    return entry;
}

static uint64_t at_most(uint64_t value, uint64_t bound)
{
    return value < bound ? value : bound;
}

// Cutting the numbers down to the file's size keeps all later sums from overflowing.
static void add_entry(Zip *zip, ZipEntry entry, uint64_t origin)
{
    entry.offset = origin + at_most(entry.offset, zip->file.size - origin);
    entry.packed_size = at_most(entry.packed_size, zip->file.size - entry.offset);
    int index = textmap_intern(&zip->by_name, &zip->arena, entry.name);
    zip->entries.items[index] = entry;
    zip->entries.count = zip->by_name.count;
}

static bool read_directory(Zip *zip, Bytes directory, uint64_t origin)
{
    zip->directory_size = directory.size;
    zip->entries.items =
        arena_uninitialized(&zip->arena, directory.size / CENTRAL_HEADER_SIZE, sizeof(ZipEntry));
    Reader reader = reader_at(directory, 0);
    while (reader_left(&reader) > 0) {
        if (read_le32(&reader) != CENTRAL_SIGNATURE)
            return false;
        ZipEntry entry = read_central_header(&reader);
        if (reader.overrun)
            return false;
        add_entry(zip, entry, origin);
    }
    return true;
}

// The JDK reads entries that overlap, and so do we while that at most doubles the work.
static bool claims_too_much(const Zip *zip)
{
    uint64_t claimed = 0;
    for (int i = 0; i < zip->entries.count && claimed / 2 <= zip->file.size; i++)
        claimed += zip->entries.items[i].packed_size;
    return claimed / 2 > zip->file.size;
}

// Of those at one offset, the directory's first comes last, and so is the one that is kept.
static int compare_offsets(const void *left, const void *right)
{
    const ZipEntry *a = *(ZipEntry *const *)left;
    const ZipEntry *b = *(ZipEntry *const *)right;
    if (a->offset != b->offset)
        return a->offset < b->offset ? -1 : 1;
    return (a < b) - (a > b);
}

static void mark_overlaps(Zip *zip)
{
    int count = zip->entries.count;
    ZipEntry **sorted = ARENA_NEW(&zip->arena, ZipEntry *, count);
    for (int i = 0; i < count; i++)
        sorted[i] = &zip->entries.items[i];
    qsort(sorted, (size_t)count, sizeof(ZipEntry *), compare_offsets);
    for (int i = 0; i + 1 < count; i++)
        sorted[i]->overlaps =
            sorted[i]->offset + LOCAL_HEADER_SIZE + sorted[i]->packed_size > sorted[i + 1]->offset;
}

static bool load_directory(Zip *zip, const ZipEnd *end, Error *error)
{
    if (end->directory.size > MOST_DIRECTORY_BYTES)
        return FAIL(error, "its zip directory is larger than the limit of %d MiB",
                    MOST_DIRECTORY_BYTES >> 20);
    Bytes directory;
    if (!window_read(&zip->directory, end->directory, &directory, error))
        return false;
    zip->incomplete = !read_directory(zip, directory, end->origin);
    if (claims_too_much(zip))
        mark_overlaps(zip);
    return true;
}

ZipResult zip_open(Zip *zip, Extent file, Error *error)
{
    *zip = (Zip){.file = file};
    ZipEnd end;
    ZipResult result = zip_find_end(file, &end, error);
    if (result != ZIP_OPENED || load_directory(zip, &end, error))
        return result;
    zip_close(zip);
    return ZIP_BROKEN;
}

const ZipEntry *zip_find(const Zip *zip, Text name)
{
    int index = textmap_get(&zip->by_name, name);
    return index == TEXTMAP_ABSENT ? NULL : &zip->entries.items[index];
}

static const char *method_name(int method)
{
    static const char *const names[] = {
        [1] = "Shrink", [6] = "Implode",    [9] = "Deflate64", [12] = "bzip2",
        [14] = "LZMA",  [93] = "Zstandard", [95] = "XZ",       [98] = "PPMd"};
    return method < COUNT_OF(names) && names[method] ? names[method] : "unknown";
}

static bool check_readable(const ZipEntry *entry, Error *error)
{
    if (entry->encrypted)
        return FAIL(error, "is encrypted");
    if (entry->method != METHOD_STORED && entry->method != METHOD_DEFLATED)
        return FAIL(error, "uses the unsupported compression method %d (%s)", entry->method,
                    method_name(entry->method));
    return !entry->overlaps || FAIL(error, "overlaps another entry, as in a zip bomb");
}

// Of the local header (APPNOTE 4.3.7) only the length counts: its sizes may be zero.
bool zip_locate(Zip *zip, const ZipEntry *entry, Extent *data, Error *error)
{
    Bytes header;
    Extent place = extent_part(zip->file, entry->offset, LOCAL_HEADER_SIZE);
    if (!check_readable(entry, error) || !window_read(&zip->window, place, &header, error))
        return false;
    Reader reader = reader_at(header, 0);
    uint32_t signature = read_le32(&reader);
    read_bytes(&reader, 22);
    uint32_t name_size = read_le16(&reader);
    uint32_t extra_size = read_le16(&reader);
    if (signature != LOCAL_SIGNATURE || reader.overrun)
        return FAIL(error, "is not where the zip directory says it is");
    uint64_t start = entry->offset + LOCAL_HEADER_SIZE + name_size + extra_size;
    *data = extent_part(zip->file, start, entry->packed_size);
    return true;
}

bool zip_read(Zip *zip, const ZipEntry *entry, size_t limit, Packed *packed, Error *error)
{
    Extent data;
    if (!zip_locate(zip, entry, &data, error))
        return false;
    if (data.size > limit)
        return packed_too_large(limit, error);
    *packed = (Packed){
        .size = entry->size, .crc = entry->crc, .has_crc = true, .deflated = !zip_is_stored(entry)};
    return window_read(&zip->window, data, &packed->data, error);
}

bool zip_is_stored(const ZipEntry *entry)
{
    return entry->method == METHOD_STORED;
}

void zip_close(Zip *zip)
{
    arena_free(&zip->arena);
    window_free(&zip->directory);
    window_free(&zip->window);
    *zip = (Zip){0};
}
