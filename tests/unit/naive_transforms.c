// Dataflow before and after a transform. Each answer becomes a sentence in terms of the original
// blocks, and both functions have to make the same sentences about the blocks that remain.
#include "base/textmap.h"
#include "check.h"
#include "flow_samples.h"
#include "naive.h"

enum { LIVE_IN, LIVE_OUT, REACHES, DEAD };

typedef struct {
    int verb;
    int part;
    int variable;
    int place; // of a definition: its pc, or its original node
} Sentence;

static void say(Arena *arena, TextMap *said, Sentence sentence)
{
    textmap_intern(said, arena, (Text){(const char *)&sentence, sizeof sentence});
}

// A digraph's definitions are numbered in the order of the nodes in the reached blocks.
static const int *places_of(Arena *arena, const Analysis *analysis)
{
    const Function *flow = &analysis->function;
    int *places = ARENA_NEW(arena, int, analysis->dataflow.definition_count);
    for (int i = 0; i < analysis->dataflow.definition_count; i++)
        places[i] = analysis->dataflow.definitions[i].position;
    for (int block = 0, next = 0; block < flow->block_count; block++)
        for (int part = 0;
             search_reached(&analysis->search, block) && node_of_part(flow, block, part); part++)
            for (int i = 0; i < node_of_part(flow, block, part)->definitions.count; i++)
                places[next++] = flow->blocks[block].parts.items[part];
    return places;
}

// Of the parts that begin and end a block of `changed`.
static void add_answers(Arena *arena, const Function *flow, const bool *begins, const bool *ends,
                        TextMap *said)
{
    Analysis analysis = analyze_fully(arena, flow);
    const Dataflow *dataflow = &analysis.dataflow;
    const int *places = places_of(arena, &analysis);
    for (int block = 0; block < flow->block_count; block++) {
        Nodes parts = flow->blocks[block].parts;
        int first = parts.items[0];
        int last = parts.items[parts.count - 1];
        for (int i = 0; i < dataflow->variables.count; i++) {
            if (begins[first] && bitset_has(dataflow->live_in[block], i))
                say(arena, said, (Sentence){LIVE_IN, first, i, 0});
            if (ends[last] && bitset_has(dataflow->live_out[block], i))
                say(arena, said, (Sentence){LIVE_OUT, last, i, 0});
        }
        for (int i = 0; i < dataflow->definition_count && begins[first]; i++)
            if (bitset_has(dataflow->reach_in[block], i))
                say(arena, said,
                    (Sentence){REACHES, first, dataflow->definitions[i].variable, places[i]});
    }
    for (int i = bitset_next(dataflow->dead, 0); i >= 0; i = bitset_next(dataflow->dead, i + 1))
        say(arena, said, (Sentence){DEAD, 0, dataflow->definitions[i].variable, places[i]});
}

void check_same_dataflow(Arena *arena, const Function *original, const Function *changed)
{
    bool *begins = ARENA_NEW(arena, bool, original->block_count);
    bool *ends = ARENA_NEW(arena, bool, original->block_count);
    for (int block = 0; block < changed->block_count; block++) {
        Nodes parts = changed->blocks[block].parts;
        begins[parts.items[0]] = ends[parts.items[parts.count - 1]] = true;
    }
    TextMap before = {0};
    TextMap after = {0};
    TextMap both = {0};
    add_answers(arena, original, begins, ends, &before);
    add_answers(arena, changed, begins, ends, &after);
    add_answers(arena, original, begins, ends, &both);
    add_answers(arena, changed, begins, ends, &both);
    CHECK_INT(after.count, before.count);
    CHECK_INT(both.count, before.count);
}
