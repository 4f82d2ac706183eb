// The floor under any reader of an archive: inflates each class of a jar or jmod with libdeflate,
// checks no CRC and looks at no byte of it. Prints the number of classes and of bytes.
// It shares no code with jcfg, whose costs it must not carry, and trusts its input.
#include <fcntl.h>
#include <libdeflate.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

enum { END_RECORD_SIZE = 22, CENTRAL_HEADER_SIZE = 46, LOCAL_HEADER_SIZE = 30 };

static size_t u16(const unsigned char *bytes)
{
    return bytes[0] | (size_t)bytes[1] << 8;
}

static size_t u32(const unsigned char *bytes)
{
    return u16(bytes) | u16(bytes + 2) << 16;
}

static int inflate_classes(const unsigned char *end_record,
                           struct libdeflate_decompressor *inflater)
{
    static unsigned char inflated[16 << 20];
    const unsigned char *entry = end_record - u32(end_record + 12);
    const unsigned char *archive = entry - u32(end_record + 16);
    size_t classes = 0;
    size_t total = 0;
    while (entry < end_record) {
        const unsigned char *name_end = entry + CENTRAL_HEADER_SIZE + u16(entry + 28);
        if (memcmp(name_end - 6, ".class", 6) == 0) {
            const unsigned char *local = archive + u32(entry + 42);
            const unsigned char *data =
                local + LOCAL_HEADER_SIZE + u16(local + 26) + u16(local + 28);
            size_t size;
            if (libdeflate_deflate_decompress(inflater, data, u32(entry + 20), inflated,
                                              sizeof inflated, &size) != LIBDEFLATE_SUCCESS)
                return 1;
            classes++;
            total += size;
        }
        entry = name_end + u16(entry + 30) + u16(entry + 32);
    }
    printf("%zu %zu\n", classes, total);
    return 0;
}

int main(int argc, char **argv)
{
    struct stat status;
    int file = argc == 2 ? open(argv[1], O_RDONLY) : -1;
    if (file < 0 || fstat(file, &status) != 0 || status.st_size < END_RECORD_SIZE)
        return 1;
    const unsigned char *bytes =
        mmap(NULL, (size_t)status.st_size, PROT_READ, MAP_PRIVATE, file, 0);
    if (bytes == MAP_FAILED)
        return 1;
    const unsigned char *end_record = bytes + status.st_size - END_RECORD_SIZE;
    if (memcmp(end_record, "PK\5\6", 4) != 0)
        return 1;
    return inflate_classes(end_record, libdeflate_alloc_decompressor());
}
