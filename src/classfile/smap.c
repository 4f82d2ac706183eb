//     SMAP                the header: the file,
//     Sum.kt
//     Kotlin              and the main stratum
//     *S Kotlin
//     *F                  files: an id and a name, and after a + the class that came of it
//     + 1 Sum.kt
//     SumKt
//     *L                  lines: LINE#FILE,COUNT:NUMBER,STEP
//     2199#2,2:7          numbers 7 and 8 are lines 2199 and 2200 of file 2
//     *S KotlinDebug      the same numbers again, with the line of the call
#include "classfile/smap.h"

#include "base/textmap.h"

// Line numbers have 16 bits, and a sound map names each once in each of two strata.
enum { NUMBER_LIMIT = 1 << 16, MOST_STEPS = 4 * NUMBER_LIMIT, LONGEST_NAME = 1000 };

typedef struct {
    Arena *arena;
    Text own_file;
    TextMap ids;
    TextList files;
    Text file; // of the last row, which the next may leave out
    LIST_OF(MappedLine) lines;
    int steps;
} MapReader;

// Takes `mark` and the digits after it, if they come next.
static int take_number(Text *rest, Text mark, int otherwise)
{
    if (!text_starts_with(*rest, mark))
        return otherwise;
    size_t at = mark.length;
    int number = 0;
    for (; at < rest->length && rest->bytes[at] >= '0' && rest->bytes[at] <= '9'; at++)
        number = number < 100 * NUMBER_LIMIT ? 10 * number + (rest->bytes[at] - '0') : number;
    *rest = text_slice(*rest, at, rest->length);
    return number;
}

static int *place_of_id(MapReader *reader, int id)
{
    return textmap_place(&reader->ids, reader->arena, (Text){(const char *)&id, sizeof id});
}

static Text read_file(MapReader *reader, Text row, Text *rest)
{
    bool has_path = text_starts_with(row, TEXT("+"));
    Text path = has_path ? text_take_until(rest, '\n') : TEXT("");
    *place_of_id(reader, take_number(&row, has_path ? TEXT("+ ") : TEXT(""), 0)) =
        reader->files.count;
    Text name = text_after_last(text_trim(row), '/');
    path.length -= text_after_last(path, '/').length;
    Text file = path.length + name.length > LONGEST_NAME
                    ? TEXT("?")
                    : text_format(reader->arena, "%.*s%.*s", (int)path.length, path.bytes,
                                  (int)name.length, name.bytes);
    LIST_ADD(reader->arena, reader->files, file);
    return file;
}

static void read_lines(MapReader *reader, Text row, bool are_calls)
{
    int line = take_number(&row, TEXT(""), 0);
    int file = *place_of_id(reader, take_number(&row, TEXT("#"), -1));
    reader->file = file == TEXTMAP_ABSENT ? reader->file : reader->files.items[file];
    int64_t count = take_number(&row, TEXT(","), 1);
    int first = take_number(&row, TEXT(":"), NUMBER_LIMIT);
    int step = take_number(&row, TEXT(","), 1);
    bool is_own = text_equal(reader->file, reader->own_file);
    for (int i = 0; i < count * step && first + i < NUMBER_LIMIT && reader->steps < MOST_STEPS;
         i++, reader->steps++) {
        while (reader->lines.count <= first + i)
            LIST_ADD(reader->arena, reader->lines, (MappedLine){.line = -1});
        MappedLine *mapped = &reader->lines.items[first + i];
        if (are_calls)
            mapped->line = is_own && mapped->file.length > 0 ? line : mapped->line;
        else if (is_own && line == first)
            *mapped = (MappedLine){.line = line + i / step};
        else if (!text_equal(reader->file, TEXT("kotlin/jvm/internal/fake.kt")))
            *mapped = (MappedLine){-1, reader->file, line + i / step};
    }
}

const SourceMap *smap_read(Arena *arena, Text smap)
{
    if (!text_equal(text_take_until(&smap, '\n'), TEXT("SMAP")))
        return NULL;
    Text name = text_after_last(text_take_until(&smap, '\n'), '/');
    Text main_stratum = text_take_until(&smap, '\n');
    MapReader reader = {.arena = arena};
    Text stratum = TEXT("");
    Text section = TEXT("");
    while (smap.length > 0) {
        Text row = text_take_until(&smap, '\n');
        bool are_calls = text_ends_with(stratum, TEXT("Debug"));
        if (text_starts_with(row, TEXT("*S "))) {
            stratum = text_slice(row, 3, row.length);
        } else if (text_starts_with(row, TEXT("*"))) {
            section = row;
        } else if (text_equal(section, TEXT("*F"))) {
            Text file = read_file(&reader, row, &smap);
            if (reader.files.count == 1)
                reader.own_file = reader.file = file;
        } else if (text_equal(section, TEXT("*L")) &&
                   (are_calls || text_equal(stratum, main_stratum))) {
            read_lines(&reader, row, are_calls);
        }
    }
    if (reader.lines.count == 0 || !text_equal(text_after_last(reader.own_file, '/'), name))
        return NULL;
    SourceMap *map = ARENA_NEW(arena, SourceMap, 1);
    *map = (SourceMap){reader.own_file, reader.lines.items, reader.lines.count};
    return map;
}

MappedLine smap_line(const SourceMap *map, int number)
{
    if (map && number > 0 && number < map->count)
        return map->lines[number];
    return (MappedLine){.line = map || number < 1 ? -1 : number};
}
