#include "cli/report.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/escape.h"
#include "base/unicode.h"

enum { LONGEST_PART = 500, LONGEST_MESSAGE = 2000 };

static void add_part(Buffer *out, Text part, const char *ending)
{
    if (part.length == 0)
        return;
    buffer_add_cut(out, part, LONGEST_PART);
    buffer_add(out, ending);
}

void format_diagnostic(Buffer *out, Severity severity, Place place, Text message)
{
    Buffer line = {0};
    buffer_add(&line, "jcfg: ");
    add_part(&line, place.file, place.entry.length > 0 ? "!" : ": ");
    add_part(&line, place.entry, ": ");
    add_part(&line, place.method, ": ");
    buffer_add(&line, severity == WARNING ? "warning: " : "");
    buffer_add_text(&line, message);
    buffer_add_visible(out, buffer_text(&line));
    buffer_add_char(out, '\n');
    buffer_free(&line);
}

void report_raw(Reporter *reporter, Text text)
{
    if (reporter->bar_is_showing)
        fputs("\r\033[K", stderr);
    reporter->bar_is_showing = false;
    fwrite(text.bytes, 1, text.length, stderr);
}

void report_line(Reporter *reporter, Severity severity, Text line)
{
    reporter->failures += severity == FAILURE;
    if (severity == FAILURE || !reporter->quiet)
        report_raw(reporter, line);
}

void report(Reporter *reporter, Severity severity, Place place, const char *format, ...)
{
    char message[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);

    Buffer line = {0};
    format_diagnostic(&line, severity, place, text_from(message));
    report_line(reporter, severity, buffer_text(&line));
    buffer_free(&line);
}
