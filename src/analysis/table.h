// The analyses as rows. Each says what it needs, finds its results, and states them as facts, so
// that no output has to know it. analyses.def lists them.
#ifndef JCFG_ANALYSIS_TABLE_H
#define JCFG_ANALYSIS_TABLE_H

#include <stdint.h>

#include "base/arena.h"
#include "base/error.h"

typedef enum {
#define ANALYSIS(id, info) ANALYSIS_##id,
#include "analysis/analyses.def"
#undef ANALYSIS
    ANALYSIS_COUNT
} AnalysisId;

typedef uint64_t AnalysisSet;

#define ANALYSIS_BIT(id) ((AnalysisSet)1 << (id))
#define NEED(name) ANALYSIS_BIT(ANALYSIS_##name)

typedef struct Analysis Analysis;
typedef struct Explanation Explanation;

// Any member may be left out.
typedef struct {
    // How a user asks to see it: by an option of its own, which `help` describes; by a word in the
    // list of --dataflow; or by a word in that of --panels.
    const char *option;
    const char *help; // NULL if the option takes a value, and so has a row in the table of options
    const char *dataflow;
    const char *panel;
    const char *section; // its word for --explain, if that is neither `dataflow` nor `option`
    bool is_usual; // --dataflow without a list shows it, and if it is no dataflow, --explain does

    // For the page, and for a worked solution that has no `explain`: that shows these two and a
    // table of the facts.
    const char *title;
    const char *meaning;

    AnalysisSet needs;
    AnalysisSet json_instead; // the rows whose facts stand for this one's in the JSON
    // Both fail if they pass a limit.
    bool (*find)(Arena *arena, Analysis *analysis, Error *error);
    bool (*explain)(const Explanation *explanation, Error *error);
} AnalysisInfo;

#define ANALYSIS(id, info) extern const AnalysisInfo info;
#include "analysis/analyses.def"
#undef ANALYSIS

extern const AnalysisInfo *const analysis_table[ANALYSIS_COUNT];

// The set, and all that its members need.
AnalysisSet analyses_with_needs(AnalysisSet set);

#endif
