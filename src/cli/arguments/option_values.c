#include "cli/arguments/option_values.h"

#include <limits.h>
#include <stdlib.h>

#include "base/buffer.h"

enum { MOST_SECONDS = 1000000 };

static int reject(Value *value, const char *expected, Text given)
{
    value->failed = true;
    error_set(value->error, "--%s takes %s, not '%.*s'", value->option, expected,
              TEXT_IN_MESSAGE(given));
    return 0;
}

int value_integer(Value *value, int least)
{
    char *end;
    long long number = strtoll(value->text, &end, 10);
    if (*end == '\0' && number >= least && number <= INT_MAX)
        return (int)number;
    return reject(value, least > 0 ? "a whole number from 1" : "a whole number from 0",
                  text_from(value->text));
}

double value_seconds(Value *value)
{
    char *end;
    double seconds = strtod(value->text, &end);
    if (*end == '\0' && seconds > 0)
        return seconds < MOST_SECONDS ? seconds : MOST_SECONDS;
    return reject(value, "a number of seconds above 0", text_from(value->text));
}

int word_place(Text word, const char *words)
{
    Text rest = text_from(words);
    for (int place = 0; rest.length > 0; place++)
        if (text_equal(text_take_until(&rest, ','), word))
            return place;
    return -1;
}

int value_word(Value *value, Text word, const char *words)
{
    int place = word_place(text_trim(word), words);
    if (place >= 0)
        return place;
    Buffer expected = {0};
    for (Text rest = text_from(words); rest.length > 0;) {
        Text known = text_take_until(&rest, ',');
        buffer_add(&expected, expected.length == 0 ? "" : rest.length > 0 ? ", " : " or ");
        buffer_add_text(&expected, known);
    }
    reject(value, buffer_string(&expected), word);
    buffer_free(&expected);
    return 0;
}

int value_choice(Value *value, const char *words)
{
    return value_word(value, text_from(value->text), words);
}

unsigned value_flags(Value *value, const char *words)
{
    unsigned flags = 0;
    for (Text rest = text_from(value->text ? value->text : words); rest.length > 0;)
        flags |= 1U << value_word(value, text_take_until(&rest, ','), words);
    return flags;
}

void value_split(Arena *arena, Value *value, char separator, TextList *parts)
{
    int before = parts->count;
    for (Text rest = text_from(value->text); rest.length > 0;) {
        Text part = text_trim(text_take_until(&rest, separator));
        if (part.length > 0)
            LIST_ADD(arena, *parts, text_copy(arena, part));
    }
    if (parts->count == before)
        reject(value, "a list of names", text_from(value->text));
}
