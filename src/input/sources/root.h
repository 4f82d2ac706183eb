// A source root: a folder or an archive that may hold source files.
#ifndef JCFG_INPUT_SOURCES_ROOT_H
#define JCFG_INPUT_SOURCES_ROOT_H

#include "archive/zip.h"

enum { MOST_SOURCE_BYTES = 16 << 20 };

// Which of its files a class may ask for.
typedef enum {
    SCOPE_PACKAGES,   // any below one of the prefixes
    SCOPE_FOLDER,     // those in the folder itself
    SCOPE_JAVA_FILES, // the same, if they are Java
} SearchScope;

typedef struct {
    Text path;
    SearchScope scope;
    Zip *zip;          // NULL for a folder
    TextList prefixes; // where packages may start within it: "", "java.base/", "src/main/java/"
    // Kotlin's and Scala's files may lie in any folder, so they are listed: in an archive all of
    // them, and in a folder those below `tree`, unless that is NULL.
    const char *tree;
    bool is_listed;
    TextList listed;
} SourceRoot;

typedef LIST_OF(SourceRoot) SourceRoots;

typedef enum { SOURCE_ABSENT, SOURCE_READ, SOURCE_UNREADABLE } SourceRead;

// Adds the folder or archive at `path`, with the empty prefix, or fails saying why it is neither.
bool source_roots_add(Arena *arena, SourceRoots *roots, Text path, Error *error);
// Adds a prefix for each module in the root, as in the JDK's src.zip.
void source_root_find_modules(Arena *arena, SourceRoot *root);
// The paths of its files that may lie in any folder; see `tree`.
TextList source_root_list(Arena *arena, SourceRoot *root);
void source_roots_close(SourceRoots *roots);

// The file, decoded into the arena. There is an error only with SOURCE_UNREADABLE.
SourceRead source_read_file(Arena *arena, Text path, Text *text, Error *error);
// The same for a relative path in a root.
SourceRead source_root_read(Arena *arena, const SourceRoot *root, Text name, Text *text,
                            Error *error);

// `a`, `b` and `c` in a row, ended by a NUL.
Text path_concat(Arena *arena, Text a, Text b, Text c);

#endif
