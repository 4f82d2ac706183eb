// A few words in one string, parted by commas, as tables hold them: "flow,dot".
#ifndef JCFG_BASE_WORDS_H
#define JCFG_BASE_WORDS_H

#include "base/buffer.h"

// Counted from 0; -1 if the word is not among them. NULL is no words.
int word_place(Text word, const char *words);

// "a, b or c", where `last_joint` is " or ".
void buffer_add_words(Buffer *out, const char *words, const char *last_joint);

#endif
