// Constant propagation (Kildall, "A Unified Approach to Global Program Optimization", 1973).
//
// A node's value is no set, but a level for each variable:
//
//                UNDEF              no path has given it a value yet
//        ...  -1   0   1   2  ...   every path has given it this one
//                 NAC               not a constant
//
// Where paths join, two levels meet at the highest that lies below both. A variable can only fall,
// and only twice, so the passes end. Values flow along every edge, even one that they rule out.
#ifndef JCFG_ANALYSIS_CONSTANTS_PROPAGATION_H
#define JCFG_ANALYSIS_CONSTANTS_PROPAGATION_H

#include "analysis/analysis.h"
#include "ir/constant.h"

// The expressions that are evaluated, over all passes.
enum { MOST_EVALUATIONS = 200000000 };

// UNREAD is the value of a parameter that is dead at the entry. It shows as undefined, but since it
// is a value, it meets a constant at NAC.
typedef enum { UNDEF, UNREAD, CONSTANT, NAC } Height;

typedef struct {
    Height height;
    Type type; // with `bits` a Constant; both are zero at the other heights
    int64_t bits;
} Level;

typedef struct {
    const Analysis *analysis;
    const int *namesake; // the variables of one name have one level, at the first of them
    int width;           // the variables
    // By node, then by variable.
    const Level *in;
    Level *out;
    Level *thrown; // the meet over the moments at which an exception may strike
    int *source;   // by edge
    int64_t evaluations;
    const Observer *observer;
} Propagation;

// NULL past the limits. The values that `observer` sees are a node's levels; it may be NULL.
Propagation *propagate(Arena *arena, const Analysis *analysis, const Observer *observer,
                       Error *error);

// A node's transfer function: sets its `out` and `thrown` from these levels, and returns the first.
const Level *propagation_run(Propagation *propagation, int node, const Level *in);

// By edge: ANSWER_YES if its block tests a constant that leads elsewhere.
const Answer *propagation_rule_out(Arena *arena, Propagation *propagation);

#endif
