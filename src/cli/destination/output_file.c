#include "cli/destination/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "system/process.h"

enum { GATHERED_BYTES = 64 * 1024, MOST_SYMLINKS = 40 };

static bool fail_with(OutputFile *file, int reason, Error *error)
{
    output_abandon(file);
    file->failure = reason;
    return FAIL(error, "cannot write: %s", strerror(reason));
}

static bool check_not_input(const struct stat *status, const Inputs *inputs, Error *error)
{
    return !S_ISREG(status->st_mode) || !inputs_include(inputs, status) ||
           FAIL(error, "is an input, and will not be overwritten");
}

static size_t folder_length(Text path)
{
    return path.length - text_after_last(path, '/').length;
}

static bool open_temporary(OutputFile *file, Error *error)
{
    Text path = buffer_text(&file->path);
    for (int attempt = 0;; attempt++) {
        buffer_add_text(&file->temporary, text_slice(path, 0, folder_length(path)));
        buffer_format(&file->temporary, ".jcfg-%ld-%d.tmp", (long)getpid(), attempt);
        process_guard_file(buffer_string(&file->temporary));
        file->descriptor = open(file->temporary.bytes, O_WRONLY | O_CREAT | O_EXCL, 0666);
        if (file->descriptor >= 0)
            return true;
        process_release_file(file->temporary.bytes);
        file->temporary.length = 0;
        if (errno != EEXIST)
            return fail_with(file, errno, error);
    }
}

// Such a link stands for a file that is open already, which a new one must not replace.
static bool names_a_descriptor(Text path)
{
    return text_starts_with(path, TEXT("/dev/fd/")) || text_starts_with(path, TEXT("/proc/"));
}

// Unlike realpath, this also follows a link to a file that does not exist yet.
static void follow_symlinks(Buffer *path)
{
    char target[PATH_MAX];
    for (int i = 0; i < MOST_SYMLINKS && !names_a_descriptor(buffer_text(path)); i++) {
        ssize_t length = readlink(buffer_string(path), target, sizeof target);
        if (length <= 0)
            return;
        path->length = target[0] == '/' ? 0 : folder_length(buffer_text(path));
        buffer_add_bytes(path, target, (size_t)length);
    }
}

static bool open_in_place(OutputFile *file, const char *path, Error *error)
{
    bool is_standard_output = !path || strcmp(path, "/dev/stdout") == 0;
    file->descriptor = is_standard_output ? dup(STDOUT_FILENO) : open(path, O_WRONLY | O_APPEND);
    if (file->descriptor < 0)
        return fail_with(file, errno, error);
    file->is_terminal = isatty(file->descriptor);
    return true;
}

bool output_open(OutputFile *file, const char *path, const Inputs *inputs, Error *error)
{
    *file = (OutputFile){.descriptor = -1};
    struct stat status;
    bool exists = (path ? stat(path, &status) : fstat(STDOUT_FILENO, &status)) == 0;
    if (!exists && errno != ENOENT)
        return fail_with(file, errno, error);
    if (exists && !check_not_input(&status, inputs, error))
        return false;
    if (!path || (exists && !S_ISREG(status.st_mode)))
        return open_in_place(file, path, error);

    buffer_add(&file->path, path);
    follow_symlinks(&file->path);
    if (names_a_descriptor(buffer_text(&file->path)))
        return open_in_place(file, path, error);
    if (exists && access(path, W_OK) != 0)
        return fail_with(file, errno, error);
    if (!open_temporary(file, error))
        return false;
    if (exists)
        fchmod(file->descriptor, status.st_mode & 0777);
    return true;
}

bool output_open_plain(OutputFile *file, const char *path, const Inputs *inputs, Error *error)
{
    *file = (OutputFile){.descriptor = -1};
    struct stat status;
    if (lstat(path, &status) == 0 && !check_not_input(&status, inputs, error))
        return false;
    buffer_add(&file->path, path);
    return open_temporary(file, error);
}

static void write_now(OutputFile *file, Text text)
{
    if (file->failure || write_fully(file->descriptor, text.bytes, text.length))
        return;
    if (errno == EPIPE)
        process_end_by_signal(SIGPIPE);
    file->failure = errno;
}

static void flush(OutputFile *file)
{
    write_now(file, buffer_text(&file->pending));
    file->pending.length = 0;
}

void output_write(OutputFile *file, Text text)
{
    if (!file->is_terminal && file->pending.length + text.length <= GATHERED_BYTES) {
        buffer_add_text(&file->pending, text);
        return;
    }
    flush(file);
    write_now(file, text);
}

bool output_commit(OutputFile *file, Error *error)
{
    flush(file);
    if (close(file->descriptor) != 0 && !file->failure)
        file->failure = errno;
    file->descriptor = -1;
    if (!file->failure && file->temporary.length > 0 &&
        rename(file->temporary.bytes, buffer_string(&file->path)) != 0)
        file->failure = errno;
    if (file->failure)
        return fail_with(file, file->failure, error);
    file->temporary.length = 0;
    output_abandon(file);
    return true;
}

void output_abandon(OutputFile *file)
{
    if (file->descriptor >= 0)
        close(file->descriptor);
    file->descriptor = -1;
    if (file->temporary.length > 0)
        unlink(file->temporary.bytes);
    process_release_file(file->temporary.bytes);
    buffer_free(&file->path);
    buffer_free(&file->temporary);
    buffer_free(&file->pending);
}
