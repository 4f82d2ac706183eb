// From a class's probes to the Coverage of its methods. The probes are replayed on the instructions
// as they were compiled, and only then summed up by block, so --exceptions and the transforms
// cannot change what ran.
#include "front/jvm/coverage/coverage.h"

#include "front/jvm/coverage/flow.h"

// Subroutines were forbidden from this version on.
enum { FIRST_VERSION_WITHOUT_JSR = 51 };

typedef struct {
    const Probes *probes; // NULL if the class never ran
    int *first_probe;     // by method, and one past the last
} RecordedClass;

// The probes are numbered through the whole class. Gives the reason if they cannot be, or NULL.
static const char *number_probes(Arena *scratch, const ClassFile *class_file, int *first_probe)
{
    for (int i = 0; i < class_file->method_count; i++, arena_reset(scratch)) {
        Code code;
        Error told_elsewhere;
        first_probe[i + 1] = first_probe[i];
        if (!class_file->methods[i].has_code)
            continue;
        if (!code_decode(scratch, class_file, &class_file->methods[i], &code, &told_elsewhere))
            return "has a method that cannot be read";
        for (int k = 0; k < code.block_enders.count; k++)
            if (instruction_action(&code.instructions[code.block_enders.items[k]]) == ACTION_JSR)
                return "uses jsr, which JaCoCo rewrites before it places its probes";
        first_probe[i + 1] += flow_with_probes(scratch, &code).probe_count;
    }
    return NULL;
}

static const char *find_obstacle(const Recording *recording, const ClassFile *class_file,
                                 RecordedClass *recorded)
{
    for (int i = 0; i < class_file->method_count; i++)
        if (text_equal(class_file->methods[i].name, TEXT("$jacocoInit")))
            return "is already instrumented by JaCoCo, and the probes belong to the original";
    if (textmap_get(&recording->names, class_file->name) != TEXTMAP_ABSENT) {
        recorded->probes = recording_find(recording, class_file->pool.file);
        if (!recorded->probes)
            return "is not the one that ran: it was compiled again or changed since";
    } else if (class_file->major_version >= FIRST_VERSION_WITHOUT_JSR) {
        return NULL;
    }
    Arena scratch = {0};
    const char *obstacle = number_probes(&scratch, class_file, recorded->first_probe);
    arena_free(&scratch);
    if (!obstacle && recorded->probes &&
        recorded->probes->count != recorded->first_probe[class_file->method_count])
        return "was given other probes than jcfg expects";
    return obstacle;
}

void jvm_find_recorded(Arena *arena, const Recording *recording, Module *module)
{
    const ClassFile *class_file = module->contents;
    RecordedClass *recorded = ARENA_NEW(arena, RecordedClass, 1);
    recorded->first_probe = ARENA_NEW(arena, int, class_file->method_count + 1);
    const char *obstacle = find_obstacle(recording, class_file, recorded);
    if (obstacle)
        module->warning = text_format(arena, "the class %s; showing no coverage", obstacle);
    else if (recorded->probes || !recording->is_incomplete)
        module->recorded = recorded;
}

// By way: the branch that it is, if its instruction has several ways.
static const Branch *count_branches(Arena *arena, const InstructionFlow *flow, Coverage *coverage)
{
    Branch *branches = ARENA_NEW(arena, Branch, flow->ways.count);
    for (int i = 0; i < flow->ways.count; i++) {
        const Way *way = &flow->ways.items[i];
        Action action = instruction_action(&flow->code->instructions[way->from]);
        if (!action_is_conditional(action) && action != ACTION_SWITCH)
            continue;
        bool counts =
            flow_way_count(flow, way->from) > 1 && !way->is_generated && !coverage->is_generated;
        branches[i] = (Branch){coverage->all_branches++, way->is_taken, !counts};
        coverage->branches += counts;
        coverage->missed += branch_is_missed(&branches[i]);
    }
    return branches;
}

// An instruction ran if it was left by one of its ways.
static Ran how_much_ran(const InstructionFlow *flow, Instructions instructions)
{
    int count = 0;
    for (int i = 0; i < instructions.count; i++) {
        int at = flow->code->index_at[instructions.items[i].pc];
        bool ran = false;
        for (int k = 0; k < flow_way_count(flow, at); k++)
            ran |= flow_ways(flow, at)[k].is_taken;
        count += ran;
    }
    return count == 0 ? RAN_NONE : count < instructions.count ? RAN_PARTLY : RAN_FULLY;
}

// A block's edges stand in the order in which they were built, but may lead elsewhere by now.
// `way_to` is room for a number by instruction.
static void match_edges(const InstructionFlow *flow, const Branch *branches, Edges edges, int pc,
                        int *way_to, const Branch **branch_of)
{
    const Code *code = flow->code;
    int at = code->index_at[pc];
    for (int way = flow->first_way[at]; way < flow->first_way[at + 1]; way++)
        way_to[flow->ways.items[way].to] = way;
    SwitchTable table = instruction_cases(code, &code->instructions[at]);
    for (int i = 0; i < edges.count && edges.items[i].kind != EDGE_EXCEPTION; i++) {
        EdgeKind kind = edges.items[i].kind;
        int way = i < table.count      ? way_to[code->index_at[table.cases[i].target]]
                  : kind == EDGE_FALSE ? flow->first_way[at + 1] - 1
                                       : flow->first_way[at];
        branch_of[i] = &branches[way];
    }
}

bool jvm_cover(Arena *arena, const Function *function, Coverage *coverage, Error *error)
{
    const RecordedClass *recorded = function->module->recorded;
    const Code *code = jvm_code(function);
    InstructionFlow flow = flow_with_probes(arena, code);
    if (recorded->probes)
        flow_replay(arena, &flow, recorded->probes, recorded->first_probe[function->routine]);
    if (!flow_mark_generated(arena, &flow, function, error))
        return false;

    int *ran = ARENA_NEW(arena, int, function->block_count);
    const Branch **branch_of = ARENA_NEW(arena, const Branch *, function->graph.edge_count);
    *coverage = (Coverage){ran, branch_of, .is_generated = method_is_generated(code)};
    const Branch *branches = count_branches(arena, &flow, coverage);
    int *way_to = ARENA_NEW(arena, int, code->instruction_count);
    for (int id = 0; id < function->block_count; id++) {
        const Block *block = &function->blocks[id];
        ran[id] = how_much_ran(&flow, jvm_instructions(arena, function, id));
        if (block->ending == ENDS_IN_BRANCH)
            match_edges(&flow, branches, function_edges(function, id), block->last, way_to,
                        branch_of + function->graph.first_edge[id]);
    }
    return true;
}
