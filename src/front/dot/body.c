// What the nodes of a digraph do to variables. Either they say so, in the attributes `use` and
// `def`, which gives an outline; or their labels are three-address code.
#include <ctype.h>

#include "base/scanner.h"
#include "front/dot/digraph.h"
#include "front/tac/statements.h"

// A first line such as `ENTRY`, `B2` or `Block 2` names the node, and is no code.
static bool is_title(Text line, const DotNode *node)
{
    static const char *const words[] = {"entry", "exit", "start", "end", "begin", "stop", NULL};
    line = text_trim(line);
    Text stem = line;
    while (stem.length > 0 &&
           (isdigit((uint8_t)stem.bytes[stem.length - 1]) || stem.bytes[stem.length - 1] == ' '))
        stem.length--;
    for (const char *const *word = words; *word; word++)
        if (token_is(line, *word))
            return true;
    return text_equal(line, node->name) ||
           (stem.length < line.length && (stem.length == 0 || token_is(stem, "b") ||
                                          token_is(stem, "bb") || token_is(stem, "block")));
}

// A mistake must leave no variables in the scope, so the text is tried in another first.
static bool parse_label(Arena *arena, Text text, Scope *scope, Statements *statements, Error *error)
{
    Arena scratch = {0};
    TacCode code;
    text = text_copy(arena, text);
    bool parses = tac_parse(&scratch, text, TAC_BLOCK, &(Scope){0}, &code, error);
    arena_free(&scratch);
    if (!parses || !tac_parse(arena, text, TAC_BLOCK, scope, &code, error))
        return false;
    for (int i = 0; i < code.instructions.count; i++)
        for (int k = 0; k < code.instructions.items[i].meaning.count; k++)
            LIST_ADD(arena, *statements, code.instructions.items[i].meaning.items[k]);
    return true;
}

// Why the labels are no code, or NULL. A node without a label shows its name, which may be code
// too. A condition on an edge is read at the end of its tail.
static const char *parse_labels(Arena *arena, const DotDigraph *graph, Scope *scope,
                                Statements *code)
{
    size_t size = 0;
    for (int id = 0; id < graph->nodes.count; id++)
        size += graph->nodes.items[id].label.length + graph->nodes.items[id].name.length;
    for (int i = 0; i < graph->edges.count; i++)
        size += graph->edges.items[i].label.length;
    if (size > MOST_TAC_BYTES)
        return "the labels are too long to be read as code";
    Error error;
    bool does_something = false;
    for (int id = 0; id < graph->nodes.count; id++) {
        const DotNode *node = &graph->nodes.items[id];
        Text rest = node->label;
        Text text = is_title(text_take_until(&rest, '\n'), node) ? rest : node->label;
        if (node->label.length == 0)
            parse_label(arena, node->name, scope, &code[id], &error);
        else if (!parse_label(arena, text, scope, &code[id], &error))
            return text_format(arena, "the label of '%.*s' is no three-address code (%.200s)",
                               TEXT_IN_MESSAGE(node->name), error.message)
                .bytes;
        for (int i = 0; i < code[id].count; i++)
            does_something |= code[id].items[i].kind != STATEMENT_EVALUATE;
    }
    for (int i = 0; i < graph->edges.count; i++) {
        Statements meant = {0};
        const Edge *edge = &graph->edges.items[i];
        if (parse_label(arena, edge->label, scope, &meant, &error) && meant.count == 1 &&
            meant.items[0].kind == STATEMENT_IF)
            LIST_ADD(arena, code[edge->from],
                     (Statement){STATEMENT_USE, NO_POSITION, NO_LINE, NULL, meant.items[0].value});
    }
    return does_something ? NULL : "no label has a statement";
}

static void outline(Arena *arena, TextList names, StatementKind kind, Scope *scope,
                    Statements *statements)
{
    for (int i = 0; i < names.count; i++) {
        const Expression *leaf = scope_leaf(arena, scope, names.items[i]);
        bool uses = kind == STATEMENT_USE;
        LIST_ADD(arena, *statements,
                 (Statement){kind, NO_POSITION, NO_LINE, uses ? NULL : leaf, uses ? leaf : NULL});
    }
}

Body dot_body(Arena *arena, const DotDigraph *graph, const Function *function)
{
    int count = graph->nodes.count;
    const char *no_code = graph->is_dump ? "a compiler's dump is read for its shape alone" : NULL;
    for (int id = 0; id < count; id++)
        if (graph->nodes.items[id].uses.count + graph->nodes.items[id].definitions.count > 0)
            no_code = "";
    Scope scope = {0};
    Statements *code = ARENA_NEW(arena, Statements, count);
    if (no_code || (no_code = parse_labels(arena, graph, &scope, code))) {
        scope = (Scope){0};
        code = ARENA_NEW(arena, Statements, count);
    }
    for (int id = 0; id < count; id++) {
        const DotNode *node = &graph->nodes.items[id];
        outline(arena, node->uses, STATEMENT_USE, &scope, &code[id]);
        outline(arena, node->definitions, STATEMENT_DEFINE, &scope, &code[id]);
        outline(arena, node->late_uses, STATEMENT_USE, &scope, &code[id]);
    }

    Statements *blocks = ARENA_NEW(arena, Statements, function->block_count);
    for (int id = 0; id < function->block_count; id++) {
        Nodes parts = function->blocks[id].parts;
        for (int i = 0; i < parts.count; i++)
            for (int k = 0; k < code[parts.items[i]].count; k++)
                LIST_ADD(arena, blocks[id], code[parts.items[i]].items[k]);
    }
    Body body = {.variables = scope_close(arena, &scope), .blocks = blocks, .is_outline = no_code};
    if (body.variables.count == 0)
        body.warning =
            text_format(
                arena, "has no variables to analyse: %s%s",
                no_code ? no_code : "its labels name none",
                graph->is_dump
                    ? ""
                    : "; give the nodes labels such as \"x = y + 1\", or use=\"y\" and def=\"x\"")
                .bytes;
    return body;
}
