// One file that the arguments lead to.
#ifndef JCFG_INPUT_FILE_H
#define JCFG_INPUT_FILE_H

#include <sys/stat.h>

#include "archive/extent.h"

typedef struct {
    Text path;      // ended by a NUL
    bool in_folder; // nobody named it, so it may be anything
    Text problem;   // if not empty, all there is to say about it
    bool is_held;   // it cannot be opened again, so `held` has its bytes
    Extent held;
    uint64_t size;
    dev_t device;
    ino_t inode;
} InputFile;

typedef LIST_OF(InputFile) InputFiles;

InputFile input_file(Text path, const struct stat *status);
// A file that is only its problem.
InputFile input_problem(Arena *arena, Text path, const char *problem);

// Holds what is left to read of a pipe or any other open file: in the arena if it is little, else
// in a temporary file without a name.
InputFile input_from_stream(Arena *arena, Text path, int descriptor);

// Every success is paired with input_close.
bool input_open(const InputFile *file, Extent *extent, Error *error);
void input_close(const InputFile *file, Extent extent);

// A copy of its first `most` bytes, or of all that it has.
bool input_load(Arena *arena, const InputFile *file, uint64_t most, Bytes *bytes, Error *error);

// Lets go of what input_from_stream holds outside the arena.
void input_release(const InputFile *file);

// Opens a file that nobody has named. The path is ended by a NUL. Sets errno if it fails.
bool open_regular_file(Text path, Extent *file);

// A path for mkstemp or mkdtemp.
char *temporary_template(Arena *arena);

#endif
