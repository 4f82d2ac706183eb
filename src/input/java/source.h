// A .java file, made fit for javac. The user's file is never changed: where javac would refuse its
// name, its encoding or code outside a class, it gets a copy.
#ifndef JCFG_INPUT_JAVA_SOURCE_H
#define JCFG_INPUT_JAVA_SOURCE_H

#include "input/file.h"

typedef LIST_OF(Bytes) ClassList;

typedef struct JavaSource {
    InputFile file; // with a problem, if it does not compile
    Text package;   // as a path
    Text root;      // where its tree of packages starts, with a last slash
    TextList types; // at its top level
    Text name;      // Foo.java, as javac must have it
    Text text;      // likewise
    bool needs_copy;
    bool is_wrapped; // in a class, on a line in front of its first
    enum { ENCODED_ASCII, ENCODED_UNICODE, ENCODED_LEGACY } encoding;
    Text compiled_path; // as javac was last told it
    ClassList classes;
    ClassList twins; // the same with columns, if they are wanted and javac did not crash on them
} JavaSource;

typedef LIST_OF(JavaSource *) JavaSources;

static inline bool java_lacks_columns(const JavaSource *source)
{
    return source->twins.count < source->classes.count;
}

// NULL unless the file is named *.java, can be read, and is not a class after all. If
// `keeps_encoding`, the user has told javac how to read it.
JavaSource *java_source(Arena *arena, const InputFile *file, bool keeps_encoding);

// Takes out of a wrapped source's class, in place, what the wrapping put in.
void java_unwrap(Bytes *class_bytes);

// A source may lie outside its package's folders, so the package does not count.
bool is_class_called(Bytes bytes, Text path);

#endif
