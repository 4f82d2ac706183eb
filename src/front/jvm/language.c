// Class files as an input language: a class is a module, and its methods are the routines.
#include "classfile/descriptor.h"
#include "classfile/spelling.h"
#include "front/jvm/coverage/coverage.h"
#include "front/jvm/method.h"
#include "front/languages.h"

// Apple's universal binaries start alike. Where a class has its version, 45 or more, they count a
// few architectures, and go on with a processor type whose middle bytes are zero. A class's pool
// has its first tag there.
static bool recognizes_class(Bytes head)
{
    Reader reader = reader_at(head, 0);
    uint32_t magic = read_u4(&reader);
    uint32_t architectures = read_u4(&reader);
    uint32_t processor = read_u4(&reader);
    return magic == 0xcafebabe && (architectures == 0 || architectures >= OLDEST_MAJOR_VERSION ||
                                   (processor & 0x00ffff00) != 0);
}

// One that should have code and has none is not bodiless, so that it fails with a message.
static Routine routine_of(const Method *method)
{
    Routine routine = {method->name, method->descriptor, NULL, method->access & ACC_BRIDGE};
    if (!method->has_code && method->access & (ACC_ABSTRACT | ACC_NATIVE))
        routine.bodiless = method->access & ACC_NATIVE ? "native" : "abstract";
    return routine;
}

static bool read_class(Arena *arena, Bytes file, const FrontOptions *options, Module *module,
                       Error *error)
{
    (void)options;
    ClassFile *class_file = ARENA_NEW(arena, ClassFile, 1);
    if (!class_read(arena, file, class_file, error))
        return false;
    Routine *routines =
        arena_uninitialized(arena, (size_t)class_file->method_count, sizeof(Routine));
    for (int i = 0; i < class_file->method_count; i++)
        routines[i] = routine_of(&class_file->methods[i]);
    module->name = class_file->dotted_name;
    module->path = class_file->name;
    module->source_file = class_file->source_file;
    if (class_file->source_map)
        module->source_package = class_file->source_map->file;
    module->routines = routines;
    module->routine_count = class_file->method_count;
    module->contents = class_file;
    if (class_file->major_version > NEWEST_MAJOR_VERSION)
        module->warning =
            text_format(arena, "class file version %d is newer than %d, the latest that jcfg knows",
                        class_file->major_version, NEWEST_MAJOR_VERSION);
    if (options->recording)
        jvm_find_recorded(arena, options->recording, module);
    return true;
}

static bool build_method(Arena *arena, const FrontOptions *options, Function *function,
                         Error *error)
{
    const ClassFile *class_file = function->module->contents;
    Code *code = ARENA_NEW(arena, Code, 1);
    return code_decode(arena, class_file, &class_file->methods[function->routine], code, error) &&
           jvm_build(arena, code, options, function, error);
}

static void add_source_lines(Arena *arena, const Function *function, int block, IntList *lines)
{
    const DebugInfo *debug = jvm_debug(function);
    Instructions instructions = jvm_instructions(arena, function, block);
    for (int i = 0; i < instructions.count; i++) {
        Nodes numbers = debug_line_numbers(debug, instructions.items[i].pc);
        for (int k = 0; k < numbers.count; k++) {
            int line = smap_line(debug->code->class_file->source_map, numbers.items[k]).line;
            if (line != NO_LINE && (lines->count == 0 || lines->items[lines->count - 1] != line))
                LIST_ADD(arena, *lines, line);
        }
    }
}

static void add_inlined_lines(Arena *arena, const Function *function, int block,
                              Inlinings *inlinings)
{
    const SourceMap *map = jvm_code(function)->class_file->source_map;
    Instructions instructions = map ? jvm_instructions(arena, function, block) : (Instructions){0};
    for (int i = 0, latest = NO_LINE, end = NO_POSITION; i < instructions.count; i++) {
        int pc = instructions.items[i].pc;
        int number = debug_line_number(jvm_debug(function), pc);
        MappedLine mapped = smap_line(map, number);
        if (mapped.file.length > 0 && number == latest && pc == end)
            inlinings->items[inlinings->count - 1].last = pc;
        else if (mapped.file.length > 0)
            LIST_ADD(arena, *inlinings, (Inlining){pc, pc, mapped.file, mapped.origin});
        latest = number;
        end = pc + instructions.items[i].length;
    }
}

static void spell_method_name(Buffer *out, const Module *module, int index, NameForm form,
                              size_t longest)
{
    const Routine *method = &module->routines[index];
    Arena scratch = {0};
    bool needs_result = false;
    Naming naming = form == NAME_SHORT ? (Naming){.longest = longest}
                                       : naming_of_overloads(&scratch, module->contents, index,
                                                             longest, &needs_result);
    if (form == NAME_QUALIFIED) {
        buffer_add_cut(out, module->name, longest);
        buffer_add_char(out, '.');
    }
    if (form != NAME_TYPE)
        buffer_add_cut(out, method->name, longest);
    spell_parameters(out, method->descriptor, form == NAME_TYPE ? ", " : ",", &naming);
    if (form == NAME_TYPE || needs_result) {
        buffer_add(out, form == NAME_TYPE ? ": " : ":");
        spell_type(out, descriptor_return_type(method->descriptor), &naming);
    }
    arena_free(&scratch);
}

static void spell_method_title(Buffer *out, const Function *function)
{
    spell_signature(out, jvm_debug(function), jvm_naming(function));
}

static void spell_exception_class(Buffer *out, const Function *function, Text type, bool qualified,
                                  size_t longest)
{
    if (qualified) {
        spell_qualified_class(out, type);
        return;
    }
    Naming naming = *jvm_naming(function);
    if (naming.longest == function->longest || naming.longest < longest)
        naming.longest = longest;
    spell_class(out, type, &naming);
}

const Language jvm_language = {
    .extensions = "",
    .recognizes = recognizes_class,
    .terms = {.leaders = "A block starts at pc 0, at the target of a jump, after a jump, return or "
                         "throw, and where an exception handler or the range that it protects "
                         "begins or ends. A call ends no block.",
              .position = "pc",
              .exit = "exit",
              .variables =
                  "The variables are those of --view statements: v3 is slot 3 if that has "
                  "no name, and s0 carries a value on the operand stack into the next block."},
    .read = read_class,
    .build = build_method,
    .lift = jvm_lift,
    .list = jvm_list,
    .lift_slots = jvm_lift_slots,
    .match_source = jvm_match_source,
    .list_source = jvm_list_source,
    .add_inlinings = add_inlined_lines,
    .add_lines = add_source_lines,
    .add_lambdas = jvm_add_lambdas,
    .explain_leaders = jvm_explain_leaders,
    .cover = jvm_cover,
    .name_cases = jvm_name_cases,
    .spell_routine = spell_method_name,
    .spell_title = spell_method_title,
    .spell_exception = spell_exception_class,
};
