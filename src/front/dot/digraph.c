#include "front/dot/digraph.h"

#include <cgraph.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/encoding.h"
#include "base/memory.h"
#include "base/textmap.h"
#include "front/dot/label.h"
#include "front/dot/screen.h"

// cgraph's own line, such as "syntax error in line 3 near '}'".
static void report_syntax_error(Error *error)
{
    char *message = aglasterr();
    Text rest = text_from(message ? message : "");
    Text line = text_trim(text_take_until(&rest, '\n'));
    if (line.length == 0)
        line = TEXT("syntax error");
    const char *advice = "";
    if (text_ends_with(line, TEXT("'--'")) || text_ends_with(line, TEXT("'>'")))
        advice = "; an edge is written a -> b";
    else if (text_ends_with(line, TEXT("'='")))
        advice = "; a label needs double quotes, as in a [label=\"x = 1\"]";
    error_set(error, "%.*s%s", TEXT_IN_MESSAGE(line), advice);
    free(message);
}

static Agraph_t *parse_screened(Buffer *text, Error *error)
{
    FILE *stream = fmemopen(text->bytes, text->length, "r");
    if (!stream)
        memory_exhausted();
    // At this level cgraph prints nothing, and keeps its last message for aglasterr.
    agerrlevel_t level = agseterr(AGMAX);
    agreseterrors();
    Agraph_t *graph = agread(stream, NULL);
    if (!graph || agreseterrors() >= (int)AGERR) {
        report_syntax_error(error);
        if (graph)
            agclose(graph);
        graph = NULL;
    }
    agreseterrors();
    agseterr(level);
    fclose(stream);
    return graph;
}

// The caller closes the graph.
static Agraph_t *parse(Bytes file, Error *error)
{
    Arena scratch = {0};
    Buffer text = {0};
    // Older versions of cgraph count lines on from the last file, unless told as by a preprocessor.
    buffer_add(&text, "\n# 1\n");
    bool passed = dot_screen(decode_text_file(&scratch, file), &text, error);
    arena_free(&scratch);
    Agraph_t *graph = passed ? parse_screened(&text, error) : NULL;
    buffer_free(&text);
    return graph;
}

typedef struct {
    Arena *arena;
    Agraph_t *graph;
    DotDigraph read;
    TextMap ids; // by name

    LIST_OF(Agnode_t *) nodes; // by id

    Buffer raw; // the string that `without_guards` returned last
    Buffer label;
    size_t text_size; // a default label, or a \N, multiplies the file's text
} Importer;

static Text without_guards(Importer *importer, const char *string)
{
    importer->raw.length = 0;
    for (; string && *string; string++)
        if (*string != DOT_NAME_GUARD)
            buffer_add_char(&importer->raw, *string);
    importer->text_size += importer->raw.length;
    return buffer_text(&importer->raw);
}

static Text name_of(Importer *importer, void *object)
{
    return without_guards(importer, agnameof(object));
}

static bool text_fits(const Importer *importer)
{
    return importer->text_size <= MOST_DOT_TEXT_BYTES;
}

static Text read_label(Importer *importer, void *object, LabelKind kind, LabelNames names)
{
    char *label = agget(object, "label");
    if (!label || !*label)
        return TEXT("");
    names.graph = importer->read.name;
    label_add_text(&importer->label, without_guards(importer, label),
                   aghtmlstr(label) ? LABEL_HTML : kind, &names, MOST_DOT_TEXT_BYTES);
    importer->text_size += importer->label.length;
    return buffer_take(&importer->label, importer->arena);
}

// Names are parted by white space or commas, perhaps in the braces of a set. Each is kept once.
static TextList read_variables(Importer *importer, void *object, char *attribute)
{
    Text value = without_guards(importer, agget(object, attribute));
    TextList names = {0};
    if (value.length == 0)
        return names;
    Arena scratch = {0};
    TextMap seen = {0};
    const char *separators = " \t\n,{}";
    for (const char *at = text_copy(importer->arena, value).bytes;
         *(at += strspn(at, separators));) {
        Text name = {at, strcspn(at, separators)};
        if (!text_equal(name, TEXT("∅")) && textmap_intern(&seen, &scratch, name) == names.count)
            LIST_ADD(importer->arena, names, name);
        at += name.length;
        importer->text_size += sizeof(Text);
    }
    arena_free(&scratch);
    return names;
}

static DotNode read_node(Importer *importer, Agnode_t *node, Text name)
{
    DotNode read = {.name = name};
    Text shape = without_guards(importer, agget(node, "shape"));
    LabelKind kind = text_ends_with(shape, TEXT("record")) ? LABEL_RECORD : LABEL_PLAIN;
    read.label = read_label(importer, node, kind, (LabelNames){.node = name});
    // That is also the default, \N, which only a renderer's context declares.
    if (text_equal(read.label, text_trim(name)))
        read.label = TEXT("");
    read.uses = read_variables(importer, node, "use");
    read.definitions = read_variables(importer, node, "def");
    return read;
}

