// What the files of this folder share: a method's flow from instruction to instruction, which is
// the level at which JaCoCo sees it.
//
//     recording.c  the .exec file
//     probes.c     where the probes sit, and what follows from those that fired
//     generated.c  which branches javac made up
//     methods.c    and which whole methods
//     cases.c      what the source calls the cases of a switch
//     coverage.c   all that as the Coverage of a Function
#ifndef JCFG_FRONT_JVM_COVERAGE_FLOW_H
#define JCFG_FRONT_JVM_COVERAGE_FLOW_H

#include "classfile/idioms.h"
#include "front/jvm/coverage/recording.h"
#include "front/jvm/method.h"

// One way to leave an instruction. Instructions go by their index.
typedef struct {
    int from;
    int to; // NO_INSTRUCTION out of the method
    bool has_probe;
    bool is_taken;
    bool is_generated;
} Way;

// An instruction's ways are that of its jump and then that of falling through; a switch has its
// default, and then each other target once. This is also the order of the probes.
typedef struct {
    const Code *code;
    LIST_OF(Way) ways;
    int *first_way; // by instruction, and one past the last
    int probe_count;
} InstructionFlow;

static inline int flow_way_count(const InstructionFlow *flow, int instruction)
{
    return flow->first_way[instruction + 1] - flow->first_way[instruction];
}

static inline Way *flow_ways(const InstructionFlow *flow, int instruction)
{
    return &flow->ways.items[flow->first_way[instruction]];
}

InstructionFlow flow_with_probes(Arena *arena, const Code *code);

// Sets is_taken. The method's probes are those from number `first` on.
void flow_replay(Arena *arena, InstructionFlow *flow, const Probes *probes, int first);

// The search for copies of `finally` may take this many steps in a method.
enum { MOST_COPY_STEPS = 50000000 };

// Sets is_generated, after the replay. Fails past the limit.
bool flow_mark_generated(Arena *arena, InstructionFlow *flow, const Function *function,
                         Error *error);
bool method_is_generated(const Code *code);

#endif
