// A function that can fail returns false (or NULL) and leaves one line in an Error.
// The line says what is wrong; the caller knows, and adds, where.
#ifndef JCFG_BASE_ERROR_H
#define JCFG_BASE_ERROR_H

#include <stdbool.h>

#define CHECKED_FORMAT(format_index)                                                               \
    __attribute__((format(printf, format_index, (format_index) + 1)))

typedef struct {
    char message[512];
} Error;

void error_set(Error *error, const char *format, ...) CHECKED_FORMAT(2);

// Sets the message and is false: `return FAIL(error, "bad tag %d", tag);`
#define FAIL(...) (error_set(__VA_ARGS__), false)

#endif
