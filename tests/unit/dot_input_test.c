#include "front/languages.h"

#include <cgraph.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "check.h"
#include "flow_samples.h"

// The edges of the graph, or else the message. `entries` are parted by spaces.
static Text outcome_with(Arena *arena, Text dot, const char *entries)
{
    TextList names = {0};
    for (Text rest = text_from(entries); rest.length > 0;)
        LIST_ADD(arena, names, text_take_until(&rest, ' '));
    Module module;
    Function flow;
    Error error;
    FrontOptions options = {.entries = names};
    return module_read(arena, &dot_language, text_bytes(dot), TEXT("file"), &options, &module,
                       &error) &&
                   module_build(arena, &module, 0, &options, &flow, &error)
               ? edges_of(arena, &flow)
               : text_copy(arena, text_from(error.message));
}

static Text outcome(Arena *arena, const char *dot)
{
    return outcome_with(arena, text_from(dot), "");
}

static Text label_of(Arena *arena, const char *attributes)
{
    Function flow =
        flow_of_dot(arena, text_format(arena, "digraph G { n [%s] }", attributes).bytes);
    return node_of_part(&flow, 0, 0)->label;
}

TEST(nodes_and_edges_keep_the_order_of_the_file)
{
    CHECK_TEXT(outcome(arena, "digraph { a; b; c; a -> c; a -> b; a -> c }"), "a:c,b,c b: c:");
    CHECK_TEXT(outcome(arena, "strict digraph { a -> b; a -> b }"), "a:b b:");
    CHECK_TEXT(outcome(arena, "digraph { subgraph cluster_x { a:s -> b:n } b -> {c a} -> -1.5 }"),
               "a:b,-1.5 b:a,c c:-1.5 -1.5:");
}

TEST(comments_of_every_kind_are_skipped_and_strings_are_not)
{
    CHECK_TEXT(outcome(arena, "# 9\n/* } */ digraph { // \"\n \"/*\" -> \"#}\\\"\" } // end"),
               "/*:#}\" #}\":");
}

TEST(names_that_start_with_a_percent_sign_are_kept)
{
    CHECK_TEXT(
        outcome_with(arena, TEXT("digraph { \"%1\" -> \"%entry\" -> \"a\" + \"%\" }"), "%entry"),
        "%entry:a% %1:%entry a%:");
}

TEST(the_graphs_name_is_its_own_or_empty)
{
    DotDigraph graph;
    Error error;
    CHECK(dot_read(arena, text_bytes(TEXT("digraph \"f g\" { a }")), &graph, &error));
    CHECK_TEXT(graph.name, "f g");
    CHECK(dot_read(arena, text_bytes(TEXT("digraph { a }")), &graph, &error));
    CHECK_TEXT(graph.name, "");
}

TEST(an_entry_comes_first_and_several_follow_e0)
{
    Text dot = TEXT("digraph { start -> loop -> stop; other -> loop }");
    CHECK_TEXT(outcome_with(arena, dot, "loop"), "loop:stop start:loop stop: other:loop");
    CHECK_TEXT(outcome_with(arena, dot, "other start other"),
               "e0:other,start start:loop loop:stop stop: other:loop");
    CHECK_TEXT(outcome_with(arena, TEXT("digraph { e0; e1 }"), "e0 e1"), "e0':e0,e1 e0: e1:");
    CHECK_TEXT(outcome_with(arena, dot, "start Stp"),
               "has no node 'Stp' for --entry; did you mean stop, start or loop?");
}

TEST(a_label_becomes_the_text_that_it_shows)
{
    CHECK_TEXT(label_of(arena, "label=\"x = 1\\ly = 2\\l\""), "x = 1\ny = 2");
    CHECK_TEXT(label_of(arena, "label=\"\\N of \\G\\na\\\\n\""), "n of G\na\\n");
    CHECK_TEXT(label_of(arena, "label=\"a &lt; b && c &#x2264; &#65;&nosuch;\""),
               "a < b && c ≤ A&nosuch;");
    CHECK_TEXT(label_of(arena, "label=\"<b>|{}\""), "<b>|{}");
    CHECK_TEXT(label_of(arena, "label=<<b>x</b>  &lt; y<BR align=\"left\"/>z<!-- no -->>"),
               "x < y\nz");
    CHECK_TEXT(label_of(arena, "label=<<table>\n<tr><td>a</td><td>b</td></tr><tr><td><img "
                               "src=\"x.png\"/>c</td></tr></table>>"),
               "a b\nc");
    CHECK_TEXT(label_of(arena, "shape=record label=\"{ if a \\< b | {<t>T|<f>F} }\""),
               "if a < b\nT\nF");
}

// A Graphviz context declares that default for every later graph.
TEST(the_default_label_counts_as_none)
{
    CHECK_TEXT(label_of(arena, ""), "");
    agattr(NULL, AGNODE, "label", "\\N");
    CHECK_TEXT(label_of(arena, ""), "");
    CHECK_TEXT(label_of(arena, "label=n"), "");
}

