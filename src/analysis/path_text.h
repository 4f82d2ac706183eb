// Test paths in words. Each gets the conditions that lead along it, from which a tester can work
// out an input, or see that there is none. All of these take a row that has run, and fail past a
// limit.
#ifndef JCFG_ANALYSIS_PATH_TEXT_H
#define JCFG_ANALYSIS_PATH_TEXT_H

#include "analysis/explanation.h"
#include "analysis/subject.h"

// Of the JSON or the text of one function's paths, with their conditions.
enum { MOST_PATH_BYTES = 64 << 20 };

// A line for each path and each tour. It begins with the path as --path takes it, and is never
// wrapped. Adds nothing if it fails.
bool paths_write_text(Arena *arena, const Subject *subject, AnalysisId row, Buffer *out,
                      Error *error);

bool paths_write_json(const Analysis *analysis, AnalysisId row, Buffer *out, Error *error);
bool tours_write_json(const Analysis *analysis, AnalysisId row, Buffer *out, Error *error);

bool paths_explain(const Explanation *explanation, AnalysisId row, Error *error);

#endif
