// UTF-8, whatever the locale.
#ifndef JCFG_BASE_UNICODE_H
#define JCFG_BASE_UNICODE_H

#include "base/buffer.h"

// Takes one character off the front of `rest`, which is not empty. A byte that starts no valid
// sequence is taken alone, and returned negated.
int32_t utf8_take(Text *rest);
bool utf8_is_valid(Text text);
// At most `count` characters from the front.
Text utf8_prefix(Text text, size_t count);

// Adds at most `longest` characters of a name, and an ellipsis if it has more.
#define UNCUT SIZE_MAX
void buffer_add_cut(Buffer *out, Text name, size_t longest);

// Adds a character. A surrogate, which UTF-8 cannot hold, becomes the six characters `\ud800`.
void buffer_add_character(Buffer *buffer, int32_t character);

// The character that two UTF-16 units stand for, or 0 if they are no surrogate pair.
int32_t utf16_pair(int32_t high, int32_t low);

// How many cells of a fixed-width font a character or a text fills: two for CJK and emoji, none
// for a combining mark.
int character_columns(int32_t character);
int text_columns(Text text);

#endif
