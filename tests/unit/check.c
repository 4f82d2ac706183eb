#include "check.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_TESTS = 256 };

static struct {
    const char *name;
    TestFunction *function;
} tests[MOST_TESTS];
static int test_count;
static jmp_buf end_of_test;
static char context[256];
static Arena test_arena;

void check_register(const char *name, TestFunction *function)
{
    if (test_count == MOST_TESTS)
        abort();
    tests[test_count].name = name;
    tests[test_count++].function = function;
}

void check_context(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(context, sizeof context, format, arguments);
    va_end(arguments);
}

// SplitMix64.
int check_random(uint64_t *state, int bound)
{
    uint64_t mixed = *state += 0x9e3779b97f4a7c15;
    mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9;
    mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111eb;
    return (int)((mixed ^ mixed >> 31) % (uint64_t)bound);
}

_Noreturn void check_fail(const char *file, int line, const char *format, ...)
{
    printf("# %s:%d: %s%s", file, line, context, context[0] ? ": " : "");
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    longjmp(end_of_test, 1);
}

void check_int(const char *file, int line, const char *what, int64_t actual, int64_t expected)
{
    if (actual != expected)
        check_fail(file, line, "%s is %lld, not %lld", what, (long long)actual,
                   (long long)expected);
}

void check_text(const char *file, int line, const char *what, Text actual, const char *expected)
{
    if (!text_equal(actual, text_from(expected)))
        check_fail(file, line, "%s is '%.*s', not '%s'", what, TEXT_IN_MESSAGE(actual), expected);
}

static bool passes(TestFunction *function)
{
    context[0] = '\0';
    if (setjmp(end_of_test) != 0)
        return false;
    function(&test_arena);
    return true;
}

int main(void)
{
    int failures = 0;
    printf("1..%d\n", test_count);
    for (int i = 0; i < test_count; i++) {
        bool passed = passes(tests[i].function);
        arena_free(&test_arena);
        failures += !passed;
        printf("%s %d - %s\n", passed ? "ok" : "not ok", i + 1, tests[i].name);
        fflush(stdout);
    }
    return failures > 0;
}
