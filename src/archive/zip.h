// Reads zip archives (PKWARE's APPNOTE) as java.util.zip.ZipFile does: the central directory is the
// truth, bytes may precede and follow the archive, and names are taken as UTF-8.
#ifndef JCFG_ARCHIVE_ZIP_H
#define JCFG_ARCHIVE_ZIP_H

#include "archive/extent.h"
#include "archive/packed.h"
#include "base/textmap.h"

enum { MOST_DIRECTORY_BYTES = 64 << 20 };

typedef struct {
    Text name;
    uint64_t offset; // of its local header in the file
    uint64_t packed_size;
    uint64_t size;
    uint32_t crc;
    uint16_t method;
    bool encrypted;
    bool overlaps; // with another, in an archive whose entries claim far more bytes than it has
} ZipEntry;

typedef struct {
    // In the directory's order. Of several with one name, the last takes the place of the first.
    struct {
        ZipEntry *items;
        int count;
    } entries;
    bool incomplete; // the directory is damaged behind these entries
    size_t directory_size;

    Extent file;
    Arena arena;
    TextMap by_name;
    Window directory;
    Window window;
} Zip;

typedef enum { ZIP_OPENED, ZIP_NONE, ZIP_BROKEN } ZipResult;

// `file` must outlive the archive. Unless it opens, there is an error, and closing is optional.
ZipResult zip_open(Zip *zip, Extent file, Error *error);

// NULL if there is none.
const ZipEntry *zip_find(const Zip *zip, Text name);

// Where the entry's data lies. Fails if it is of a kind that unpack cannot handle.
bool zip_locate(Zip *zip, const ZipEntry *entry, Extent *data, Error *error);

// The entry's data, which lasts until the archive's next use. Fails too if it is plainly larger
// than `limit` bytes.
bool zip_read(Zip *zip, const ZipEntry *entry, size_t limit, Packed *packed, Error *error);

bool zip_is_stored(const ZipEntry *entry);

void zip_close(Zip *zip);

#endif
