// Everything that jcfg knows about a function. A caller asks for the rows of analysis/table.h that
// it needs, and reads only their results.
#ifndef JCFG_ANALYSIS_ANALYSIS_H
#define JCFG_ANALYSIS_ANALYSIS_H

#include "analysis/dataflow.h"
#include "analysis/expressions.h"
#include "analysis/facts.h"
#include "analysis/ssa.h"
#include "graph/interval_facts.h"
#include "graph/loops.h"
#include "ir/language.h"

// A block counts once for each loop that holds it.
enum { MOST_LOOP_MEMBERS = 8000000 };

typedef struct TestPaths TestPaths;

struct Analysis {
    Function function;
    Search search;
    LoopForest loops;
    SsaKind ssa_kind; // the caller's to set, before it asks for SSA
    AnalysisSet done;
    Facts facts;

    // The results that others build on, each with its row.
    Digraph loop_members;                 // LOOPS
    const DominatorTree *dominators;      // DOMINATORS
    const DominatorTree *post_dominators; // POST_DOMINATORS
    Nodes articulation;                   // the same; from the entry towards the exit
    const Digraph *frontiers;             // FRONTIERS; a block's targets, ascending
    DerivedSequence intervals;            // DERIVED_SEQUENCE, or order 1 alone for FIRST_INTERVALS
    const IntervalFacts *interval_facts;  // INTERVAL_FACTS; by interval of order 1
    const Coverage *coverage;             // COVERAGE; NULL if the recording does not tell
    Body body;                            // BODY
    const Error *not_lifted;              // the same: why it is only an outline of slots, or NULL
    Dataflow dataflow;                    // ACCESSES, then REACHING and LIVENESS
    const TestPaths *test_paths[4];       // BASIS_PATHS and the three rows after it
    const Candidates *candidates;         // CANDIDATES
    const Ssa *ssa;                       // SSA
};

// Finds the search and the loops, which every output needs. The facts that are added later point
// into the arena, so an Analysis may be copied.
Analysis analysis_begin(Arena *arena, const Function *function);

// Adds the rows in `needs`, and those that they build on. Fails if one passes its size limit.
bool analysis_require(Arena *arena, Analysis *analysis, AnalysisSet needs, Error *error);

#endif
