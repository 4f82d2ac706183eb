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
} FolderSearch;

Text identity_key(const FileIdentity *identity)
{
    return (Text){(const char *)identity, sizeof *identity};
}

static int compare_descending(const void *left, const void *right)
{
    return text_compare(*(const Text *)right, *(const Text *)left);
}

static void add_problem(FolderSearch *search, Text path, const char *problem)
{
    InputFile file = input_problem(search->arena, path, problem);
    file.in_folder = true;
    LIST_ADD(search->arena, *search->files, file);
}

static void push_children(FolderSearch *search, Text folder)
{
    DIR *stream = opendir(folder.bytes);
    if (!stream) {
        add_problem(search, folder, strerror(errno));
        return;
    }
    int first = search->pending.count;
    const char *slash = text_ends_with(folder, TEXT("/")) ? "" : "/";
    for (const struct dirent *child; (errno = 0, child = readdir(stream));)
        if (strcmp(child->d_name, ".") != 0 && strcmp(child->d_name, "..") != 0)
            LIST_ADD(&search->scratch, search->pending,
                     text_format(search->arena, "%s%s%s", folder.bytes, slash, child->d_name));
    if (errno != 0)
        add_problem(search, folder, strerror(errno));
    closedir(stream);
    qsort(search->pending.items + first, (size_t)(search->pending.count - first), sizeof(Text),
          compare_descending);
}

static bool is_new(FolderSearch *search, const struct stat *status)
{
    FileIdentity identity = {status->st_dev, status->st_ino};
    int known = search->seen.count;
    return textmap_intern(&search->seen, &search->scratch, identity_key(&identity)) == known;
}

static void visit(FolderSearch *search, Text path)
{
    struct stat status;
    bool promises_code = jar_role_of_name(path) != JAR_OTHER;
    if (stat(path.bytes, &status) != 0) {
        bool is_dead_link = errno == ENOENT || errno == ELOOP || errno == ENOTDIR;
        if (promises_code || !is_dead_link)
            add_problem(search, path, strerror(errno));
    } else if (S_ISDIR(status.st_mode)) {
        if (is_new(search, &status))
            push_children(search, path);
    } else if (!S_ISREG(status.st_mode)) {
        if (promises_code)
            add_problem(search, path, "is not a regular file");
    } else if (is_new(search, &status)) {
        InputFile file = input_file(path, &status);
        file.in_folder = true;
        LIST_ADD(search->arena, *search->files, file);
    }
}

void folder_list(Arena *arena, Text folder, InputFiles *files)
{
    FolderSearch search = {.arena = arena, .files = files};
    LIST_ADD(&search.scratch, search.pending, folder);
    while (search.pending.count > 0)
        visit(&search, search.pending.items[--search.pending.count]);
    arena_free(&search.scratch);
}
