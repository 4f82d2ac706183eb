// A folder or an archive that may hold source files.
#ifndef JCFG_INPUT_SOURCES_SHELF_H
#define JCFG_INPUT_SOURCES_SHELF_H

#include "archive/zip.h"

enum { MOST_SOURCE_BYTES = 16 << 20 };

// Which of its files a class may ask for.
typedef enum {
    REACH_PACKAGES,   // any below one of the prefixes
    REACH_FOLDER,     // those in the folder itself
    REACH_JAVA_FILES, // the same, if they are Java
} Reach;

typedef struct {
    Text path;
    Reach reach;
    Zip *zip;          // NULL for a folder
    TextList prefixes; // where packages may start within it: "", "java.base/", "src/main/java/"
} Shelf;

typedef LIST_OF(Shelf) Shelves;

typedef enum { SOURCE_ABSENT, SOURCE_READ, SOURCE_UNREADABLE } SourceRead;

// Adds the folder or archive at `path`, with the empty prefix, or fails saying why it is neither.
bool shelves_add(Arena *arena, Shelves *shelves, Text path, Error *error);
// Adds a prefix for each module on the shelf, as in the JDK's src.zip.
void shelf_find_modules(Arena *arena, Shelf *shelf);
void shelves_close(Shelves *shelves);

// The file, decoded into the arena. There is an error only with SOURCE_UNREADABLE.
SourceRead source_read_file(Arena *arena, Text path, Text *text, Error *error);
// The same for a relative path on a shelf.
SourceRead shelf_read(Arena *arena, const Shelf *shelf, Text name, Text *text, Error *error);

// `a`, `b` and `c` in a row, ended by a NUL.
Text path_concat(Arena *arena, Text a, Text b, Text c);
bool is_folder(Text path);

#endif
