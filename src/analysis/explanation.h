// What a row's `explain` writes its section of a worked solution with. A section only reads what
// the analyses left behind, or watches a solver at work, so the text cannot disagree with the
// picture or the JSON.
#ifndef JCFG_ANALYSIS_EXPLANATION_H
#define JCFG_ANALYSIS_EXPLANATION_H

#include "analysis/subject.h"
#include "analysis/worksheet.h"

struct Explanation {
    Worksheet *worksheet;
    const Subject *subject;
    const Style *style;
    const Analysis *analysis;
    const Terms *terms;
    Labels blocks; // and after them the virtual exit
};

// Some tables only show how a student would get a result, and grow much faster than that does. A
// function of more blocks, or more instructions, goes without them.
enum { MOST_BLOCKS_BY_HAND = 100, MOST_SIZE_BY_HAND = 5000 };

// If not, it says so in the table's stead.
bool is_workable_by_hand(const Explanation *explanation);

// The first `count` members of a domain.
Labels labels_of_domain(const Explanation *explanation, const Domain *domain, const void *context,
                        int count);

// A table of the row's facts, with a line for each reachable block.
void explain_facts(const Explanation *explanation, AnalysisId row);

// The nodes of each graph of the derived sequence, and then the last intervals. NULL, with the
// worksheet full, if these names alone would fill it.
const Labels *labels_of_derived_nodes(const Explanation *explanation);

// For the sections on dataflow, whose nodes are those of Dataflow.search:

// Whether the graph has an exception edge.
bool explanation_has_handlers(const Explanation *explanation);

// Ends the paragraph of the equations, and adds the rules that only some functions need.
void end_equations(const Explanation *explanation, const char *exception_rule);

// A line for each reached node, with one or two sets; `second` may be NULL.
void explain_sets(const Explanation *explanation, const char *titles, Labels members,
                  const BitSet *first, const BitSet *second);

// A table of passes: the first two cells of a row, and the table's end.
void begin_pass_row(const Explanation *explanation, int pass, int *last_pass, int node);
void end_passes(const Explanation *explanation, int last_pass);

// Runs the solver under observation, and returns what it does.
const BitSet *explain_passes(const Explanation *explanation, const Problem *problem, Labels members,
                             Error *error);

#endif
