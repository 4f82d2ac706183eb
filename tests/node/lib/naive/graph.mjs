// The definitions of jcfg-graphs(7), word for word and with no thought of speed. A graph is an array
// of blocks, each with `succ` and `catch` as in the JSON, and `leaves` if the exit follows it.

export const ascending = (numbers) => [...new Set(numbers)].sort((a, b) => a - b);
export const isException = (edge) => edge.kind === "exception";

/** All that paths lead to from `starts`, those included, through allowed nodes alone. */
export function reached(starts, next, isAllowed = () => true) {
    const found = new Set(starts.filter(isAllowed));
    for (const node of found) for (const to of next(node)) if (isAllowed(to)) found.add(to);
    return found;
}

/** For each node that the root reaches, the nodes without which it would not. */
function dominatorsFrom(root, next) {
    const nodes = [...reached([root], next)];
    const without = new Map(nodes.map((gone) => [gone, reached([root], next, (node) => node !== gone)]));
    return new Map(nodes.map((node) => [node, nodes.filter((gone) => !without.get(gone).has(node))]));
}

/** The strict dominator that all the others dominate. */
function immediate(dominators, node) {
    const own = dominators.get(node) ?? [];
    return own.find((other) => dominators.get(other).length === own.length - 1) ?? null;
}

/** `steps` has each edge as the search meets it, with its kind and the stack at that time. */
export function searchDepthFirst(graph) {
    const [preorder, postorder, steps] = [[], [], []];
    const visit = (from, stack) => {
        preorder.push(from);
        for (const edge of graph[from].succ) {
            const { to } = edge;
            const done = preorder.indexOf(to) > preorder.indexOf(from) ? "forward" : "cross";
            const kind = !preorder.includes(to) ? "tree" : stack.includes(to) ? "back" : done;
            if (to !== from || !isException(edge)) steps.push({ from, to, kind, stack });
            if (kind === "tree") visit(to, [...stack, to]);
        }
        postorder.push(from);
    };
    visit(0, [0]);
    return { preorder, postorder, steps, backEdges: steps.filter(({ kind }) => kind === "back").map(({ from, to }) => [from, to]) };
}

/** `nodes` are in preorder, so each component is met at its header. */
function* loopsAmong(nodes, parent, depth, context) {
    const { succ, pred, backEdges } = context;
    const left = new Set(nodes);
    for (const header of left) {
        const [below, above] = [succ, pred].map((next) => reached([header], next, (node) => left.has(node)));
        const members = nodes.filter((node) => below.has(node) && above.has(node));
        for (const member of members) left.delete(member);
        const latches = ascending(backEdges.filter(([, to]) => to === header).map(([from]) => from));
        if (latches.length === 0) continue;
        const irreducible = members.slice(1).some((node) => pred(node).some((from) => !members.includes(from)));
        yield { header, blocks: ascending(members), latches, parent, depth, irreducible };
        yield* loopsAmong(members.slice(1), header, depth + 1, context);
    }
}

/** Allen's Procedure A. `graph` maps each node to its successors, and starts with the entry. */
function partition(graph) {
    const headers = [graph.keys().next().value];
    const intervals = [];
    for (const header of headers) {
        const members = [header];
        const isNew = (node) => !headers.includes(node) && !members.includes(node) && !intervals.flat().includes(node);
        for (let turn = 0; turn < members.length; turn++) {
            const done = members.slice(0, turn + 1);
            const isReady = (node) => [...graph].every(([from, targets]) => !targets.includes(node) || done.includes(from));
            // A node becomes ready at the last of the edges that lead to it.
            graph.get(members[turn]).forEach((node, i, all) => {
                if (i === all.lastIndexOf(node) && isNew(node) && isReady(node)) members.push(node);
            });
        }
        for (const node of members.flatMap((member) => graph.get(member))) if (isNew(node)) headers.push(node);
        intervals.push(members);
    }
    return intervals;
}