// What only steers the layout is no part of the graph.
static bool is_invisible(void *object)
{
    const char *style = agget(object, "style");
    return style && strstr(style, "invis");
}

static void add_node(Importer *importer, Agnode_t *node)
{
    Text name = text_copy(importer->arena, name_of(importer, node));
    *textmap_place(&importer->ids, importer->arena, name) = importer->nodes.count;
    LIST_ADD(importer->arena, importer->nodes, node);
    LIST_ADD(importer->arena, importer->read.nodes, read_node(importer, node, name));
}

static void add_cluster(Importer *importer, Agraph_t *cluster)
{
    Text name = text_copy(importer->arena, name_of(importer, cluster));
    for (Agnode_t *node = agfstnode(cluster); node && text_fits(importer);
         node = agnxtnode(cluster, node)) {
        int id = textmap_get(&importer->ids, name_of(importer, node));
        if (id != TEXTMAP_ABSENT)
            importer->read.nodes.items[id].cluster = name;
    }
}

static int compare_ages(const void *a, const void *b)
{
    return (int)AGSEQ(*(Agedge_t *const *)a) - (int)AGSEQ(*(Agedge_t *const *)b);
}

// cgraph lists a node's edges by their heads, and we want them as the file does.
static void add_edges(Importer *importer, int from)
{
    LIST_OF(Agedge_t *) leaving = {0};
    for (Agedge_t *edge = agfstout(importer->graph, importer->nodes.items[from]); edge;
         edge = agnxtout(importer->graph, edge))
        LIST_ADD(importer->arena, leaving, edge);
    if (leaving.count > 1)
        qsort(leaving.items, (size_t)leaving.count, sizeof(Agedge_t *), compare_ages);

    TextMap used = {0};
    for (int i = 0; i < leaving.count && text_fits(importer); i++) {
        Agedge_t *edge = leaving.items[i];
        int to = textmap_get(&importer->ids, name_of(importer, aghead(edge)));
        if (to == TEXTMAP_ABSENT || is_invisible(edge))
            continue;
        DotNode *tail = &importer->read.nodes.items[from];
        LabelNames names = {.tail = tail->name, .head = importer->read.nodes.items[to].name};
        Text label = read_label(importer, edge, LABEL_PLAIN, names);
        LIST_ADD(importer->arena, importer->read.edges,
                 (Edge){.from = from, .to = to, .label = label});
        Text port = without_guards(importer, agget(edge, "tailport"));
        LIST_ADD(importer->arena, importer->read.ports,
                 port.length > 0 ? text_copy(importer->arena, port) : TEXT(""));
        TextList uses = read_variables(importer, edge, "use");
        for (int k = 0; k < uses.count; k++)
            if (textmap_intern(&used, importer->arena, uses.items[k]) == tail->late_uses.count)
                LIST_ADD(importer->arena, tail->late_uses, uses.items[k]);
    }
}

static bool import_graph(Importer *importer, Error *error)
{
    Agraph_t *graph = importer->graph;
    if (!agisdirected(graph))
        return FAIL(error, "the graph is undirected; a flow graph needs 'digraph' and '->'");
    // cgraph calls a graph without a name %1, or the like.
    if (agnameof(graph)[0] != '%')
        importer->read.name = text_copy(importer->arena, name_of(importer, graph));
    for (Agnode_t *node = agfstnode(graph); node && text_fits(importer);
         node = agnxtnode(graph, node))
        if (!is_invisible(node))
            add_node(importer, node);
    if (importer->nodes.count == 0)
        return FAIL(error, "the digraph has no %snodes", agnnodes(graph) > 0 ? "visible " : "");
    for (int id = 0; id < importer->nodes.count && text_fits(importer); id++)
        add_edges(importer, id);
    for (Agraph_t *cluster = agfstsubg(graph); cluster; cluster = agnxtsubg(cluster))
        add_cluster(importer, cluster);
    return text_fits(importer) ||
           FAIL(error, "its names, labels and variables pass the limit of %d MiB",
                MOST_DOT_TEXT_BYTES >> 20);
}

bool dot_read(Arena *arena, Bytes file, DotDigraph *graph, Error *error)
{
    if (file.size > MOST_DOT_BYTES)
        return FAIL(error, "a DOT file may have at most %d MiB", MOST_DOT_BYTES >> 20);
    Importer importer = {.arena = arena, .graph = parse(file, error), .read.name = TEXT("")};
    if (!importer.graph)
        return false;
    bool imported = import_graph(&importer, error);
    *graph = importer.read;
    agclose(importer.graph);
    buffer_free(&importer.raw);
    buffer_free(&importer.label);
    return imported;
}
