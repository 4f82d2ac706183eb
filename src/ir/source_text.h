// A source file, as the source view reads it. Beside the text stands its code: a copy of the same
// length in which comments are blanks, and whatever is inside a literal or type arguments is
// underscores. A bracket or an operator found there is a real one, so nobody needs a tokenizer.
#ifndef JCFG_IR_SOURCE_TEXT_H
#define JCFG_IR_SOURCE_TEXT_H

#include "base/text.h"

typedef struct SourceText SourceText;
struct SourceText {
    Text text;
    Text code;
    TextList lines; // of the text, where items[0] is line 1
    Text path;      // on disk; empty for a file in an archive
    // Gives a file that code was inlined from, by a path such as com/x/Foo.kt; or NULL.
    const SourceText *(*find_other)(void *finder, Text path);
    void *finder;
};

// `text` has LF line ends, and is written more or less like Java.
SourceText source_text_new(Arena *arena, Text text);

static inline int source_line_count(const SourceText *source)
{
    return source->lines.count;
}

// The code of a line, without space at either end; empty if the file has no such line.
Text source_code_of(const SourceText *source, int line);
// The whole text of a line that the file has.
Text source_text_of(const SourceText *source, int line);
// The text for which a slice of the code stands, and the line on which it starts.
Text source_text_at(const SourceText *source, Text code);
int source_line_at(const SourceText *source, Text code);

bool is_word_character(char c);
// The word with which the code starts; it may be empty.
Text code_first_word(Text code);
bool code_has_word(Text code, Text word);

#endif
