#include "base/arena.h"

#include <limits.h>
#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

// AddressSanitizer sees an overrun only at the end of a heap block, so it gets one per allocation.
#ifdef JCFG_SANITIZE
enum { CHUNK_SIZE = 0, ALIGNMENT = 1 };
#else
enum { CHUNK_SIZE = 64 * 1024, ALIGNMENT = alignof(max_align_t) };
#endif

struct ArenaChunk {
    ArenaChunk *older;
    size_t size;
    max_align_t data[];
};

static char *add_chunk(Arena *arena, size_t size)
{
    ArenaChunk *chunk = memory_resize(NULL, 1, sizeof(ArenaChunk) + size);
    chunk->older = arena->chunks;
    chunk->size = size;
    arena->chunks = chunk;
    return (char *)chunk->data;
}

void *arena_uninitialized(Arena *arena, size_t count, size_t item_size)
{
    size_t size;
    if (__builtin_mul_overflow(count, item_size, &size) || size > SIZE_MAX / 2)
        memory_exhausted();
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size >= arena->room) {
        if (size + 1 > CHUNK_SIZE / 4)
            return add_chunk(arena, size);
        arena->next = add_chunk(arena, CHUNK_SIZE);
        arena->room = CHUNK_SIZE;
    }
    void *block = arena->next;
    arena->next += size;
    arena->room -= size;
    return block;
}

void *arena_zeroed(Arena *arena, size_t count, size_t item_size)
{
    return memset(arena_uninitialized(arena, count, item_size), 0, count * item_size);
}

int *arena_ints(Arena *arena, int count, int value)
{
    int *ints = arena_uninitialized(arena, (size_t)count, sizeof(int));
    if (value == 0 || value == -1) // every byte is the same
        return memset(ints, value, (size_t)count * sizeof(int));
    for (int i = 0; i < count; i++)
        ints[i] = value;
    return ints;
}

void *arena_grow(Arena *arena, const void *items, int *capacity, size_t item_size)
{
    int count = *capacity;
    if (count > INT_MAX / 2)
        memory_exhausted();
    *capacity = count > 0 ? count * 2 : 4;
    void *grown = arena_uninitialized(arena, (size_t)*capacity, item_size);
    if (count > 0)
        memcpy(grown, items, (size_t)count * item_size);
    return grown;
}

void arena_reset(Arena *arena)
{
    ArenaChunk *chunk = arena->chunks;
    *arena = (Arena){0};
    while (chunk) {
        ArenaChunk *older = chunk->older;
        if (!arena->chunks && chunk->size == CHUNK_SIZE) {
            chunk->older = NULL;
            *arena = (Arena){chunk, (char *)chunk->data, CHUNK_SIZE};
        } else {
            free(chunk);
        }
        chunk = older;
    }
}

void arena_free(Arena *arena)
{
    arena_reset(arena);
    free(arena->chunks);
    *arena = (Arena){0};
}

void arena_adopt(Arena *into, Arena *from)
{
    ArenaChunk **end = &from->chunks;
    while (*end)
        end = &(*end)->older;
    *end = into->chunks;
    into->chunks = from->chunks;
    *from = (Arena){0};
}
