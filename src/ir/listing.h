// What the blocks of a function say, line by line, in one view.
#ifndef JCFG_IR_LISTING_H
#define JCFG_IR_LISTING_H

#include "ir/cases.h"
#include "ir/expression.h"
#include "ir/function.h"

// A name can be long and used often, so a function's text can dwarf its file.
enum { MOST_LISTING_BYTES = 64 << 20 };

// VIEW_BYTECODE shows a function in its own language, whichever that is.
typedef enum { VIEW_BYTECODE, VIEW_STATEMENTS, VIEW_SOURCE, VIEW_COMPACT } View;

typedef enum {
    TOKEN_KEYWORD,
    TOKEN_VARIABLE,
    TOKEN_CONSTANT,
    TOKEN_CLASS,
    TOKEN_CALLEE,
    TOKEN_BLOCK,
} TokenKind;

// A stretch of a line that is more than punctuation.
typedef struct {
    TokenKind kind;
    int start; // in bytes
    int length;
    const Expression *expression; // which tells the variable or the callee; NULL for a keyword
} Token;

typedef LIST_OF(Token) Tokens;

typedef struct {
    int position;
    int line;
    int store;     // the position of the store that this line consists of, to strike out if dead
    Text text;     // not yet escaped, and not wrapped
    Tokens tokens; // in order; only a printed statement has any
} CodeLine;

typedef LIST_OF(CodeLine) CodeLines;

// What a block that ends in a conditional jump or a switch asks, as the source has it.
typedef struct {
    Text text;        // on one line, without `if` and its brackets: low <= high
    bool is_inverted; // the compiler jumps when it is false, so it holds along EDGE_FALSE
} Condition;

typedef struct {
    View view;
    const CodeLines *blocks;     // by block; NULL with VIEW_COMPACT
    const Condition *conditions; // by block; NULL except with VIEW_SOURCE
    const CaseName *case_names;  // the body's, in the views that are made from it; else NULL
} Listing;

// Whether the condition that the listing shows holds along an EDGE_TRUE or an EDGE_FALSE.
static inline bool listing_holds(const Listing *listing, const Edge *edge)
{
    bool is_inverted = listing->conditions && listing->conditions[edge->from].is_inverted;
    return (edge->kind == EDGE_TRUE) != is_inverted;
}

#endif
