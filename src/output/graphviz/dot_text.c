#include "output/graphviz/dot_text.h"

#include "base/bitset.h"

enum { INDENT = 2 };

typedef struct {
    Buffer *out;
    Agraph_t *root;
    BitSet nodes; // those written, by sequence number
    BitSet edges;
    int depth;
} DotPrinter;

static void begin_line(const DotPrinter *printer)
{
    buffer_add_repeated(printer->out, ' ', printer->depth * INDENT);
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
static void add_html(const DotPrinter *printer, const char *value)
{
    buffer_add_char(printer->out, '<');
    for (const char *next = value; *next; next++) {
        if (*next == '<' && strncmp(next, "<tr>", strlen("<tr>")) == 0) {
            buffer_add_char(printer->out, '\n');
            buffer_add_repeated(printer->out, ' ', (printer->depth + 1) * INDENT);
        }
        buffer_add_char(printer->out, *next);
    }
    buffer_add_char(printer->out, '>');
}

// A whole number or a word. Only a label's word could be one of DOT's keywords.
static bool is_bare(const char *value)
{
    size_t length = strlen(value);
    return length > 0 && (strspn(value, "0123456789") == length ||
                          strspn(value, "abcdefghijklmnopqrstuvwxyz") == length);
}

static void add_value(const DotPrinter *printer, const char *name, char *value)
{
    if (aghtmlstr(value))
        add_html(printer, value);
    else if (strcmp(name, "label") != 0 && is_bare(value))
        buffer_add(printer->out, value);
    else
        add_quoted(printer->out, value);
}

// What `object` has for the symbol if nothing is said. A NULL object stands for the defaults.
static const char *implied_value(const DotPrinter *printer, void *object, Agsym_t *symbol)
{
    if (!object || object == printer->root)
        return "";
    return AGTYPE(object) == AGRAPH ? agxget(agparent(object), symbol) : symbol->defval;
}

static void add_attributes(const DotPrinter *printer, int kind, void *object)
{
    int count = 0;
    for (Agsym_t *symbol = NULL; (symbol = agnxtattr(printer->root, kind, symbol));) {
        char *value = object ? agxget(object, symbol) : symbol->defval;
        if (strcmp(value, implied_value(printer, object, symbol)) == 0)
            continue;
        buffer_add(printer->out, count++ > 0 ? ", " : " [");
        buffer_add(printer->out, symbol->name);
        buffer_add_char(printer->out, '=');
        add_value(printer, symbol->name, value);
    }
    buffer_add(printer->out, count > 0 ? "];\n" : ";\n");
}

static void write_statement(const DotPrinter *printer, const char *subject, int kind, void *object)
{
    begin_line(printer);
    buffer_add(printer->out, subject);
    add_attributes(printer, kind, object);
}

static bool is_first_time(BitSet written, void *object)
{
    bool first = !bitset_has(written, (int)AGSEQ(object));
    bitset_add(written, (int)AGSEQ(object));
    return first;
}

static void write_edges(const DotPrinter *printer, Agraph_t *graph, Agnode_t *node)
{
    for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge)) {
        if (!is_first_time(printer->edges, edge))
            continue;
        begin_line(printer);
        buffer_add(printer->out, agnameof(node));
        buffer_add(printer->out, " -> ");
        buffer_add(printer->out, agnameof(aghead(edge)));
        add_attributes(printer, AGEDGE, edge);
    }
}

// Each node and edge stands in the innermost subgraph that has it. Clusters nest two deep.
static void write_body(DotPrinter *printer, Agraph_t *graph)
{
    buffer_add(printer->out, " {\n");
    printer->depth++;
    write_statement(printer, "graph", AGRAPH, graph);
    if (graph == printer->root) {
        write_statement(printer, "node", AGNODE, NULL);
        write_statement(printer, "edge", AGEDGE, NULL);
    }
    for (Agraph_t *inner = agfstsubg(graph); inner; inner = agnxtsubg(inner)) {
        begin_line(printer);
        buffer_add(printer->out, "subgraph ");
        buffer_add(printer->out, agnameof(inner));
        write_body(printer, inner);
    }
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
        if (is_first_time(printer->nodes, node))
            write_statement(printer, agnameof(node), AGNODE, node);
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
        write_edges(printer, graph, node);
    printer->depth--;
    begin_line(printer);
    buffer_add(printer->out, "}\n");
}

void dot_text_write(Arena *arena, Agraph_t *graph, Buffer *out)
{
    DotPrinter printer = {out, graph, bitset_new(arena, agnnodes(graph) + 1),
                          bitset_new(arena, agnedges(graph) + 1), 0};
    buffer_add(out, "digraph ");
    add_quoted(out, agnameof(graph));
    write_body(&printer, graph);
}
