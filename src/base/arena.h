// Memory by lifetime: allocate freely, then give everything back in one call.
// A zeroed Arena is ready for use. Allocation never fails (see base/memory.h).
#ifndef JCFG_BASE_ARENA_H
#define JCFG_BASE_ARENA_H

#include <stddef.h>

typedef struct ArenaChunk ArenaChunk;

typedef struct {
    ArenaChunk *chunks;
    char *next;
    size_t room;
} Arena;

// Zeroed memory for `count` items.
void *arena_zeroed(Arena *arena, size_t count, size_t item_size);
#define ARENA_NEW(arena, type, count) ((type *)arena_zeroed(arena, (size_t)(count), sizeof(type)))

// Memory that the caller is about to overwrite.
void *arena_uninitialized(Arena *arena, size_t count, size_t item_size);

// `count` ints, each set to `value`.
int *arena_ints(Arena *arena, int count, int value);

// Ends the life of every allocation, but keeps a chunk for those to come.
void arena_reset(Arena *arena);
void arena_free(Arena *arena);

// Lets all that `from` holds live as long as `into`, and leaves `from` empty.
void arena_adopt(Arena *into, Arena *from);

// A growing array in an arena; zeroed, it is empty. Growth moves the items.
#define LIST_OF(type)                                                                              \
    struct {                                                                                       \
        type *items;                                                                               \
        int count;                                                                                 \
        int capacity;                                                                              \
    }

#define LIST_ADD(arena, list, ...)                                                                 \
    do {                                                                                           \
        if ((list).count == (list).capacity)                                                       \
            (list).items =                                                                         \
                arena_grow(arena, (list).items, &(list).capacity, sizeof(*(list).items));          \
        (list).items[(list).count] = (__VA_ARGS__);                                                \
        (list).count++;                                                                            \
    } while (0)

typedef LIST_OF(int) IntList;

// For LIST_ADD: copies a full array into a larger one.
void *arena_grow(Arena *arena, const void *items, int *capacity, size_t item_size);

#endif
