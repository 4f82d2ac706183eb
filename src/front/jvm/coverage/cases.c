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

static bool is_bare(Text text)
{
    return text.length == 0 || text_equal(text, TEXT("{")) || text_starts_with(text, TEXT("//"));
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
        if (at < line && !is_bare(rest))
            break;
        if (label.length == 0)
            continue;
        count -= count_labels(label);
        labels = text_format(arena, "%.*s%s%.*s", (int)label.length, label.bytes,
                             labels.length > 0 ? ", " : "", (int)labels.length, labels.bytes);
    }
    return count == 0 ? labels : TEXT("");
}

// The labels of a line that has several cases, one by one. None if the last has no code there.
static TextList labels_on_line(Arena *arena, Text line)
{
    TextList labels = {0};
    Text rest = line;
    for (size_t i = 0; i < line.length; i++) {
        Text group = label_of(text_slice(line, i, line.length), &rest);
        if (group.length == 0)
            continue;
        i = (size_t)(group.bytes - line.bytes) + group.length;
        if (count_labels(group) == 1)
            LIST_ADD(arena, labels, group);
        else
            while (group.length > 0)
                LIST_ADD(arena, labels, text_trim(text_take_until(&group, ',')));
    }
    return is_bare(rest) ? (TextList){0} : labels;
}

static Text name_from_source(Arena *arena, const Function *function, const Instruction *last,
                             Nodes places, TextList source)
{
    const DebugInfo *debug = jvm_debug(function);
    SwitchTable table = debug->code->switches.items[last->extra];
    int target = table.cases[places.items[0]].target;
    int line = debug_line(debug, target);
    int switch_line = debug_line(debug, last->pc);
    if (switch_line < 0 || line < 1 || line > source.count)
        return TEXT("");
    int earlier = 0;
    int on_line = 0;
    for (int row = 0; row < table.count; row++) {
        int other = table.cases[row].target;
        bool is_there = other != last->operand && debug_line(debug, other) == line;
        on_line += is_there;
        earlier += is_there && other < target;
    }
    // The code of a line's cases stands in the order of their labels. A label that is shared with
    // the default could make up the count for one on the line above.
    bool has_default = debug_line(debug, last->operand) == line;
    TextList labels = labels_on_line(arena, source.items[line - 1]);
    if ((line == switch_line || !has_default) && labels.count == on_line &&
        earlier + places.count <= on_line) {
        Buffer names = {0};
        for (int i = 0; i < places.count; i++) {
            buffer_add(&names, i > 0 ? ", " : "");
            buffer_add_text(&names, labels.items[earlier + i]);
        }
        return buffer_finish(&names, arena);
    }
    bool begins_line = earlier == 0 && (last->operand > target || !has_default);
    return begins_line ? labels_in_source(arena, source, switch_line, line, places.count)
                       : TEXT("");
}

// The call site before a switch on patterns lists their classes, and an enumSwitch its constants
// too. A class that is listed twice, as for a guard, would not tell its cases apart.
static Text name_from_call_site(Arena *arena, const Function *function, const Instruction *call,
                                Nodes places)
{
    const Code *code = jvm_code(function);
    const ClassFile *class_file = code->class_file;
    const Pool *pool = &class_file->pool;
    if (call->opcode != OP_INVOKEDYNAMIC || places.count != 1)
        return TEXT("");
    int number = code->switches.items[call[1].extra].cases[places.items[0]].value;
    if (number == -1)
        return TEXT("null");
    Member site = pool_member(pool, call->operand);
    if (number < 0 || site.bootstrap >= class_file->bootstrap_count)
        return TEXT("");
    Bytes arguments = class_file->bootstraps[site.bootstrap].arguments;
    if ((size_t)number >= arguments.size / 2)
        return TEXT("");
    Reader reader = reader_at(arguments, 2 * (size_t)number);
    int label = read_u2(&reader);
    int times = 0;
    for (reader = reader_at(arguments, 0); reader_left(&reader) > 0;)
        times += read_u2(&reader) == label;
    if (times == 1 && pool_tag(pool, label) == CONSTANT_CLASS) {
        Buffer name = {0};
        spell_class(&name, pool_text(pool, label), jvm_naming(function));
        return buffer_finish(&name, arena);
    }
    bool is_constant =
        pool_tag(pool, label) == CONSTANT_STRING && text_equal(site.name, TEXT("enumSwitch"));
    return is_constant ? pool_text(pool, label) : TEXT("");
}

Text jvm_name_cases(Arena *arena, const Function *function, Cases cases, TextList source)
{
    const Code *code = jvm_code(function);
    int at = code->index_at[function->blocks[cases.block].last];
    if (code_matches(code, at - 2, ".ordinal iaload") || code_matches(code, at - 1, ".ordinal") ||
        code_matches(code, at - 1, ".typeSwitch") || code_matches(code, at - 1, ".enumSwitch")) {
        const Instruction *last = &code->instructions[at];
        Text names = name_from_source(arena, function, last, cases.places, source);
        return names.length > 0 ? names
                                : name_from_call_site(arena, function, last - 1, cases.places);
    }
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
