// Three-address code as an input language: a file is one routine, and a position is a statement's
// number.
#include "base/encoding.h"
#include "front/languages.h"
#include "front/tac/program.h"

// A text that begins with a few statements is taken even if it goes wrong later, so that its writer
// hears about the line.
static bool recognizes_code(Bytes head)
{
    enum { SAMPLE_BYTES = 64 << 10, ENOUGH_STATEMENTS = 3 };
    Arena arena = {0};
    TacCode code;
    Error ignored;
    Text text = decode_text_file(&arena, head);
    text = text_copy(&arena,
                     text_slice(text, 0, text.length < SAMPLE_BYTES ? text.length : SAMPLE_BYTES));
    bool parses = tac_parse(&arena, text, TAC_PROGRAM, &(Scope){0}, &code, &ignored);
    arena_free(&arena);
    return code.instructions.count >= (parses ? 1 : ENOUGH_STATEMENTS);
}

static bool read_code(Arena *arena, Bytes file, const FrontOptions *options, Module *module,
                      Error *error)
{
    if (options->entries.count > 0)
        module->warning = TEXT("--entry is for digraphs; to start elsewhere, begin with a goto");
    TacProgram *program = ARENA_NEW(arena, TacProgram, 1);
    Routine *routine = ARENA_NEW(arena, Routine, 1);
    *routine = (Routine){.name = module->path, .descriptor = TEXT("")};
    module->routines = routine;
    module->routine_count = 1;
    module->contents = program;
    return tac_read(arena, file, program, error);
}

static const TacProgram *program_of(const Function *function)
{
    return function->module->contents;
}

static bool build_code(Arena *arena, const FrontOptions *options, Function *function, Error *error)
{
    (void)options, (void)error;
    tac_build(arena, program_of(function), function);
    return true;
}

// Those of a block's instructions, in the order in which they run.
static IntList places_of(Arena *arena, const Function *function, int block)
{
    const int *first = program_of(function)->first_places.items;
    Nodes parts = function->blocks[block].parts;
    IntList places = {0};
    for (int i = 0; i < parts.count; i++)
        for (int place = first[parts.items[i]]; place < first[parts.items[i] + 1]; place++)
            LIST_ADD(arena, places, place);
    return places;
}

static Statements lift_block(Arena *arena, const Function *function, int block)
{
    const TacProgram *program = program_of(function);
    IntList places = places_of(arena, function, block);
    // A goto inside a merged block has no edge left, and is no statement.
    const Edge *jump = function_edge_of_kind(function, block, EDGE_GOTO);
    Statements statements = {0};
    for (int i = 0; i < places.count; i++) {
        const TacInstruction *instruction = &program->code.instructions.items[places.items[i]];
        Statement made = {STATEMENT_GOTO, program->numbers[places.items[i]], instruction->line,
                          NULL, NULL};
        for (int k = 0; k < instruction->meaning.count; k++) {
            Statement meant = instruction->meaning.items[k];
            LIST_ADD(arena, statements,
                     (Statement){meant.kind, made.position, made.line, meant.target, meant.value});
        }
        if (jump && i + 1 == places.count) {
            made.value = expression_new(arena, EXPRESSION_BLOCK, TYPE_UNKNOWN,
                                        function->blocks[jump->to].name, 0);
            LIST_ADD(arena, statements, made);
        }
    }
    return statements;
}

static bool lift_code(Arena *arena, const Function *function, Body *body, Error *error)
{
    (void)error;
    Statements *blocks = ARENA_NEW(arena, Statements, function->block_count);
    for (int id = 0; id < function->block_count; id++)
        blocks[id] = lift_block(arena, function, id);
    *body = (Body){.variables = program_of(function)->variables, .blocks = blocks};
    return true;
}

// As it was written, but that a jump which --simplify has led elsewhere names its new block.
static Text spell_last(Arena *arena, const Function *function, int block,
                       const TacInstruction *jump)
{
    Edges edges = function_edges(function, block);
    Buffer text = {0};
    const char *from = jump->text.bytes;
    for (int i = 0; i < jump->target_count && i < edges.count; i++) {
        const TacLabel *target = &jump->targets[i];
        const Block *reached = &function->blocks[edges.items[edges.count - 1 - i].to];
        if (edges.items[0].kind == EDGE_NEXT ||
            reached->parts.items[0] == program_of(function)->block_at[target->place])
            continue;
        buffer_add_bytes(&text, from, (size_t)(target->text.bytes - from));
        buffer_add_text(&text, reached->name);
        from = target->text.bytes + target->text.length;
    }
    buffer_add_bytes(&text, from, (size_t)(jump->text.bytes + jump->text.length - from));
    return buffer_finish(&text, arena);
}

// Tabs and the like line up the columns of a file, and mean nothing in a block.
static Text with_plain_blanks(Arena *arena, Text written)
{
    char *bytes = (char *)text_copy(arena, written).bytes;
    for (char *blank = bytes; (blank = strpbrk(blank, "\t\n\f\v"));)
        *blank = ' ';
    return (Text){bytes, written.length};
}

static bool list_code(Arena *arena, const Function *function, Listing *listing, Error *error)
{
    const TacProgram *program = program_of(function);
    CodeLines *blocks = ARENA_NEW(arena, CodeLines, function->block_count);
    size_t total = 0;
    for (int id = 0; id < function->block_count; id++) {
        IntList places = places_of(arena, function, id);
        for (int i = 0; i < places.count; i++) {
            const TacInstruction *instruction = &program->code.instructions.items[places.items[i]];
            int number = program->numbers[places.items[i]];
            bool is_store = instruction->meaning.count == 1 &&
                            statement_defines(instruction->meaning.items) != NO_VARIABLE;
            Text text = i + 1 < places.count ? instruction->text
                                             : spell_last(arena, function, id, instruction);
            if ((total += text.length) > MOST_LISTING_BYTES)
                return FAIL(error, "its text passes the limit of %d MiB; try --view compact",
                            MOST_LISTING_BYTES >> 20);
            LIST_ADD(arena, blocks[id],
                     (CodeLine){.position = number,
                                .line = instruction->line,
                                .store = is_store ? number : NO_POSITION,
                                .text = with_plain_blanks(arena, text)});
        }
    }
    *listing = (Listing){.view = VIEW_BYTECODE, .blocks = blocks};
    return true;
}

static void add_file_lines(Arena *arena, const Function *function, int block, IntList *lines)
{
    IntList places = places_of(arena, function, block);
    for (int i = 0; i < places.count; i++)
        LIST_ADD(arena, *lines,
                 program_of(function)->code.instructions.items[places.items[i]].line);
}

static const Text *explain_leaders(Arena *arena, const Function *function)
{
    return tac_explain_leaders(arena, program_of(function));
}

const Language tac_language = {
    .extensions = "tac,3ac",
    .recognizes = recognizes_code,
    .terms = {.leaders = "First find the leaders: (1) the first statement, (2) any target of a "
                         "jump, and (3) any statement that follows a jump, or a way out such as "
                         "return. A block runs from one leader up to the next. A label that is a "
                         "word starts a block too, and a call ends none.",
              .position = "statement",
              .exit = "EXIT"},
    .read = read_code,
    .build = build_code,
    .lift = lift_code,
    .list = list_code,
    .add_lines = add_file_lines,
    .explain_leaders = explain_leaders,
};
