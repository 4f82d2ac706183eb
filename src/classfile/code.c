#include "classfile/code.h"

#include "classfile/attributes.h"
#include "classfile/decode.h"
#include "classfile/descriptor.h"

enum { MOST_CODE_BYTES = 65535, MOST_PARAMETER_SLOTS = 255, HANDLER_SIZE = 8 };

typedef struct {
    int max_stack;
    int max_locals;
    Bytes bytecode;
    Bytes handlers;
    Bytes attributes;
} CodeParts;

// Returns whether the parts fill the attribute exactly.
static bool split_attribute(Bytes body, bool narrow, CodeParts *parts)
{
    Reader reader = reader_at(body, 0);
    parts->max_stack = narrow ? read_u1(&reader) : read_u2(&reader);
    parts->max_locals = narrow ? read_u1(&reader) : read_u2(&reader);
    parts->bytecode = read_bytes(&reader, narrow ? (uint32_t)read_u2(&reader) : read_u4(&reader));
    parts->handlers = read_bytes(&reader, HANDLER_SIZE * (uint64_t)read_u2(&reader));
    Reader rest = reader;
    parts->attributes = read_bytes(&rest, reader_left(&rest));
    attributes_skip(&reader);
    return !reader.overrun && reader_left(&reader) == 0;
}

static bool find_parts(const ClassFile *class_file, const Method *method, CodeParts *parts,
                       Error *error)
{
    if (!method->has_code)
        return FAIL(error, "has no code, though it is neither abstract nor native");
    // Before version 45.3, the first three fields could be half as wide.
    bool may_be_narrow =
        class_file->major_version == OLDEST_MAJOR_VERSION && class_file->minor_version < 3;
    if (may_be_narrow && split_attribute(method->code, true, parts) && parts->bytecode.size > 0)
        return true;
    if (!split_attribute(method->code, false, parts))
        return FAIL(error, "the Code attribute's length does not match its contents");
    if (parts->bytecode.size == 0 || parts->bytecode.size > MOST_CODE_BYTES)
        return FAIL(error, "code_length is %zu, and must be from 1 to %d", parts->bytecode.size,
                    MOST_CODE_BYTES);
    return true;
}

static bool check_parameters(Code *code, Error *error)
{
    const Method *method = code->method;
    if (descriptor_return_type(method->descriptor).length == 0)
        return FAIL(error, "the descriptor '%.*s' is malformed",
                    TEXT_IN_MESSAGE(method->descriptor));
    int slots = descriptor_parameter_slots(method->descriptor) + !(method->access & ACC_STATIC);
    if (slots > MOST_PARAMETER_SLOTS)
        return FAIL(error, "the parameters fill %d slots, more than the JVM's %d", slots,
                    MOST_PARAMETER_SLOTS);
    if (slots > code->max_locals)
        code->max_locals = slots;
    return true;
}

static bool read_handler(Reader *reader, const Code *code, Handler *handler, Error *error)
{
    const Pool *pool = &code->class_file->pool;
    int start = read_u2(reader);
    int end = read_u2(reader);
    int target = read_u2(reader);
    int type = read_u2(reader);
    *handler = (Handler){start, end, target, pool_text(pool, type)};
    if (start >= end)
        return FAIL(error, "the exception range from pc %d to %d is empty", start, end);
    if (!code_has_instruction_at(code, start) ||
        !(end == code->length || code_has_instruction_at(code, end)))
        return FAIL(error, "the exception range from pc %d to %d is not one of whole instructions",
                    start, end);
    if (!code_has_instruction_at(code, target))
        return FAIL(error, "no instruction starts at the exception handler's pc %d", target);
    if (type != 0 && (pool_tag(pool, type) != CONSTANT_CLASS || handler->type.length == 0))
        return FAIL(error, "the catch type #%d names no class", type);
    return true;
}

static bool read_handlers(Arena *arena, Bytes table, Code *code, Error *error)
{
    code->handler_count = (int)(table.size / HANDLER_SIZE);
    Handler *handlers = ARENA_NEW(arena, Handler, code->handler_count);
    code->handlers = handlers;
    Reader reader = reader_at(table, 0);
    for (int i = 0; i < code->handler_count; i++)
        if (!read_handler(&reader, code, &handlers[i], error))
            return false;
    return true;
}

bool code_decode(Arena *arena, const ClassFile *class_file, const Method *method, Code *code,
                 Error *error)
{
    CodeParts parts;
    if (!find_parts(class_file, method, &parts, error))
        return false;
    *code = (Code){.class_file = class_file,
                   .method = method,
                   .max_stack = parts.max_stack,
                   .max_locals = parts.max_locals,
                   .length = (int)parts.bytecode.size,
                   .attributes = parts.attributes};
    return check_parameters(code, error) &&
           decode_instructions(arena, parts.bytecode, code, error) &&
           read_handlers(arena, parts.handlers, code, error);
}

bool instruction_can_throw(const Code *code, const Instruction *instruction)
{
    const OpcodeInfo *info = instruction_info(instruction);
    if (info->action != ACTION_CONSTANT || !info->can_throw)
        return info->can_throw;
    ConstantTag tag = pool_tag(&code->class_file->pool, instruction->operand);
    return tag == CONSTANT_CLASS || tag == CONSTANT_METHOD_HANDLE || tag == CONSTANT_METHOD_TYPE ||
           tag == CONSTANT_DYNAMIC;
}
