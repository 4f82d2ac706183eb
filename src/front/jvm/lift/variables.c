#include "front/jvm/lift/variables.h"

#include <stdlib.h>

#include "classfile/descriptor.h"
#include "classfile/spelling.h"

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_plain_identifier(Text name)
{
    if (name.length == 0 || is_digit(name.bytes[0]))
        return false;
    for (size_t i = 0; i < name.length; i++) {
        char c = name.bytes[i];
        bool is_letter = ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || (c & 0x80);
        if (!is_letter && !is_digit(c) && c != '$' && c != '_')
            return false;
    }
    return name.length > 5 || !(text_equal(name, TEXT("null")) || text_equal(name, TEXT("true")) ||
                                text_equal(name, TEXT("false")));
}

Text identifier(Arena *arena, Text name, size_t longest)
{
    bool is_plain = is_plain_identifier(name);
    if (is_plain && name.length <= longest)
        return name;
    Buffer out = {0};
    buffer_add(&out, is_plain ? "" : "`");
    spell_name(&out, name, longest);
    buffer_add(&out, is_plain ? "" : "`");
    return buffer_finish(&out, arena);
}

Text variables_unused_name(const Variables *variables, Text wish)
{
    int number = textmap_get(&variables->numbers, wish);
    if (number == TEXTMAP_ABSENT || number >= variables->own_count)
        return wish;
    Buffer out = {0};
    buffer_add_text(&out, wish);
    buffer_add_repeated(&out, '_', variables->most_underscores + 1);
    return buffer_finish(&out, variables->arena);
}

static int trailing_underscores(Text name)
{
    size_t end = name.length;
    while (end > 0 && name.bytes[end - 1] == '_')
        end--;
    return (int)(name.length - end);
}

// Returns how each entry of the class's table is spelled.
static Text *reserve_own_names(Variables *variables, const DebugInfo *debug, size_t longest)
{
    Text *names = ARENA_NEW(variables->arena, Text, debug->variable_count);
    for (int i = 0; i < debug->variable_count; i++) {
        names[i] = identifier(variables->arena, debug->variables[i].name, longest);
        textmap_intern(&variables->numbers, variables->arena, names[i]);
        int underscores = trailing_underscores(names[i]);
        if (underscores > variables->most_underscores)
            variables->most_underscores = underscores;
    }
    variables->own_count = variables->numbers.count;
    return names;
}

// Every pass over the table hashes its names, which may be long and shared.
static size_t total_name_length(const DebugInfo *debug)
{
    size_t total = 0;
    for (int i = 0; i < debug->variable_count; i++)
        total += debug->variables[i].name.length;
    return total;
}

static Text argument_type(const Method *method, int slot)
{
    int at = method->access & ACC_STATIC ? 0 : 1;
    Text rest = descriptor_parameters(method->descriptor);
    for (Text type; at <= slot && (type = descriptor_take_type(&rest)).length > 0;) {
        if (at == slot)
            return type;
        at += descriptor_slots(type);
    }
    return (Text){0};
}

static void adopt(Variable *variable, const DebugInfo *debug, const Text *own_names,
                  const LocalVariable *entry)
{
    if (!entry)
        return;
    if (variable->name.length == 0) {
        variable->name = own_names[entry - debug->variables];
        variable->type = entry->descriptor;
    } else if (!text_equal(variable->type, entry->descriptor)) {
        variable->type = (Text){0};
    }
}

// A web takes the first name that the table has for any of its instructions.
static void name_from_table(Variables *variables, const FlowGraph *flow, const DebugInfo *debug,
                            const Text *own_names)
{
    const Webs *webs = &variables->webs;
    for (int w = 0; w < webs->all.count; w++)
        if (webs->all.items[w].holds_argument)
            adopt(&variables->by_web[w], debug, own_names,
                  debug_variable(debug, webs->all.items[w].slot, 0));
    for (int b = 0; b < flow->block_count; b++) {
        const int *web_at = webs->web_at + webs->first_position[b];
        for (int i = 0; i < flow->blocks[b].instruction_count; i++)
            if (web_at[i] != NO_WEB)
                adopt(&variables->by_web[web_at[i]], debug, own_names,
                      debug_variable_of(debug, &flow->blocks[b].instructions[i]));
    }
}

static void complete(Variables *variables, const Method *method, int w)
{
    const Web *web = &variables->webs.all.items[w];
    Variable *variable = &variables->by_web[w];
    if (variable->name.length == 0) {
        variable->name = debug_default_name(variables->arena, method, web->slot);
        variable->name = variables_unused_name(variables, variable->name);
    }
    if (web->holds_argument && variable->type.length == 0)
        variable->type = argument_type(method, web->slot);
    variable->number = textmap_intern(&variables->numbers, variables->arena, variable->name);
    variable->is_assigned_once = web->store_count == 1 && !web->holds_argument;
}

