// From instructions to blocks, by the leaders of Aho, Lam, Sethi and Ullman (Algorithm 8.5).
#include "front/tac/program.h"

#include "base/encoding.h"
#include "base/nearest.h"
#include "base/scanner.h"

// 7, (7) and 007 are one label.
static Text key_of(const TacLabel *label)
{
    return label->number == NO_NUMBER ? label->text
                                      : (Text){(const char *)&label->number, sizeof(int)};
}

typedef struct {
    Arena *arena;
    TacProgram *program;
    TextMap words; // each to its index among the labels
    TextMap numbers;
    bool has_exit; // beside a label `Exit`, a jump to `exit` is a slip, and not to the end
} Resolver;

static TextMap *map_for(Resolver *resolver, const TacLabel *label)
{
    return label->number == NO_NUMBER ? &resolver->words : &resolver->numbers;
}

// The numbers as written serve only if every statement has one. Otherwise they are mere labels.
static bool define_labels(Resolver *resolver, Error *error)
{
    TacProgram *program = resolver->program;
    int end = program->code.instructions.count;
    int *numbers = arena_ints(resolver->arena, end + 1, NO_POSITION);
    Text *words = ARENA_NEW(resolver->arena, Text, end + 1);
    int numbered = 0;
    for (int i = 0; i < program->code.labels.count; i++) {
        const TacLabel *label = &program->code.labels.items[i];
        int *index = textmap_place(map_for(resolver, label), resolver->arena, key_of(label));
        if (*index != TEXTMAP_ABSENT)
            return FAIL(error, "line %d: %.*s is on line %d already; change one of them",
                        label->line, TEXT_IN_MESSAGE(label->text),
                        program->code.labels.items[*index].line);
        *index = i;
        resolver->has_exit |= token_is(label->text, "exit");
        if (label->number == NO_NUMBER && words[label->place].length == 0)
            words[label->place] = label->text;
        if (label->number != NO_NUMBER && label->place < end) {
            numbered += numbers[label->place] == NO_POSITION;
            numbers[label->place] = label->number;
        }
    }
    for (int place = 0; place < end && numbered < end; place++)
        numbers[place] = place + 1;
    program->numbers = numbers;
    program->labels = words;
    return true;
}

static bool fail_on_target(const Resolver *resolver, const TacLabel *target, Error *error)
{
    const TacProgram *program = resolver->program;
    if (target->number != NO_NUMBER && resolver->words.count == 0)
        return FAIL(error,
                    "line %d: no statement has the number %d; number the one that is meant, "
                    "or put that number and ':' on a last line",
                    target->line, target->number);
    Nearest nearest = {.wanted = target->text};
    for (int i = 0; i < program->code.labels.count; i++) {
        const TacLabel *label = &program->code.labels.items[i];
        if (label->number == NO_NUMBER)
            nearest_offer(resolver->arena, &nearest, label->text, label->text);
    }
    Buffer advice = {0};
    if (nearest.count > 0) {
        buffer_add(&advice, "did you mean ");
        buffer_add_nearest(&advice, &nearest);
        buffer_add(&advice, "?");
    } else {
        buffer_format(&advice, "put '%.*s:' where the jump should lead",
                      TEXT_IN_MESSAGE(target->text));
    }
    error_set(error, "line %d: there is no label %.*s; %.300s", target->line,
              TEXT_IN_MESSAGE(target->text), buffer_string(&advice));
    buffer_free(&advice);
    return false;
}

// Just past the last number, in steps of one or as the last two go.
static bool is_past_the_end(const Resolver *resolver, int number)
{
    const TacProgram *program = resolver->program;
    int last = program->code.instructions.count - 1;
    int step = last > 0 ? program->numbers[last] - program->numbers[last - 1] : 1;
    return number > program->numbers[last] &&
           (number == program->numbers[last] + 1 || number == program->numbers[last] + step);
}

static bool resolve(Resolver *resolver, TacLabel *target, Error *error)
{
    const TacCode *code = &resolver->program->code;
    int index = textmap_get(map_for(resolver, target), key_of(target));
    if (index != TEXTMAP_ABSENT)
        target->place = code->labels.items[index].place;
    else if ((token_is(target->text, "exit") && !resolver->has_exit) ||
             is_past_the_end(resolver, target->number))
        target->place = code->instructions.count;
    else if (resolver->numbers.count == 0 && target->number >= 1 &&
             target->number <= code->instructions.count)
        target->place = target->number - 1;
    else
        return fail_on_target(resolver, target, error);
    return true;
}

static bool find_leaders(Resolver *resolver, Error *error)
{
    TacProgram *program = resolver->program;
    int end = program->code.instructions.count;
    bool *is_leader = ARENA_NEW(resolver->arena, bool, end + 1);
    for (int place = 0; place < end; place++) {
        TacInstruction *instruction = &program->code.instructions.items[place];
        for (int i = 0; i < instruction->target_count; i++) {
            if (!resolve(resolver, &instruction->targets[i], error))
                return false;
            is_leader[instruction->targets[i].place] = true;
        }
        is_leader[place] |= place == 0 || program->labels[place].length > 0;
        // The end is a block only if an edge needs it.
        is_leader[place + 1] |=
            place + 1 < end ? instruction->flow != TAC_GOES_ON
                            : instruction->flow == TAC_BRANCHES && instruction->target_count == 1;
    }
    int *block_at = ARENA_NEW(resolver->arena, int, end + 1);
    for (int place = 0; place <= end; place++) {
        if (is_leader[place])
            LIST_ADD(resolver->arena, program->first_places, place);
        block_at[place] = program->first_places.count - 1;
    }
    LIST_ADD(resolver->arena, program->first_places, end);
    program->block_at = block_at;
    return true;
}

