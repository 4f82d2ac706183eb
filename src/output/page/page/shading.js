// Shades the blocks that are related to the selected one, and draws rings around them. It is done
// with classes, for which see picture.css.
import { svgElement } from "../common/dom.js";

/** @typedef {import("./pane.js").Pane} Pane */

/** How far each ring lies from its block, so that a block can have all three. */
const RING_GAPS = { frontier: 3, loop: 5.5, interval: 8 };

export const RINGS = /** @type {(keyof RING_GAPS)[]} */ (Object.keys(RING_GAPS));

/**
 * @param {Pane} pane
 * @param {number[]} blocks
 * @returns their own boxes, without those of the intervals that hold them
 */
function ownBoxes(pane, blocks = []) {
    const boxes = blocks.flatMap((block) => pane.boxesOf(block));
    return boxes.filter(({ part }) => part.classList.contains("block"));
}

/**
 * @param {import("./paint.js").Bounds} box
 * @param {number} gap
 */
function outlineOf({ x, y, width, height }, gap) {
    /** @type {(dx: number, dy: number) => string} */
    const corner = (dx, dy) => `a${gap} ${gap} 0 0 1 ${dx * gap} ${dy * gap}`;
    const upper = `h${width}${corner(1, 1)}v${height}${corner(-1, 1)}`;
    return `M${x} ${y - gap}${upper}h${-width}${corner(-1, -1)}v${-height}${corner(1, -1)}z`;
}

/**
 * @param {Pane} pane
 * @param {import("./data.js").Block | undefined} block
 * @param {import("./relations.js").Relations | undefined} relations
 * @param {string[]} ticked
 */
export function shade(pane, block, relations, ticked) {
    const root = pane.picture?.root;
    const members = {
        frontier: block?.frontier,
        loop: relations?.loop?.blocks,
        interval: relations?.interval?.blocks,
    };
    for (const ring of RINGS) {
        const boxes = ticked.includes(ring) ? ownBoxes(pane, members[ring]) : [];
        const d = boxes.map((box) => outlineOf(box, RING_GAPS[ring])).join("");
        pane.assign(`in-${ring}`, boxes);
        root?.querySelector(`:scope > .ring-${ring}`)?.remove();
        if (d) root?.append(svgElement("path", { class: `ring ring-${ring}`, d }));
    }
    pane.assign("dominator", ownBoxes(pane, relations?.dominators));
    pane.assign("dominated", ownBoxes(pane, relations?.dominated));
    pane.lightUp("selected", pane.boxesOf(block?.id));
}
