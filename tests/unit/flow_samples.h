// Flow graphs for the tests of the analyses: written in DOT, random, or from real jars.
#ifndef JCFG_TESTS_FLOW_SAMPLES_H
#define JCFG_TESTS_FLOW_SAMPLES_H

#include "analysis/analysis.h"
#include "front/dot/digraph.h"
#include "front/jvm/method.h"

// These end the test if they fail.
Function flow_of_dot(Arena *arena, const char *dot);
// Its dataflow is over the slots, if there are any.
Analysis analyze_fully(Arena *arena, const Function *flow);

// What a block consists of: a method's has no nodes, and a digraph's no instructions.
Instructions instructions_of(Arena *arena, const Function *flow, int block);
const DotNode *node_of_part(const Function *flow, int block, int part); // NULL past the last

// Ends the test if there is none.
int block_named(const Function *flow, const char *name);
// `1 2 5`.
Text names_of(Arena *arena, const Function *flow, Nodes nodes);
// `a:b,c b:c c:`, every block with its successors.
Text edges_of(Arena *arena, const Function *flow);

// A digraph whose nodes are named by their ids. Each node with an even id uses and defines x.
Function flow_of_arcs(Arena *arena, int node_count, ArcList arcs);

// Each instruction has one byte, so its pc is its index. Only the opcodes and operands are read.
Function flow_of_instructions(Arena *arena, const Instruction *instructions, int count,
                              const Handler *handlers, int handler_count);

typedef void FlowVisitor(Arena *arena, const Function *flow);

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
