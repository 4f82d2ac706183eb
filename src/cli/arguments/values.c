#include "cli/arguments/values.h"

#include <limits.h>
#include <stdlib.h>

#include "base/words.h"

enum { MOST_SECONDS = 1000000 };

static int reject(OptionValue *value, const char *expected, Text given)
{
    value->failed = true;
    error_set(value->error, "--%s takes %s, not '%.*s'", value->option->name, expected,
              TEXT_IN_MESSAGE(given));
    return 0;
}

int value_number(OptionValue *value)
{
    char *end;
    int least = value->option->least;
    long long number = strtoll(value->text, &end, 10);
    if (*end == '\0' && number >= least && number <= INT_MAX)
        return (int)number;
    return reject(value, text_format(value->arena, "a whole number from %d", least).bytes,
                  text_from(value->text));
}

static double value_seconds(OptionValue *value)
{
    char *end;
    double seconds = strtod(value->text, &end);
    if (*end == '\0' && seconds > 0)
        return seconds < MOST_SECONDS ? seconds : MOST_SECONDS;
    return reject(value, "a number of seconds above 0", text_from(value->text));
}

int value_word(OptionValue *value, Text word)
{
    int place = word_place(text_trim(word), value->option->words);
    if (place < 0)
        place = word_place(text_trim(word), value->option->old_words);
    if (place >= 0)
        return place;
    Buffer expected = {0};
    buffer_add_words(&expected, value->option->words, " or ");
    return reject(value, buffer_finish(&expected, value->arena).bytes, word);
}

static unsigned value_words(OptionValue *value)
{
    unsigned bits = 0;
    for (Text rest = text_from(value->text); rest.length > 0;)
        bits |= 1U << value_word(value, text_take_until(&rest, ','));
    return bits;
}

// Of a list, it adds the parts that are not blank; there has to be one.
static void add_strings(OptionValue *value, TextList *strings)
{
    if (!value->option->separator) {
        LIST_ADD(value->arena, *strings, text_from(value->text));
        return;
    }
    int before = strings->count;
    for (Text rest = text_from(value->text); rest.length > 0;) {
        Text part = text_trim(text_take_until(&rest, value->option->separator));
        if (part.length > 0)
            LIST_ADD(value->arena, *strings, text_copy(value->arena, part));
    }
    if (strings->count == before)
        reject(value, "a list of names", text_from(value->text));
}

bool option_apply(Arena *arena, const Option *option, const char *text, Options *options,
                  Error *error)
{
    OptionValue value = {option, text ? text : option->implied, !text, arena, error, false};
    void *field = (char *)options + option->field;
    switch (option->reading) {
    case READ_BY_FUNCTION:
        option->apply(&value, options);
        break;
    case READ_FLAG:
        *(bool *)field = true;
        break;
    case READ_NUMBER:
        *(int *)field = value_number(&value);
        break;
    case READ_SECONDS:
        *(double *)field = value_seconds(&value);
        break;
    case READ_STRING:
        *(const char **)field = value.text;
        break;
    case READ_STRINGS:
        add_strings(&value, field);
        break;
    case READ_WORD:
        *(unsigned *)field = (unsigned)value_word(&value, text_from(value.text));
        break;
    case READ_WORDS:
        *(unsigned *)field |= value_words(&value);
        break;
    }
    return !value.failed;
}
