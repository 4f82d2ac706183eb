#include "base/bitset.h"

#include <string.h>

static size_t byte_size(BitSet set)
{
    return (size_t)set.word_count * sizeof(uint64_t);
}

BitSet bitset_new(Arena *arena, int size)
{
    int word_count = (size + BITS_PER_WORD - 1) / BITS_PER_WORD;
    return (BitSet){ARENA_NEW(arena, uint64_t, word_count), word_count};
}

BitSet bitset_full(Arena *arena, int size)
{
    BitSet set = bitset_new(arena, size);
    for (int i = 0; i < size; i++)
        bitset_add(set, i);
    return set;
}

void bitset_clear(BitSet set)
{
    memset(set.words, 0, byte_size(set));
}

void bitset_copy(BitSet into, BitSet from)
{
    memmove(into.words, from.words, byte_size(into));
}

bool bitset_unite(BitSet into, BitSet other)
{
    uint64_t added = 0;
    for (int i = 0; i < into.word_count; i++) {
        added |= other.words[i] & ~into.words[i];
        into.words[i] |= other.words[i];
    }
    return added != 0;
}

void bitset_intersect(BitSet into, BitSet other)
{
    for (int i = 0; i < into.word_count; i++)
        into.words[i] &= other.words[i];
}

void bitset_subtract(BitSet into, BitSet other)
{
    for (int i = 0; i < into.word_count; i++)
        into.words[i] &= ~other.words[i];
}

bool bitset_equal(BitSet a, BitSet b)
{
    return memcmp(a.words, b.words, byte_size(a)) == 0;
}

int bitset_count(BitSet set)
{
    int count = 0;
    for (int i = 0; i < set.word_count; i++)
        count += __builtin_popcountll(set.words[i]);
    return count;
}

int bitset_next(BitSet set, int from)
{
    uint64_t wanted = ~UINT64_C(0) << (from % BITS_PER_WORD);
    for (int i = from / BITS_PER_WORD; i < set.word_count; i++) {
        if (set.words[i] & wanted)
            return i * BITS_PER_WORD + __builtin_ctzll(set.words[i] & wanted);
        wanted = ~UINT64_C(0);
    }
    return -1;
}
