// Flow graphs for the tests of the analyses: written in DOT, random, or from real jars.
#ifndef JCFG_TESTS_FLOW_SAMPLES_H
#define JCFG_TESTS_FLOW_SAMPLES_H

#include "analysis/analysis.h"
#include "front/jvm/blocks.h"

// These end the test if they fail.
FlowGraph flow_of_dot(Arena *arena, const char *dot);
Analysis analyze_fully(Arena *arena, const FlowGraph *flow);

// Ends the test if there is none.
int block_named(const FlowGraph *flow, const char *name);
// `1 2 5`.
Text names_of(Arena *arena, const FlowGraph *flow, Nodes nodes);
// `a:b,c b:c c:`, every block with its successors.
Text edges_of(Arena *arena, const FlowGraph *flow);

// A digraph whose nodes are named by their ids. Each node with an even id uses and defines x.
FlowGraph flow_of_arcs(Arena *arena, int node_count, ArcList arcs);

// Each instruction has one byte, so its pc is its index. Only the opcodes and operands are read.
FlowGraph flow_of_instructions(Arena *arena, const Instruction *instructions, int count,
                               const Handler *handlers, int handler_count);

typedef void FlowVisitor(Arena *arena, const FlowGraph *flow);

// Digraphs of up to 24 nodes with variables, each labelled with its id. Many are irreducible, and
// have self-edges, repeated edges, unreachable nodes or no exit.
void visit_random_digraphs(Arena *arena, int count, FlowVisitor *visit);
// Methods that no compiler would write: any jumps, switches, subroutines and exception tables.
void visit_random_methods(Arena *arena, int count, FlowVisitor *visit);

#define GUAVA_JAR "/usr/share/java/guava.jar"
#define KOTLIN_JAR "/usr/share/java/kotlin-stdlib.jar"
// Beside the javac on the PATH.
const char *java_base_jmod(Arena *arena);

// Returns the number of methods.
int visit_real_methods(Arena *arena, const char *archive, FlowVisitor *visit);

#endif
