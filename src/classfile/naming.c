#include "classfile/naming.h"

#include "base/memory.h"
#include "base/textmap.h"
#include "base/unicode.h"
#include "classfile/descriptor.h"

enum { UNSEEN = 0, SEVERAL_MEANINGS = -1 };
enum { MOST_OVERLOADS = 256, MOST_ARGUMENTS = 1024, DEEPEST_CONSTANT = 2 };

typedef enum { KEY_CLASS, KEY_MEMBER, KEY_FIELD, KEY_CUT, KEY_STRING, KEY_CUT_STRING } KeyKind;

static uint64_t key_of(KeyKind kind, Text text)
{
    return text_quick_hash(text) * 31 + kind;
}

// The keys are hashes already, and a method is noted before it can be listed. So they have a table
// of their own, which is several times as quick as a TextMap.
struct Meaning {
    uint64_t key;
    int value; // UNSEEN while the place is free
};

static Meaning *place_of(const Naming *naming, uint64_t key)
{
    for (uint64_t i = key >> 16;; i++) {
        Meaning *place = &naming->meanings[i & (uint64_t)(naming->capacity - 1)];
        if (place->value == UNSEEN || place->key == key)
            return place;
    }
}

// Valid until the next call.
static int *meaning_of(Naming *naming, uint64_t key)
{
    if (2 * naming->count >= naming->capacity) {
        Meaning *old = naming->meanings;
        int old_capacity = naming->capacity;
        naming->capacity = old_capacity > 0 ? 4 * old_capacity : 32;
        naming->meanings = ARENA_NEW(naming->arena, Meaning, naming->capacity);
        for (int i = 0; i < old_capacity; i++)
            if (old[i].value != UNSEEN)
                *place_of(naming, old[i].key) = old[i];
    }
    Meaning *place = place_of(naming, key);
    naming->count += place->value == UNSEEN;
    place->key = key;
    return &place->value;
}

static int known_meaning(const Naming *naming, uint64_t key)
{
    return naming->count > 0 ? place_of(naming, key)->value : UNSEEN;
}

// Returns whether the key now has several meanings.
static bool note(Naming *naming, uint64_t key, uint64_t meaning)
{
    int *known = meaning_of(naming, key);
    int hash = (int)((meaning ^ meaning >> 32) % INT32_MAX) + 1;
    *known = *known == UNSEEN || *known == hash ? hash : SEVERAL_MEANINGS;
    return *known == SEVERAL_MEANINGS;
}

static bool clashes(const Naming *naming, uint64_t key)
{
    return known_meaning(naming, key) == SEVERAL_MEANINGS;
}

static uint64_t class_key(Text internal_name)
{
    return key_of(KEY_CLASS, text_after_last(internal_name, '/'));
}

// A bracket in a class's name would cut it short, which at worst shows a type without need.
static Text without_result(Text descriptor)
{
    const char *end = memchr(descriptor.bytes, ')', descriptor.length);
    return text_slice(descriptor, 0, end ? (size_t)(end - descriptor.bytes) : 0);
}

static uint64_t member_key(Member member)
{
    return (key_of(KEY_MEMBER, member.owner) * 31 + text_quick_hash(member.name)) * 31 +
           text_quick_hash(without_result(member.descriptor));
}

bool naming_class_clashes(const Naming *naming, Text internal_name)
{
    return naming->has_class_clash && clashes(naming, class_key(internal_name));
}

bool naming_type_clashes(const Naming *naming, Member member)
{
    return naming->has_type_clash && clashes(naming, member_key(member));
}

bool naming_owner_clashes(const Naming *naming, Member field)
{
    return clashes(naming, key_of(KEY_FIELD, field.name));
}

// The class in `[Lcom/x/Foo;`, or empty.
static Text class_in(Text type)
{
    while (text_starts_with(type, TEXT("[")))
        type = text_slice(type, 1, type.length);
    return type.length > 2 ? text_slice(type, 1, type.length - 1) : TEXT("");
}

static void note_cut(Naming *naming, Text name)
{
    Text shown = name.length > naming->longest ? utf8_prefix(name, naming->longest) : name;
    if (shown.length < name.length)
        naming->has_cut_clash |= note(naming, key_of(KEY_CUT, shown), text_quick_hash(name));
}

