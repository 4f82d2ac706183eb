// What the side panel says about the selected block.
import { element } from "../common/dom.js";
import { tag } from "../common/tags.js";
import { blockLink, blockLinks, blocksOrElse, listOf, paragraph, section } from "./prose.js";

/**
 * @typedef {import("./prose.js").Topic} Topic
 * @typedef {import("./data.js").Block} Block
 * @typedef {import("./relations.js").Relations} Relations
 */

/** @type {Record<string, string>} */
const EDGE_WORDS = {
    true: "if the jump is taken",
    false: "if the jump is not taken",
    goto: "by a goto",
    default: "if no case matches",
    jsr: "as a subroutine",
};

/**
 * @param {import("./data.js").Edge} edge
 * @param {boolean} mayThrow
 */
function whenTaken({ kind, value, type, label }, mayThrow) {
    if (kind === "case") return `in case ${value}`;
    if (kind === "exception") return `on ${type?.replace(/^.*\./s, "") ?? "any exception"}`;
    return label ?? EDGE_WORDS[kind] ?? (mayThrow ? "if nothing is thrown" : "");
}

/**
 * The source's condition may be the opposite of the jump's, and the picture knows which it is.
 * @param {number} from
 * @param {import("./data.js").Edge} edge
 */
function whenTakenInSource(from, { kind, to }) {
    const label = document.getElementById(`e_b${from}_b${to}`)?.textContent ?? "";
    const isOutcome = /^(true|false)$/.test(kind) && /^[TF](?!,)/.test(label);
    return isOutcome && `if the condition is ${label[0] === "T"}`;
}

/** @param {Topic} topic */
function aboutCalls({ calls }) {
    /** @param {Topic["calls"][number]} call */
    const link = ({ href, callee: [module, name, descriptor] }) =>
        element(
            "a",
            { class: "chip", href, title: descriptor },
            [module.split("/").at(-1), name].filter(Boolean).join("."),
        );
    return (
        calls.length > 0 && section("calls", "Calls and lambdas", paragraph(listOf(calls, link)))
    );
}

/**
 * @param {Topic} topic
 * @param {Block} block
 */
function blockHeading({ unit }, block) {
    const { start, last } = block;
    const pcs = start === last ? `${unit} ${start}` : `${unit} ${start} to ${last}`;
    return element(
        "h2",
        { class: "tags" },
        element("code", {}, block.name),
        block.id === 0 && tag("plain", "entry"),
        block.loop_header && tag("loop", "loop header"),
        block.catch && tag("catch", "catch"),
        !block.reachable && tag("plain", "unreachable"),
        start !== null && tag("plain", pcs),
    );
}

/**
 * @param {Topic} topic
 * @param {Block} block
 */
function aboutEdges(topic, { id, succ, pred }) {
    const mayThrow = succ.some(({ kind }) => kind === "exception");
    /** @param {import("./data.js").Edge} edge */
    const row = (edge) =>
        element(
            "span",
            { class: "way" },
            blockLink(topic, edge.to),
            ` ${(topic.view === "source" && whenTakenInSource(id, edge)) || whenTaken(edge, mayThrow)}`,
        );
    return section(
        "edges",
        "Edges",
        pred.length > 0 && paragraph("Control comes from ", blockLinks(topic, pred)),
        succ.length > 0
            ? paragraph("It goes on to ", listOf(succ, row))
            : paragraph("No edge leaves it."),
    );
}

/**
 * @param {Topic} topic
 * @param {Block} block
 * @param {Relations} relations
 */
function aboutDominance(topic, { name, idom }, { dominators, dominated }) {
    const before = `Every path from the entry to ${name} passes through`;
    const after = `These can be reached only through ${name}:`;
    return [
        section(
            "dominators",
            "Dominators",
            blocksOrElse(
                topic,
                dominators,
                before,
                "It is the entry, so only it dominates itself.",
            ),
            idom !== null && paragraph("Its immediate dominator is ", blockLink(topic, idom)),
        ),
        section(
            "dominated",
            "Blocks that it dominates",
            blocksOrElse(
                topic,
                dominated,
                after,
                "Only itself: any other block can be reached without it.",
            ),
        ),
    ];
}

/**
 * @param {Topic} topic
 * @param {Block} block
 */
function aboutFrontier(topic, { name, frontier }) {
    const lead = `Paths through ${name} first meet other paths at`;
    const otherwise = "Empty: no edge leads out of what it dominates, or back to it.";
    return section(
        "frontier",
        "Dominance frontier",
        blocksOrElse(topic, frontier, lead, otherwise),
    );
}

/**
 * @param {Topic} topic
 * @param {Block} block
 * @param {Relations} relations
 */
function aboutPostDominators(topic, { name, ipdom }, { postDominators }) {
    const lead = `Every path from ${name} to the exit passes through`;
    const otherwise =
        ipdom === null
            ? "None: no path leads from it to the exit."
            : "No other block lies on every path from it to the exit.";
    return section(
        "postdominators",
        "Post-dominators",
        blocksOrElse(topic, postDominators, lead, otherwise),
    );
}

/**
 * @param {Topic} topic
 * @param {Relations} relations
 */
function aboutLoop(topic, { loop }) {
    if (!loop) return section("loop", "Loop", paragraph("It is in no loop."));
    const which = loop.depth > 1 ? `Its innermost loop, at depth ${loop.depth},` : "Its loop";
    return section(
        "loop",
        "Loop",
        paragraph(
            `${which} has the header `,
            blockLink(topic, loop.header),
            " and holds ",
            blockLinks(topic, loop.blocks),
        ),
        paragraph("Control goes back to the header from ", blockLinks(topic, loop.latches)),
        loop.irreducible && paragraph("The loop has a second way in, so it is irreducible."),
    );
}

/**
 * @param {Topic} topic
 * @param {Relations} relations
 */
function aboutInterval(topic, { interval, order }) {
    if (!interval) return undefined;
    const { name } = topic.facts.blocks[interval.header];
    return section(
        "interval",
        order > 1 ? `Interval of order ${order}` : "Interval",
        paragraph(
            `I(${name}) can be entered only at ${name}, and holds `,
            blockLinks(topic, interval.blocks),
        ),
    );
}

/**
 * @param {Topic} topic
 * @param {Block} block
 */
function aboutNotes({ notes }, { id }) {
    /** @param {string[]} names */
    const chips = (names) =>
        names.length > 0
            ? listOf(names, (name) => element("code", { class: "chip" }, name))
            : "none";
    const firsts = notes.filter(({ topic }, i) => notes[i - 1]?.topic !== topic);
    return firsts.map(({ topic, title, meaning }) =>
        section(
            topic,
            title,
            paragraph(meaning),
            ...notes
                .filter((note) => note.topic === topic)
                .map(({ lead, members }) => paragraph(`${lead}: `, chips(members[id]))),
        ),
    );
}

/**
 * @param {Topic} topic
 * @param {Block} block
 * @param {Relations} relations
 */
export function aboutBlock(topic, block, relations) {
    const heading = blockHeading(topic, block);
    if (!block.reachable) {
        const why = "No path from the entry leads here, so it takes no part in any analysis.";
        return [heading, paragraph(why), aboutCalls(topic), aboutEdges(topic, block)];
    }
    return [
        heading,
        aboutCalls(topic),
        ...aboutDominance(topic, block, relations),
        aboutEdges(topic, block),
        ...aboutNotes(topic, block),
        aboutFrontier(topic, block),
        aboutLoop(topic, relations),
        aboutInterval(topic, relations),
        aboutPostDominators(topic, block, relations),
    ];
}
