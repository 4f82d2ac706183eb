#include "front/jvm/lift/locals.h"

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
    buffer_add_cut(&out, name, longest);
    buffer_add(&out, is_plain ? "" : "`");
    return buffer_finish(&out, arena);
}

Text locals_unused_name(const Locals *locals, Text wish)
{
    int number = textmap_get(&locals->numbers, wish);
    if (number == TEXTMAP_ABSENT || number >= locals->own_count)
        return wish;
    Buffer out = {0};
    buffer_add_text(&out, wish);
    buffer_add_repeated(&out, '_', locals->most_underscores + 1);
    return buffer_finish(&out, locals->arena);
}

static int trailing_underscores(Text name)
{
    size_t end = name.length;
    while (end > 0 && name.bytes[end - 1] == '_')
        end--;
    return (int)(name.length - end);
}

// Returns how each entry of the class's table is spelled.
static Text *reserve_own_names(Locals *locals, const DebugInfo *debug, size_t longest)
{
    Text *names = ARENA_NEW(locals->arena, Text, debug->variable_count);
    for (int i = 0; i < debug->variable_count; i++) {
        names[i] = identifier(locals->arena, debug->variables[i].name, longest);
        textmap_intern(&locals->numbers, locals->arena, names[i]);
        int underscores = trailing_underscores(names[i]);
        if (underscores > locals->most_underscores)
            locals->most_underscores = underscores;
    }
    locals->own_count = locals->numbers.count;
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

static void adopt(Local *local, const DebugInfo *debug, const Text *own_names,
                  const LocalVariable *entry)
{
    if (!entry)
        return;
    if (local->name.length == 0) {
        local->name = own_names[entry - debug->variables];
        local->type = entry->descriptor;
    } else if (!text_equal(local->type, entry->descriptor)) {
        local->type = (Text){0};
    }
}

// A web takes the first name that the table has for any of its instructions.
static void name_from_table(Locals *locals, const Function *function, const Instructions *blocks,
                            const Text *own_names)
{
    const DebugInfo *debug = jvm_debug(function);
    const Webs *webs = &locals->webs;
    for (int w = 0; w < webs->all.count; w++)
        if (webs->all.items[w].holds_argument)
            adopt(&locals->by_web[w], debug, own_names,
                  debug_variable(debug, webs->all.items[w].slot, 0));
    for (int b = 0; b < function->block_count; b++) {
        const int *web_at = webs->web_at + webs->first_position[b];
        for (int i = 0; i < blocks[b].count; i++)
            if (web_at[i] != NO_WEB)
                adopt(&locals->by_web[web_at[i]], debug, own_names,
                      debug_variable_of(debug, &blocks[b].items[i]));
    }
}

static void complete(Locals *locals, const Method *method, int w)
{
    const Web *web = &locals->webs.all.items[w];
    Local *local = &locals->by_web[w];
    if (local->name.length == 0) {
        local->name = debug_default_name(locals->arena, method, web->slot);
        local->name = locals_unused_name(locals, local->name);
    }
    if (web->holds_argument && local->type.length == 0)
        local->type = argument_type(method, web->slot);
    local->number = textmap_intern(&locals->numbers, locals->arena, local->name);
    local->is_assigned_once = web->store_count == 1 && !web->holds_argument;
}

// Webs are listed by slot, so slot 0 is never assigned if its only web has no store.
static void recognize_this(Locals *locals, const Method *method)
{
    const Web *webs = locals->webs.all.items;
    int count = locals->webs.all.count;
    if (count > 0 && !(method->access & ACC_STATIC))
        locals->by_web[0].is_this =
            webs[0].slot == 0 && webs[0].store_count == 0 && (count == 1 || webs[1].slot != 0);
}

static bool a_name_has_two_slots(const Locals *locals)
{
    int *slot_of = arena_ints(locals->arena, locals->numbers.count, -1);
    for (int w = 0; w < locals->webs.all.count; w++) {
        int *slot = &slot_of[locals->by_web[w].number];
        if (*slot >= 0 && *slot != locals->webs.all.items[w].slot)
            return true;
        *slot = locals->webs.all.items[w].slot;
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
static int *renaming_of(const Locals *locals, TextMap *renamed, int w)
{
    int key[] = {locals->by_web[w].number, locals->webs.all.items[w].slot};
    return textmap_place(renamed, locals->arena, (Text){(const char *)key, sizeof(key)});
}

// A name belongs to one slot at a time, and to the first that asks.
static TextMap find_clashes(const Locals *locals)
{
    const Webs *webs = &locals->webs;
    const WebStart *order = webs_by_start(locals->arena, webs);
    int *holders = arena_ints(locals->arena, locals->numbers.count, NO_WEB);
    TextMap renamed = {0};
    for (int i = 0; i < webs->all.count; i++) {
        int w = order[i].web;
        int *holder = &holders[locals->by_web[w].number];
        const Web *web = &webs->all.items[w];
        const Web *held = *holder == NO_WEB ? NULL : &webs->all.items[*holder];
        if (held && held->slot != web->slot && web->start <= held->end)
            *renaming_of(locals, &renamed, w) = true;
        else if (!held || web->end > held->end)
            *holder = w;
    }
    return renamed;
}

// Shadowing and inlining keep two variables of one name alive at once. The later gets its slot
// as a suffix.
static void part_namesakes(Locals *locals)
{
    Arena *arena = locals->arena;
    TextMap renamed = find_clashes(locals);
    for (int w = 0; w < locals->webs.all.count; w++) {
        if (*renaming_of(locals, &renamed, w) == TEXTMAP_ABSENT)
            continue;
        Local *local = &locals->by_web[w];
        Text name = text_format(arena, "%.*s_%d", (int)local->name.length, local->name.bytes,
                                locals->webs.all.items[w].slot);
        local->name = locals_unused_name(locals, name);
        local->number = textmap_intern(&locals->numbers, arena, local->name);
    }
}

// `latest` has, by the number of a name, the last variable of that name.
static int variable_of(Locals *locals, IntList *latest, Variables *variables, Text name, int number,
                       int slot)
{
    while (!latest->items || latest->count <= number)
        LIST_ADD(locals->arena, *latest, NO_VARIABLE);
    int *known = &latest->items[number];
    if (*known == NO_VARIABLE || variables->items[*known].slot != slot) {
        *known = variables->count;
        LIST_ADD(locals->arena, *variables, (Variable){.name = name, .slot = slot});
    }
    return *known;
}

// For a parameter that is never read, and so has no web.
static Text parameter_name(const Locals *locals, const Function *function, int slot)
{
    const LocalVariable *entry = debug_variable(jvm_debug(function), slot, 0);
    return entry ? identifier(locals->arena, entry->name, function->longest)
                 : locals_unused_name(
                       locals, debug_default_name(locals->arena, jvm_code(function)->method, slot));
}

// Goes through the slots, by which the webs are listed.
static void list_variables(Locals *locals, const Function *function, Variables *variables)
{
    const Method *method = jvm_code(function)->method;
    const Web *webs = locals->webs.all.items;
    int web_count = locals->webs.all.count;
    int this_slots = method->access & ACC_STATIC ? 0 : 1;
    int parameter_slots = this_slots + descriptor_parameter_slots(method->descriptor);
    Text types = descriptor_parameters(method->descriptor);
    IntList latest = {0};
    for (int slot = 0, w = 0, next_parameter = 0; slot < parameter_slots || w < web_count; slot++) {
        int argument = NO_VARIABLE;
        for (; w < web_count && webs[w].slot == slot; w++) {
            Local *local = &locals->by_web[w];
            local->variable =
                variable_of(locals, &latest, variables, local->name, local->number, slot);
            argument = webs[w].holds_argument ? local->variable : argument;
        }
        if (slot != next_parameter || slot >= parameter_slots)
            continue;
        if (argument == NO_VARIABLE) {
            Text name = parameter_name(locals, function, slot);
            int number = textmap_intern(&locals->numbers, locals->arena, name);
            argument = variable_of(locals, &latest, variables, name, number, slot);
        }
        variables->items[argument].is_parameter = true;
        next_parameter += slot < this_slots ? 1 : descriptor_slots(descriptor_take_type(&types));
    }
}

bool locals_name(Arena *arena, const Function *function, const Instructions *blocks,
                 size_t most_steps, Locals *locals, Variables *variables)
{
    const DebugInfo *debug = jvm_debug(function);
    *locals = (Locals){.arena = arena};
    if (total_name_length(debug) > most_steps ||
        !webs_find(arena, function, blocks, most_steps, &locals->webs))
        return false;
    locals->by_web = ARENA_NEW(arena, Local, locals->webs.all.count);
    if (debug->variable_count > 0)
        name_from_table(locals, function, blocks,
                        reserve_own_names(locals, debug, function->longest));
    size_t steps = 0;
    for (int w = 0; w < locals->webs.all.count; w++) {
        complete(locals, debug->code->method, w);
        steps += locals->by_web[w].name.length;
        if (steps > most_steps)
            return false;
    }
    recognize_this(locals, debug->code->method);
    if (a_name_has_two_slots(locals))
        part_namesakes(locals);
    list_variables(locals, function, variables);
    return true;
}
