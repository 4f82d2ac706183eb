// A class has no checksum of its source. But each line that it numbers must have code, and the
// variables and methods that it uses there are mostly named there. In another file, or one whose
// lines have moved, they are not. The whole class is asked, since a short method says little.
#include "front/jvm/source/lister.h"

enum { FEWEST_MISSES = 3, WRAPPING_LINE_COUNT = 1 << 16 };

typedef struct {
    const SourceText *source;
    bool is_java;
    int hits;
    int misses;
    int blanks;
    Text missed; // the first name that is not on its line
    int missed_line;
} Evidence;

// What the source must have written for this instruction, or empty. Compilers make up calls into
// the standard library, and names with a dollar sign.
static Text written_name(const DebugInfo *debug, const Instruction *instruction, bool is_java)
{
    Text name = TEXT("");
    Action action = instruction_action(instruction);
    const LocalVariable *variable =
        action == ACTION_STORE ? debug_variable_of(debug, instruction) : NULL;
    if (variable && !text_equal(variable->name, TEXT("it"))) {
        name = variable->name;
    } else if (is_java && (action == ACTION_INVOKE || action == ACTION_PUT)) {
        Member member = pool_member(&debug->code->class_file->pool, instruction->operand);
        if (member.owner.length > 0 && !text_starts_with(member.owner, TEXT("java/")) &&
            !code_has_word(TEXT("iterator ordinal close values clone"), member.name))
            name = member.name;
    }
    bool is_plain =
        code_first_word(name).length == name.length && !memchr(name.bytes, '$', name.length);
    return is_plain ? name : TEXT("");
}

static bool weigh_method(Evidence *evidence, const DebugInfo *debug, Error *error)
{
    const Code *code = debug->code;
    for (int i = 0, checked = NO_LINE; i < code->instruction_count; i++) {
        const Instruction *instruction = &code->instructions[i];
        MappedLine mapped =
            smap_line(code->class_file->source_map, debug_line_number(debug, instruction->pc));
        if (mapped.line == NO_LINE || mapped.file.length > 0)
            continue;
        Text text = source_code_of(evidence->source, mapped.line);
        // Older Kotlin numbers inlined code past the end without a map.
        if (evidence->is_java && mapped.line > source_line_count(evidence->source))
            return FAIL(error, "the source does not match the class: it has no line %d",
                        mapped.line);
        // What javac makes up may stand on line 1.
        if (evidence->is_java && text.length == 0 && mapped.line > 1)
            return FAIL(error, "the source does not match the class: line %d has no code",
                        mapped.line);
        evidence->blanks += text.length == 0;
        Text name = written_name(debug, instruction, evidence->is_java);
        text.length = text.length < LONGEST_SOURCE_LINE ? text.length : 0;
        // Annotations and records stand for methods that nobody wrote.
        if (name.length == 0 || mapped.line == checked || text_starts_with(text, TEXT("@")) ||
            code_has_word(text, TEXT("record")) || code_has_word(text, TEXT("class")))
            continue;
        checked = mapped.line;
        if (code_has_word(text, name)) {
            evidence->hits++;
        } else if (text.length > 0 || source_code_of(evidence->source, checked).length == 0) {
            evidence->missed = evidence->misses == 0 ? name : evidence->missed;
            evidence->missed_line = evidence->misses++ == 0 ? checked : evidence->missed_line;
        }
    }
    return true;
}

// Whether its name stands on its first line, or shortly before.
static bool is_declared(const SourceText *source, const DebugInfo *debug)
{
    enum { LOOK_BACK = 3 };
    int line = NO_LINE;
    for (int pc = 0; pc < debug->code->length && line == NO_LINE; pc++)
        line = debug_line(debug, pc);
    for (int back = 0; back <= LOOK_BACK; back++) {
        Text text = source_code_of(source, line - back);
        if (text.length < LONGEST_SOURCE_LINE && code_has_word(text, debug->code->method->name))
            return true;
    }
    return false;
}

bool jvm_match_source(const Module *module, const SourceText *source, int *score, Error *error)
{
    const ClassFile *class_file = module->contents;
    Text file = class_file->source_file;
    Evidence evidence = {source,
                         .is_java = file.length == 0 || text_ends_with(file, TEXT(".java"))};
    Arena arena = {0};
    bool matches = true;
    *score = 0;
    // Line numbers wrap in so long a file, and prove nothing.
    for (int i = 0;
         i < class_file->method_count && matches && source_line_count(source) < WRAPPING_LINE_COUNT;
         i++) {
        Code code;
        Error ignored;
        if (class_file->methods[i].has_code &&
            code_decode(&arena, class_file, &class_file->methods[i], &code, &ignored)) {
            DebugInfo debug = debug_read(&arena, &code);
            matches = weigh_method(&evidence, &debug, error);
            *score += is_declared(source, &debug);
        }
        arena_reset(&arena);
    }
    arena_free(&arena);
    *score += evidence.hits - evidence.misses - evidence.blanks;
    if (matches && evidence.misses >= FEWEST_MISSES && evidence.misses > evidence.hits)
        return FAIL(error, "the source does not match the class: line %d has no '%.*s'",
                    evidence.missed_line, TEXT_IN_MESSAGE(evidence.missed));
    return matches;
}
