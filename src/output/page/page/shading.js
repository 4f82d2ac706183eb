// Lights up a block in every panel, and shades the blocks that are related to it. All of it is
// done with classes, for which see picture.css.

/**
 * @typedef {import("./drawing.js").Drawing} Drawing
 * @typedef {"frontier" | "loop" | "interval"} Ring
 */

/** How far each ring lies from its block, so that a block can have all three. */
const RING_GAPS = { frontier: 3, loop: 5.5, interval: 8 };

/**
 * Gives a class to these elements and no others. Those that keep it are not touched, which spares
 * the browser from painting them again.
 * @param {Drawing} drawing
 * @param {string} name
 * @param {Element[]} parts
 */
function assignClass({ root }, name, parts) {
    const wanted = new Set(parts);
    for (const part of root.querySelectorAll(`.${name}`))
        if (!wanted.has(part)) part.classList.remove(name);
    for (const part of wanted) part.classList.toggle(name, true);
}

/**
 * @param {Drawing} drawing
 * @param {"selected" | "pointed"} name
 * @param {number | undefined} block
 */
export function lightUp(drawing, name, block) {
    const nodes = block === undefined ? [] : drawing.nodesOf(block);
    const edges = nodes.flatMap((node) => drawing.arrowsAt(node)).map(({ edge }) => edge);
    assignClass(drawing, name, nodes);
    assignClass(drawing, `${name}-edge`, edges);
    drawing.raise([...drawing.root.querySelectorAll(".selected-edge, .pointed-edge")]);
}

/**
 * @param {Drawing} drawing
 * @param {number[]} blocks
 * @returns their own nodes, without those of the intervals that hold them
 */
function ownNodes(drawing, blocks) {
    const nodes = blocks.flatMap((block) => drawing.nodesOf(block));
    return nodes.filter((node) => node.classList.contains("block"));
}

/**
 * @param {Drawing} drawing
 * @param {"dominator" | "dominated"} name
 * @param {number[]} blocks
 */
export function shade(drawing, name, blocks) {
    assignClass(drawing, name, ownNodes(drawing, blocks));
}

/**
 * @param {DOMRect} box
 * @param {number} gap
 */
function outlineOf({ x, y, width, height }, gap) {
    /** @type {(dx: number, dy: number) => string} */
    const corner = (dx, dy) => `a${gap} ${gap} 0 0 1 ${dx * gap} ${dy * gap}`;
    const upper = `h${width}${corner(1, 1)}v${height}${corner(-1, 1)}`;
    return `M${x} ${y - gap}${upper}h${-width}${corner(-1, -1)}v${-height}${corner(1, -1)}z`;
}

/**
 * Draws one kind of ring around each of the blocks, all as one path.
 * @param {Drawing} drawing
 * @param {Ring} kind
 * @param {number[]} blocks
 */
export function encircle(drawing, kind, blocks) {
    const nodes = /** @type {SVGGElement[]} */ (ownNodes(drawing, blocks));
    const outlines = nodes.map((node) => outlineOf(node.getBBox(), RING_GAPS[kind]));
    assignClass(drawing, `in-${kind}`, nodes);
    drawing.root.querySelector(`.ring-${kind}`)?.remove();
    if (nodes.length === 0) return;
    const rings = document.createElementNS(drawing.svg.namespaceURI, "path");
    rings.setAttribute("class", `ring ring-${kind}`);
    rings.setAttribute("d", outlines.join(""));
    drawing.root.append(rings);
}
