// What the analyses add to a block's box. It knows the shapes of their facts, and none of them.
#include "base/unicode.h"
#include "picture/composer.h"
#include "picture/measure.h"

// Leads are at least this long, so that the sets line up.
enum { LEAD_COLUMNS = 8 };

static bool is_shown(const Composer *composer, AnalysisId row)
{
    return composer->style->shown & ANALYSIS_BIT(row);
}

bool notes_need_cards(const Composer *composer)
{
    AnalysisSet shown = composer->style->shown;
    const Facts *facts = &composer->analysis->facts;
    for (int i = 0; i < facts->blocks.count; i++)
        if (facts->blocks.items[i].tree_label)
            shown &= ~ANALYSIS_BIT(facts->blocks.items[i].from);
    return shown != 0;
}

static const Statement *statement_at(const Composer *composer, int block, int index)
{
    return &composer->analysis->body.blocks[block].items[index];
}

void notes_add_member(Composer *composer, const Domain *domain, const void *context, int member)
{
    Wording wording = {composer->analysis, context,
                       composer->subject->listing.view == VIEW_BYTECODE};
    domain->spell(&composer->text, &wording, member);
}

// Adds the variable that a statement assigns, or else uses, to a list of which `count` came before
// it, unless the list is long enough.
static void list_variable(Composer *composer, int block, int index, int count)
{
    if (count >= MOST_LISTED)
        return;
    const Body *restated = composer->analysis->facts.restated;
    const Statement *statement = statement_at(composer, block, index);
    if (restated)
        statement =
            &restated->blocks[block].items[restated->blocks[block].count -
                                           composer->analysis->body.blocks[block].count + index];
    const Expression *leaf = statement->target ? statement->target : statement->value;
    buffer_add(&composer->text, count > 0 ? ", " : "");
    if (restated)
        buffer_add_text(&composer->text, leaf->text);
    else
        notes_add_member(composer, &variable_domain, NULL, leaf->variable);
}

// Adds `{a, b}`, or a lone value without braces. Returns the number of members.
static int add_members(Composer *composer, const BlockFact *fact, int block)
{
    int count = 0;
    buffer_add(&composer->text, fact->values ? "" : "{");
    for (int cursor = 0, member; (member = fact_next(fact, block, &cursor)) >= 0; count++) {
        if (count >= MOST_LISTED)
            continue;
        buffer_add(&composer->text, count > 0 ? ", " : "");
        notes_add_member(composer, fact->domain, fact->context, member);
    }
    composer_add_rest(composer, count - MOST_LISTED);
    buffer_add(&composer->text, fact->values ? "" : "}");
    return count;
}

// Ends the text as a note.
static void add_note(Composer *composer, Rows *rows, const char *label, int least, int columns)
{
    Text text = composer_take(composer);
    Text lead = text_format(composer->arena, "%-*s ", least, label);
    rows_add_wrapped(composer, rows, (Row){lead, text, .emphasis = PLAIN},
                     columns - text_columns(lead), 1);
}

static void add_facts(Composer *composer, int block, Moment moment, int columns, Rows *rows)
{
    const Facts *facts = &composer->analysis->facts;
    for (int i = 0; i < facts->blocks.count; i++) {
        const BlockFact *fact = &facts->blocks.items[i];
        if (!fact->label || !is_shown(composer, fact->from) || fact->moment != moment ||
            fact->is_code || fact->places)
            continue;
        if (fact->is_sparse && fact_next(fact, block, &(int){0}) < 0)
            continue;
        if (add_members(composer, fact, block) > 0 || !fact->values)
            add_note(composer, rows, fact->label, moment == OF_BLOCK ? 0 : LEAD_COLUMNS, columns);
    }
}

void notes_add_to_pill(Composer *composer, int block, int columns, TextList *lines)
{
    const Facts *facts = &composer->analysis->facts;
    for (int i = 0; i < facts->blocks.count; i++) {
        const BlockFact *fact = &facts->blocks.items[i];
        if (!fact->tree_label || !is_shown(composer, fact->from) ||
            fact_next(fact, block, &(int){0}) < 0)
            continue;
        buffer_format(&composer->text, "%s ", fact->tree_label);
        add_members(composer, fact, block);
        lines_add_wrapped(composer->arena, lines, composer_take(composer), columns);
    }
}

