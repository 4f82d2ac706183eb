// Liveness and reaching definitions by following paths, one variable at a time, with no equations.
// Beside what graph.mjs needs, a block has `steps`, each with the variables that it `reads` and then
// `writes`, and its place `at`; and `returns` if it ends with a ret.
import { isException, reached } from "./graph.mjs";

/** `parameters` are the variables that are defined on entry. The sets are in no particular order. */
export function dataflowFacts(graph, parameters) {
    const live = [...reached([0], (id) => graph[id].succ.map(({ to }) => to))];
    const targets = (id, isWanted) => graph[id].succ.filter(isWanted).map(({ to }) => to);
    const behindJsr = live
        .filter((id) => graph[id].succ.some(({ kind }) => kind === "jsr"))
        .flatMap((id) => targets(id, ({ kind }) => kind === "next"));
    const handlers = graph.map((_, id) => targets(id, isException));
    const normal = graph.map(({ returns }, id) => (returns ? behindJsr : targets(id, (edge) => !isException(edge))));

    /** The blocks that a value of the variable enters, if it holds before this step, and whether it is read. */
    function follow(variable, start, firstStep) {
        const entered = new Set();
        let isRead = false;
        const walk = (id, from) => {
            for (const { reads, writes } of graph[id].steps.slice(from)) {
                for (const to of handlers[id]) entered.add(to);
                isRead ||= reads.includes(variable);
                if (writes.includes(variable)) return;
            }
            for (const to of normal[id]) entered.add(to);
        };
        walk(start, firstStep);
        for (const id of entered) walk(id, 0);
        return { entered, isRead };
    }

    const variables = [...new Set(live.flatMap((id) => graph[id].steps).flatMap(({ reads }) => reads))];
    const liveIn = graph.map((_, id) => variables.filter((v) => live.includes(id) && follow(v, id, 0).isRead));
    const liveAtAny = (ids) => variables.filter((v) => ids.some((id) => liveIn[id].includes(v)));
    const definitions = [
        ...parameters.map((v) => ({ name: { var: v, at: null }, entered: follow(v, 0, 0).entered.add(0) })),
        ...live.flatMap((id) =>
            graph[id].steps.flatMap(({ writes, at }, i) =>
                writes.map((v) => {
                    const { entered, isRead } = follow(v, id, i + 1);
                    return { name: { var: v, at }, entered, isDead: !isRead && !liveAtAny(handlers[id]).includes(v) };
                }),
            ),
        ),
    ];
    return {
        blocks: graph.map((_, id) => ({
            live_in: liveIn[id],
            live_out: live.includes(id) ? liveAtAny([...normal[id], ...handlers[id]]) : [],
            reach_in: definitions.filter(({ entered }) => entered.has(id)).map(({ name }) => name),
        })),
        dead: definitions.filter(({ isDead }) => isDead).map(({ name }) => name),
    };
}
