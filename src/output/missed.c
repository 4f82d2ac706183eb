// --missed: the branches that a recorded run never took, a line each, in the form of a compiler's
// messages. One missed branch hides all the code behind it, and a line for each branch there would
// only bury the cause. So the lines name the places where execution turned away.
#include <limits.h>
#include <unistd.h>

#include "base/escape.h"
#include "base/unicode.h"
#include "output/format.h"

enum { LONGEST_CONDITION = 200 };

typedef struct {
    Arena *arena;
    const Subject *subject;
    const Function *function;
    const Coverage *coverage;
    bool *is_told;   // by branch: it has a line, or lies behind one that has
    bool *is_hidden; // by block: it lies behind a branch that has a line
    Buffer *out;
} MissedReport;

static bool never_ran(const Function *function, const Coverage *coverage)
{
    for (int block = 0; block < function->block_count; block++)
        if (coverage->ran[block] != RAN_NONE)
            return false;
    return true;
}

static const Branch *const *branches_of(const MissedReport *report, int block)
{
    return report->coverage->branch_of + report->function->graph.first_edge[block];
}

static bool was_reached(const MissedReport *report, int block)
{
    for (int i = 0; i < function_edges(report->function, block).count; i++)
        if (branches_of(report, block)[i] && branches_of(report, block)[i]->is_taken)
            return true;
    return false;
}

// Marks the code that never ran, from `start` on.
static void hide_from(MissedReport *report, int start)
{
    IntList stack = {0};
    LIST_ADD(report->arena, stack, start);
    while (stack.count > 0) {
        int block = stack.items[--stack.count];
        if (report->is_hidden[block] || report->coverage->ran[block] != RAN_NONE)
            continue;
        report->is_hidden[block] = true;
        Edges edges = function_edges(report->function, block);
        for (int i = 0; i < edges.count && edges.items[i].kind != EDGE_EXCEPTION; i++) {
            LIST_ADD(report->arena, stack, edges.items[i].to);
            if (branches_of(report, block)[i])
                report->is_told[branches_of(report, block)[i]->number] = true;
        }
    }
}

static int first_line(const MissedReport *report, int block)
{
    IntList lines = {0};
    function_language(report->function)->add_lines(report->arena, report->function, block, &lines);
    return lines.count > 0 ? lines.items[0] : NO_LINE;
}

static const CodeLine *last_code(const MissedReport *report, int block)
{
    static const CodeLine none = {.line = NO_LINE, .text = {"", 0}};
    CodeLines lines = report->subject->listing.blocks[block];
    return lines.count > 0 ? &lines.items[lines.count - 1] : &none;
}

static const Statement *last_statement(const MissedReport *report, int block)
{
    static const Statement none = {.line = NO_LINE};
    Statements statements = report->subject->analysis.body.blocks[block];
    return statements.count > 0 ? &statements.items[statements.count - 1] : &none;
}

// A statement that stands in for the source's condition has no line in the listing.
static int line_of_branch(const MissedReport *report, int block)
{
    int line = last_code(report, block)->line;
    return line != NO_LINE ? line : last_statement(report, block)->line;
}

// Relative to the current folder if it lies below that, as CI services want it.
static Text from_here(Text path)
{
    if (text_starts_with(path, TEXT("./")))
        return text_slice(path, 2, path.length);
    char folder[PATH_MAX];
    Text here = text_from(getcwd(folder, sizeof folder) ? folder : "");
    bool is_below = here.length > 0 && path.length > here.length && text_starts_with(path, here) &&
                    path.bytes[here.length] == '/';
    return is_below ? text_slice(path, here.length + 1, path.length) : path;
}

// The source's path where it was found, and otherwise where it would lie below its root.
static Text file_of(const MissedReport *report)
{
    const Module *module = report->function->module;
    const SourceText *source = report->subject->source_text;
    if (source && source->path.length > 0)
        return from_here(source->path);
    Text name = text_after_last(module->path, '/');
    Text file = module->source_file.length > 0 ? module->source_file : name;
    return text_format(report->arena, "%.*s%.*s%s", (int)(module->path.length - name.length),
                       module->path.bytes, (int)file.length, file.bytes,
                       module->source_file.length > 0 ? "" : ".class");
}

static void add_line(const MissedReport *report, int line, Text message)
{
    const Module *module = report->function->module;
    Buffer text = {0};
    buffer_add_text(&text, file_of(report));
    if (line != NO_LINE) {
        buffer_add_char(&text, ':');
        buffer_add_int(&text, line);
    }
    buffer_add(&text, ": ");
    buffer_add_text(&text, text_after_last(module->path, '/'));
    buffer_add_char(&text, '.');
    function_spell(&text, report->function, NAME_SIGNATURE, LONGEST_CONDITION);
    buffer_add(&text, ": ");
    buffer_add_text(&text, message);
    buffer_add_visible(report->out, buffer_text(&text));
    buffer_add_char(report->out, '\n');
    buffer_free(&text);
}

// `code` was never `what`.
static Text never(const MissedReport *report, const char *lead, Text code, const char *what)
{
    Buffer text = {0};
    buffer_add_char(&text, '`');
    buffer_add(&text, lead);
    buffer_add_cut(&text, code, LONGEST_CONDITION);
    buffer_add(&text, "` was never ");
    buffer_add(&text, what);
    return buffer_finish(&text, report->arena);
}

