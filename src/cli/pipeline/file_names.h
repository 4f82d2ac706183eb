// Names for the files of a folder: easy to guess, valid on Windows, short, and unique where case
// is ignored. Scripts rely on them, and jcfg(1) states the rules.
#ifndef JCFG_CLI_PIPELINE_FILE_NAMES_H
#define JCFG_CLI_PIPELINE_FILE_NAMES_H

#include <locale.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

#include "base/buffer.h"
#include "base/textmap.h"
#include "ir/language.h"

// The names that are taken. Zeroed, there are none; its owner calls file_names_free.
typedef struct {
    Arena arena;
    TextMap claims;
    locale_t unicode; // for the case of letters beyond ASCII, once one is met
} FileNames;

// `com/x/Foo`, from the internal name; `com/x/Foo~2` if that is taken. It holds no dot, and lies in
// `storage`.
Text file_names_claim_class(FileNames *names, Buffer *storage, Text internal_name);

void file_names_free(FileNames *names);

// By method: `add(int,int)`. They do not depend on which methods are selected.
const Text *file_names_of_methods(Arena *arena, const Module *module);

#endif
