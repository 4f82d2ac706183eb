#include "input/sources/root.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/encoding.h"
#include "input/file.h"
#include "system/files.h"

#define MODULE_INFO TEXT("module-info.java")

enum { MOST_MODULES = 1000, MOST_VISITED_FILES = 200000 };

Text path_concat(Arena *arena, Text a, Text b, Text c)
{
    Buffer path = {0};
    buffer_add_text(&path, a);
    buffer_add_text(&path, b);
    buffer_add_text(&path, c);
    return buffer_finish(&path, arena);
}

static bool open_archive(Arena *arena, SourceRoot *root, Error *error)
{
    Extent file;
    if (!open_regular_file(root->path, &file))
        return FAIL(error, "%s", strerror(errno));
    root->zip = ARENA_NEW(arena, Zip, 1);
    if (zip_open(root->zip, file, error) == ZIP_OPENED)
        return true;
    close(file.descriptor);
    return false;
}

bool source_roots_add(Arena *arena, SourceRoots *roots, Text path, Error *error)
{
    SourceRoot root = {.path = text_copy(arena, path)};
    if (!is_folder(root.path.bytes) && !open_archive(arena, &root, error))
        return false;
    LIST_ADD(arena, root.prefixes, TEXT(""));
    LIST_ADD(arena, *roots, root);
    return true;
}

static void find_modules_in_archive(Arena *arena, SourceRoot *root)
{
    for (int i = 0; i < root->zip->entries.count && root->prefixes.count < MOST_MODULES; i++) {
        Text name = root->zip->entries.items[i].name;
        if (text_ends_with(name, TEXT("/module-info.java")))
            LIST_ADD(arena, root->prefixes, text_slice(name, 0, name.length - MODULE_INFO.length));
    }
}

static void find_modules_in_folder(Arena *arena, SourceRoot *root)
{
    struct dirent **entries;
    int count = scandir(root->path.bytes, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        Text prefix = text_format(arena, "%s/", entries[i]->d_name);
        Text marker = text_format(arena, "%s/%smodule-info.java", root->path.bytes, prefix.bytes);
        if (prefix.bytes[0] != '.' && access(marker.bytes, F_OK) == 0)
            LIST_ADD(arena, root->prefixes, prefix);
        free(entries[i]);
    }
    if (count >= 0)
        free((void *)entries);
}

void source_root_find_modules(Arena *arena, SourceRoot *root)
{
    if (root->zip)
        find_modules_in_archive(arena, root);
    else
        find_modules_in_folder(arena, root);
}

static bool may_lie_anywhere(Text name)
{
    return text_ends_with(name, TEXT(".kt")) || text_ends_with(name, TEXT(".scala")) ||
           text_ends_with(name, TEXT(".groovy"));
}

// Breadth first, and without following links.
static void list_tree(Arena *arena, SourceRoot *root)
{
    TextList folders = {0};
    LIST_ADD(arena, folders, text_from(root->tree));
    for (int i = 0, visited = 0; i < folders.count && visited < MOST_VISITED_FILES; i++) {
        DIR *folder = opendir(path_concat(arena, root->path, TEXT("/"), folders.items[i]).bytes);
        for (struct dirent *entry; folder && (entry = readdir(folder)); visited++) {
            Text name = text_from(entry->d_name);
            struct stat status;
            if (name.bytes[0] == '.' ||
                fstatat(dirfd(folder), name.bytes, &status, AT_SYMLINK_NOFOLLOW) != 0)
                continue;
            if (S_ISDIR(status.st_mode))
                LIST_ADD(arena, folders, path_concat(arena, folders.items[i], name, TEXT("/")));
            else if (may_lie_anywhere(name))
                LIST_ADD(arena, root->listed, path_concat(arena, folders.items[i], name, TEXT("")));
        }
        if (folder)
            closedir(folder);
    }
}

TextList source_root_list(Arena *arena, SourceRoot *root)
{
    if (!root->is_listed && root->zip) {
        for (int i = 0; i < root->zip->entries.count; i++)
            if (!text_ends_with(root->zip->entries.items[i].name, TEXT(".class")))
                LIST_ADD(arena, root->listed, root->zip->entries.items[i].name);
    } else if (!root->is_listed && root->tree) {
        list_tree(arena, root);
    }
    root->is_listed = true;
    return root->listed;
}

void source_roots_close(SourceRoots *roots)
{
    for (int i = 0; i < roots->count; i++) {
        Zip *zip = roots->items[i].zip;
        if (zip) {
            close(zip->file.descriptor);
            zip_close(zip);
        }
    }
    *roots = (SourceRoots){0};
}

static bool decode(Arena *arena, Bytes bytes, Text *text, Error *error)
{
    *text = decode_text_file(arena, bytes);
    return strlen(text->bytes) == text->length || FAIL(error, "it is not text");
}

static SourceRead unreadable(Text path, const char *reason, Error *error)
{
    error_set(error, "cannot read the source in %.250s: %.200s", path.bytes, reason);
    return SOURCE_UNREADABLE;
}

static bool read_whole(Arena *arena, Extent file, Text *text, Error *error)
{
    if (file.size > MOST_SOURCE_BYTES)
        return FAIL(error, "it is larger than %d MB", MOST_SOURCE_BYTES >> 20);
    Window window = {0};
    Bytes bytes;
    bool done = window_read(&window, file, &bytes, error) && decode(arena, bytes, text, error);
    window_free(&window);
    return done;
}

SourceRead source_read_file(Arena *arena, Text path, Text *text, Error *error)
{
    Extent file;
    if (!open_regular_file(path, &file))
        return errno == EACCES ? unreadable(path, strerror(errno), error) : SOURCE_ABSENT;
    Error reason;
    bool done = read_whole(arena, file, text, &reason);
    close(file.descriptor);
    return done ? SOURCE_READ : unreadable(path, reason.message, error);
}

static bool read_entry(Arena *arena, Zip *zip, const ZipEntry *entry, Text *text, Error *error)
{
    Packed packed;
    Unpacker unpacker = {0};
    Bytes bytes;
    bool done = zip_read(zip, entry, MOST_SOURCE_BYTES, &packed, error) &&
                unpack(&unpacker, &packed, MOST_SOURCE_BYTES, &bytes, error) != UNPACK_FAILED &&
                decode(arena, bytes, text, error);
    unpacker_free(&unpacker);
    return done;
}

SourceRead source_root_read(Arena *arena, const SourceRoot *root, Text name, Text *text,
                            Error *error)
{
    if (!root->zip)
        return source_read_file(arena, path_concat(arena, root->path, TEXT("/"), name), text,
                                error);
    const ZipEntry *entry = zip_find(root->zip, name);
    if (!entry)
        return SOURCE_ABSENT;
    Error reason;
    if (read_entry(arena, root->zip, entry, text, &reason))
        return SOURCE_READ;
    return unreadable(root->path, reason.message, error);
}
