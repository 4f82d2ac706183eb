// A file that is written whole or not at all: the bytes go to a temporary file beside it, which
// takes its name at the end. Standard output, devices and pipes are written as they are.
#ifndef JCFG_CLI_DESTINATION_OUTPUT_FILE_H
#define JCFG_CLI_DESTINATION_OUTPUT_FILE_H

#include "input/inputs.h"

typedef struct {
    int descriptor;
    bool is_terminal;
    Buffer path;      // where the temporary file goes in the end
    Buffer temporary; // empty if there is none
    Buffer pending;   // small writes, gathered
    int failure;      // an errno value; once set, nothing more is written
} OutputFile;

// Opens what the user named, following symlinks; NULL is standard output. Refuses an input.
bool output_open(OutputFile *file, const char *path, const Inputs *inputs, Error *error);

// Opens a file whose name jcfg chose. Whatever has that name is replaced, not followed.
bool output_open_plain(OutputFile *file, const char *path, const Inputs *inputs, Error *error);

// If the reader of a pipe has gone, the process ends quietly.
void output_write(OutputFile *file, Text text);

// One of these two closes an open file. Committing reports any failure since it was opened.
bool output_commit(OutputFile *file, Error *error);
void output_abandon(OutputFile *file);

#endif
