// The pieces that the side panel's sentences are made of.
import { element, spelled } from "../common/dom.js";

/**
 * @typedef {import("../common/dom.js").Child} Child
 * @typedef {object} Topic what the side panel is about
 * @property {import("./data.js").Facts} facts
 * @property {import("./data.js").Note[]} notes
 * @property {{href: string, callee: import("./data.js").Callee}[]} calls of the selected block
 * @property {string} view
 * @property {string} unit what the numbers of a block's start and end count
 * @property {(block: number) => string} hrefOf
 */

const MOST_LISTED_AT_FIRST = 24;

/** @param {Child[]} children */
export const paragraph = (...children) => element("p", {}, ...children);

/**
 * @param {string} name is also the class that gives the heading its swatch, if it has one
 * @param {string} heading
 * @param {Child[]} children
 */
export const section = (name, heading, ...children) =>
    element("section", { class: `about-${name}` }, element("h3", {}, heading), ...children);

/**
 * @param {Topic} topic
 * @param {number} block
 */
export function blockLink({ facts, hrefOf }, block) {
    const attributes = { class: "chip", href: hrefOf(block), "data-block": String(block) };
    return element("a", attributes, facts.blocks[block].name);
}

/**
 * A long list shows its start, and the rest on request.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => HTMLElement} show
 */
export function listOf(items, show) {
    const list = element(
        "span",
        { class: "items" },
        ...items.slice(0, MOST_LISTED_AT_FIRST).map(show),
    );
    const rest = items.slice(MOST_LISTED_AT_FIRST);
    if (rest.length === 0) return list;
    const more = element("button", { class: "chip" }, `${spelled(rest.length)} more`);
    more.addEventListener("click", () => {
        const shown = rest.map(show);
        more.remove();
        for (const item of shown) list.append(item);
        (shown[0].querySelector("a") ?? shown[0]).focus();
    });
    list.append(more);
    return list;
}

/**
 * @param {Topic} topic
 * @param {number[]} blocks
 */
export const blockLinks = (topic, blocks) => listOf(blocks, (block) => blockLink(topic, block));

/**
 * A sentence that leads to a list of blocks, or another if there are none.
 * @param {Topic} topic
 * @param {number[]} blocks
 * @param {string} lead
 * @param {string} otherwise
 */
export const blocksOrElse = (topic, blocks, lead, otherwise) =>
    blocks.length > 0 ? paragraph(`${lead} `, blockLinks(topic, blocks)) : paragraph(otherwise);
