// The facts that stand among a block's code: statements that the listing lacks, such as a φ above
// bytecode, and remarks under single statements.
#include "base/textmap.h"
#include "picture/composer.h"
#include "picture/measure.h"

enum { REMARK_COLUMNS = 64, REMARK_INDENT = 4 };

static Text as_key(const int *number)
{
    return (Text){(const char *)number, sizeof *number};
}

// A statement and the lines that show it have the same key: in the statements view the line's
// index, and else the position.
static int key_of_line(const Composer *composer, int block, const CodeLine *line)
{
    const Listing *listing = &composer->subject->listing;
    return listing->view == VIEW_STATEMENTS ? (int)(line - listing->blocks[block].items)
                                            : line->position;
}

static const int *keys_of_statements(const Composer *composer, int block)
{
    const Body *restated = composer->analysis->facts.restated;
    Statements statements = composer->analysis->body.blocks[block];
    View view = composer->subject->listing.view;
    int *keys = ARENA_NEW(composer->arena, int, statements.count);
    int index = restated ? restated->blocks[block].count - statements.count : 0;
    for (int i = 0; i < statements.count; i++) {
        const Statement *statement = &statements.items[i];
        keys[i] = view == VIEW_STATEMENTS ? index : statement->position;
        index += statement->kind < STATEMENT_USE;
    }
    return keys;
}

static void add_row(Composer *composer, Emphasis emphasis, Rows *rows)
{
    rows_add_wrapped(composer, rows, (Row){.text = composer_take(composer), .emphasis = emphasis},
                     REMARK_COLUMNS, REMARK_INDENT);
}

// In the source, a statement that has no row of its own belongs to the last one of its line. A
// remark that still has no place goes last.
static Rows with_remarks(Composer *composer, const BlockFact *fact, int block, Rows code)
{
    Arena *arena = composer->arena;
    TextMap ends = {0}; // from a key to the number of rows up to its last
    TextMap line_ends = {0};
    for (int i = 0; i < code.count; i++) {
        const CodeLine *line = code.items[i].code;
        if (line)
            *textmap_place(&ends, arena, as_key(&(int){key_of_line(composer, block, line)})) =
                i + 1;
        if (line && composer->subject->listing.view == VIEW_SOURCE)
            *textmap_place(&line_ends, arena, as_key(&line->line)) = i + 1;
    }
    const Statement *statements = composer->analysis->body.blocks[block].items;
    const int *keys = keys_of_statements(composer, block);
    ArcList arcs = {0};
    for (int i = 0; i < fact->places[block].count; i++) {
        MemberPlace place = fact->places[block].items[i];
        int end = textmap_get(&ends, as_key(&keys[place.statement]));
        if (end == TEXTMAP_ABSENT)
            end = textmap_get(&line_ends, as_key(&statements[place.statement].line));
        LIST_ADD(arena, arcs, (Arc){end == TEXTMAP_ABSENT ? code.count : end, place.member});
    }
    Digraph after = digraph_from_arcs(arena, code.count + 1, arcs.items, arcs.count);
    Rows rows = {0};
    for (int i = 0; i <= code.count; i++) {
        Nodes members = digraph_targets(&after, i);
        for (int k = 0; k < members.count && k < MOST_LISTED; k++) {
            buffer_format(&composer->text, "  » %s: ", fact->label);
            notes_add_member(composer, fact->domain, fact->context, members.items[k]);
            composer_add_rest(composer, k + 1 == MOST_LISTED ? members.count - MOST_LISTED : 0);
            add_row(composer, BOLD, &rows);
        }
        if (i < code.count)
            LIST_ADD(arena, rows, code.items[i]);
    }
    return rows;
}

static Rows with_statements(Composer *composer, const BlockFact *fact, int block, Rows code)
{
    Rows rows = {0};
    for (int cursor = 0, member;
         rows.count <= MOST_PARTS && (member = fact_next(fact, block, &cursor)) >= 0;) {
        notes_add_member(composer, fact->domain, fact->context, member);
        add_row(composer, PLAIN, &rows);
    }
    for (int i = 0; i < code.count; i++)
        LIST_ADD(composer->arena, rows, code.items[i]);
    return rows;
}

void remarks_add(Composer *composer, int block, Rows *code)
{
    const Facts *facts = &composer->analysis->facts;
    for (int i = 0; i < facts->blocks.count; i++) {
        const BlockFact *fact = &facts->blocks.items[i];
        if (!(composer->style->shown & ANALYSIS_BIT(fact->from)))
            continue;
        if (fact->places && fact->places[block].count > 0)
            *code = with_remarks(composer, fact, block, *code);
        if (fact->is_code && composer->subject->listing.view != VIEW_STATEMENTS)
            *code = with_statements(composer, fact, block, *code);
    }
}
