#include "input/folders.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>

#include "archive/jar.h"

typedef struct {
    Arena *arena;
    InputFiles *files;
    Arena scratch;
    TextList pending; // a stack of paths
    TextMap seen;
} Listing;

Text identity_key(const FileIdentity *identity)
{
    return (Text){(const char *)identity, sizeof *identity};
}

static int compare_descending(const void *left, const void *right)
{
    return text_compare(*(const Text *)right, *(const Text *)left);
}

static void add_problem(Listing *listing, Text path, const char *problem)
{
    InputFile file = input_problem(listing->arena, path, problem);
    file.in_folder = true;
    LIST_ADD(listing->arena, *listing->files, file);
}

static void push_children(Listing *listing, Text folder)
{
    DIR *stream = opendir(folder.bytes);
    if (!stream) {
        add_problem(listing, folder, strerror(errno));
        return;
    }
    int first = listing->pending.count;
    const char *slash = text_ends_with(folder, TEXT("/")) ? "" : "/";
    for (const struct dirent *child; (errno = 0, child = readdir(stream));)
        if (strcmp(child->d_name, ".") != 0 && strcmp(child->d_name, "..") != 0)
            LIST_ADD(&listing->scratch, listing->pending,
                     text_format(listing->arena, "%s%s%s", folder.bytes, slash, child->d_name));
    if (errno != 0)
        add_problem(listing, folder, strerror(errno));
    closedir(stream);
    qsort(listing->pending.items + first, (size_t)(listing->pending.count - first), sizeof(Text),
          compare_descending);
}

static bool is_new(Listing *listing, const struct stat *status)
{
    FileIdentity identity = {status->st_dev, status->st_ino};
    int known = listing->seen.count;
    return textmap_intern(&listing->seen, &listing->scratch, identity_key(&identity)) == known;
}

static void visit(Listing *listing, Text path)
{
    struct stat status;
    bool promises_code = jar_role_of_name(path) != JAR_OTHER;
    if (stat(path.bytes, &status) != 0) {
        bool is_dead_link = errno == ENOENT || errno == ELOOP || errno == ENOTDIR;
        if (promises_code || !is_dead_link)
            add_problem(listing, path, strerror(errno));
    } else if (S_ISDIR(status.st_mode)) {
        if (is_new(listing, &status))
            push_children(listing, path);
    } else if (!S_ISREG(status.st_mode)) {
        if (promises_code)
            add_problem(listing, path, "is not a regular file");
    } else if (is_new(listing, &status)) {
        InputFile file = input_file(path, &status);
        file.in_folder = true;
        LIST_ADD(listing->arena, *listing->files, file);
    }
}

void folder_list(Arena *arena, Text folder, InputFiles *files)
{
    Listing listing = {.arena = arena, .files = files};
    LIST_ADD(&listing.scratch, listing.pending, folder);
    while (listing.pending.count > 0)
        visit(&listing, listing.pending.items[--listing.pending.count]);
    arena_free(&listing.scratch);
}
