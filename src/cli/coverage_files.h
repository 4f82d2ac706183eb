// The files of --coverage. They are read before any worker is forked, and so shared by all.
#ifndef JCFG_CLI_COVERAGE_FILES_H
#define JCFG_CLI_COVERAGE_FILES_H

#include "base/textmap.h"
#include "cli/report.h"
#include "ir/coverage.h"

typedef struct {
    Text path;
    TextMap classes; // that it mentions
    bool is_settled; // one of those is among the inputs, or it has had its line
} CoverageFile;

typedef struct {
    const Recording *recording; // of all together; NULL if there are no files
    LIST_OF(CoverageFile) list;
} CoverageFiles;

// A file that is bad gets its line, and counts as far as it was good.
CoverageFiles coverage_files_read(Arena *arena, TextList paths, Reporter *reporter);

// Is told the path of each module among the inputs.
void coverage_files_note(CoverageFiles *files, Text module);
void coverage_files_report_unmatched(const CoverageFiles *files, Reporter *reporter);

#endif
