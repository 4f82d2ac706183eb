// The JVM switches on ints alone. For a string, an enum or a pattern javac makes up a number, which
// would mean nothing to the programmer.
#include "classfile/spelling.h"
#include "front/jvm/coverage/coverage.h"
#include "front/jvm/coverage/flow.h"

// The number's string is the one that the first switch compares with before it stores that number.
static bool spell_string_case(Buffer *out, const Function *function, int first, int second,
                              int32_t number)
{
    const Code *code = jvm_code(function);
    for (int at = first; at + 3 < second; at++) {
        if (code->instructions[at + 3].operand == number &&
            code_matches(code, at, "ldc .equals ifeq")) {
            spell_constant(out, code->instructions[at].operand, jvm_naming(function));
            return true;
        }
    }
    return false;
}

// What stands between `case` and the colon or arrow, if the line begins so; and in `rest` what
// follows.
static Text label_of(Text line, Text *rest)
{
    for (size_t i = 0; text_starts_with(line, TEXT("case ")) && i < line.length; i++) {
        Text tail = text_slice(line, i, line.length);
        size_t width = tail.bytes[0] == ':' ? 1 : text_starts_with(tail, TEXT("->")) ? 2 : 0;
        if (width > 0) {
            *rest = text_trim(text_slice(tail, width, tail.length));
            return text_trim(text_slice(line, strlen("case "), i));
        }
    }
    return TEXT("");
}

static int count_labels(Text labels)
{
    int count = 1;
    for (size_t i = 0, depth = 0; i < labels.length; i++) {
        depth += (labels.bytes[i] == '(') - (labels.bytes[i] == ')');
        count += labels.bytes[i] == ',' && depth == 0;
    }
    return count;
}

// Labels have no code and so no line numbers. They are sought on and just above the line of their
// code, and believed only if there are as many as the switch has.
static Text labels_in_source(Arena *arena, TextList source, int switch_line, int line, int count)
{
    Text labels = TEXT("");
    for (int at = line; at > switch_line && at <= source.count && count > 0; at--) {
        Text text = text_trim(source.items[at - 1]);
        Text rest = text;
        Text label = label_of(text, &rest);
        bool is_bare =
            rest.length == 0 || text_equal(rest, TEXT("{")) || text_starts_with(rest, TEXT("//"));
        if (at < line && !is_bare)
            break;
        if (label.length == 0)
            continue;
        count -= count_labels(label);
        labels = text_format(arena, "%.*s%s%.*s", (int)label.length, label.bytes,
                             labels.length > 0 ? ", " : "", (int)labels.length, labels.bytes);
    }
    return count == 0 ? labels : TEXT("");
}

static Text name_numbered_cases(Arena *arena, const Function *function, const Instruction *last,
                                Nodes places, TextList source)
{
    const DebugInfo *debug = jvm_debug(function);
    SwitchTable table = instruction_cases(debug->code, last);
    int target = table.cases[places.items[0]].target;
    int line = debug_line(debug, target);
    // Of several cases on one line, only the first has the label that begins it.
    for (int row = -1; row < table.count; row++) {
        int other = row < 0 ? last->operand : table.cases[row].target;
        if (other < target && debug_line(debug, other) == line)
            return TEXT("");
    }
    int switch_line = debug_line(debug, last->pc);
    return switch_line < 0 ? TEXT("")
                           : labels_in_source(arena, source, switch_line, line, places.count);
}

Text jvm_name_cases(Arena *arena, const Function *function, Cases cases, TextList source)
{
    const Code *code = jvm_code(function);
    int at = code->index_at[function->blocks[cases.block].last];
    if (code_matches(code, at - 2, ".ordinal iaload") || code_matches(code, at - 1, ".ordinal") ||
        code_matches(code, at - 1, ".typeSwitch") || code_matches(code, at - 1, ".enumSwitch"))
        return name_numbered_cases(arena, function, &code->instructions[at], cases.places, source);
    int first = at - 1;
    while (first >= 0 && instruction_action(&code->instructions[first]) != ACTION_SWITCH)
        first--;
    bool is_on_strings = first >= 0 && second_string_switch(code, first) == at;

    Buffer names = {0};
    for (int i = 0; i < cases.places.count; i++) {
        int32_t value = function_edges(function, cases.block).items[cases.places.items[i]].value;
        buffer_add(&names, i > 0 ? ", " : "");
        if (is_on_strings && spell_string_case(&names, function, first, at, value))
            continue;
        if (cases.type == TYPE_CHAR && value >= ' ' && value <= '~')
            buffer_format(&names, value == '\'' || value == '\\' ? "'\\%c'" : "'%c'", value);
        else
            buffer_add_int(&names, value);
    }
    return buffer_finish(&names, arena);
}
