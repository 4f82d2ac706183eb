#include "output/explain.h"

#include "analysis/explanation.h"
#include "base/escape.h"
#include "base/unicode.h"
#include "output/format.h"

static Labels name_blocks(Arena *arena, const Function *function)
{
    const char **names = ARENA_NEW(arena, const char *, function->block_count + 1);
    for (int block = 0; block < function->block_count; block++)
        names[block] = text_copy(arena, text_visible(arena, function->blocks[block].name)).bytes;
    names[function->block_count] = function_language(function)->terms.exit;
    return names;
}

static void write_title(Worksheet *worksheet, const Subject *subject)
{
    Buffer title = {0};
    function_spell(&title, &subject->analysis.function, NAME_QUALIFIED, UNCUT);
    say_visible(worksheet, buffer_text(&title));
    end_title(worksheet);
    buffer_free(&title);
}

// Without a list: the usual sections, and those that were asked for with what they build on.
static AnalysisSet sections_of(const Style *style)
{
    if (style->sections)
        return style->sections;
    AnalysisSet sections = style->shown;
    for (int id = 0; id < ANALYSIS_COUNT; id++)
        if (analysis_table[id]->is_usual && !analysis_table[id]->dataflow)
            sections |= ANALYSIS_BIT(id);
    return analyses_with_needs(sections);
}

static bool write_section(const Explanation *explanation, AnalysisId id, Error *error)
{
    const AnalysisInfo *info = analysis_table[id];
    if (info->explain)
        return info->explain(explanation, error);
    if (info->title) {
        HEADING(explanation->worksheet, "%s", info->title);
        PARAGRAPH(explanation->worksheet, "%s", info->meaning);
        explain_facts(explanation, id);
    }
    return true;
}

bool explain_write(Arena *arena, Subject *subject, const Style *style, Buffer *out, Error *error)
{
    const Analysis *analysis = &subject->analysis;
    AnalysisSet sections = sections_of(style);
    if (!analysis_require(arena, &subject->analysis, sections, error))
        return false;
    Worksheet worksheet = {.arena = arena};
    Explanation explanation = {&worksheet,
                               subject,
                               style,
                               analysis,
                               &function_language(&analysis->function)->terms,
                               name_blocks(arena, &analysis->function)};
    write_title(&worksheet, subject);
    bool written = true;
    for (int id = 0; id < ANALYSIS_COUNT && written && !worksheet.is_full; id++)
        written = !(sections & ANALYSIS_BIT(id)) || write_section(&explanation, id, error);
    if (worksheet.is_full)
        written = FAIL(error, "its worked solution passes the limit of %d MiB; try -T json",
                       MOST_WORKSHEET_BYTES >> 20);
    if (written)
        buffer_add_text(out, buffer_text(&worksheet.text));
    worksheet_free(&worksheet);
    return written;
}

static bool write_explanation(Writer *writer, Arena *arena, Subject *subject, Buffer *out,
                              Error *error)
{
    return explain_write(arena, subject, writer->style, out, error);
}

const Format explanation_format = {
    .option = "explain",
    .extensions = "txt",
    .noun = "explanation",
    .abilities = CAN_SHOW_CODE | CAN_SHOW_NOTES | CAN_BE_BRIEF,
    .write_one = write_explanation,
    .join = join_with_blank_line,
};
