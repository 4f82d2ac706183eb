// The encoding of text in a class file (JVMS 4.4.7): each UTF-16 unit on its own, and NUL as C0 80.
#ifndef JCFG_CLASSFILE_MODIFIED_UTF8_H
#define JCFG_CLASSFILE_MODIFIED_UTF8_H

#include "base/text.h"

// Overlong forms pass, as they do in the JVM for old classes.
bool modified_utf8_is_valid(Text raw);

// Takes one character, or a lone surrogate, off the front of valid text that is not empty.
int32_t modified_utf8_take(Text *rest);

// Valid text as UTF-8, a lone surrogate becoming the six characters `\ud800`. ASCII is not copied.
Text modified_utf8_decode(Arena *arena, Text raw);

#endif
