#include "base/bitset.h"
#include "base/encoding.h"
#include "base/escape.h"
#include "base/textmap.h"
#include "base/unicode.h"
#include "check.h"

static Text escaped(Arena *arena, void (*escape)(Buffer *, Text), Text text)
{
    Buffer buffer = {0};
    escape(&buffer, text);
    return buffer_finish(&buffer, arena);
}

TEST(a_reader_yields_zeros_past_its_end_and_remembers_that)
{
    Reader reader = reader_at(text_bytes(TEXT("\x01\x02\x03")), 0);
    CHECK_INT(read_u2(&reader), 0x0102);
    CHECK(!reader.overrun);
    CHECK_INT(read_u2(&reader), 0);
    CHECK_INT(read_u1(&reader), 0);
    CHECK(reader.overrun);
    CHECK(reader_at(text_bytes(TEXT("ab")), UINT64_MAX).overrun);
}

TEST(adopted_memory_outlives_the_arena_it_came_from)
{
    Arena brief = {0};
    IntList squares = {0};
    for (int i = 0; i < 30000; i++)
        LIST_ADD(&brief, squares, i * i);
    arena_adopt(arena, &brief);
    arena_ints(&brief, 30000, 7);
    arena_free(&brief);
    for (int i = 0; i < squares.count; i++)
        CHECK(squares.items[i] == i * i);
}

TEST(numbers_are_written_as_printf_writes_them)
{
    static const int64_t numbers[] = {0, 9, 10, -1, 65535, INT32_MIN, INT64_MAX, INT64_MIN};
    for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; i++) {
        Buffer buffer = {0};
        buffer_add_int(&buffer, numbers[i]);
        CHECK_TEXT(buffer_finish(&buffer, arena),
                   text_format(arena, "%lld", (long long)numbers[i]).bytes);
    }
}

TEST(a_bit_set_agrees_with_an_array_of_flags)
{
    enum { SIZE = 200 };
    uint64_t seed = 1;
    bool flags[SIZE] = {false};
    BitSet set = bitset_new(arena, SIZE);
    for (int step = 0; step < 500; step++) {
        int bit = check_random(&seed, SIZE);
        flags[bit] = !flags[bit];
        (flags[bit] ? bitset_add : bitset_remove)(set, bit);
        int next = -1;
        for (int from = SIZE - 1; from >= 0; from--) {
            next = flags[from] ? from : next;
            CHECK_INT(bitset_next(set, from), next);
        }
    }
}

TEST(a_text_map_numbers_keys_as_they_first_appear)
{
    TextMap map = {0};
    for (int round = 0; round < 2; round++)
        for (int i = 0; i < 1000; i++)
            CHECK_INT(textmap_intern(&map, arena, text_format(arena, "key%d", i)), i);
    CHECK_INT(textmap_get(&map, TEXT("key")), TEXTMAP_ABSENT);
    CHECK_INT(textmap_intern(&map, arena, TEXT("")), 1000);
    CHECK_INT(textmap_intern(&map, arena, TEXT("\0")), 1001);
}

TEST(every_character_survives_utf8)
{
    Buffer buffer = {0};
    for (int32_t c = 0; c <= 0x10ffff; c = c == 0xd7ff ? 0xe000 : c + 1) {
        buffer.length = 0;
        buffer_add_character(&buffer, c);
        Text rest = buffer_text(&buffer);
        CHECK_INT(utf8_take(&rest), c);
        CHECK(rest.length == 0);
    }
    buffer_free(&buffer);
}

TEST(overlong_forms_surrogates_and_stumps_are_not_utf8)
{
    CHECK(!utf8_is_valid(TEXT("\xc0\x80")));
    CHECK(!utf8_is_valid(TEXT("\xed\xa0\x80")));
    CHECK(!utf8_is_valid(TEXT("\xf4\x90\x80\x80")));
    CHECK(!utf8_is_valid(TEXT("a\xe2\x80")));
    CHECK_INT(text_columns(TEXT("a long ASCII start, é日本")), 25);
}

TEST(each_output_has_its_escapes)
{
    Text text = TEXT("<\"\\\0\n\x1b\xff\xef\xbf\xbfé");
    CHECK_TEXT(escaped(arena, buffer_add_visible, text), "<\"\\\\u0000\\n\\u001b\\xff\\uffffé");
    CHECK_TEXT(escaped(arena, buffer_add_xml, text), "&lt;&quot;\\\\u0000\\n\\u001b\\xff\\uffffé");
    CHECK_TEXT(escaped(arena, buffer_add_json, text),
               "\"<\\\"\\\\\\u0000\\n\\u001b\\\\xff\\uffffé\"");
    CHECK_TEXT(escaped(arena, buffer_add_url_path, TEXT("a/b c#é")), "a/b%20c%23%C3%A9");
}

TEST(a_text_file_reads_the_same_in_every_encoding)
{
    const Text files[] = {
        TEXT("a€\nb"),
        TEXT("\xef\xbb\xbf\x61€\r\nb"),
        TEXT("a\x80\rb"),
        TEXT("\xff\xfe\x61\0\xac\x20\r\0\n\0b\0"),
        TEXT("\0a\x20\xac\0\n\0b"),
        TEXT("\xff\xfe\0\0a\0\0\0\xac\x20\0\0\n\0\0\0b\0\0\0"),
    };
    for (size_t i = 0; i < sizeof files / sizeof files[0]; i++) {
        check_context("file %zu", i);
        CHECK_TEXT(decode_text_file(arena, text_bytes(files[i])), "a€\nb");
    }
}
