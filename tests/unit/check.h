// The unit tests' harness. Each *_test.c is a program that prints TAP:
//
//     TEST(an_empty_set_has_no_member) { CHECK_INT(bitset_next(bitset_new(arena, 9), 0), -1); }
//
// A failed check ends its test. `arena` is freed after each.
#ifndef JCFG_TESTS_CHECK_H
#define JCFG_TESTS_CHECK_H

#include "base/text.h"

typedef void TestFunction(Arena *arena);

#define TEST(name)                                                                                 \
    static TestFunction name;                                                                      \
    __attribute__((constructor)) static void register_##name(void)                                 \
    {                                                                                              \
        check_register(#name, name);                                                               \
    }                                                                                              \
    static void name(__attribute__((unused)) Arena *arena)

#define CHECK(condition) ((condition) ? (void)0 : check_fail(__FILE__, __LINE__, "%s", #condition))
#define CHECK_INT(actual, expected) check_int(__FILE__, __LINE__, #actual, actual, expected)
#define CHECK_TEXT(actual, expected) check_text(__FILE__, __LINE__, #actual, actual, expected)

// Names the case at hand, such as a seed, in the report of a failure.
void check_context(const char *format, ...) CHECKED_FORMAT(1);

// From 0 to bound - 1, the same on every machine. `state` starts as the seed.
int check_random(uint64_t *state, int bound);

void check_register(const char *name, TestFunction *function);
_Noreturn void check_fail(const char *file, int line, const char *format, ...) CHECKED_FORMAT(3);
void check_int(const char *file, int line, const char *what, int64_t actual, int64_t expected);
void check_text(const char *file, int line, const char *what, Text actual, const char *expected);

#endif
