// The shortest way to a function with real statements.
#ifndef JCFG_TESTS_TAC_SAMPLE_H
#define JCFG_TESTS_TAC_SAMPLE_H

#include "ir/function.h"

// Of three-address code, such as "read n; L: n = n - 1; if n > 0 goto L". A mistake fails the test.
Function tac_function(Arena *arena, const char *code);

#endif