// Webs are listed by slot, so slot 0 is never assigned if its only web has no store.
static void recognize_this(Variables *variables, const Method *method)
{
    const Web *webs = variables->webs.all.items;
    int count = variables->webs.all.count;
    if (count > 0 && !(method->access & ACC_STATIC))
        variables->by_web[0].is_this =
            webs[0].slot == 0 && webs[0].store_count == 0 && (count == 1 || webs[1].slot != 0);
}

static bool a_name_has_two_slots(const Variables *variables)
{
    int *slot_of = arena_ints(variables->arena, variables->numbers.count, -1);
    for (int w = 0; w < variables->webs.all.count; w++) {
        int *slot = &slot_of[variables->by_web[w].number];
        if (*slot >= 0 && *slot != variables->webs.all.items[w].slot)
            return true;
        *slot = variables->webs.all.items[w].slot;
    }
    return false;
}

typedef struct {
    int start;
    int web;
} WebStart;

static int compare_starts(const void *a, const void *b)
{
    const WebStart *left = a;
    const WebStart *right = b;
    return left->start != right->start ? left->start - right->start : left->web - right->web;
}

static WebStart *webs_by_start(Arena *arena, const Webs *webs)
{
    WebStart *order = ARENA_NEW(arena, WebStart, webs->all.count);
    for (int w = 0; w < webs->all.count; w++)
        order[w] = (WebStart){webs->all.items[w].start, w};
    qsort(order, (size_t)webs->all.count, sizeof(*order), compare_starts);
    return order;
}

// Where `renamed` says whether this web's name, in this web's slot, must give way.
static int *renaming_of(const Variables *variables, TextMap *renamed, int w)
{
    int key[] = {variables->by_web[w].number, variables->webs.all.items[w].slot};
    return textmap_place(renamed, variables->arena, (Text){(const char *)key, sizeof(key)});
}

// A name belongs to one slot at a time, and to the first that asks.
static TextMap find_clashes(const Variables *variables)
{
    const Webs *webs = &variables->webs;
    const WebStart *order = webs_by_start(variables->arena, webs);
    int *holders = arena_ints(variables->arena, variables->numbers.count, NO_WEB);
    TextMap renamed = {0};
    for (int i = 0; i < webs->all.count; i++) {
        int w = order[i].web;
        int *holder = &holders[variables->by_web[w].number];
        const Web *web = &webs->all.items[w];
        const Web *held = *holder == NO_WEB ? NULL : &webs->all.items[*holder];
        if (held && held->slot != web->slot && web->start <= held->end)
            *renaming_of(variables, &renamed, w) = true;
        else if (!held || web->end > held->end)
            *holder = w;
    }
    return renamed;
}

// Shadowing and inlining keep two variables of one name alive at once. The later gets its slot
// as a suffix.
static void part_namesakes(Variables *variables)
{
    Arena *arena = variables->arena;
    TextMap renamed = find_clashes(variables);
    for (int w = 0; w < variables->webs.all.count; w++) {
        if (*renaming_of(variables, &renamed, w) == TEXTMAP_ABSENT)
            continue;
        Variable *variable = &variables->by_web[w];
        Text name = text_format(arena, "%.*s_%d", (int)variable->name.length, variable->name.bytes,
                                variables->webs.all.items[w].slot);
        variable->name = variables_unused_name(variables, name);
        variable->number = textmap_intern(&variables->numbers, arena, variable->name);
    }
}

bool variables_name(Arena *arena, const FlowGraph *flow, const DebugInfo *debug, size_t longest,
                    size_t most_steps, Variables *variables)
{
    *variables = (Variables){.arena = arena};
    if (total_name_length(debug) > most_steps ||
        !webs_find(arena, flow, most_steps, &variables->webs))
        return false;
    variables->by_web = ARENA_NEW(arena, Variable, variables->webs.all.count);
    if (debug->variable_count > 0)
        name_from_table(variables, flow, debug, reserve_own_names(variables, debug, longest));
    size_t steps = 0;
    for (int w = 0; w < variables->webs.all.count; w++) {
        complete(variables, flow->code->method, w);
        steps += variables->by_web[w].name.length;
        if (steps > most_steps)
            return false;
    }
    recognize_this(variables, flow->code->method);
    if (a_name_has_two_slots(variables))
        part_namesakes(variables);
    return true;
}
