// A hash table from Text to int, in an arena. Zeroed, it is empty.
#ifndef JCFG_BASE_TEXTMAP_H
#define JCFG_BASE_TEXTMAP_H

#include "base/text.h"

enum { TEXTMAP_ABSENT = -1 };

typedef struct TextMapSlot TextMapSlot;

typedef struct {
    TextMapSlot *slots;
    int capacity;
    int count;
} TextMap;

// The key's value, or TEXTMAP_ABSENT.
int textmap_get(const TextMap *map, Text key);

// The place of the key's value, valid until the next call. A new key is copied into the arena and
// starts as TEXTMAP_ABSENT.
int *textmap_place(TextMap *map, Arena *arena, Text key);

// Numbers keys 0, 1, ... as they first appear.
int textmap_intern(TextMap *map, Arena *arena, Text key);

#endif
