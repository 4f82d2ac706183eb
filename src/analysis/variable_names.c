#include "analysis/variable_names.h"

Text variable_name_before(Arena *arena, const Subject *subject, int variable, int block)
{
    const FlowGraph *flow = &subject->analysis.flow;
    if (!flow->code)
        return subject->analysis.dataflow.variable_names[variable];
    const LocalVariable *named =
        debug_variable(&subject->debug, variable, flow->blocks[block].instructions[0].pc);
    return named ? named->name : debug_default_name(arena, flow->code->method, variable);
}

// A variable's scope may begin only after the block that sets it, so its name is taken from the
// successor that needs it.
Text variable_name_after(Arena *arena, const Subject *subject, int variable, int block)
{
    const Analysis *analysis = &subject->analysis;
    Nodes successors = digraph_targets(&analysis->flow.graph, block);
    for (int i = 0; i < successors.count; i++)
        if (bitset_has(analysis->dataflow.live_in[successors.items[i]], variable))
            return variable_name_before(arena, subject, variable, successors.items[i]);
    return variable_name_before(arena, subject, variable, block);
}
