#include "archive/zip_end.h"

enum {
    END_SIGNATURE = 0x06054b50,
    END64_SIGNATURE = 0x06064b50,
    LOCATOR_SIGNATURE = 0x07064b50,
    END_SIZE = 22,
    END64_SIZE = 56,
    LOCATOR_SIZE = 20,
    TAIL_SIZE = 66 << 10, // the end record with the longest comment, and some to spare
};

// What an end record claims. Its count of entries may have wrapped, so nothing relies on that.
typedef struct {
    uint64_t position; // of the record, which follows the directory at once
    uint64_t directory_size;
    uint64_t directory_offset;
    uint64_t behind; // where its comment ends
    bool ends_file;
    bool spans_disks;
} Claim;

typedef struct {
    Extent file;
    Window window;
} EndSearch;

// A probe that fails reads as zeros, which are no signature.
static Reader probe(EndSearch *search, uint64_t position, uint64_t size)
{
    Bytes bytes = {0};
    Error ignored;
    window_read(&search->window, extent_part(search->file, position, size), &bytes, &ignored);
    return reader_at(bytes, 0);
}

static bool has_signature(EndSearch *search, uint64_t position, uint32_t signature)
{
    Reader reader = probe(search, position, 4);
    return read_le32(&reader) == signature;
}

static bool read_end64(EndSearch *search, uint64_t position, Claim *claim)
{
    Reader reader = probe(search, position, END64_SIZE);
    if (read_le32(&reader) != END64_SIGNATURE)
        return false;
    read_bytes(&reader, 12); // its own size, versions
    claim->spans_disks = read_le32(&reader) != 0;
    read_bytes(&reader, 20); // the directory's disk, counts of entries
    claim->position = position;
    claim->directory_size = read_le64(&reader);
    claim->directory_offset = read_le64(&reader);
    return true;
}

static void follow_locator(EndSearch *search, Claim *claim)
{
    if (claim->position < END64_SIZE + LOCATOR_SIZE)
        return;
    uint64_t locator = claim->position - LOCATOR_SIZE;
    Reader reader = probe(search, locator, LOCATOR_SIZE);
    if (read_le32(&reader) != LOCATOR_SIGNATURE)
        return;
    read_le32(&reader); // disk
    // Bytes put before the archive leave the locator's offset short, so the usual place comes
    // first.
    if (!read_end64(search, locator - END64_SIZE, claim))
        read_end64(search, read_le64(&reader), claim);
}

// The reader stands behind the signature, and ends where the file does.
static Claim read_end(EndSearch *search, Reader reader)
{
    Claim claim = {.position = search->file.size - reader_left(&reader) - 4};
    claim.spans_disks = read_le16(&reader) != 0;
    read_bytes(&reader, 6); // the directory's disk, counts of entries
    claim.directory_size = read_le32(&reader);
    claim.directory_offset = read_le32(&reader);
    uint32_t comment_size = read_le16(&reader);
    claim.ends_file = comment_size == reader_left(&reader);
    claim.behind = claim.position + END_SIZE + comment_size;
    follow_locator(search, &claim);
    return claim;
}

static bool leads_to_directory(EndSearch *search, const Claim *claim, ZipEnd *end)
{
    if (claim->directory_size == 0 || claim->directory_size > claim->position)
        return false;
    uint64_t start = claim->position - claim->directory_size;
    if (claim->directory_offset > start || !has_signature(search, start, CENTRAL_SIGNATURE))
        return false;
    *end = (ZipEnd){extent_part(search->file, start, claim->directory_size),
                    start - claim->directory_offset};
    return true;
}

// Half a fat jar ends with one of the jars that it stores, and must not pass for that one.
static bool is_inner_archive(EndSearch *search, const Claim *claim, const ZipEnd *end)
{
    if (end->origin == 0)
        return false;
    if (!claim->ends_file && has_signature(search, 0, LOCAL_SIGNATURE))
        return true;
    return has_signature(search, claim->behind, LOCAL_SIGNATURE);
}

static ZipResult broken(Error *error, const char *why)
{
    error_set(error, "%s", why);
    return ZIP_BROKEN;
}

// A comment may hold the signature too, so a record counts only if a directory stands before it.
static ZipResult search_tail(EndSearch *search, Bytes tail, ZipEnd *end, Error *error)
{
    ZipResult result = ZIP_NONE;
    for (size_t after = tail.size; after >= END_SIZE; after--) {
        Reader reader = reader_at(tail, after - END_SIZE);
        if (tail.data[reader.position] != 'P' || read_le32(&reader) != END_SIGNATURE)
            continue;
        Claim claim = read_end(search, reader);
        if (leads_to_directory(search, &claim, end))
            return is_inner_archive(search, &claim, end) ? result : ZIP_OPENED;
        if (claim.position == 0 && claim.directory_size == 0) {
            *end = (ZipEnd){extent_part(search->file, 0, 0), 0};
            return ZIP_OPENED;
        }
        if (claim.ends_file)
            result = broken(error, claim.spans_disks ? "is one part of a split zip archive"
                                                     : "its zip directory is damaged");
    }
    return result;
}

ZipResult zip_find_end(Extent file, ZipEnd *end, Error *error)
{
    EndSearch search = {.file = file};
    Window window = {0};
    Bytes tail;
    uint64_t start = file.size > TAIL_SIZE ? file.size - TAIL_SIZE : 0;
    ZipResult result = ZIP_BROKEN;
    if (window_read(&window, extent_part(file, start, TAIL_SIZE), &tail, error))
        result = search_tail(&search, tail, end, error);
    if (result == ZIP_NONE)
        error_set(error, "is not a zip archive");
    window_free(&window);
    window_free(&search.window);
    return result;
}
