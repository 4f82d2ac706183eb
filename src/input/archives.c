// Walks an archive, and those within it, at a cost that the outermost file's size bounds.
#include "input/walk.h"

#include "archive/jar.h"
#include "input/kinds.h"

enum {
    MOST_NESTING = 8,
    MOST_INFLATED_AT_ONCE = 256 << 20,
    // All that comes out of nested archives, which is this much and a multiple of the file's size.
    BASE_ALLOWANCE = 512 << 20,
    ALLOWANCE_PER_BYTE = 16,
    LEAST_CHARGE = 4 << 10, // for an entry, since even an empty one takes time
    DIRECTORY_WEIGHT = 4,   // an open directory takes so many times its size
};

// An archive being walked, within those before it on the stack.
typedef struct {
    Zip *zip;
    const JarRole *roles;
    int next; // entry
    Origin origin;
    int overlapping;
    size_t room; // for inflating the archives within it

    // What a nested one owns.
    Zip nested;
    Unpacker unpacker;
    Buffer source;
} OpenArchive;

typedef struct {
    Walk *walk;
    OpenArchive archives[MOST_NESTING + 1];
    int depth;
    uint64_t allowance;
    bool exhausted;
} ArchiveStack;

static uint64_t cost_of(const ZipEntry *entry)
{
    uint64_t size = entry->size > entry->packed_size ? entry->size : entry->packed_size;
    // What is past the largest limit is refused without being inflated.
    return size < LEAST_CHARGE || entry->size > MOST_INFLATED_AT_ONCE ? LEAST_CHARGE : size;
}

static bool charge(ArchiveStack *stack, uint64_t cost, Error *error)
{
    stack->exhausted = cost > stack->allowance;
    if (stack->exhausted)
        return FAIL(error,
                    "nested archives inflate past the limit of %d MiB plus %d times the file's "
                    "size; the rest of them is skipped",
                    BASE_ALLOWANCE >> 20, ALLOWANCE_PER_BYTE);
    stack->allowance -= cost;
    return true;
}

static bool fail_for_room(Error *error)
{
    return FAIL(
        error, "is larger than the limit of %d MiB for nested archives in memory; extract it first",
        MOST_INFLATED_AT_ONCE >> 20);
}

// A stored archive, as in Spring Boot's jars, is read where it lies.
static bool nested_extent(ArchiveStack *stack, const ZipEntry *entry, const Origin *origin,
                          Extent *extent, Error *error)
{
    OpenArchive *outer = &stack->archives[stack->depth];
    if (zip_is_stored(entry))
        return zip_locate(outer->zip, entry, extent, error);
    if (entry->size > outer->room || entry->packed_size > outer->room)
        return fail_for_room(error);
    Packed packed;
    Bytes bytes;
    if (!zip_read(outer->zip, entry, outer->room, &packed, error))
        return false;
    UnpackResult result = unpack(&outer[1].unpacker, &packed, outer->room, &bytes, error);
    if (result == UNPACK_FAILED)
        return false;
    if (result == UNPACK_WRONG_CRC)
        walk_report(stack->walk, origin, UNIT_WARNING, error->message);
    *extent = extent_in_memory(bytes);
    return true;
}

static bool open_nested(Zip *zip, Extent extent, Error *error)
{
    ZipResult result = zip_open(zip, extent, error);
    Window window = {0};
    Bytes head;
    if (result == ZIP_NONE &&
        window_read(&window, extent_part(extent, 0, HEAD_BYTES), &head, error)) {
        const char *why = near_miss(head);
        if (why)
            error_set(error, "%s", why);
    }
    window_free(&window);
    return result == ZIP_OPENED;
}

static void begin_archive(ArchiveStack *stack, Zip *zip, Origin origin, size_t room)
{
    OpenArchive *archive = &stack->archives[stack->depth];
    archive->zip = zip;
    archive->roles = jar_roles(zip, stack->walk->release);
    archive->next = 0;
    archive->origin = origin;
    archive->overlapping = 0;
    archive->room = room;
}

// Takes what the archive just opened holds in memory off `room`.
static bool afford(ArchiveStack *stack, const OpenArchive *inner, size_t *room, Error *error)
{
    size_t directory = DIRECTORY_WEIGHT * inner->nested.directory_size;
    size_t held = inner->unpacker.output.length + directory;
    if (!charge(stack, directory, error))
        return false;
    if (held > *room)
        return fail_for_room(error);
    *room -= held;
    return true;
}

static void release(OpenArchive *archive)
{
    zip_close(&archive->nested);
    unpacker_free(&archive->unpacker);
    buffer_free(&archive->source);
}

