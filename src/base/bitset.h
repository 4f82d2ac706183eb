// Sets of small numbers, one bit each. Two sets in one operation have the same size.
#ifndef JCFG_BASE_BITSET_H
#define JCFG_BASE_BITSET_H

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"

enum { BITS_PER_WORD = 64 };

typedef struct {
    uint64_t *words;
    int word_count;
} BitSet;

// An empty set that can hold 0 to size - 1.
BitSet bitset_new(Arena *arena, int size);
// One that holds them all.
BitSet bitset_full(Arena *arena, int size);

static inline bool bitset_has(BitSet set, int bit)
{
    return set.words[(unsigned)bit / BITS_PER_WORD] >> ((unsigned)bit % BITS_PER_WORD) & 1;
}

static inline void bitset_add(BitSet set, int bit)
{
    set.words[(unsigned)bit / BITS_PER_WORD] |= UINT64_C(1) << ((unsigned)bit % BITS_PER_WORD);
}

static inline void bitset_remove(BitSet set, int bit)
{
    set.words[(unsigned)bit / BITS_PER_WORD] &= ~(UINT64_C(1) << ((unsigned)bit % BITS_PER_WORD));
}

void bitset_clear(BitSet set);
void bitset_copy(BitSet into, BitSet from);
// Returns whether `into` grew.
bool bitset_unite(BitSet into, BitSet other);
void bitset_intersect(BitSet into, BitSet other);
void bitset_subtract(BitSet into, BitSet other);
bool bitset_equal(BitSet a, BitSet b);
int bitset_count(BitSet set);

// The least member from `from` on, or -1:
// `for (int i = bitset_next(set, 0); i >= 0; i = bitset_next(set, i + 1))`
int bitset_next(BitSet set, int from);

#endif