/** The orders of intervals, each interval as its blocks. A derived node is named after its header. */
function derivedSequence(graph, blocksOf = (node) => [node]) {
    const intervals = partition(graph);
    const order = intervals.map((members) => members.flatMap(blocksOf));
    const headerOf = (node) => intervals.find((members) => members.includes(node))[0];
    const derived = new Map(
        intervals.map((members) => {
            const targets = members.flatMap((member) => graph.get(member)).map(headerOf);
            return [members[0], [...new Set(targets)].filter((to) => to !== members[0])];
        }),
    );
    const derivesItself = derived.size === graph.size && [...graph].every(([node, targets]) => !targets.includes(node));
    if (derived.size === 1 || derivesItself) return [order];
    return [order, ...derivedSequence(derived, (header) => order.find(([first]) => first === header))];
}

function firstOrderFacts(members, { succ, dominators }) {
    const isInside = (node) => members.includes(node);
    const exits = members.filter((node) => succ(node).length === 0 || !succ(node).every(isInside));
    const dominatesExits = (node) => exits.every((exit) => dominators.get(exit).includes(node));
    return {
        latches: members.filter((node) => succ(node).includes(members[0])),
        exits,
        articulation: exits.length > 0 ? members.filter(dominatesExits) : [],
        region: members.filter((node) => reached(succ(node), succ, isInside).has(members[0])),
        two_terminal: exits.length === 1,
    };
}

/** What jcfg-json(5) says of a method, as far as it follows from the graph. */
export function graphFacts(graph) {
    const succ = (id) => graph[id].succ.map(({ to }) => to);
    const live = ascending(reached([0], succ));
    const predecessors = graph.map((_, id) => live.filter((from) => succ(from).includes(id)));
    const pred = (id) => predecessors[id];
    const dominators = dominatorsFrom(0, succ);
    const postDominators = dominatorsFrom("exit", (id) => (id === "exit" ? live.filter((b) => graph[b].leaves) : pred(id)));
    const dominates = (a, b) => dominators.get(b).includes(a);
    const { preorder, backEdges } = searchDepthFirst(graph);
    const orders = derivedSequence(new Map(live.map((id) => [id, succ(id)])));
    const height = (id) => postDominators.get(id).length;
    return {
        blocks: graph.map((_, id) => ({
            id,
            reachable: live.includes(id),
            pred: pred(id),
            idom: immediate(dominators, id),
            ipdom: immediate(postDominators, id),
            frontier: live.filter((b) => pred(b).some((from) => dominates(id, from)) && (b === id || !dominates(id, b))),
            loop_header: backEdges.some(([, to]) => to === id),
            back_edges: backEdges.filter(([, to]) => to === id).length,
        })),
        loops: [...loopsAmong(preorder, null, 1, { succ, pred, backEdges })].sort((a, b) => a.header - b.header),
        intervals: orders.map((order, k) =>
            order.map((blocks) => ({ header: blocks[0], blocks, ...(k === 0 && firstOrderFacts(blocks, { succ, dominators })) })),
        ),
        reducible: orders.at(-1).length === 1,
        articulation: (postDominators.get(0) ?? []).filter((id) => id !== "exit").sort((a, b) => height(b) - height(a)),
    };
}

/** The columns of --list. */
export function measures(graph, { blocks, loops }) {
    const decisions = ({ succ }) => Math.max(0, ascending(succ.filter((e) => !isException(e)).map((e) => e.to)).length - 1);
    return {
        blocks: graph.length,
        edges: graph.flatMap(({ succ }) => succ).length,
        loops: blocks.filter((block) => block.loop_header).length,
        depth: Math.max(0, ...loops.map(({ depth }) => depth)),
        catches: graph.filter((block) => block.catch).length,
        complexity: graph.filter((_, id) => blocks[id].reachable).reduce((sum, b) => sum + decisions(b) + Number(b.catch), 1),
        reducible: loops.every((loop) => !loop.irreducible),
    };
}
