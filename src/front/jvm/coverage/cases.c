// What to call a branch of a switch that was never taken. The source's own labels are best, since
// they have a pattern's variables and guard.
#include "front/jvm/coverage/coverage.h"
#include "front/jvm/coverage/flow.h"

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

// A class that two patterns name, as for a guard, would not tell their cases apart.
static bool has_own_name(const Function *function, Cases cases, const Edge *edge)
{
    Edges edges = function_edges(function, cases.block);
    CaseName own = case_name(function, cases.names, edge);
    for (int i = 0; i < edges.count && own.form == CASE_NUMBERED; i++)
        if (edges.items[i].to != edge->to &&
            text_equal(own.name, case_name(function, cases.names, &edges.items[i]).name))
            return false;
    return own.name.length > 0;
}

Text jvm_name_cases(Arena *arena, const Function *function, Cases cases, TextList source)
{
    const Code *code = jvm_code(function);
    int at = code->index_at[function->blocks[cases.block].last];
    bool is_made_up =
        code_matches(code, at - 2, ".ordinal iaload") || code_matches(code, at - 1, ".ordinal") ||
        code_matches(code, at - 1, ".typeSwitch") || code_matches(code, at - 1, ".enumSwitch");
    Text labels = is_made_up ? name_from_source(arena, function, &code->instructions[at],
                                                cases.places, source)
                             : TEXT("");
    if (labels.length > 0)
        return labels;
    Buffer names = {0};
    for (int i = 0; i < cases.places.count; i++) {
        const Edge *edge = &function_edges(function, cases.block).items[cases.places.items[i]];
        buffer_add(&names, i > 0 ? ", " : "");
        if (has_own_name(function, cases, edge)) {
            buffer_add_text(&names, case_name(function, cases.names, edge).name);
        } else if (is_made_up) {
            names.length = 0;
            break;
        } else {
            buffer_add_int(&names, edge->value);
        }
    }
    return buffer_finish(&names, arena);
}
