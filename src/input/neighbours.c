#include "input/neighbours.h"

#include <unistd.h>

#include "archive/jar.h"
#include "front/languages.h"
#include "input/java/source.h"
#include "input/sources/root.h"

typedef struct {
    Arena *arena;
    Shelf *shelf;
    Text file; // empty if it cannot be searched
    Text entry;
    int release;
    const JavaSource *java; // that it was compiled from, or NULL
    const Module *twin;     // once it has been asked for
    TextMap paths;
    LIST_OF(const Module *) found; // by the number of a path
} NeighbourFinder;

void shelf_clear(Shelf *shelf)
{
    if (shelf->kind == SHELF_ZIP)
        zip_close(&shelf->zip);
    if (shelf->kind != SHELF_EMPTY)
        close(shelf->file.descriptor);
    window_free(&shelf->image.index);
    unpacker_free(&shelf->unpacker);
    buffer_free(&shelf->path);
    *shelf = (Shelf){0};
}

static void put_on_shelf(Shelf *shelf, Text path)
{
    if (text_equal(path, buffer_text(&shelf->path)))
        return;
    shelf_clear(shelf);
    buffer_add_text(&shelf->path, path);
    Error ignored;
    if (!open_regular_file(path, &shelf->file))
        return;
    if (jimage_open(&shelf->image, shelf->file, &ignored))
        shelf->kind = SHELF_IMAGE;
    else if (zip_open(&shelf->zip, shelf->file, &ignored) == ZIP_OPENED)
        shelf->kind = SHELF_ZIP;
    else
        close(shelf->file.descriptor);
}

// A class and its neighbour may come from different versions of a multi-release jar.
static const ZipEntry *find_entry(Shelf *shelf, Text name, int release)
{
    Zip *zip = &shelf->zip;
    if (release == 0)
        return zip_find(zip, name);
    const JarRole *roles = shelf->variants.count == 0 ? jar_roles(zip, release) : NULL;
    for (int i = 0; roles && i < zip->entries.count; i++)
        if (roles[i] == JAR_CLASS)
            *textmap_place(&shelf->variants, &zip->arena,
                           jar_plain_name(zip->entries.items[i].name)) = i;
    int index = textmap_get(&shelf->variants, jar_plain_name(name));
    return index == TEXTMAP_ABSENT ? NULL : &zip->entries.items[index];
}

// NULL unless these bytes are the class of that path.
static const Module *module_of(Arena *arena, Bytes bytes, Text path)
{
    Module *module = ARENA_NEW(arena, Module, 1);
    Error ignored;
    bytes = text_bytes(text_copy(arena, text_of_bytes(bytes)));
    return module_read(arena, &jvm_language, bytes, path, &(FrontOptions){0}, module, &ignored) &&
                   text_equal(module->path, path)
               ? module
               : NULL;
}

static const Module *read_extent(Arena *arena, Extent extent, Text path)
{
    Window window = {0};
    Bytes bytes;
    Error ignored;
    bool is_read =
        extent.size <= MOST_NEIGHBOUR_BYTES && window_read(&window, extent, &bytes, &ignored);
    const Module *module = is_read ? module_of(arena, bytes, path) : NULL;
    window_free(&window);
    return module;
}

static const Module *find_in_archive(const NeighbourFinder *finder, Text name, Text path)
{
    Shelf *shelf = finder->shelf;
    put_on_shelf(shelf, finder->file);
    JimageClass found;
    if (shelf->kind == SHELF_IMAGE && jimage_find(&shelf->image, path, &found) &&
        !found.is_compressed)
        return read_extent(finder->arena, found.data, path);
    const ZipEntry *entry =
        shelf->kind == SHELF_ZIP ? find_entry(shelf, name, finder->release) : NULL;
    Packed packed;
    Bytes bytes;
    Error ignored;
    return entry && zip_read(&shelf->zip, entry, MOST_NEIGHBOUR_BYTES, &packed, &ignored) &&
                   unpack(&shelf->unpacker, &packed, MOST_NEIGHBOUR_BYTES, &bytes, &ignored) ==
                       UNPACK_DONE
               ? module_of(finder->arena, bytes, path)
               : NULL;
}

static const Module *find_compiled(Arena *arena, ClassList classes, Text path)
{
    for (int i = 0; i < classes.count; i++)
        if (is_class_called(classes.items[i], path))
            return module_of(arena, classes.items[i], path);
    return NULL;
}

// Of the path that a class asks for, only the last step chooses a file.
static const Module *search(const NeighbourFinder *finder, Text path)
{
    Arena *arena = finder->arena;
    if (finder->java)
        return find_compiled(arena, finder->java->classes, path);
    if (finder->file.length == 0 || memchr(path.bytes, '\0', path.length))
        return NULL;
    Text name =
        path_concat(arena, folder_prefix(finder->entry.length > 0 ? finder->entry : finder->file),
                    text_after_last(path, '/'), TEXT(".class"));
    if (finder->entry.length > 0)
        return find_in_archive(finder, name, path);
    Extent file;
    if (!open_regular_file(name, &file))
        return NULL;
    const Module *module = read_extent(arena, file, path);
    close(file.descriptor);
    return module;
}

static const Module *find_neighbour(void *context, Text path)
{
    NeighbourFinder *finder = context;
    int index = textmap_get(&finder->paths, path);
    if (index == TEXTMAP_ABSENT && finder->found.count < MOST_NEIGHBOURS) {
        index = textmap_intern(&finder->paths, finder->arena, path);
        const Module *module = search(finder, path);
        LIST_ADD(finder->arena, finder->found, module);
    }
    return index == TEXTMAP_ABSENT ? NULL : finder->found.items[index];
}

static const Module *find_twin(void *context, Text path)
{
    NeighbourFinder *finder = context;
    if (!finder->twin && finder->java)
        finder->twin = find_compiled(finder->arena, finder->java->twins, path);
    return finder->twin;
}

// An archive within another is not opened again.
Neighbours neighbours_of(Arena *arena, Shelf *shelf, const Unit *unit, int release)
{
    NeighbourFinder *finder = ARENA_NEW(arena, NeighbourFinder, 1);
    *finder = (NeighbourFinder){arena,
                                shelf,
                                text_equal(unit->source, unit->file) ? text_copy(arena, unit->file)
                                                                     : TEXT(""),
                                text_copy(arena, unit->entry),
                                release,
                                .java = unit->java};
    return (Neighbours){find_neighbour, find_twin, finder};
}
