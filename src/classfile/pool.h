// The constant pool (JVMS 4.4). Reading it checks every reference between its entries, so the
// accessors cannot fail; asked for an entry of another kind, they return an empty value.
#ifndef JCFG_CLASSFILE_POOL_H
#define JCFG_CLASSFILE_POOL_H

#include "classfile/modified_utf8.h"

typedef enum {
    CONSTANT_NONE = 0, // no entry has this index
    CONSTANT_UTF8 = 1,
    CONSTANT_INTEGER = 3,
    CONSTANT_FLOAT = 4,
    CONSTANT_LONG = 5,
    CONSTANT_DOUBLE = 6,
    CONSTANT_CLASS = 7,
    CONSTANT_STRING = 8,
    CONSTANT_FIELD = 9,
    CONSTANT_METHOD = 10,
    CONSTANT_INTERFACE_METHOD = 11,
    CONSTANT_NAME_AND_TYPE = 12,
    CONSTANT_METHOD_HANDLE = 15,
    CONSTANT_METHOD_TYPE = 16,
    CONSTANT_DYNAMIC = 17,
    CONSTANT_INVOKE_DYNAMIC = 18,
    CONSTANT_MODULE = 19,
    CONSTANT_PACKAGE = 20,
} ConstantTag;

typedef struct {
    Bytes file;
    int count;
    uint8_t *tags;
    uint32_t *offsets; // of what follows each tag
    Text *texts;       // Utf8 entries, decoded on first use
    Arena *arena;
} Pool;

// A field, a method, or a dynamic call site or constant, which has a bootstrap but no owner.
typedef struct {
    Text owner; // in internal form: java/lang/String, or [I
    Text name;
    Text descriptor;
    int bootstrap;
} Member;

typedef enum {
    HANDLE_GET_FIELD = 1,
    HANDLE_GET_STATIC,
    HANDLE_PUT_FIELD,
    HANDLE_PUT_STATIC,
    HANDLE_INVOKE_VIRTUAL,
    HANDLE_INVOKE_STATIC,
    HANDLE_INVOKE_SPECIAL,
    HANDLE_NEW,
    HANDLE_INVOKE_INTERFACE,
} HandleKind;

typedef struct {
    HandleKind kind;
    Member member;
} MethodHandle;

bool pool_read(Arena *arena, Reader *reader, Pool *pool, Error *error);

static inline ConstantTag pool_tag(const Pool *pool, int index)
{
    return index > 0 && index < pool->count ? (ConstantTag)pool->tags[index] : CONSTANT_NONE;
}

// A Utf8 entry, or the one that a Class, String, MethodType, Module or Package names. The result
// is valid UTF-8: a lone surrogate has become the six characters `\ud800`.
Text pool_text(const Pool *pool, int index);
// The same entry as the file holds it, in modified UTF-8.
Text pool_raw_text(const Pool *pool, int index);

int64_t pool_integer(const Pool *pool, int index); // Integer or Long
double pool_real(const Pool *pool, int index);     // Float or Double
Member pool_member(const Pool *pool, int index);
MethodHandle pool_method_handle(const Pool *pool, int index);

#endif
