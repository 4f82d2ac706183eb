// Tells what a file is from its first bytes, or from its name.
#ifndef JCFG_INPUT_KINDS_H
#define JCFG_INPUT_KINDS_H

#include "base/text.h"

// How many bytes these functions want to see. Comments may precede the word that tells a text.
enum { HEAD_BYTES = 4 << 10, TEXT_HEAD_BYTES = 1 << 20 };

bool starts_like_class(Bytes head);

// In any letter case.
bool is_named_java(Text path);

// The package that Java source declares, as a path such as com/x; empty if there is none.
Text declared_package(Arena *arena, Bytes head);

// Why this is neither a class nor an archive, as in "is a Git LFS pointer, ...". NULL if it is
// nothing that users are known to mistake for one.
const char *near_miss(Bytes head);

// For source code that jcfg does not compile, by its extension: what to run first. Else NULL.
const char *first_step_for(Text path);

#endif
