// The source view shows in each block the source that its instructions were compiled from, and a
// statement wherever that would say too much or cannot be told.
//
//     match.c       whether a file is a class's source at all
//     view.c        what both of the next two need
//     fragments.h   the view of a method whose compiler recorded columns
//     lines.c       and of one that has line numbers alone
//     conditions.c  which way round a jump tests the source's condition
#ifndef JCFG_FRONT_JVM_SOURCE_LISTER_H
#define JCFG_FRONT_JVM_SOURCE_LISTER_H

#include "front/jvm/method.h"
#include "front/jvm/source/conditions.h"

enum { LONGEST_SOURCE_LINE = 1000 };

typedef struct {
    Arena *arena;
    const Function *function;
    const DebugInfo *debug;
    const Code *code;
    const Body *body;
    const Listing *statements;
    const SourceText *source;
    const Expression **test_at; // by pc: what a conditional jump or a switch tests

    CodeLines *blocks;
    Condition *conditions;
    int *run_in; // by pc: the last block to run it
    Buffer scratch;
    size_t size;
} SourceLister;

static inline Action action_at(const SourceLister *lister, int pc)
{
    return instruction_action(&lister->code->instructions[lister->code->index_at[pc]]);
}

static inline bool lister_is_full(const SourceLister *lister)
{
    return lister->size > MOST_LISTING_BYTES;
}

// Adds a row of source, with its tabs expanded.
void lister_add_source(SourceLister *lister, int block, CodeLine row);

// Adds a statement. It has no line number, to tell it from the source. A condition is turned the
// way that the source has it, if that can be told.
void lister_add_statement(SourceLister *lister, int block, const CodeLine *statement);

// Notes what the jump at `pc` asks, if it is the block's last.
void lister_set_condition(SourceLister *lister, int block, int pc, Text text, Sense sense);

// For a walk over a block's instructions: takes the next statement that is complete once the one at
// `pc` has run. NULL if there is none.
const CodeLine *lister_take_statement(SourceLister *lister, int block, int pc, int *next);

// The line's code, with the lines that it runs on into.
Text source_code_from(const SourceText *source, int line);
bool source_line_runs_on(const SourceText *source, int line);

// The file and the line of the code that a number of the LineNumberTable stands for, or NULL.
const SourceText *lister_locate(const SourceLister *lister, int number, int *line);

// False, with nothing listed, if the method has no columns or they do not fit the file.
bool list_fragments(SourceLister *lister);
void list_lines(SourceLister *lister);

#endif
