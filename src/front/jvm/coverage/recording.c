#include "front/jvm/coverage/recording.h"

#include "classfile/modified_utf8.h"

// A file is a series of blocks, each of which begins with its type. Appending repeats the header.
enum { BLOCK_HEADER = 0x01, BLOCK_SESSION = 0x10, BLOCK_CLASS = 0x11 };
enum { EXEC_MAGIC = 0xc0c0, EXEC_VERSION = 0x1007, ID_SIZE = 8, TIMES_SIZE = 16 };

static Text read_string(Reader *reader)
{
    return text_of_bytes(read_bytes(reader, (uint64_t)read_u2(reader)));
}

// Seven bits a byte, the lowest first; the eighth says that more follow. -1 if it is too long.
static int read_varint(Reader *reader)
{
    int value = 0;
    for (int shift = 0; shift < 28; shift += 7) {
        int byte = read_u1(reader);
        value |= (byte & 0x7f) << shift;
        if (byte < 0x80)
            return value;
    }
    return -1;
}

static bool merge_class(Arena *arena, Recording *recording, Reader *reader, TextMap *names)
{
    Text id = text_of_bytes(read_bytes(reader, ID_SIZE));
    Text name = read_string(reader);
    int count = read_varint(reader);
    Bytes bits = read_bytes(reader, (uint64_t)(count + 7) / 8);
    if (reader->overrun || count < 0 || !modified_utf8_is_valid(name))
        return false;
    int place = textmap_intern(&recording->ids, arena, id);
    if (place == recording->classes.count)
        LIST_ADD(arena, recording->classes, (Probes){ARENA_NEW(arena, uint8_t, bits.size), count});
    Probes probes = recording->classes.items[place];
    if (probes.count != count)
        return false;
    for (size_t i = 0; i < bits.size; i++)
        probes.bits[i] |= bits.data[i];
    name = modified_utf8_decode(arena, name);
    textmap_intern(&recording->names, arena, name);
    textmap_intern(names, arena, name);
    return true;
}

static bool read_blocks(Arena *arena, Recording *recording, Bytes file, TextMap *names,
                        Error *error)
{
    for (Reader reader = reader_at(file, 0); reader_left(&reader) > 0;) {
        size_t start = reader.position;
        int type = read_u1(&reader);
        bool is_sound = type == BLOCK_SESSION;
        if (type == BLOCK_HEADER) {
            is_sound = read_u2(&reader) == EXEC_MAGIC;
            int version = read_u2(&reader);
            if (is_sound && !reader.overrun && version != EXEC_VERSION)
                return FAIL(error, "is in JaCoCo's format %#x; jcfg reads %#x, that of 0.7.5 on",
                            version, EXEC_VERSION);
        } else if (type == BLOCK_SESSION) {
            read_string(&reader);
            read_bytes(&reader, TIMES_SIZE);
        } else if (type == BLOCK_CLASS) {
            is_sound = merge_class(arena, recording, &reader, names);
        }
        if (reader.overrun || !is_sound)
            return FAIL(error, "is %s at byte %zu, so the runs recorded after that are left out",
                        reader.overrun ? "cut off" : "damaged", reader.overrun ? file.size : start);
    }
    return true;
}

static bool check_kind(Text file, Error *error)
{
    if (file.length == 0)
        return FAIL(error, "is empty; JaCoCo's agent writes it only as the JVM exits");
    if (text_starts_with(file, TEXT("<")) || text_starts_with(file, TEXT("GROUP,PACKAGE,")))
        return FAIL(error, "is a report, which does not say which branch was missed; name the "
                           ".exec file that it was made from");
    return text_starts_with(file, TEXT("\x01\xc0\xc0")) ||
           text_starts_with(TEXT("\x01\xc0\xc0"), file) ||
           FAIL(error, "is not an .exec file of JaCoCo");
}

bool recording_add(Arena *arena, Recording *recording, Bytes file, TextMap *names, Error *error)
{
    return check_kind(text_of_bytes(file), error) &&
           read_blocks(arena, recording, file, names, error);
}

// The CRC-64 of the polynomial x^64 + x^4 + x^3 + x + 1, lowest bit first. With so few terms, four
// shifts do the work of the usual table.
static uint64_t checksum(Bytes class_file)
{
    // JaCoCo once read Java 9's classes by calling them Java 8's, and has kept those checksums.
    enum { MAJOR_VERSION_AT = 7, JAVA_8 = 52, JAVA_9 = 53 };
    uint64_t sum = 0;
    for (size_t i = 0; i < class_file.size; i++) {
        uint8_t byte = class_file.data[i];
        if (i == MAJOR_VERSION_AT && byte == JAVA_9 && class_file.data[i - 1] == 0)
            byte = JAVA_8;
        uint64_t out = (sum ^ byte) << 56;
        sum = sum >> 8 ^ out ^ out >> 1 ^ out >> 3 ^ out >> 4;
    }
    return sum;
}

const Probes *recording_find(const Recording *recording, Bytes class_file)
{
    uint64_t sum = checksum(class_file);
    uint8_t id[ID_SIZE];
    for (int i = 0; i < ID_SIZE; i++)
        id[i] = (uint8_t)(sum >> (56 - 8 * i));
    int place = textmap_get(&recording->ids, text_of_bytes((Bytes){id, ID_SIZE}));
    return place == TEXTMAP_ABSENT ? NULL : &recording->classes.items[place];
}
