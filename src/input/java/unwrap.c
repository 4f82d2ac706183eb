// A class around bare code adds a line in front and a constructor. The user wrote neither.
#include "classfile/attributes.h"
#include "classfile/code.h"
#include "input/java/source.h"

enum {
    COLUMN_BITS = 10,       // of a position in a CharacterRangeTable
    METHOD_HEAD_BYTES = 14, // before the body of a method's first attribute
    EMPTY_CONSTRUCTOR = 5,  // bytes of code
};

// The next `size` bytes hold a line above `low_bits` others. Returns whether it was the added one.
static bool move_line_up(Reader *reader, int size, int low_bits)
{
    uint32_t value = size == 2 ? (uint32_t)read_u2(reader) : read_u4(reader);
    if (reader->overrun)
        return false;
    bool is_added = value >> low_bits <= 1;
    value = is_added ? 1U << low_bits : value - (1U << low_bits);
    uint8_t *end = (uint8_t *)reader->bytes.data + reader->position;
    for (int i = 1; i <= size; i++, value >>= 8)
        end[-i] = (uint8_t)value;
    return is_added;
}

static void move_lines_up(const Code *code)
{
    Reader reader = reader_at(code->attributes, 0);
    for (Attributes walk = attributes_begin(&code->class_file->pool, &reader);
         attributes_next(&walk);) {
        Reader table = reader_at(walk.body, 0);
        for (int left = read_u2(&table); left > 0; left--) {
            Bytes first_pc = read_bytes(&table, 2);
            if (attribute_is(&walk, TEXT("LineNumberTable"))) {
                move_line_up(&table, 2, 0);
            } else if (attribute_is(&walk, TEXT("CharacterRangeTable"))) {
                read_u2(&table); // the last pc
                // The added method's range would not fit the user's file, and discredit the rest.
                if (move_line_up(&table, 4, COLUMN_BITS))
                    memset((uint8_t *)first_pc.data, 0xff, first_pc.size);
                move_line_up(&table, 4, COLUMN_BITS);
                read_u2(&table); // flags
            }
        }
    }
}

// javac puts a constructor of its own making first, right behind the count of methods.
static void remove_constructor(Bytes *bytes, const ClassFile *class_file)
{
    Bytes code = class_file->methods[0].code;
    uint8_t *start = (uint8_t *)code.data - METHOD_HEAD_BYTES;
    if (start[6] != 0 || start[7] != 1) // attributes_count
        return;
    size_t size = METHOD_HEAD_BYTES + code.size;
    start[-2] = (uint8_t)((class_file->method_count - 1) >> 8);
    start[-1] = (uint8_t)(class_file->method_count - 1);
    bytes->size -= size;
    memmove(start, start + size, bytes->size - (size_t)(start - bytes->data));
}

void java_unwrap(Bytes *class_bytes)
{
    Arena arena = {0};
    ClassFile class_file;
    Error ignored;
    bool is_read = class_read(&arena, *class_bytes, &class_file, &ignored);
    bool has_idle_constructor = false;
    for (int i = 0; is_read && i < class_file.method_count; i++) {
        Code code;
        if (!code_decode(&arena, &class_file, &class_file.methods[i], &code, &ignored))
            continue;
        move_lines_up(&code);
        has_idle_constructor |= i == 0 && text_equal(code.method->name, TEXT("<init>")) &&
                                code.length == EMPTY_CONSTRUCTOR &&
                                !memchr(class_file.name.bytes, '$', class_file.name.length);
    }
    if (has_idle_constructor)
        remove_constructor(class_bytes, &class_file);
    arena_free(&arena);
}
