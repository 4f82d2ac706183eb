#include "analysis/analysis.h"
#include "base/escape.h"
#include "base/unicode.h"

int fact_next(const BlockFact *fact, int block, int *cursor)
{
    if (fact->sets) {
        int member = bitset_next(fact->sets[block], *cursor);
        *cursor = member + 1;
        return member;
    }
    Nodes members =
        fact->lists ? digraph_targets(fact->lists, block) : (Nodes){&fact->values[block], 1};
    return *cursor < members.count ? members.items[(*cursor)++] : -1;
}

void domain_write_json(Buffer *out, const Domain *domain, const Wording *wording, int member)
{
    if (domain->write_json) {
        domain->write_json(out, wording, member);
        return;
    }
    Buffer text = {0};
    domain->spell(&text, wording, member);
    buffer_add_json(out, buffer_text(&text));
    buffer_free(&text);
}

static void spell_block(Buffer *out, const Wording *wording, int block)
{
    const Function *function = &wording->analysis->function;
    if (block == function->block_count)
        buffer_add(out, "exit");
    else
        buffer_add_cut(out, function->blocks[block].name, function->longest);
}

static void write_block_json(Buffer *out, const Wording *wording, int block)
{
    if (block == wording->analysis->function.block_count)
        buffer_add(out, "\"exit\"");
    else
        buffer_add_int(out, block);
}

const Domain block_domain = {spell_block, write_block_json};

static void spell_variable(Buffer *out, const Wording *wording, int variable)
{
    // A front end may have cut the name already, and put marks around it.
    enum { ROOM_FOR_MARKS = 12 };
    size_t longest = wording->analysis->function.longest;
    buffer_add_cut(out, wording->analysis->body.variables.items[variable].name,
                   longest == UNCUT ? UNCUT : longest + ROOM_FOR_MARKS);
}

const Domain variable_domain = {spell_variable, NULL};