static bool descend(ArchiveStack *stack, const ZipEntry *entry, const Origin *origin, Error *error)
{
    if (stack->depth == MOST_NESTING)
        return FAIL(error, "archives are nested deeper than the limit of %d", MOST_NESTING);
    OpenArchive *outer = &stack->archives[stack->depth];
    OpenArchive *inner = outer + 1;
    Extent extent;
    size_t room = outer->room;
    if (!nested_extent(stack, entry, origin, &extent, error) ||
        !open_nested(&inner->nested, extent, error) || !afford(stack, inner, &room, error)) {
        release(inner);
        return false;
    }
    buffer_add_text(&inner->source, origin->source);
    buffer_add_char(&inner->source, '!');
    buffer_add_text(&inner->source, entry->name);
    stack->depth++;
    begin_archive(stack, &inner->nested,
                  (Origin){buffer_text(&inner->source), TEXT(""), origin->start, origin->end},
                  room);
    return true;
}

static bool emit_class(ArchiveStack *stack, const ZipEntry *entry, const Origin *origin,
                       Error *error)
{
    Packed packed;
    if (!zip_read(stack->archives[stack->depth].zip, entry, MOST_CLASS_BYTES, &packed, error))
        return false;
    walk_emit(stack->walk, origin, &jvm_language, packed);
    return true;
}

static Origin origin_of_entry(const OpenArchive *archive, int index)
{
    double share = (archive->origin.end - archive->origin.start) / archive->zip->entries.count;
    double start = archive->origin.start + share * index;
    return (Origin){archive->origin.source, archive->zip->entries.items[index].name, start,
                    start + share};
}

static void take_entry(ArchiveStack *stack)
{
    OpenArchive *archive = &stack->archives[stack->depth];
    int index = archive->next++;
    const ZipEntry *entry = &archive->zip->entries.items[index];
    JarRole role = archive->roles[index];
    bool is_nested = stack->depth > 0 || role == JAR_ARCHIVE;
    if (role == JAR_OTHER || (is_nested && stack->exhausted))
        return;
    if (entry->overlaps) {
        archive->overlapping++;
        return;
    }
    Origin origin = origin_of_entry(archive, index);
    Error error;
    bool done = (!is_nested || charge(stack, cost_of(entry), &error)) &&
                (role == JAR_CLASS ? emit_class : descend)(stack, entry, &origin, &error);
    if (!done)
        walk_report(stack->walk, &origin, UNIT_FAILURE, error.message);
}

// Faults of a whole archive get one line, however many entries they cost.
static void report_losses(Walk *walk, const OpenArchive *archive)
{
    Error error;
    if (archive->overlapping > 0) {
        error_set(&error, "its entries overlap, as in a zip bomb; %d skipped",
                  archive->overlapping);
        walk_report(walk, &archive->origin, UNIT_FAILURE, error.message);
    }
    if (archive->zip->incomplete) {
        error_set(&error, "its zip directory is damaged from entry %d on",
                  archive->zip->entries.count + 1);
        walk_report(walk, &archive->origin, UNIT_FAILURE, error.message);
    }
}

void walk_archive(Walk *walk, const Origin *origin, Zip *zip)
{
    ArchiveStack stack = {.walk = walk,
                          .allowance = BASE_ALLOWANCE + ALLOWANCE_PER_BYTE * zip->file.size};
    begin_archive(&stack, zip, *origin, MOST_INFLATED_AT_ONCE);
    while (stack.depth >= 0) {
        const OpenArchive *archive = &stack.archives[stack.depth];
        if (!walk->stopped && !archive->zip->window.failed &&
            archive->next < archive->zip->entries.count) {
            take_entry(&stack);
        } else {
            report_losses(walk, archive);
            release(&stack.archives[stack.depth--]);
        }
    }
}

const char *why_no_classes(const Zip *zip)
{
    const char *why = "is an archive without class files";
    for (int i = 0; i < zip->entries.count; i++) {
        Text name = zip->entries.items[i].name;
        if (text_ends_with(name, TEXT(".dex")))
            return "is an Android package (.apk): it holds Dalvik bytecode (.dex), not class "
                   "files; "
                   "dex2jar converts it";
        if (text_starts_with(name, TEXT("META-INF/versions/")) &&
            jar_role_of_name(name) == JAR_CLASS)
            return "has class files only under META-INF/versions, which need --release and "
                   "Multi-Release: true in the manifest";
        if (text_ends_with(name, TEXT(".java")))
            why = "is an archive without class files: it holds Java sources";
    }
    return why;
}
