// Control dependence and test paths by their definitions, for the graphs of graph.mjs.
import { ascending, isException, reached } from "./graph.mjs";

export const successors = (graph) => (id) => ascending(graph[id].succ.map(({ to }) => to));

/** Whether a way leads from `from` to an exit that does not pass `avoided`. */
export const canLeave = (graph, from, avoided) =>
    [...reached([from], successors(graph), (id) => id !== avoided)].some((id) => graph[id].leaves);

/** By block: those with one successor from which it cannot be avoided, and a way on that avoids it. */
export function controlDependences(graph) {
    const succ = successors(graph);
    const live = ascending(reached([0], succ));
    return graph.map((_, block) =>
        live.filter(
            (branch) =>
                succ(branch).some((to) => canLeave(graph, to) && !canLeave(graph, to, block)) &&
                (branch === block || canLeave(graph, branch, block)),
        ),
    );
}

function pathsWhile(graph, isAllowed) {
    const paths = [...reached([0], successors(graph))].map((id) => [id]);
    for (const path of paths) paths.push(...successors(graph)(path.at(-1)).map((to) => [...path, to]).filter(isAllowed));
    return paths;
}

const repeatsNone = (nodes) => new Set(nodes).size === nodes.length;
const simplePaths = (graph) => pathsWhile(graph, (path) => repeatsNone(path.slice(1)) && repeatsNone(path.slice(0, -1)));

/** A path that lies in a longer one of these lies in one that is longer by one node. */
function maximal(paths) {
    const inner = new Set(paths.flatMap((path) => [`${path.slice(1)}`, `${path.slice(0, -1)}`]));
    return paths.filter((path) => !inner.has(`${path}`));
}

export const edgePairs = (graph) => maximal(pathsWhile(graph, (path) => path.length <= 3));
export const primePaths = (graph) => maximal(simplePaths(graph));

/** Each as `variable:path`. A block's `steps` say what it reads and writes; the graph has no handlers. */
export function duPaths(graph) {
    if (graph.some(({ succ }) => succ.some(isException))) throw new Error("a handler");
    const writes = (id) => graph[id].steps.flatMap((step) => step.writes);
    const readsFirst = (id, name) => graph[id].steps.find((step) => [...step.reads, ...step.writes].includes(name))?.reads.includes(name);
    return simplePaths(graph).flatMap((path) =>
        [...new Set(writes(path[0]))]
            .filter((name) => path.length > 1 && readsFirst(path.at(-1), name) && !path.slice(1, -1).some((id) => writes(id).includes(name)))
            .map((name) => `${name}:${path}`),
    );
}

/** McCabe's number for the part of the graph that whole paths use, with one exit for all. */
export function basisSize(graph) {
    const succ = successors(graph);
    const used = [...reached([0], succ)].filter((id) => canLeave(graph, id));
    const edges = used.flatMap((id) => [...succ(id).filter((to) => used.includes(to)), ...(graph[id].leaves ? ["exit"] : [])]);
    return used.length === 0 ? 0 : edges.length - (used.length + 1) + 2;
}

/** Of the paths as vectors that count their edges, by Gauss's elimination in whole numbers. */
export function rank(paths) {
    const edgesOf = (path) => path.map((id, i) => `${id}>${path[i + 1]}`);
    const edges = [...new Set(paths.flatMap(edgesOf))];
    let rows = paths.map(edgesOf).map((own) => edges.map((edge) => BigInt(own.filter((other) => other === edge).length)));
    let count = 0;
    for (const column of edges.keys()) {
        const pivot = rows.find((row) => row[column] !== 0n);
        if (!pivot) continue;
        count++;
        rows = rows.map((row) => (row[column] === 0n ? row : row.map((value, i) => value * pivot[column] - pivot[i] * row[column])));
    }
    return count;
}
