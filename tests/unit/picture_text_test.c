#include <stdio.h>
#include <stdlib.h>

#include "base/unicode.h"
#include "check.h"
#include "output/graphviz/decimal.h"
#include "picture/measure.h"

TEST(decimals_have_no_needless_digits)
{
    Decimal room;
    CHECK_TEXT(decimal_text(&room, 0, 2), "0");
    CHECK_TEXT(decimal_text(&room, -0.004, 2), "0");
    CHECK_TEXT(decimal_text(&room, 100, 2), "100");
    CHECK_TEXT(decimal_text(&room, -0.05, 2), "-0.05");
    CHECK_TEXT(decimal_text(&room, 9.9996, 3), "10");
}

TEST(decimals_agree_with_printf)
{
    uint64_t state = 1;
    for (int i = 0; i < 20000; i++) {
        // Sevenths never lie halfway between two hundredths.
        double number = (check_random(&state, 2000001) - 1000000) / 7.0;
        char expected[32];
        snprintf(expected, sizeof expected, "%.2f", number);
        check_context("%s", expected);
        Decimal room;
        Text actual = text_copy(arena, decimal_text(&room, number, 2));
        CHECK(strtod(actual.bytes, NULL) == strtod(expected, NULL));
    }
}

TEST(a_line_breaks_at_a_space_then_at_punctuation_then_anywhere)
{
    Text rest = TEXT("one two three");
    CHECK_TEXT(take_line(&rest, 9), "one two");
    CHECK_TEXT(rest, "three");
    rest = TEXT("builder.append(x)");
    CHECK_TEXT(take_line(&rest, 10), "builder");
    rest = TEXT("abcdefgh");
    CHECK_TEXT(take_line(&rest, 5), "abcde");
    rest = TEXT("漢字漢字");
    CHECK_TEXT(take_line(&rest, 5), "漢字");
}

TEST(a_line_breaks_within_a_string_only_if_it_must)
{
    Text rest = TEXT("builder.append(\"for \").append(x)");
    CHECK_TEXT(take_line(&rest, 21), "builder.append(");
    rest = TEXT("f(\"a \\\" b\", \"c d\")");
    CHECK_TEXT(take_line(&rest, 15), "f(\"a \\\" b\",");
    rest = TEXT("f(\"one two three\")");
    CHECK_TEXT(take_line(&rest, 12), "f(\"one two");
    rest = TEXT("of a string\").add(\"a b c d\")");
    CHECK_TEXT(take_line(&rest, 23), "of a string\").add(");
    rest = TEXT("f('\"', first, \"a b c d\")");
    CHECK_TEXT(take_line(&rest, 19), "f('\"', first,");
}

static void add_without_spaces(Buffer *out, Text text)
{
    while (text.length > 0)
        buffer_add_text(out, text_take_until(&text, ' '));
}

TEST(wrapping_loses_only_spaces_and_splits_no_character)
{
    static const char *const pieces[] = {"a", "bc", " ", ".", "(", ",", "é", "漢", "😀"};
    for (uint64_t seed = 1; seed <= 500; seed++) {
        check_context("seed %d", (int)seed);
        uint64_t state = seed;
        Buffer scratch = {0};
        for (int i = check_random(&state, 60); i > 0; i--)
            buffer_add(&scratch, pieces[check_random(&state, 9)]);
        Text text = buffer_take(&scratch, arena);
        add_without_spaces(&scratch, text);
        Text expected = buffer_take(&scratch, arena);

        int columns = 2 + check_random(&state, 20);
        TextList lines = {0};
        lines_add_wrapped(arena, &lines, text, columns);
        for (int i = 0; i < lines.count; i++) {
            CHECK(utf8_is_valid(lines.items[i]) && text_columns(lines.items[i]) <= columns);
            add_without_spaces(&scratch, lines.items[i]);
        }
        CHECK_TEXT(buffer_finish(&scratch, arena), expected.bytes);
    }
}
