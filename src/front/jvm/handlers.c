// The first match wins, so the entries claim blocks in table order. Bit sets let an entry pass over
// 64 claimed blocks at a time: a table can hold 65,535 entries that all cover the whole method.
#include "front/jvm/handlers.h"

#include "base/bitset.h"
#include "base/textmap.h"

typedef struct {
    Arena *arena;
    Blocks blocks;
    BitSet closed; // the blocks that no further entry applies to
    TextMap type_numbers;
    TextMap type_at;           // the number of the type at this address, to hash each name once
    LIST_OF(BitSet) caught_as; // by type: the blocks that have an entry for it already
    TextMap caught_by;         // pairs of a catch node and a type
    ArcList pairs;
} Claims;

bool type_catches_all(Text type)
{
    return type.length == 0 || text_equal(type, TEXT("java/lang/Throwable"));
}

static bool block_can_throw(const Code *code, Blocks blocks, int block)
{
    for (int i = blocks.first_instruction[block]; i < blocks.first_instruction[block + 1]; i++)
        if (instruction_can_throw(code, &code->instructions[i]))
            return true;
    return false;
}

static int number_type(Claims *claims, Text type)
{
    Text address = {(const char *)&type, sizeof type};
    int *number = textmap_place(&claims->type_at, claims->arena, address);
    if (*number == TEXTMAP_ABSENT)
        *number = textmap_intern(&claims->type_numbers, claims->arena, type);
    if (*number == claims->caught_as.count)
        LIST_ADD(claims->arena, claims->caught_as, (BitSet){0});
    return *number;
}

static void note_caught_type(Claims *claims, const Handler *handler, int type)
{
    int pair[] = {claims->blocks.at[handler->handler_pc], type};
    int known = claims->caught_by.count;
    Text key = {(const char *)pair, sizeof pair};
    if (textmap_intern(&claims->caught_by, claims->arena, key) == known)
        LIST_ADD(claims->arena, claims->blocks.items[pair[0]].caught, handler->type);
}

// The first block from `block` on that is in neither set, or one at or past `end`.
static int next_unclaimed(BitSet closed, BitSet caught, int block, int end)
{
    while (block < end) {
        int word = block / BITS_PER_WORD;
        uint64_t claimed = closed.words[word] | (caught.words ? caught.words[word] : 0);
        uint64_t unclaimed = ~claimed >> (block % BITS_PER_WORD);
        if (unclaimed)
            return block + __builtin_ctzll(unclaimed);
        block = (word + 1) * BITS_PER_WORD;
    }
    return end;
}

static void claim_blocks(Claims *claims, const Handler *handler, int entry)
{
    int type = number_type(claims, handler->type);
    note_caught_type(claims, handler, type);
    BitSet *caught =
        type_catches_all(handler->type) ? &claims->closed : &claims->caught_as.items[type];
    int block = claims->blocks.at[handler->start_pc];
    int end = claims->blocks.at[handler->end_pc];
    while ((block = next_unclaimed(claims->closed, *caught, block, end)) < end) {
        if (!caught->words)
            *caught = bitset_new(claims->arena, claims->blocks.count);
        bitset_add(*caught, block);
        LIST_ADD(claims->arena, claims->pairs, (Arc){block, entry});
    }
}

bool handlers_apply(Arena *arena, const Code *code, ExceptionMode mode, Blocks blocks, int most,
                    Digraph *applying)
{
    Claims claims = {.arena = arena, .blocks = blocks, .closed = bitset_new(arena, blocks.count)};
    for (int block = 0; mode == EXCEPTIONS_THROWING && block < blocks.count; block++)
        if (!block_can_throw(code, blocks, block))
            bitset_add(claims.closed, block);
    for (int entry = 0; entry < code->handler_count; entry++) {
        claim_blocks(&claims, &code->handlers[entry], entry);
        if (claims.pairs.count > most)
            return false;
    }
    *applying = digraph_from_arcs(arena, blocks.count, claims.pairs.items, claims.pairs.count);
    return true;
}
