// The rows for test paths, one for each criterion.
#ifndef JCFG_ANALYSIS_TEST_PATHS_H
#define JCFG_ANALYSIS_TEST_PATHS_H

#include "analysis/analysis.h"
#include "graph/test_paths.h"

#define TEST_PATH_ROWS (NEED(BASIS_PATHS) | NEED(EDGE_PAIRS) | NEED(PRIME_PATHS) | NEED(DU_PATHS))

struct TestPaths {
    AnalysisId row;
    const char *noun; // "prime path"
    PathFinder finder;
};

#endif