// The indices of a block's statements that one of the facts strikes through.
static Nodes struck_statements(const Composer *composer, int fact, int block)
{
    const StruckFact *struck = &composer->analysis->facts.struck.items[fact];
    return is_shown(composer, struck->from) ? digraph_targets(&struck->statements, block)
                                            : (Nodes){0};
}

Nodes notes_struck_stores(Composer *composer, int block)
{
    IntList positions = {0};
    for (int fact = 0; fact < composer->analysis->facts.struck.count; fact++) {
        Nodes struck = struck_statements(composer, fact, block);
        for (int i = 0; i < struck.count; i++)
            if (statement_at(composer, block, struck.items[i])->position != NO_POSITION)
                LIST_ADD(composer->arena, positions,
                         statement_at(composer, block, struck.items[i])->position);
    }
    return nodes_sorted(positions);
}

static Emphasis strike_if_needless(Composer *composer, int block, int statement)
{
    for (int fact = 0; fact < composer->analysis->facts.struck.count; fact++) {
        if (nodes_find(struck_statements(composer, fact, block), statement) >= 0) {
            composer->has_struck = true;
            return STRUCK;
        }
    }
    return PLAIN;
}

// An outline without positions is in no listing, so it is shown here. Each definition has a row,
// which can be struck through. Returns the index of the first definition that was left out.
static int add_outline(Composer *composer, int block, int columns, Rows *rows)
{
    Statements statements = composer->analysis->body.blocks[block];
    int next = 0;
    for (int definitions = 0; next < statements.count && definitions < MOST_LISTED; next++) {
        int uses = 0;
        for (; next < statements.count && statements.items[next].kind == STATEMENT_USE; next++)
            list_variable(composer, block, next, uses++);
        composer_add_rest(composer, uses - MOST_LISTED);
        if (uses > 0)
            add_note(composer, rows, "use", 0, columns);
        if (next == statements.count)
            break;
        list_variable(composer, block, next, 0);
        if (++definitions == MOST_LISTED)
            composer_add_rest(composer, statements.count - next - 1);
        LIST_ADD(composer->arena, *rows,
                 (Row){TEXT("def "), composer_take(composer),
                       .emphasis = strike_if_needless(composer, block, next)});
    }
    return next;
}

// Names the variables of the struck statements that have no row of their own.
static void add_unlisted(Composer *composer, int block, int outlined, Nodes stores,
                         const bool *listed, int columns, Rows *rows)
{
    for (int fact = 0; fact < composer->analysis->facts.struck.count; fact++) {
        Nodes struck = struck_statements(composer, fact, block);
        int count = 0;
        for (int i = 0; i < struck.count; i++) {
            const Statement *statement = statement_at(composer, block, struck.items[i]);
            int place = nodes_find(stores, statement->position);
            if (struck.items[i] >= outlined && (place < 0 || !listed[place]))
                list_variable(composer, block, struck.items[i], count++);
        }
        composer_add_rest(composer, count - MOST_LISTED);
        if (count > 0)
            add_note(composer, rows, composer->analysis->facts.struck.items[fact].label,
                     LEAD_COLUMNS, columns);
    }
}

void notes_add(Composer *composer, int block, int columns, Nodes struck, const bool *listed,
               Card *card)
{
    Rows *notes = &card->parts[PART_END_NOTES];
    bool shows_outline = analyses_with_needs(composer->style->shown) & NEED(BODY) &&
                         composer->analysis->body.is_outline &&
                         !function_has_positions(composer->function);
    int outlined =
        shows_outline ? add_outline(composer, block, columns, &card->parts[PART_CODE]) : 0;
    remarks_add(composer, block, &card->parts[PART_CODE]);
    add_facts(composer, block, AT_START, columns, &card->parts[PART_NOTES]);
    add_facts(composer, block, AT_END, columns, notes);
    add_unlisted(composer, block, outlined, struck, listed, columns, notes);
    add_facts(composer, block, OF_BLOCK, columns, notes);
}