static uint64_t cut_string_key(const Naming *naming, Text raw)
{
    if (raw.length <= naming->longest_string)
        return 0;
    Text rest = raw;
    for (size_t i = 0; i < naming->longest_string && rest.length > 0; i++)
        modified_utf8_take(&rest);
    return rest.length > 0 ? key_of(KEY_CUT_STRING, text_slice(raw, 0, raw.length - rest.length))
                           : 0;
}

// Counts the strings that are cut alike, and gives each its number among them.
static void note_string(Naming *naming, Text raw)
{
    uint64_t cut = cut_string_key(naming, raw);
    if (cut != 0 && *meaning_of(naming, key_of(KEY_STRING, raw)) == UNSEEN) {
        int number = ++*meaning_of(naming, cut);
        *meaning_of(naming, key_of(KEY_STRING, raw)) = number;
    }
}

// A concatenation's recipe is shown in pieces.
static void note_strings(Naming *naming, Text raw, bool may_be_recipe)
{
    note_string(naming, raw);
    for (size_t start = 0, at = 0; may_be_recipe && at <= raw.length; at++) {
        if (at == raw.length || raw.bytes[at] == RECIPE_ARGUMENT ||
            raw.bytes[at] == RECIPE_CONSTANT) {
            if (at - start < raw.length)
                note_string(naming, text_slice(raw, start, at));
            start = at + 1;
        }
    }
}

int naming_string_number(const Naming *naming, Text raw)
{
    uint64_t cut = cut_string_key(naming, raw);
    return cut != 0 && known_meaning(naming, cut) > 1
               ? known_meaning(naming, key_of(KEY_STRING, raw))
               : 0;
}

static void note_class(Naming *naming, Text name)
{
    name = text_starts_with(name, TEXT("[")) ? class_in(name) : name;
    const char **recent = &naming->recent[(uintptr_t)name.bytes % COUNT_OF(naming->recent)];
    if (name.length == 0 || *recent == name.bytes)
        return;
    *recent = name.bytes;
    if (name.length > naming->longest)
        note_cut(naming, text_after_last(name, '/'));
    naming->has_class_clash |= note(naming, class_key(name), text_quick_hash(name));
}

static Text type_of(Member member)
{
    bool is_method = text_starts_with(member.descriptor, TEXT("("));
    return is_method ? descriptor_return_type(member.descriptor) : member.descriptor;
}

static void note_parameters(Naming *naming, Text descriptor)
{
    Text rest =
        text_starts_with(descriptor, TEXT("(")) ? descriptor_parameters(descriptor) : TEXT("");
    for (Text type; (type = descriptor_take_type(&rest)).length > 0;)
        note_class(naming, class_in(type));
}

static void note_member(Naming *naming, Member member, uint64_t meaning)
{
    note_class(naming, member.owner);
    note_cut(naming, member.name);
    note_parameters(naming, member.descriptor);
    naming->has_type_clash |=
        note(naming, member_key(member), text_quick_hash(member.descriptor) + meaning);
    if (naming->notes_types && naming_type_clashes(naming, member))
        note_class(naming, class_in(type_of(member)));
}

int dynamic_argument(const ClassFile *class_file, int constant, int number)
{
    int index = pool_member(&class_file->pool, constant).bootstrap;
    if (index < 0 || index >= class_file->bootstrap_count)
        return 0;
    if (number < 0)
        return class_file->bootstraps[index].handle;
    Reader reader = reader_at(class_file->bootstraps[index].arguments, 2 * (uint64_t)number);
    return read_u2(&reader);
}

static void note_constant(Naming *naming, int index, int depth)
{
    const Pool *pool = &naming->class_file->pool;
    ConstantTag tag = pool_tag(pool, index);
    if (tag == CONSTANT_NONE || bitset_has(naming->noted, index))
        return;
    bitset_add(naming->noted, index);
    if (tag == CONSTANT_CLASS) {
        note_class(naming, pool_text(pool, index));
    } else if (tag == CONSTANT_STRING && naming->longest != UNCUT) {
        note_strings(naming, pool_raw_text(pool, index), depth > 0);
    } else if (tag == CONSTANT_METHOD_HANDLE) {
        note_member(naming, pool_method_handle(pool, index).member, 0);
    } else if (tag == CONSTANT_METHOD_TYPE && depth == 0) {
        note_parameters(naming, pool_text(pool, index));
        note_class(naming, class_in(descriptor_return_type(pool_text(pool, index))));
    } else if (tag >= CONSTANT_FIELD && tag <= CONSTANT_INTERFACE_METHOD) {
        Member member = pool_member(pool, index);
        note_member(naming, member, 0);
        if (tag == CONSTANT_FIELD)
            note(naming, key_of(KEY_FIELD, member.name), text_quick_hash(member.owner));
    } else if (tag == CONSTANT_DYNAMIC || tag == CONSTANT_INVOKE_DYNAMIC) {
        note_member(naming, pool_member(pool, index),
                    tag == CONSTANT_DYNAMIC ? (uint64_t)index : 0);
        for (int i = 0, argument; depth < DEEPEST_CONSTANT && i < MOST_ARGUMENTS &&
                                  (argument = dynamic_argument(naming->class_file, index, i));
             i++)
            note_constant(naming, argument, depth + 1);
    }
}

