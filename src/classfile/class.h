// A class file (JVMS 4.1), read as far as its list of methods. It points into the file's bytes,
// which must outlive it. Fields and the attributes that jcfg does not need are skipped unread.
#ifndef JCFG_CLASSFILE_CLASS_H
#define JCFG_CLASSFILE_CLASS_H

#include "base/textmap.h"
#include "classfile/pool.h"
#include "classfile/smap.h"

enum { OLDEST_MAJOR_VERSION = 45, NEWEST_MAJOR_VERSION = 72 };

enum {
    ACC_STATIC = 0x0008,
    ACC_BRIDGE = 0x0040,
    ACC_VARARGS = 0x0080,
    ACC_NATIVE = 0x0100,
    ACC_ABSTRACT = 0x0400,
};

typedef struct {
    int access;
    Text name;
    Text descriptor;
    bool has_code;
    Bytes code;       // the body of its Code attribute
    Bytes parameters; // and of MethodParameters
    Bytes attributes; // all, from attributes_count on
} Method;

typedef struct {
    int handle;      // the pool index of its method
    Bytes arguments; // their pool indices, two bytes each
} Bootstrap;

typedef struct {
    int major_version;
    int minor_version;
    Pool pool;
    int access;
    Text name;                   // in internal form: com/x/Foo
    Text dotted_name;            // com.x.Foo
    Text super_name;             // in internal form
    Text source_file;            // empty if the class does not say
    const SourceMap *source_map; // NULL for most
    const Method *methods;
    int method_count;
    int *twins;            // room for naming.c
    TextMap *enum_numbers; // and for enums.c
    const Bootstrap *bootstraps;
    int bootstrap_count;
    Bytes attributes; // from attributes_count on
} ClassFile;

// A version above NEWEST_MAJOR_VERSION is read like any other; the caller may warn.
bool class_read(Arena *arena, Bytes bytes, ClassFile *class_file, Error *error);

#endif
