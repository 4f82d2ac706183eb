// The arrow keys. Down follows an edge, up goes against one, and left and right try the other
// edges that the last step could have taken. A walk stays in its panel.
import { inputById } from "../common/dom.js";

/** @typedef {import("./drawing.js").Drawing} Drawing */

/** @param {Element} edge plain edges come first, then back edges, then exceptions */
const rankOf = ({ classList }) =>
    classList.contains("exception") ? 2 : classList.contains("back") ? 1 : 0;

/** @param {Element} node */
function middleOf(node) {
    const { left, right } = node.getBoundingClientRect();
    return (left + right) / 2;
}

export class Walk {
    #drawing;
    /** @type {Element[]} what the last step chose from */
    #choices = [];
    /** @type {Map<Element, Element>} for going back up the same way */
    #cameFrom = new Map();

    /** @param {Drawing} drawing */
    constructor(drawing) {
        this.#drawing = drawing;
    }

    /** @param {Element} node */
    down(node) {
        this.#choices = this.#neighbours(node, "to");
        return this.#arrive(this.#choices.at(0), node);
    }

    /** @param {Element} node */
    up(node) {
        this.#choices = this.#neighbours(node, "from");
        return this.#choices.find((one) => one === this.#cameFrom.get(node)) ?? this.#choices.at(0);
    }

    /**
     * @param {Element} node
     * @param {1 | -1} step
     */
    sideways(node, step) {
        const parent = this.#cameFrom.get(node) ?? this.#neighbours(node, "from").at(0);
        if (!this.#choices.includes(node))
            this.#choices = parent ? this.#neighbours(parent, "to") : [node];
        const row = [...this.#choices].sort((a, b) => middleOf(a) - middleOf(b));
        return this.#arrive(row.at((row.indexOf(node) + step) % row.length), parent);
    }

    /**
     * @param {Element | undefined} node
     * @param {Element | undefined} parent
     */
    #arrive(node, parent) {
        if (node && parent) this.#cameFrom.set(node, parent);
        return node;
    }

    /**
     * @param {Element} node
     * @param {"from" | "to"} end
     */
    #neighbours(node, end) {
        const drawing = this.#drawing;
        const takesExceptions = inputById("exceptions").checked;
        const arrows = drawing
            .arrowsAt(node)
            .filter((arrow) => arrow[end] !== node && drawing.nodeAt(arrow[end]))
            .filter(({ edge }) => takesExceptions || !edge.classList.contains("exception"))
            .sort((a, b) => rankOf(a.edge) - rankOf(b.edge));
        return [...new Set(arrows.map((arrow) => arrow[end]))];
    }
}
