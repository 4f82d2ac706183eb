// The plain text of --test-paths.
#include "analysis/test_paths.h"

#include "analysis/path_text.h"
#include "output/format.h"

static AnalysisSet needs_criterion(const Style *style)
{
    return style->shown & TEST_PATH_ROWS;
}

static bool write_paths(Writer *writer, Arena *arena, Subject *subject, Buffer *out, Error *error)
{
    AnalysisId row = (AnalysisId)__builtin_ctzll(needs_criterion(writer->style));
    return paths_write_text(arena, subject, row, out, error);
}

const Format test_paths_format = {
    .option = "test-paths",
    .extensions = "txt",
    .noun = "list of paths",
    .abilities = CAN_SHOW_CODE,
    .is_data = true,
    .needs = needs_criterion,
    .write_one = write_paths,
    .join = join_with_blank_line,
};
