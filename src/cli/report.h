// Diagnostics and the exit status. A diagnostic is one line on standard error:
//
//     jcfg: FILE[!ENTRY][: METHOD]: what is wrong
#ifndef JCFG_CLI_REPORT_H
#define JCFG_CLI_REPORT_H

#include "base/buffer.h"

enum { STATUS_DONE = 0, STATUS_FAILED = 1, STATUS_USAGE = 2 };

// The names of methods and classes are cut to this many characters.
enum { LONGEST_IN_DIAGNOSTIC = 120 };

typedef enum { WARNING, FAILURE } Severity;

// Any of these may be empty.
typedef struct {
    Text file;
    Text entry;
    Text method;
} Place;

typedef struct {
    bool quiet;          // warnings are dropped
    bool bar_is_showing; // and has to be wiped before a line
    int64_t failures;
} Reporter;

// Adds a whole line, safe for a terminal.
void format_diagnostic(Buffer *out, Severity severity, Place place, Text message);

// Prints what format_diagnostic made.
void report_line(Reporter *reporter, Severity severity, Text line);

void report(Reporter *reporter, Severity severity, Place place, const char *format, ...)
    CHECKED_FORMAT(4);

// Wipes the progress bar, if there is one, and writes to standard error.
void report_raw(Reporter *reporter, Text text);

static inline Place place_of_file(const char *path)
{
    return (Place){.file = text_from(path)};
}

#endif