static uint64_t hash_of_short_form(const Method *method)
{
    uint64_t hash = text_quick_hash(method->name);
    Text rest = descriptor_parameters(method->descriptor);
    for (Text type; (type = descriptor_take_type(&rest)).length > 0;) {
        Text name = class_in(type);
        hash = hash * 31 + (name.length > 0 ? class_key(name) + type.length - name.length
                                            : text_quick_hash(type));
    }
    return hash;
}

// Links the methods whose short forms are equal into rings, when they are first asked for.
static const int *twins_in(const ClassFile *class_file)
{
    int *next = class_file->twins;
    TextMap firsts = {0};
    for (int i = 0; i < class_file->method_count && !next[class_file->method_count]; i++) {
        uint64_t hash = hash_of_short_form(&class_file->methods[i]);
        int *first =
            textmap_place(&firsts, class_file->pool.arena, (Text){(char *)&hash, sizeof hash});
        *first = *first == TEXTMAP_ABSENT ? i : *first;
        next[i] = *first == i ? i : next[*first];
        next[*first] = i;
    }
    next[class_file->method_count] = true;
    return next;
}

Naming naming_of_overloads(Arena *arena, const ClassFile *class_file, int method, size_t longest,
                           bool *needs_result)
{
    Naming naming = {longest, .arena = arena, .class_file = class_file};
    const int *next = twins_in(class_file);
    const Method *own = &class_file->methods[method];
    *needs_result = false;
    for (int i = next[method], count = 0; i != method && count++ < MOST_OVERLOADS; i = next[i]) {
        const Method *twin = &class_file->methods[i];
        note_parameters(&naming, own->descriptor);
        note_parameters(&naming, twin->descriptor);
        if (text_equal(without_result(own->descriptor), without_result(twin->descriptor)) &&
            (own->access & ACC_BRIDGE || !(twin->access & ACC_BRIDGE))) {
            *needs_result = true;
            note_class(&naming, class_in(descriptor_return_type(own->descriptor)));
            note_class(&naming, class_in(descriptor_return_type(twin->descriptor)));
        }
    }
    return naming;
}

static Naming note_code(Arena *arena, const Code *code, size_t longest, size_t longest_string)
{
    const ClassFile *class_file = code->class_file;
    bool ignored;
    Naming naming = naming_of_overloads(
        arena, class_file, (int)(code->method - class_file->methods), longest, &ignored);
    naming.longest_string = longest_string;
    note_class(&naming, class_in(descriptor_return_type(code->method->descriptor)));
    for (int i = 0; i < code->handler_count; i++)
        note_class(&naming, code->handlers[i].type);
    // A member's type is spelled only if it clashes, which the first round finds out.
    for (int round = 0; round <= naming.has_type_clash; round++) {
        naming.notes_types = round == 1;
        naming.noted = bitset_new(arena, class_file->pool.count);
        note_member(&naming,
                    (Member){class_file->name, code->method->name, code->method->descriptor, 0}, 0);
        for (int i = 0; i < code->instruction_count; i++) {
            Operands operands = instruction_info(&code->instructions[i])->operands;
            if (operands >= OPERANDS_CONSTANT_1 && operands <= OPERANDS_CALL_SITE)
                note_constant(&naming, code->instructions[i].operand, 0);
        }
    }
    return naming;
}

Naming naming_of_code(Arena *arena, const Code *code, size_t longest)
{
    Naming naming = note_code(arena, code, longest, longest);
    while (naming.has_cut_clash && naming.longest < LONGEST_WIDENED)
        naming = note_code(arena, code, naming.longest + naming.longest / 2 + 1, longest);
    return naming;
}
