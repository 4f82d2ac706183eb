// Lists the files below a folder.
#ifndef JCFG_INPUT_FOLDERS_H
#define JCFG_INPUT_FOLDERS_H

#include "input/file.h"

// Adds the regular files, depth first and each folder in byte order, and what could not be listed.
// Links are followed, but a file or folder is taken once, under the first name that leads to it.
void folder_list(Arena *arena, Text folder, InputFiles *files);

// What tells a file from all others, as a key for a TextMap.
typedef struct {
    uint64_t device;
    uint64_t inode;
} FileIdentity;

Text identity_key(const FileIdentity *identity);

#endif
