#include "classfile/enums.h"

#include "classfile/idioms.h"

enum { SEVERAL_CONSTANTS = 0 }; // as a pool index, it names nothing

#define ECJ_TABLE TEXT("$SWITCH_TABLE$")

bool is_enum_table(Text name)
{
    return text_starts_with(name, TEXT("$SwitchMap$")) || text_starts_with(name, ECJ_TABLE) ||
           text_starts_with(name, TEXT("$EnumSwitchMapping$"));
}

typedef struct {
    uint64_t table; // a hash of its name
    int64_t number;
} NumberKey;

static void note_number(const ClassFile *holder, Text table, const Instruction *number, int field)
{
    if (!instruction_pushes_int(number))
        return;
    NumberKey key = {text_quick_hash(table), number->operand};
    int *known =
        textmap_place(holder->enum_numbers, holder->pool.arena, (Text){(char *)&key, sizeof key});
    *known = *known == TEXTMAP_ABSENT ? field : SEVERAL_CONSTANTS;
}

// `HEARTS = new Suit("HEARTS", 1, ...)`, where the other arguments may be anything.
static void read_ordinals(const Code *code)
{
    const ClassFile *holder = code->class_file;
    const Instruction *name = NULL;
    for (int at = 0; at < code->instruction_count; at++) {
        const Instruction *instruction = &code->instructions[at];
        if (!name && code_matches(code, at, "dup ldc"))
            name = instruction + 1;
        if (!name || instruction->opcode != OP_PUTSTATIC)
            continue;
        Member field = pool_member(&holder->pool, instruction->operand);
        if (text_equal(field.name, pool_text(&holder->pool, name->operand)))
            note_number(holder, TEXT(""), name + 1, instruction->operand);
        name = NULL;
    }
}

// `table[Suit.HEARTS.ordinal()] = 1`. A table in a variable is the one that is stored next.
static void read_tables(const Code *code)
{
    const Pool *pool = &code->class_file->pool;
    Text stored_next = TEXT("");
    for (int at = code->instruction_count - 1; at >= 0; at--) {
        const Instruction *row = &code->instructions[at];
        if (row->opcode == OP_PUTSTATIC)
            stored_next = pool_member(pool, row->operand).name;
        if (!code_matches(code, at + 1, "getstatic .ordinal") ||
            !code_matches(code, at + 4, "iastore"))
            continue;
        Text table =
            row->opcode == OP_GETSTATIC ? pool_member(pool, row->operand).name : stored_next;
        if (is_enum_table(table))
            note_number(code->class_file, table, row + 3, row[1].operand);
    }
}

static void read_numbers(const ClassFile *holder)
{
    Arena scratch = {0};
    for (int i = 0; i < holder->method_count; i++, arena_reset(&scratch)) {
        const Method *method = &holder->methods[i];
        bool initializes = text_equal(method->name, TEXT("<clinit>"));
        Code code;
        Error ignored;
        if (!(initializes || text_starts_with(method->name, ECJ_TABLE)) ||
            !code_decode(&scratch, holder, method, &code, &ignored))
            continue;
        read_tables(&code);
        if (initializes && text_equal(holder->super_name, TEXT("java/lang/Enum")))
            read_ordinals(&code);
    }
    arena_free(&scratch);
}

Member enum_constant(const ClassFile *holder, Text table, int32_t number)
{
    if (holder->enum_numbers->count == 0) {
        textmap_intern(holder->enum_numbers, holder->pool.arena, TEXT("read"));
        read_numbers(holder);
    }
    NumberKey key = {text_quick_hash(table), number};
    return pool_member(&holder->pool,
                       textmap_get(holder->enum_numbers, (Text){(char *)&key, sizeof key}));
}
