#include "base/textmap.h"

struct TextMapSlot {
    Text key; // without bytes while the slot is free
    uint32_t hash;
    int value;
};

static uint32_t hash_of(Text key)
{
    uint64_t hash = text_quick_hash(key);
    return (uint32_t)(hash ^ hash >> 32);
}

static TextMapSlot *probe(const TextMap *map, Text key, uint32_t hash)
{
    for (uint32_t i = hash;; i++) {
        TextMapSlot *slot = &map->slots[i & (uint32_t)(map->capacity - 1)];
        if (!slot->key.bytes || (slot->hash == hash && text_equal(slot->key, key)))
            return slot;
    }
}

static void grow(TextMap *map, Arena *arena)
{
    TextMap old = *map;
    map->capacity = old.capacity > 0 ? old.capacity * 2 : 8;
    map->slots = ARENA_NEW(arena, TextMapSlot, map->capacity);
    for (int i = 0; i < old.capacity; i++)
        if (old.slots[i].key.bytes)
            *probe(map, old.slots[i].key, old.slots[i].hash) = old.slots[i];
}

int textmap_get(const TextMap *map, Text key)
{
    if (map->count == 0)
        return TEXTMAP_ABSENT;
    const TextMapSlot *slot = probe(map, key, hash_of(key));
    return slot->key.bytes ? slot->value : TEXTMAP_ABSENT;
}

int *textmap_place(TextMap *map, Arena *arena, Text key)
{
    if (map->count >= map->capacity / 4 * 3)
        grow(map, arena);
    uint32_t hash = hash_of(key);
    TextMapSlot *slot = probe(map, key, hash);
    if (!slot->key.bytes) {
        *slot = (TextMapSlot){text_copy(arena, key), hash, TEXTMAP_ABSENT};
        map->count++;
    }
    return &slot->value;
}

int textmap_intern(TextMap *map, Arena *arena, Text key)
{
    int *number = textmap_place(map, arena, key);
    if (*number == TEXTMAP_ABSENT)
        *number = map->count - 1;
    return *number;
}
