// Names for the files of a folder: easy to guess, valid on Windows, short, and unique where case
// is ignored. Scripts rely on them, and jcfg(1) states the rules.
#ifndef JCFG_CLI_OUTPUT_FILE_NAMES_H
#define JCFG_CLI_OUTPUT_FILE_NAMES_H

#include <locale.h>

#include "base/buffer.h"
#include "base/textmap.h"
#include "classfile/class.h"

// The names that are taken. Zeroed, there are none; its owner calls names_free.
typedef struct {
    Arena arena;
    TextMap claims;
    locale_t unicode; // for the case of letters beyond ASCII, once one is met
} Names;

// `com/x/Foo`, from the internal name; `com/x/Foo~2` if that is taken. It holds no dot, and lies in
// `storage`.
Text names_claim_class(Names *names, Buffer *storage, Text internal_name);

void names_free(Names *names);

// By method: `add(int,int)`. They do not depend on which methods are selected.
const Text *names_of_methods(Arena *arena, const ClassFile *class_file);

#endif