TEST(edges_keep_their_labels)
{
    Function flow = flow_of_dot(
        arena, "digraph { a -> b [label=yes]; a -> c [label=\"\\E: \\T, \\H\"]; a -> a }");
    CHECK_TEXT(flow.edges[0].label, "yes");
    CHECK_TEXT(flow.edges[1].label, "a->c: a, c");
    CHECK_TEXT(flow.edges[2].label, "");
}

TEST(variables_are_parted_by_spaces_or_commas_and_kept_once)
{
    Function flow = flow_of_dot(arena, "digraph { n [use=\" x,y  x\" def=z] }");
    const DotNode *node = node_of_part(&flow, 0, 0);
    CHECK(node->uses.count == 2 && node->definitions.count == 1);
    CHECK_TEXT(node->uses.items[1], "y");
    CHECK_TEXT(node->definitions.items[0], "z");
}

// Each twice, and with a good file between, since the parser could keep state.
TEST(a_bad_file_gets_its_message_and_leaves_no_trace)
{
    static const char *const cases[][2] = {
        {"graph { a -- b }", "the graph is undirected; a flow graph needs 'digraph' and '->'"},
        {"digraph {}", "the digraph has no nodes"},
        {"// nothing\n", "holds no graph"},
        {"digraph {\n a -> b\n b -> ;\n c }\n\n", "syntax error in line 3 near ';'"},
        {"# 50\ndigraph {\n/*\n*/ a [label=\"\n\"]\n a -- b }",
         "syntax error in line 6 near '--'; an edge is written a -> b"},
        {"digraph {\n subgraph { a -> b [x=1, y] } }", "syntax error in line 2 near ']'"},
        {"diagraph { a }", "syntax error in line 1 near 'diagraph'"},
        {"digraph {\n a [label=\"x]\n}", "syntax error in line 2: the string never ends"},
        {"digraph {\n a [label=<<b>x]\n}", "syntax error in line 2: the HTML label never ends"},
        {"digraph { a\n/* }", "syntax error in line 2: the comment never ends"},
        {"digraph {\n a -> { b\n", "syntax error in line 2: the '{' is never closed"},
        {"digraph { 1 -> 2a }", "syntax error in line 1: '2a' needs double quotes"},
        {"digraph { a -> b-1 }", "syntax error in line 1: 'b-1' needs double quotes"},
        {"digraph { a @ }", "syntax error in line 1 near '@'"},
        {"digraph { a }\ndigraph { b }",
         "line 2 follows the end of the graph; a file holds one digraph"},
    };
    for (int i = 0; i < 2 * COUNT_OF(cases); i++) {
        CHECK_TEXT(outcome(arena, cases[i / 2][0]), cases[i / 2][1]);
        CHECK_TEXT(outcome(arena, "digraph { x -> y }\n"), "x:y y:");
    }
}

TEST(every_truncation_is_refused_and_the_whole_is_read)
{
    Text dot = TEXT("digraph g { node [use=\"a\"]; x [label=<<i>y</i>>]; x:p -> {y, z} -> subgraph "
                    "s { w } [label=\"q\" + \"r\"] }");
    for (size_t length = 0; length < dot.length; length++) {
        Text message = outcome_with(arena, text_slice(dot, 0, length), "");
        CHECK(
            text_starts_with(message, length == 0 ? TEXT("holds no graph") : TEXT("syntax error")));
    }
    CHECK_TEXT(outcome_with(arena, dot, ""), "x:y,z y:w z:w w:");
}

// Each number from 0 to count - 1, between the prefix and the suffix.
static const char *repeated(Arena *arena, const char *prefix, const char *suffix, int count)
{
    Buffer text = {0};
    for (int i = 0; i < count; i++)
        buffer_format(&text, "%s%d%s", prefix, i, suffix);
    return buffer_finish(&text, arena).bytes;
}

#define CHECK_REFUSED(message, ...)                                                                \
    CHECK_TEXT(outcome(arena, text_format(arena, __VA_ARGS__).bytes), message)

TEST(a_small_file_cannot_ask_for_a_huge_graph)
{
    const char *too_many = "in line 1 the graph passes the limit of 500000 nodes and edges";
    const char *nodes = repeated(arena, "n", " ", 2000);
    const char *list = repeated(arena, "n", ",", 2000);
    CHECK_REFUSED(too_many, "digraph { {%s} -> {%s} }", nodes, nodes);
    CHECK_REFUSED(too_many, "digraph { %s a -> %s a }", list, list);
    CHECK_REFUSED(too_many, "digraph { subgraph s {%s} subgraph s {} -> subgraph \"s\" {} }",
                  nodes);
    CHECK_REFUSED("in line 1 the graph passes the limit of 20000000 attribute values",
                  "digraph { %s a [%s] }", nodes, repeated(arena, "k", "=1 ", 20000));
    CHECK_REFUSED("in line 1, braces nest deeper than the limit of 100", "digraph { %s",
                  repeated(arena, "n", "{", 200));
    CHECK_REFUSED("a name or value in line 1 passes the limit of 16000 bytes", "digraph { \"%s\" }",
                  repeated(arena, "n", "_", 5000));
    CHECK_REFUSED("its names, labels and variables pass the limit of 64 MiB",
                  "digraph { node [label=\"%s\"] %s }", repeated(arena, "\\N", "", 2500),
                  repeated(arena, "n", " ", 5000));
}