static Condition condition_of(const MissedReport *report, int block)
{
    const Listing *listing = &report->subject->listing;
    if (listing->conditions)
        return listing->conditions[block];
    Text text = last_code(report, block)->text;
    if (!text_starts_with(text, TEXT("if (")) || !text_ends_with(text, TEXT(")")))
        return (Condition){text, false};
    text = text_slice(text, strlen("if ("), text.length - 1);
    // That `!x` was never false is a riddle.
    const Expression *value = last_statement(report, block)->value;
    if (!value || value->kind != EXPRESSION_UNARY || value->operation != OPERATOR_NOT)
        return (Condition){text, false};
    ExpressionKind inner = value->operands[0]->kind;
    size_t brackets = inner == EXPRESSION_BINARY || inner == EXPRESSION_INSTANCEOF;
    return (Condition){text_slice(text, 1 + brackets, text.length - brackets), true};
}

static Text about_condition(const MissedReport *report, const Edge *edge)
{
    Condition condition = condition_of(report, edge->from);
    bool holds = (edge->kind == EDGE_TRUE) != condition.is_inverted;
    return never(report, "", condition.text, holds ? "true" : "false");
}

static Text about_cases(const MissedReport *report, int block, int first)
{
    Edges edges = function_edges(report->function, block);
    IntList places = {0};
    for (int i = first; i < edges.count; i++) {
        if (branches_of(report, block)[i] != branches_of(report, block)[first])
            continue;
        if (edges.items[i].kind == EDGE_DEFAULT)
            return never(report, "default", TEXT(""), "taken");
        LIST_ADD(report->arena, places, i);
    }
    Cases cases = {block, {places.items, places.count}, report->subject->analysis.body.case_names};
    const SourceText *source = report->subject->source_text;
    Text names = function_language(report->function)
                     ->name_cases(report->arena, report->function, cases,
                                  source ? source->lines : (TextList){0});
    if (names.length > 0)
        return never(report, "case ", names, "taken");
    int target = edges.items[first].to;
    int line = first_line(report, target);
    return text_format(report->arena, "the case that leads to %s %d was never taken",
                       line != NO_LINE ? "line" : "pc",
                       line != NO_LINE ? line : report->function->blocks[target].first);
}

static void report_block(MissedReport *report, int block)
{
    Edges edges = function_edges(report->function, block);
    bool is_switch = function_edge_of_kind(report->function, block, EDGE_DEFAULT);
    bool reached = was_reached(report, block);
    bool has_line = false;
    for (int i = 0; i < edges.count; i++) {
        const Branch *branch = branches_of(report, block)[i];
        if (!branch_is_missed(branch) || report->is_told[branch->number])
            continue;
        report->is_told[branch->number] = true;
        int line = line_of_branch(report, block);
        // In a handler that caught nothing, or behind an exception, no branch is to blame.
        if (!reached && !has_line)
            add_line(report, line,
                     is_switch ? never(report, "switch", TEXT(""), "reached")
                               : never(report, "", condition_of(report, block).text, "reached"));
        else if (reached)
            add_line(report, line,
                     is_switch ? about_cases(report, block, i)
                               : about_condition(report, &edges.items[i]));
        has_line = true;
    }
    for (int i = 0; i < edges.count && has_line && !reached; i++)
        if (branches_of(report, block)[i])
            hide_from(report, edges.items[i].to);
}

// In the source's words if there is a source that matches, and otherwise in those of statements.
static bool list_conditions(Arena *arena, Subject *subject, Error *error)
{
    Error fallback;
    if (!subject_list(arena, subject, VIEW_STATEMENTS, &fallback, error))
        return false;
    if (subject->source_text && fallback.message[0] == '\0' &&
        !subject_list_source(arena, subject, &fallback))
        subject->source_text = NULL;
    return true;
}

static bool write_missed(Writer *writer, Arena *arena, Subject *subject, Buffer *out, Error *error)
{
    (void)writer;
    const Function *function = &subject->analysis.function;
    const Coverage *coverage = subject->analysis.coverage;
    MissedReport report = {arena, subject, function, coverage, .out = out};
    if (!coverage || coverage->is_generated)
        return true;
    if (never_ran(function, coverage)) {
        add_line(&report, first_line(&report, ENTRY_NODE),
                 coverage->branches == 0
                     ? TEXT("never ran")
                     : text_format(arena, "never ran (%d branches)", coverage->branches));
        return true;
    }
    if (coverage->missed == 0)
        return true;
    if (!list_conditions(arena, subject, error))
        return false;
    report.is_told = ARENA_NEW(arena, bool, coverage->all_branches);
    report.is_hidden = ARENA_NEW(arena, bool, function->block_count);
    for (int block = 0; block < function->block_count; block++) {
        Edges edges = was_reached(&report, block) ? function_edges(function, block) : (Edges){0};
        for (int i = 0; i < edges.count; i++)
            if (branch_is_missed(branches_of(&report, block)[i]))
                hide_from(&report, edges.items[i].to);
    }
    for (int block = 0; block < function->block_count; block++)
        report_block(&report, block);
    return true;
}

const Format missed_format = {
    .option = "missed",
    .noun = "list of missed branches",
    .abilities = CAN_SHOW_SOURCE,
    .folder_plan = NO_FOLDER,
    .write_one = write_missed,
};
