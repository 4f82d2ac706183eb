#include "output/graphviz/dot_text.h"

#include "base/bitset.h"

enum { INDENT = 2 };

typedef struct {
    Buffer *out;
    Agraph_t *root;
    BitSet nodes; // those written, by sequence number
    BitSet edges;
    int depth;
} Writer;

static void begin_line(const Writer *writer)
{
    buffer_add_repeated(writer->out, ' ', writer->depth * INDENT);
}

// Backslashes are the business of labels, which have doubled them.
static void add_quoted(Buffer *out, const char *value)
{
    buffer_add_char(out, '"');
    for (; *value; value++) {
        buffer_add(out, *value == '"' ? "\\" : "");
        buffer_add_char(out, *value);
    }
    buffer_add_char(out, '"');
}

// Each row of a table gets a line.
static void add_html(const Writer *writer, const char *value)
{
    buffer_add_char(writer->out, '<');
    for (const char *next = value; *next; next++) {
        if (*next == '<' && strncmp(next, "<tr>", strlen("<tr>")) == 0) {
            buffer_add_char(writer->out, '\n');
            buffer_add_repeated(writer->out, ' ', (writer->depth + 1) * INDENT);
        }
        buffer_add_char(writer->out, *next);
    }
    buffer_add_char(writer->out, '>');
}

// A whole number or a word. Only a label's word could be one of DOT's keywords.
static bool is_bare(const char *value)
{
    size_t length = strlen(value);
    return length > 0 && (strspn(value, "0123456789") == length ||
                          strspn(value, "abcdefghijklmnopqrstuvwxyz") == length);
}

static void add_value(const Writer *writer, const char *name, char *value)
{
    if (aghtmlstr(value))
        add_html(writer, value);
    else if (strcmp(name, "label") != 0 && is_bare(value))
        buffer_add(writer->out, value);
    else
        add_quoted(writer->out, value);
}

// What `object` has for the symbol if nothing is said. A NULL object stands for the defaults.
static const char *implied_value(const Writer *writer, void *object, Agsym_t *symbol)
{
    if (!object || object == writer->root)
        return "";
    return AGTYPE(object) == AGRAPH ? agxget(agparent(object), symbol) : symbol->defval;
}

static void add_attributes(const Writer *writer, int kind, void *object)
{
    int count = 0;
    for (Agsym_t *symbol = NULL; (symbol = agnxtattr(writer->root, kind, symbol));) {
        char *value = object ? agxget(object, symbol) : symbol->defval;
        if (strcmp(value, implied_value(writer, object, symbol)) == 0)
            continue;
        buffer_add(writer->out, count++ > 0 ? ", " : " [");
        buffer_add(writer->out, symbol->name);
        buffer_add_char(writer->out, '=');
        add_value(writer, symbol->name, value);
    }
    buffer_add(writer->out, count > 0 ? "];\n" : ";\n");
}

static void write_statement(const Writer *writer, const char *subject, int kind, void *object)
{
    begin_line(writer);
    buffer_add(writer->out, subject);
    add_attributes(writer, kind, object);
}

static bool is_first_time(BitSet written, void *object)
{
    bool first = !bitset_has(written, (int)AGSEQ(object));
    bitset_add(written, (int)AGSEQ(object));
    return first;
}

static void write_edges(const Writer *writer, Agraph_t *graph, Agnode_t *node)
{
    for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge)) {
        if (!is_first_time(writer->edges, edge))
            continue;
        begin_line(writer);
        buffer_add(writer->out, agnameof(node));
        buffer_add(writer->out, " -> ");
        buffer_add(writer->out, agnameof(aghead(edge)));
        add_attributes(writer, AGEDGE, edge);
    }
}

// Each node and edge stands in the innermost subgraph that has it. Clusters nest two deep.
static void write_body(Writer *writer, Agraph_t *graph)
{
    buffer_add(writer->out, " {\n");
    writer->depth++;
    write_statement(writer, "graph", AGRAPH, graph);
    if (graph == writer->root) {
        write_statement(writer, "node", AGNODE, NULL);
        write_statement(writer, "edge", AGEDGE, NULL);
    }
    for (Agraph_t *inner = agfstsubg(graph); inner; inner = agnxtsubg(inner)) {
        begin_line(writer);
        buffer_add(writer->out, "subgraph ");
        buffer_add(writer->out, agnameof(inner));
        write_body(writer, inner);
    }
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
        if (is_first_time(writer->nodes, node))
            write_statement(writer, agnameof(node), AGNODE, node);
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
        write_edges(writer, graph, node);
    writer->depth--;
    begin_line(writer);
    buffer_add(writer->out, "}\n");
}

void dot_text_write(Arena *arena, Agraph_t *graph, Buffer *out)
{
    Writer writer = {out, graph, bitset_new(arena, agnnodes(graph) + 1),
                     bitset_new(arena, agnedges(graph) + 1), 0};
    buffer_add(out, "digraph ");
    add_quoted(out, agnameof(graph));
    write_body(&writer, graph);
}
