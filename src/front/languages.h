// The table of input languages. Each has a folder here, and fills in a Language (ir/language.h).
#ifndef JCFG_FRONT_LANGUAGES_H
#define JCFG_FRONT_LANGUAGES_H

#include "ir/language.h"

#define LANGUAGES(X) X(jvm_language) X(dot_language) X(tac_language)

#define AS_DECLARATION(language) extern const Language language;
LANGUAGES(AS_DECLARATION)
#undef AS_DECLARATION

// Each gives the first language that fits, or NULL.
const Language *language_by_contents(Bytes head);
const Language *language_by_extension(Text path);

#endif
