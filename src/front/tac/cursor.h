// A place in three-address code, and the words and symbols that can be taken from there.
//
// There is no list of tokens, because what a symbol is depends on where it stands: `x<-1` is an
// assignment, but after `if` a comparison. The parser asks for what it could use next instead.
// After a mistake the cursor stands at the end of an empty text. So every loop ends by itself, and
// only whoever began the parse has to look at `has_failed`.
#ifndef JCFG_FRONT_TAC_CURSOR_H
#define JCFG_FRONT_TAC_CURSOR_H

#include "base/text.h"

typedef struct {
    const char *at;        // past any blanks and comments, in a text that ends with a NUL
    const char *taken_end; // of the last thing taken
    int line;
    bool has_failed;
    Error *error;
} Cursor;

Cursor cursor_at(const char *text, Error *error);

// Takes this many bytes, and skips what follows them up to the next word, symbol or line end.
Text cursor_take(Cursor *cursor, size_t length);

// Takes the first of `spellings` that stands here. They are parted by spaces. One that is a word
// has to be the whole word, in any letter case.
bool cursor_accept(Cursor *cursor, const char *spellings);
bool cursor_sees(const Cursor *cursor, const char *spellings);

// Empty if no name stands here.
Text cursor_take_name(Cursor *cursor);

bool cursor_ends_statement(const Cursor *cursor);

// Only the first mistake is kept. Both add the line, and the second what stands here instead.
void cursor_fail(Cursor *cursor, const char *message);
void cursor_expected(Cursor *cursor, const char *what);

#endif
