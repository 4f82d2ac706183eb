#include "input/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "system/process.h"

enum { CHUNK_BYTES = 64 << 10, MOST_BYTES_IN_MEMORY = 4 << 20, MOST_STREAM_BYTES = 512 << 20 };

InputFile input_file(Text path, const struct stat *status)
{
    return (InputFile){.path = path,
                       .size = (uint64_t)status->st_size,
                       .device = status->st_dev,
                       .inode = status->st_ino};
}

InputFile input_problem(Arena *arena, Text path, const char *problem)
{
    return (InputFile){.path = path, .problem = text_copy(arena, text_from(problem))};
}

char *temporary_template(Arena *arena)
{
    const char *folder = getenv("TMPDIR");
    return (char *)text_format(arena, "%s/jcfg-XXXXXX", folder && *folder ? folder : "/tmp").bytes;
}

// Reads until the end, or until the buffer has enough.
static bool fill(int descriptor, Buffer *buffer, bool *at_end, Error *error)
{
    while (!*at_end && buffer->length < MOST_BYTES_IN_MEMORY) {
        buffer_reserve(buffer, CHUNK_BYTES);
        ssize_t count = read_some(descriptor, buffer->bytes + buffer->length, CHUNK_BYTES);
        if (count < 0)
            return FAIL(error, "%s", strerror(errno));
        buffer->length += (size_t)count;
        *at_end = count == 0;
    }
    return true;
}

static bool drain(Buffer *buffer, Extent *spool, Error *error)
{
    if (spool->size + buffer->length > MOST_STREAM_BYTES)
        return FAIL(error, "is longer than the limit of %d MiB for a pipe; name the file instead",
                    MOST_STREAM_BYTES >> 20);
    if (!write_fully(spool->descriptor, buffer->bytes, buffer->length))
        return FAIL(error, "cannot keep it in a temporary file: %s", strerror(errno));
    spool->size += buffer->length;
    buffer->length = 0;
    return true;
}

static bool spool_rest(Arena *arena, int descriptor, Buffer *buffer, Extent *spool, Error *error)
{
    char *path = temporary_template(arena);
    *spool = extent_in_file(mkstemp(path), 0);
    if (spool->descriptor < 0)
        return FAIL(error, "cannot keep it in a temporary file: %s", strerror(errno));
    unlink(path);
    bool at_end = false;
    while (fill(descriptor, buffer, &at_end, error) && drain(buffer, spool, error))
        if (at_end)
            return true;
    close(spool->descriptor);
    return false;
}

static bool hold_stream(Arena *arena, int descriptor, Extent *held, Error *error)
{
    Buffer buffer = {0};
    bool at_end = false;
    bool done = fill(descriptor, &buffer, &at_end, error);
    if (done && at_end)
        *held = extent_in_memory(text_bytes(buffer_take(&buffer, arena)));
    else if (done)
        done = spool_rest(arena, descriptor, &buffer, held, error);
    buffer_free(&buffer);
    return done;
}

InputFile input_from_stream(Arena *arena, Text path, int descriptor)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return input_problem(arena, path, strerror(errno));
    InputFile file = input_file(path, &status);
    Error error;
    if (!hold_stream(arena, descriptor, &file.held, &error))
        return input_problem(arena, path, error.message);
    file.is_held = true;
    file.size = file.held.size;
    return file;
}

bool input_open(const InputFile *file, Extent *extent, Error *error)
{
    if (file->problem.length > 0)
        return FAIL(error, "%s", file->problem.bytes);
    if (file->is_held) {
        *extent = file->held;
        return true;
    }
    // Should a FIFO have taken the file's place by now, it must not block us.
    *extent = extent_in_file(open(file->path.bytes, O_RDONLY | O_NONBLOCK | O_CLOEXEC), file->size);
    return extent->descriptor >= 0 || FAIL(error, "%s", strerror(errno));
}

void input_close(const InputFile *file, Extent extent)
{
    if (!file->is_held)
        close(extent.descriptor);
}

bool input_load(Arena *arena, const InputFile *file, uint64_t most, Bytes *bytes, Error *error)
{
    Extent extent;
    if (!input_open(file, &extent, error))
        return false;
    Window window = {0};
    bool done = window_read(&window, extent_part(extent, 0, most), bytes, error);
    if (done)
        *bytes = text_bytes(text_copy(arena, text_of_bytes(*bytes)));
    window_free(&window);
    input_close(file, extent);
    return done;
}

void input_release(const InputFile *file)
{
    if (file->is_held && !file->held.memory)
        close(file->held.descriptor);
}

// Looking first keeps a pipe or a device from being opened at all.
bool open_regular_file(Text path, Extent *file)
{
    struct stat status;
    if (stat(path.bytes, &status) != 0)
        return false;
    if (!S_ISREG(status.st_mode)) {
        errno = ENOENT;
        return false;
    }
    int descriptor = open(path.bytes, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    *file = extent_in_file(descriptor, (uint64_t)status.st_size);
    return descriptor >= 0;
}
