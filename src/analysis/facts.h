// What the analyses have found, in a few general shapes. The picture, the JSON, the worked solution
// and the page loop over these, and show those that come from a row which was asked for.
#ifndef JCFG_ANALYSIS_FACTS_H
#define JCFG_ANALYSIS_FACTS_H

#include "analysis/table.h"
#include "base/bitset.h"
#include "base/buffer.h"
#include "graph/dominators.h"
#include "ir/body.h"

// What it takes to put a number of some domain into words.
typedef struct {
    const Analysis *analysis;
    const void *context; // the fact's
    bool by_position;    // the reader sees positions, so `i@17` says more than `i@B3`
} Wording;

// What the numbers in a fact stand for: blocks, variables, definitions.
typedef struct {
    void (*spell)(Buffer *out, const Wording *wording, int member);      // not yet escaped
    void (*write_json)(Buffer *out, const Wording *wording, int member); // NULL for `spell`'s text
} Domain;

// Of ids, the one after the last block being the virtual exit.
extern const Domain block_domain;
// Of indices into the variables of the body.
extern const Domain variable_domain;

typedef enum { OF_BLOCK, AT_START, AT_END } Moment;

// A statement of a block, by its index, which a member of a fact is about.
typedef struct {
    int statement;
    int member;
} MemberPlace;

typedef LIST_OF(MemberPlace) MemberPlaces;

// A set or a value for each block.
typedef struct {
    AnalysisId from;
    const char *key;        // in the JSON, or NULL to leave it out there
    const char *label;      // for people, likewise
    const char *tree_label; // to note it in the dominator tree too, where it is not empty
    Moment moment;
    bool is_sparse; // a picture notes it only where it is not empty
    bool is_object; // in the JSON; its domain writes `"name":value`
    bool is_code;   // its members are statements, which `restated` has too
    const Domain *domain;
    const void *context;
    // By block, in one of three forms.
    const BitSet *sets;
    const Digraph *lists; // a block's targets are its members
    const int *values;    // negative for none
    // By block, or NULL. A picture then has no note, but a remark under each of these statements.
    const MemberPlaces *places;
} BlockFact;

// Takes a block's members in turn, and then gives -1:
//
//     for (int cursor = 0, member; (member = fact_next(fact, block, &cursor)) >= 0;)
int fact_next(const BlockFact *fact, int block, int *cursor);

// Statements that are not needed, and which a picture strikes out.
typedef struct {
    AnalysisId from;
    const char *label;  // for those that have no line to strike
    Digraph statements; // a block's targets are indices into its statements, which assign variables
} StruckFact;

typedef enum { ANSWER_NONE, ANSWER_NO, ANSWER_YES } Answer;

// A question that some edges answer. An arrow shows the answer `notable` if all its edges give it.
typedef struct {
    AnalysisId from;
    const char *key;       // in the JSON of each edge that answers
    const Answer *answers; // by edge
    Answer notable;
    const char *word; // joins the arrow's label; may be NULL
    bool is_faint;    // the arrow fades
} EdgeFact;

enum { NO_CAUSE = -1 };

// The panel of a row that has a word for --panels: a graph over the blocks, and perhaps one node
// more. It shows the root and whatever an edge leads to.
typedef struct {
    AnalysisId from;
    const char *stem; // of its nodes' ids
    Text caption;
    Digraph graph;
    int root;
    const char *extra_node; // the name of the one after the last block
    // By edge: that of the function whose outcome labels it, or NO_CAUSE. NULL in a tree.
    const int *causes;
} GraphFact;

// A field of the whole function's JSON.
typedef struct {
    AnalysisId from;
    const char *key;
    Text json;
    // Instead of `json`, for what is too large to write before it is wanted. Fails past a limit.
    bool (*write_json)(const Analysis *analysis, AnalysisId from, Buffer *out, Error *error);
} FunctionFact;

typedef struct {
    LIST_OF(BlockFact) blocks;
    LIST_OF(StruckFact) struck;
    LIST_OF(EdgeFact) edges;
    LIST_OF(GraphFact) graphs;
    LIST_OF(FunctionFact) fields;
    // For the statements view: the body with other names, and more statements in front of a
    // block's own. NULL if no row restates it.
    const Body *restated;
} Facts;

// A member as JSON.
void domain_write_json(Buffer *out, const Domain *domain, const Wording *wording, int member);

// A panel's caption, which counts the blocks that have no post-dominators if there are any.
Text caption_with_endless(Arena *arena, const Analysis *analysis, const char *caption);

#endif
