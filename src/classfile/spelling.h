// Types, constants and signatures as Java writes them. Classes go by their simple names.
//
// `longest` bounds each name and string in characters: a longer one is cut with an ellipsis.
#ifndef JCFG_CLASSFILE_SPELLING_H
#define JCFG_CLASSFILE_SPELLING_H

#include "base/unicode.h"
#include "classfile/debug.h"

// `String[]`, from the descriptor `[Ljava/lang/String;`.
void spell_type(Buffer *out, Text descriptor, size_t longest);
// `java.lang.String[]`, from the same.
void spell_qualified_type(Buffer *out, Text descriptor);
// `Map$Entry` or `int[]`, from what a Class constant holds.
void spell_class(Buffer *out, Text internal_name, size_t longest);
// `java.util.Map$Entry`.
void spell_qualified_class(Buffer *out, Text internal_name);

// `(int,String)` with "," as the separator.
void spell_parameters(Buffer *out, Text descriptor, const char *separator, size_t longest);

// A quoted literal, from raw text (see pool_raw_text).
void spell_string(Buffer *out, Text raw, size_t longest);
// Whatever ldc can load: `1.5f`, `"a\n"`, `String.class`, `Foo::bar`.
void spell_constant(Buffer *out, const Pool *pool, int index, size_t longest);

// `int Sums.total(String[] words)`.
void spell_signature(Buffer *out, const DebugInfo *debug, size_t longest);

#endif
