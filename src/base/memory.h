// Heap allocation that does not fail. Most code wants an Arena or a Buffer instead.
#ifndef JCFG_BASE_MEMORY_H
#define JCFG_BASE_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

// Sets what happens when memory runs out. The handler must not return; without one, we abort.
void memory_on_exhaustion(void (*handler)(void));

// Like realloc for `count` items, but never returns NULL. The caller frees the result.
void *memory_resize(void *block, size_t count, size_t item_size);

_Noreturn void memory_exhausted(void);

#endif