bool tac_read(Arena *arena, Bytes file, TacProgram *program, Error *error)
{
    if (file.size > MOST_TAC_BYTES)
        return FAIL(error, "passes the limit of %d MiB for three-address code; split it up",
                    MOST_TAC_BYTES >> 20);
    Scope scope = {0};
    *program = (TacProgram){0};
    if (!tac_parse(arena, decode_text_file(arena, file), TAC_PROGRAM, &scope, &program->code,
                   error))
        return false;
    if (program->code.instructions.count == 0)
        return FAIL(error, "has no statements; jcfg-tac(5) shows how to write them");
    program->variables = scope_close(arena, &scope);
    Resolver resolver = {.arena = arena, .program = program};
    return define_labels(&resolver, error) && find_leaders(&resolver, error);
}

static void name_blocks(Arena *arena, const TacProgram *program, Block *blocks, int count)
{
    int end = program->code.instructions.count;
    bool all_labelled = true;
    bool exit_is_taken = false;
    for (int id = 0; id < count; id++) {
        all_labelled &= blocks[id].label.length > 0 || program->first_places.items[id] == end;
        exit_is_taken |= text_equal(blocks[id].label, TEXT("exit"));
    }
    for (int id = 0; id < count; id++) {
        if (all_labelled && blocks[id].label.length > 0)
            blocks[id].name = blocks[id].label;
        else if (program->first_places.items[id] == end)
            blocks[id].name = all_labelled && exit_is_taken ? TEXT("(exit)") : TEXT("exit");
        else
            blocks[id].name = text_format(arena, "B%d", id);
        if (text_equal(blocks[id].name, blocks[id].label))
            blocks[id].label = TEXT("");
    }
}

void tac_build(Arena *arena, const TacProgram *program, Function *function)
{
    int count = program->first_places.count - 1;
    Block *blocks = ARENA_NEW(arena, Block, count);
    Edge *edges = ARENA_NEW(arena, Edge, 2 * count);
    int edge_count = 0;
    for (int id = 0; id < count; id++) {
        int first = program->first_places.items[id];
        int size = program->first_places.items[id + 1] - first;
        Block *block = &blocks[id];
        *block = (Block){.label = program->labels[first],
                         .first = program->numbers[first],
                         .last = program->numbers[size > 0 ? first + size - 1 : first],
                         .size = size};
        const TacInstruction *last = &program->code.instructions.items[first + size - 1];
        TacFlow flow = size > 0 ? last->flow : TAC_STOPS;
        int target = program->block_at[last->targets[0].place];
        if (flow == TAC_BRANCHES) {
            int other = last->target_count > 1 ? program->block_at[last->targets[1].place] : id + 1;
            edges[edge_count++] = (Edge){.from = id, .to = other, .kind = EDGE_FALSE};
            edges[edge_count++] = (Edge){.from = id, .to = target, .kind = EDGE_TRUE};
            block->ending = ENDS_IN_BRANCH;
        } else if (flow == TAC_JUMPS) {
            edges[edge_count++] = (Edge){.from = id, .to = target, .kind = EDGE_GOTO};
            block->ending = ENDS_IN_GOTO;
            block->is_lone_goto = size == 1;
        } else if (flow == TAC_GOES_ON && id + 1 < count) {
            edges[edge_count++] = (Edge){.from = id, .to = id + 1, .kind = EDGE_NEXT};
        } else {
            block->is_exit = true;
        }
    }
    name_blocks(arena, program, blocks, count);
    blocks_number_parts(arena, blocks, count);
    *function = function_assemble(arena, function, blocks, count, edges, edge_count);
}

const Text *tac_explain_leaders(Arena *arena, const TacProgram *program)
{
    int count = program->first_places.count - 1;
    int end = program->code.instructions.count;
    const TacInstruction *instructions = program->code.instructions.items;
    ArcList arcs = {0};
    for (int place = 0; place < end; place++)
        for (int i = 0; i < instructions[place].target_count; i++)
            if (i == 0 ||
                instructions[place].targets[1].place != instructions[place].targets[0].place)
                LIST_ADD(arena, arcs, (Arc){instructions[place].targets[i].place, place});
    Digraph jumps = digraph_from_arcs(arena, end + 1, arcs.items, arcs.count);

    Text *reasons = ARENA_NEW(arena, Text, count);
    Buffer text = {0};
    for (int id = 0; id < count; id++) {
        int place = program->first_places.items[id];
        Nodes sources = digraph_targets(&jumps, place);
        buffer_add(&text, place == 0     ? "rule 1: the first statement\n"
                          : place == end ? "no leader: the end of the program\n"
                                         : "");
        for (int i = 0; i < sources.count && place < end; i++)
            buffer_format(&text, "rule 2: target of the jump at %d\n",
                          program->numbers[sources.items[i]]);
        if (place > 0 && place < end && instructions[place - 1].flow != TAC_GOES_ON)
            buffer_format(&text, "rule 3: follows the %s at %d\n",
                          instructions[place - 1].flow == TAC_STOPS ? "way out" : "jump",
                          program->numbers[place - 1]);
        buffer_add(&text, text.length == 0 ? "has a label, though no jump leads to it\n" : "");
        reasons[id] = buffer_take(&text, arena);
    }
    buffer_free(&text);
    return reasons;
}
