// What the side panel says about the whole method, and about a step of its derived sequence.
import { counted, element } from "../common/dom.js";
import { methodTags } from "./catalog.js";
import { derivedGraphs } from "./data.js";
import { blockLinks, paragraph, section } from "./prose.js";

/** @typedef {import("./prose.js").Topic} Topic */

/**
 * @param {Topic} topic
 * @param {import("./methods.js").Method} method
 */
export function aboutMethod(topic, method) {
    const { blocks, loops } = topic.facts;
    /** @type {(name: string, heading: string, lead: string, ids: number[]) => Node | false} */
    const ifAny = (name, heading, lead, ids) =>
        ids.length > 0 && section(name, heading, paragraph(`${lead} `, blockLinks(topic, ids)));
    /** @param {(block: import("./data.js").Block) => boolean} test */
    const idsWhere = (test) => blocks.filter(test).map(({ id }) => id);
    return [
        element("h2", {}, element("code", {}, method.name)),
        element("p", { class: "tags" }, ...methodTags(method)),
        paragraph(
            "A block dominates another if every path from the entry to the other ",
            "passes through it. ",
            element("b", {}, "Select a block"),
            " to see what dominates it, and what it dominates.",
        ),
        ifAny("entry", "Entry", "Control starts at", [0]),
        ifAny(
            "headers",
            "Loops",
            "A back edge returns to",
            loops.map(({ header }) => header),
        ),
        ifAny(
            "handlers",
            "Catches",
            "An exception is caught at",
            idsWhere((block) => block.catch),
        ),
        ifAny(
            "dead",
            "Unreachable",
            "No path leads to",
            idsWhere((block) => !block.reachable),
        ),
    ];
}

/**
 * @param {import("./data.js").MethodData} data
 * @param {number} order
 */
function whatFollows(data, order) {
    const { facts } = data;
    const steps = derivedGraphs(data).length;
    if (order === steps && data.hasAllOrders)
        return facts.reducible
            ? "A single node ends the sequence, so the graph is reducible."
            : "Each interval is one node and no edge would vanish, so the sequence ends here. " +
                  "The graph is irreducible: a loop has more than one way in.";
    const { length } = facts.intervals[order - 1];
    const next =
        length === 1
            ? `One interval holds all of it, and becomes the only node of G${order + 1}.`
            : `Each of its ${length} intervals is framed, and becomes a node of G${order + 1}.`;
    if (order < steps) return next;
    const verdict = facts.reducible ? "a single node" : "an irreducible graph";
    const end = `It ends in ${verdict}; jcfg -T json lists all of it.`;
    return `${next} The sequence is too long for this page. ${end}`;
}

/**
 * @param {import("./data.js").MethodData} data
 * @param {number} order
 */
export function aboutStep(data, order) {
    const { blocks, intervals } = data.facts;
    const reachable = blocks.filter((block) => block.reachable);
    const nodes = counted((order === 1 ? reachable : intervals[order - 2]).length, "node");
    const origin =
        order === 1
            ? `G1 is the control flow graph, with ${nodes}.`
            : `G${order} has ${nodes}, one for each interval of G${order - 1}.`;
    return section(
        "step",
        `Derived graph G${order}`,
        paragraph(`${origin} ${whatFollows(data, order)}`),
        order === 1 &&
            paragraph(
                "An interval is a largest set of nodes with one way in, its header, ",
                "through which each of its cycles passes.",
            ),
    );
}
