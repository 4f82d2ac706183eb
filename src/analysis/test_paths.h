// The rows for test paths, one for each criterion, and their plain text.
#ifndef JCFG_ANALYSIS_TEST_PATHS_H
#define JCFG_ANALYSIS_TEST_PATHS_H

#include "analysis/subject.h"

#define TEST_PATH_ROWS (NEED(BASIS_PATHS) | NEED(EDGE_PAIRS) | NEED(PRIME_PATHS) | NEED(DU_PATHS))

// Of the JSON or the text of one function's paths, with their conditions.
enum { MOST_PATH_BYTES = 64 << 20 };

// A line for each path and each tour of a row that has run. It begins with the path as --path takes
// it, and is never wrapped. Fails past the limit, and then adds nothing.
bool test_paths_write(Arena *arena, const Subject *subject, AnalysisId row, Buffer *out,
                      Error *error);

#endif
