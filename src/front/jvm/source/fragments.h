// The source view from javac's CharacterRangeTable, which says from what stretch of the source each
// statement and condition was compiled. The innermost range around an instruction owns it, and is
// shown at the last instruction that it owns. A conditional jump shows the operand that it tests.
//
//     columns.c    the table, which a .java input borrows from a second compilation
//     ranges.c     where in the file each range lies
//     owners.c     which fragment stands for each instruction
//     fragments.c  the rows of each block
#ifndef JCFG_FRONT_JVM_SOURCE_FRAGMENTS_H
#define JCFG_FRONT_JVM_SOURCE_FRAGMENTS_H

#include "front/jvm/source/lister.h"

typedef enum {
    FRAGMENT_HIDDEN,    // its instructions are shown as statements
    FRAGMENT_SHOWN,     // a simple statement, or an arm of ?:
    FRAGMENT_CONDITION, // shown operand by operand
    FRAGMENT_LOOP,      // the header of a for-each loop
    FRAGMENT_RESULT,    // the x of `return x`, where it is computed in an earlier block
    FRAGMENT_CONSTANT,  // the same, if `return 0` can as well be shown whole
    FRAGMENT_RETURN,    // what is left of `return x` once x is computed
} FragmentKind;

typedef struct {
    FragmentKind kind;
    Text code;
    bool is_operand; // of && or ?:, so that its last jump may lie just outside it
    int last_pc;     // that it owns
    int statement_count;
    int store; // that its last statement consists of
} Fragment;

// What stands for the test of a jump or a switch.
typedef struct {
    Text code; // empty if nothing does
    Sense sense;
} Operand;

typedef struct {
    SourceLister *lister;
    const SourceText *source;
    Fragment **owner;  // by pc
    Operand *operands; // by pc
    bool *starts_loop; // by pc
    Text previous;     // the last simple statement
} FragmentTable;

static inline const char *end_of(Text code)
{
    return code.bytes + code.length;
}

static inline Text between(const char *start, const char *end)
{
    return (Text){start, start < end ? (size_t)(end - start) : 0};
}

static inline int next_pc(const Code *code, int pc)
{
    do
        pc++;
    while (pc < code->length && code->index_at[pc] < 0);
    return pc;
}

// Empty if the method has none.
CharacterRanges columns_find(const SourceLister *lister);

// The code of each range; NULL if they do not fit the file.
const Text *ranges_locate(const SourceLister *lister, CharacterRanges ranges);

// All that precedes a slice of the code, without space at its end.
Text code_before(const SourceText *source, Text code);
// Whether it is one expression or statement that holds no others.
bool code_is_simple(Text code);
// `keyword (...)`, if the code ends just before its closing bracket; else empty.
Text header_around(const SourceText *source, Text code, Text keyword);

FragmentTable fragments_assign(SourceLister *lister, CharacterRanges ranges, const Text *codes);

#endif
