#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>

static void (*exhaustion_handler)(void);

void memory_on_exhaustion(void (*handler)(void))
{
    exhaustion_handler = handler;
}

_Noreturn void memory_exhausted(void)
{
    if (exhaustion_handler)
        exhaustion_handler();
    abort();
}

void *memory_resize(void *block, size_t count, size_t item_size)
{
    if (item_size != 0 && count > SIZE_MAX / item_size)
        memory_exhausted();
    size_t size = count * item_size;
    void *resized = realloc(block, size > 0 ? size : 1);
    if (!resized)
        memory_exhausted();
    return resized;
}
