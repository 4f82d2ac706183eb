// Just enough of a tokenizer to tell what a text in a language like C is about.
#ifndef JCFG_BASE_SCANNER_H
#define JCFG_BASE_SCANNER_H

#include "base/text.h"

// Takes a word, or else one character, off `rest`, and the space and comments before it.
Text scan_token(Text *rest);

// In any letter case.
bool token_is(Text token, const char *word);

#endif
