// A string with a length, which someone else owns. It is not terminated, and may hold NUL and
// control characters: text from a file passes through base/escape.h on its way to any output.
#ifndef JCFG_BASE_TEXT_H
#define JCFG_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/arena.h"
#include "base/error.h"
#include "base/reader.h"

typedef struct {
    const char *bytes;
    size_t length;
} Text;

typedef LIST_OF(Text) TextList;

#define TEXT(literal) ((Text){"" literal, sizeof(literal) - 1})

// The two arguments of printf's "%.*s", cut to what a message has room for.
#define TEXT_IN_MESSAGE(text)                                                                      \
    (int)((text).length < 120 ? (text).length : 120), ((text).length ? (text).bytes : "")

Text text_from(const char *string);
Text text_of_bytes(Bytes bytes);
Bytes text_bytes(Text text);

bool text_equal(Text a, Text b);
int text_compare(Text a, Text b);
bool text_starts_with(Text text, Text prefix);
bool text_ends_with(Text text, Text suffix);
uint64_t text_hash(Text text);       // the same everywhere and for good: file names have it
uint64_t text_quick_hash(Text text); // for tables in memory

// From `start` up to `end`, which both lie within the text.
Text text_slice(Text text, size_t start, size_t end);
// What follows the last `separator`; without one, all of the text.
Text text_after_last(Text text, char separator);
// A path's folders with their last slash, or empty.
Text folder_prefix(Text path);
// Takes what precedes the first `separator` off `rest`, and the separator too.
Text text_take_until(Text *rest, char separator);
// Without white space at either end.
Text text_trim(Text text);

// These copies end with a NUL, which their length does not count.
Text text_copy(Arena *arena, Text text);
Text text_numbered(Arena *arena, Text stem, int number); // B12; much quicker than text_format
Text text_format(Arena *arena, const char *format, ...) CHECKED_FORMAT(2);

#endif
