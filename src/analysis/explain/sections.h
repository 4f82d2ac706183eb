// The parts of a worked solution. Each only reads what the analyses left behind, or watches a
// solver at work, so the text cannot disagree with the picture or the JSON.
#ifndef JCFG_ANALYSIS_EXPLAIN_SECTIONS_H
#define JCFG_ANALYSIS_EXPLAIN_SECTIONS_H

#include "analysis/explain/sheet.h"
#include "analysis/subject.h"

typedef struct {
    Sheet *sheet;
    const Subject *subject;
    const Analysis *analysis;
    Names blocks;       // and after them the virtual exit
    const Names *nodes; // of each graph of the derived sequence, and then of the last intervals
} Lesson;

void explain_blocks(const Lesson *lesson, ExceptionMode exceptions);
void explain_search(const Lesson *lesson);
void explain_loops(const Lesson *lesson);
void explain_dominators(const Lesson *lesson);
void explain_post_dominators(const Lesson *lesson);
void explain_frontiers(const Lesson *lesson);
void explain_intervals(const Lesson *lesson);

// Takes SHOW_ flags. Fails if a solver passes its limit.
bool explain_dataflow(const Lesson *lesson, unsigned shown, Error *error);

#endif
