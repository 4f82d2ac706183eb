// Words that follow numbers.
#ifndef JCFG_BASE_ENGLISH_H
#define JCFG_BASE_ENGLISH_H

#include <stdint.h>

// The ending of a regular noun that follows this number.
static inline const char *plural(int64_t count)
{
    return count == 1 ? "" : "s";
}

#endif
