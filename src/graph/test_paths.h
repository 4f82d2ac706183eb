// The paths that a criterion asks a tester to run, and tours that run them (McCabe, "A Complexity
// Measure", 1976; Ammann and Offutt, "Introduction to Software Testing", chapter 7).
//
// A path is a sequence of nodes, and a whole one leads from the entry to an exit. Their number can
// be exponential, so every search here counts its work and gives up at a limit.
#ifndef JCFG_GRAPH_TEST_PATHS_H
#define JCFG_GRAPH_TEST_PATHS_H

#include "base/bitset.h"
#include "base/error.h"
#include "graph/loops.h"

// The entries are the nodes of all paths and tours together.
enum { MOST_TEST_PATHS = 100000, MOST_PATH_ENTRIES = 8000000, MOST_PATH_STEPS = 100000000 };

enum { NO_TOUR = -1 };

typedef struct {
    Nodes nodes;
    int variable;    // of a du-path
    bool is_initial; // it counts only at the very start of a tour
    int tour;        // the first that holds it; NO_TOUR if it leads where no exit can be reached
} TestPath;

typedef LIST_OF(TestPath) TestPathList;

// Set the members up to `error` and leave the rest zero.
typedef struct {
    Arena *arena;
    const Search *search; // of the same graph, with or without repeated edges
    Digraph all;          // the edges of the reached nodes; targets are unique and ascending
    Digraph normal;       // those of them that need no exception, and which a tour prefers
    Digraph thrown;       // those that an exception can take
    const bool *is_exit;
    Error *error;

    TestPathList paths;
    TestPathList tours;
    int64_t entries;
    int64_t steps;
} PathFinder;

// All of these fail past a limit. The next four add to `paths`.

// As many whole paths as there can be without one being a sum of multiples of the others.
bool paths_find_basis(PathFinder *finder);

// Each path of two edges, and each shorter one that lies in no such path.
bool paths_find_edge_pairs(PathFinder *finder);

// Each simple path that lies in no other. A simple path repeats no node, but may end where it
// began.
bool paths_find_prime(PathFinder *finder, const LoopForest *loops);

// A node that defines a variable, once or more. The entry defines the parameters.
typedef struct {
    int variable;
    int node;
    bool is_parameter;
    bool is_early; // an exception can strike in the node after one of these definitions
} DuStart;

typedef LIST_OF(DuStart) DuStarts;

// Sets of variables, by node.
typedef struct {
    const BitSet *live_in;
    const BitSet *used; // before the node defines them
    const BitSet *defined;
} DefUse;

// Each simple path from a start to a use of its variable, on which nothing defines that again.
bool paths_find_du(PathFinder *finder, DuStarts starts, DefUse sets);

// Adds tours until each path lies in one, and says in which. It is greedy: the tours
// are few, but not always the fewest.
bool paths_find_tours(PathFinder *finder);

// For the two files that implement the above: keeps a copy of a path, and counts work.
bool finder_add(PathFinder *finder, TestPathList *list, TestPath path);
bool finder_spend(PathFinder *finder, int64_t steps);

#endif
