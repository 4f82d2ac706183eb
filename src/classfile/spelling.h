// Types, constants and signatures as Java writes them. Classes go by their simple names, unless
// the Naming has seen two alike.
#ifndef JCFG_CLASSFILE_SPELLING_H
#define JCFG_CLASSFILE_SPELLING_H

#include "base/unicode.h"
#include "classfile/debug.h"
#include "classfile/naming.h"

// `String[]`, from the descriptor `[Ljava/lang/String;`.
void spell_type(Buffer *out, Text descriptor, const Naming *naming);
// `java.lang.String[]`, from the same.
void spell_qualified_type(Buffer *out, Text descriptor);
// `Map$Entry` or `int[]`, from what a Class constant holds.
void spell_class(Buffer *out, Text internal_name, const Naming *naming);
// `java.util.Map$Entry`.
void spell_qualified_class(Buffer *out, Text internal_name);

// `(int,String)` with "," as the separator.
void spell_parameters(Buffer *out, Text descriptor, const char *separator, const Naming *naming);

// `/*int*/`, to follow the name of a member that only its type tells from another; else nothing.
void spell_telling_type(Buffer *out, Member member, const Naming *naming);

// A quoted literal, from raw text (see pool_raw_text). Those that are cut alike are numbered:
// `"a…"/*2*/`.
void spell_string(Buffer *out, Text raw, const Naming *naming);
// Whatever ldc can load: `1.5f`, `"a\n"`, `String.class`, `Foo::bar`.
void spell_constant(Buffer *out, int index, const Naming *naming);

// `int Sums.total(String[] words)`.
void spell_signature(Buffer *out, const DebugInfo *debug, const Naming *naming);

#endif
