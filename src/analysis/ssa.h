// Static single assignment form (Cytron, Ferrante, Rosen, Wegman and Zadeck, "Efficiently Computing
// Static Single Assignment Form and the Control Dependence Graph", 1991).
//
// Each assignment makes a new version of its variable, so a use names the one definition that it
// reads. Where paths with different versions join, a φ makes one more: the version of the path that
// was taken. ssa/placement.c finds where the φs belong, and ssa/renaming.c numbers the versions.
//
// An exception leaves a block from its middle, where the dominator tree cannot see it. So each
// handler of a block that assigns a variable needs a φ for it too, and that φ takes every version
// which holds before some statement of the block.
#ifndef JCFG_ANALYSIS_SSA_H
#define JCFG_ANALYSIS_SSA_H

#include "analysis/facts.h"

// Each can grow with blocks times variables.
enum { MOST_PHIS = 1000000, MOST_PHI_ARGUMENTS = 4000000, MOST_PLACEMENT_STEPS = 500000000 };

// Minimal form has a φ wherever definitions meet. Semi-pruned form (Briggs and others, 1998) skips
// the variables that no block reads before it writes them, and pruned form every φ that is dead.
typedef enum { SSA_PRUNED, SSA_SEMI_PRUNED, SSA_MINIMAL } SsaKind;

enum { NO_VERSION = -1 };

// Elsewhere a version is an index into Ssa.versions.
typedef struct {
    int variable;
    int number; // its subscript
    int below;  // the version under it on its variable's stack
    const Expression *leaf;
} Version;

typedef struct {
    int from; // a block, or NO_NODE for the way in from outside
    int version;
} PhiArgument;

typedef struct {
    int variable;
    int version;
    LIST_OF(PhiArgument) arguments; // by block, then by version
} Phi;

// Renaming enters a block, which pushes the versions from `first` up to `end`; or leaves it.
typedef struct {
    int block;
    bool is_leaving;
    int first;
    int end;
} TreeVisit;

typedef struct {
    // The function's own, unless a `ret` gives the graph more edges.
    const Search *search;
    const DominatorTree *tree;
    const Digraph *frontiers;

    // From placement.
    LIST_OF(Phi) phis;
    Digraph phis_of; // a block's targets are its φs, by variable
    BitSet skipped;  // the variables that are assigned, but get no φ because they stay in a block

    // From renaming.
    LIST_OF(Version) versions; // version 0 of each variable comes first
    LIST_OF(TreeVisit) walk;
    Body body; // with subscripts, and the φs in front of each block's own statements
} Ssa;

// Told of each block that is taken off a variable's worklist: where that first calls for a φ, and
// which blocks wait afterwards.
typedef struct {
    void (*took)(void *context, int variable, int block, Nodes joins, Nodes waiting);
    void *context;
} PlacementObserver;

// Both fail past the limits. `observer` may be NULL.
bool ssa_place(Arena *arena, const Analysis *analysis, const PlacementObserver *observer, Ssa *ssa,
               Error *error);
bool ssa_rename(Arena *arena, const Analysis *analysis, Ssa *ssa, Error *error);

bool ssa_explain(const Explanation *explanation, Error *error);

#endif
