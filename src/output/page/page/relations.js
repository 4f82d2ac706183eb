// How the other blocks stand to one block, read from the trees and lists that jcfg embedded.

/**
 * @typedef {import("./data.js").Facts} Facts
 * @typedef {ReturnType<typeof relationsOf>} Relations
 */

/**
 * @param {Facts} facts
 * @param {number} block
 * @param {"idom" | "ipdom"} parent
 * @returns nearest first
 */
function ancestors({ blocks }, block, parent) {
    const found = [];
    for (let up = blocks[block][parent]; typeof up === "number"; up = blocks[up][parent])
        found.push(up);
    return found;
}

/**
 * @param {Facts} facts
 * @param {number} block
 */
function descendants({ blocks }, block) {
    /** @type {number[][]} */
    const children = blocks.map(() => []);
    for (const { id, idom } of blocks) if (idom !== null) children[idom].push(id);
    const found = [...children[block]];
    for (const next of found) for (const child of children[next]) found.push(child);
    return found.sort((a, b) => a - b);
}

/**
 * The dominators and the dominated leave out the block itself.
 * @param {Facts} facts
 * @param {number} block
 * @param {number} order of the interval
 */
export function relationsOf(facts, block, order) {
    /** @param {import("./data.js").Region} region */
    const holdsBlock = (region) => region.blocks.includes(block);
    return {
        dominators: ancestors(facts, block, "idom").reverse(),
        dominated: descendants(facts, block),
        postDominators: ancestors(facts, block, "ipdom"),
        loop: facts.loops
            .filter(holdsBlock)
            .sort((a, b) => a.depth - b.depth)
            .at(-1),
        interval: facts.intervals[order - 1].find(holdsBlock),
        order,
    };
}
